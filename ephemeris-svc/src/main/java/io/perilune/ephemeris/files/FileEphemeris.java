package io.perilune.ephemeris.files;

import io.perilune.common.InvalidInputException;
import io.perilune.common.table.Grid;
import io.perilune.common.text.Flaws;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeScale;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.table.Ephemeris;
import io.perilune.ephemeris.table.StateVector;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An ephemeris made of files. As in SPICE, a later file or segment is taken where it overlaps an earlier one. */
public final class FileEphemeris implements Ephemeris {

    private static final Grid GRID = new Grid(Segment.J2000, Epoch.SECONDS_PER_DAY / 4);

    /** What interpolation on the grid reads beyond an instant. */
    private static final double MARGIN_DAYS = 1.25;

    private static final int LONGEST_CHAIN = 8;
    private static final int BODIES = Body.values().length;

    private final Map<Integer, List<Segment>> positions = new HashMap<>();
    private final List<Segment> orientations = new ArrayList<>();
    private final NavigableSet<Long> seams = new TreeSet<>();
    private final AtomicReferenceArray<@Nullable Route> lastRoutes = new AtomicReferenceArray<>(BODIES * BODIES);
    private final String names;
    private final Span span;
    private final long bytes;
    private String family = "";

    /** For files that are in TDB, and have no flaw. */
    public FileEphemeris(List<InputFile> files) {
        this(
                files,
                times -> times.stream()
                        .map(time -> time.requireScale(TimeScale.TDB))
                        .toList(),
                new Flaws(true));
    }

    /** Each file is known by its content. The function converts the times of an OEM. */
    public FileEphemeris(List<InputFile> files, UnaryOperator<List<Epoch>> inTdb, Flaws flaws) {
        if (files.isEmpty()) {
            throw new InvalidInputException("files", "an ephemeris needs at least one file");
        }
        List<Span> spans = new ArrayList<>();
        for (Contents contents : Contents.of(files, inTdb, flaws)) {
            contents.positions()
                    .forEach(segment -> positions
                            .computeIfAbsent(segment.target(), _ -> new ArrayList<>())
                            .add(segment));
            orientations.addAll(contents.orientations());
            family = contents.orientations().isEmpty() ? family : contents.family();
            Stream.of(contents.positions(), contents.orientations()).forEach(list -> spans.addAll(spansOf(list)));
        }
        names = Names.list(files.stream().map(InputFile::name).toList());
        if (spans.isEmpty()) {
            throw flaws.refusal(() -> new InvalidInputException(names + ": a SPICE text kernel holds no ephemeris"));
        }
        span = Span.covering(spans);
        spans.forEach(one ->
                Stream.of(one.start(), one.end()).forEach(end -> seams.add(end.wholeSecondsSince(Segment.J2000))));
        bytes = files.stream().mapToLong(file -> file.content().remaining()).sum();
    }

    @Override
    public Span span() {
        return span;
    }

    @Override
    public Optional<Span> tableSpan() {
        List<List<Segment>> needed = Stream.concat(
                        Stream.of(orientations).filter(_ -> hasOrientation()),
                        Stream.of(Body.MOON, Body.EARTH, Body.EARTH_MOON_BARYCENTER, Body.SUN)
                                .map(body -> segmentsOf(body.naifId())))
                .toList();
        if (needed.stream().anyMatch(List::isEmpty)) {
            return Optional.empty();
        }
        List<Span> spans = needed.stream()
                .map(segments -> Span.covering(spansOf(segments)))
                .toList();
        Epoch start = Collections.max(spans.stream().map(Span::start).toList()).plusDays(MARGIN_DAYS);
        Epoch end = Collections.min(spans.stream().map(Span::end).toList())
                .plusDays(-MARGIN_DAYS - 1.0 / Epoch.SECONDS_PER_DAY);
        return end.isBefore(start) ? Optional.empty() : Optional.of(new Span(start, end));
    }

    @Override
    public Grid grid() {
        return GRID;
    }

    @Override
    public String family() {
        return family;
    }

    @Override
    @SuppressWarnings("EnumOrdinal") // It only numbers the places of a cache.
    public StateVector state(Body body, Body center, Epoch time) {
        int pair = BODIES * body.ordinal() + center.ordinal();
        Route route = lastRoutes.get(pair);
        if (route == null || !route.serves(time.wholeSecondsSince(Segment.J2000))) {
            route = route(body, center, time);
            lastRoutes.set(pair, route);
        }
        return route.at(time);
    }

    /** Each body is followed from centre to centre only as far as the first that they share, which saves digits. */
    private Route route(Body body, Body center, Epoch time) {
        List<Segment> fromBody = chain(body, time);
        List<Segment> fromCenter = chain(center, time);
        while (!fromBody.isEmpty()
                && !fromCenter.isEmpty()
                && fromBody.getLast().target() == fromCenter.getLast().target()) {
            fromBody.removeLast();
            fromCenter.removeLast();
        }
        int bodyEnd = end(body, fromBody);
        int centerEnd = end(center, fromCenter);
        if (bodyEnd != centerEnd) {
            int missing = bodyEnd == Body.SOLAR_SYSTEM_BARYCENTER.naifId() ? centerEnd : bodyEnd;
            throw notCovered(title(missing), segmentsOf(missing), time);
        }
        // In a second in which a segment starts or ends, the route serves no time but this one.
        long second = time.wholeSecondsSince(Segment.J2000);
        return new Route(
                fromBody,
                fromCenter,
                Objects.requireNonNullElse(seams.floor(second), second) + 1,
                Objects.requireNonNullElse(seams.ceiling(second), second) - 1);
    }

    @Override
    public double[] lunarAngles(Epoch time) {
        return orientation(time).position().toArray();
    }

    @Override
    public double[] lunarAngleRates(Epoch time) {
        return orientation(time).velocity().toArray();
    }

    @Override
    public boolean hasOrientation() {
        return !orientations.isEmpty();
    }

    @Override
    public long bytes() {
        return bytes;
    }

    private List<Segment> chain(Body body, Epoch time) {
        List<Segment> chain = new ArrayList<>();
        while (chain.size() < LONGEST_CHAIN) {
            Optional<Segment> next = covering(segmentsOf(end(body, chain)), time);
            if (next.isEmpty()) {
                return chain;
            }
            chain.add(next.get());
        }
        throw new InvalidInputException(names + ": the centres of " + body.title() + " run in a circle");
    }

    private static int end(Body body, List<Segment> chain) {
        return chain.isEmpty() ? body.naifId() : chain.getLast().center();
    }

    private List<Segment> segmentsOf(int naifId) {
        return positions.getOrDefault(naifId, List.of());
    }

    private static Optional<Segment> covering(List<Segment> segments, Epoch time) {
        for (int i = segments.size() - 1; i >= 0; i--) {
            if (segments.get(i).span().contains(time)) {
                return Optional.of(segments.get(i));
            }
        }
        return Optional.empty();
    }

    private InvalidInputException notCovered(String what, List<Segment> segments, Epoch time) {
        if (segments.isEmpty()) {
            return new InvalidInputException(names + ": the ephemeris does not hold " + what);
        }
        List<String> runs =
                Span.merged(spansOf(segments)).stream().map(Span::toString).toList();
        return new InvalidInputException(
                names + ": " + time + " is outside the ephemeris, which covers " + what + " from " + Names.list(runs));
    }

    private static List<Span> spansOf(List<Segment> segments) {
        return segments.stream().map(Segment::span).toList();
    }

    private static String title(int naifId) {
        return Stream.of(Body.values())
                .filter(body -> body.naifId() == naifId)
                .map(Body::title)
                .findFirst()
                .orElse("body " + naifId);
    }

    private StateVector orientation(Epoch time) {
        return covering(orientations, time)
                .orElseThrow(() -> notCovered("the Moon's orientation", orientations, time))
                .at(time);
    }
}
