package io.perilune.ephemeris.files;

import com.google.common.collect.Comparators;
import io.perilune.common.frame.Iers;
import io.perilune.common.text.Flaws;
import io.perilune.common.text.Line;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.ephemeris.system.Body;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Rotation;

/** One segment of an OEM: its keywords, and a line for each state. */
record OemSegment(Line start, Map<String, String> metadata, List<Line> states) {
    private static final int USUAL_DEGREE = 9;

    private record State(Epoch time, List<Double> numbers) {}

    OemSegment(Line start) {
        this(start, new HashMap<>(), new ArrayList<>());
    }

    void describe(String key, String value, Line line) {
        String text = value.strip().toUpperCase(Locale.ROOT);
        if (!text.equals(metadata.computeIfAbsent(key.toUpperCase(Locale.ROOT), _ -> text))) {
            throw line.error(key + " is given twice");
        }
    }

    Segment segment(UnaryOperator<List<Epoch>> inTdb, Flaws flaws) {
        Body body = body("OBJECT_NAME");
        Body center = body("CENTER_NAME");
        Rotation toIcrf = toIcrf();
        TimeScale scale = TimeScale.named(required("TIME_SYSTEM"));
        List<State> read = read(scale, flaws);
        double[] times = inTdb.apply(read.stream().map(State::time).toList()).stream()
                .mapToDouble(time -> time.secondsSince(Segment.J2000))
                .toArray();
        List<Epoch> ends = inTdb.apply(List.of(
                Comparators.max(
                        read.getFirst().time, time("USEABLE_START_TIME", scale).orElse(read.getFirst().time)),
                Comparators.min(
                        read.getLast().time, time("USEABLE_STOP_TIME", scale).orElse(read.getLast().time))));
        String method = metadata.getOrDefault("INTERPOLATION", "HERMITE");
        boolean hermite = !method.equals("LAGRANGE") && !method.equals("LINEAR");
        int degree = method.equals("LINEAR")
                ? 1
                : (int) start.within(
                        start.integer(
                                metadata.getOrDefault("INTERPOLATION_DEGREE", Integer.toString(USUAL_DEGREE)),
                                "INTERPOLATION_DEGREE"),
                        1,
                        31,
                        "INTERPOLATION_DEGREE");
        Curve curve = new SampledCurve(
                times,
                DoubleBuffer.wrap(read.stream()
                        .flatMap(state -> state.numbers.stream())
                        .mapToDouble(Double::doubleValue)
                        .toArray()),
                Math.clamp(hermite ? (degree + 1) / 2 : degree + 1, 2, times.length),
                hermite);
        return new Segment(
                start.file(),
                body.naifId(),
                center.naifId(),
                new Span(ends.getFirst(), ends.getLast()),
                TurnedCurve.of(curve, toIcrf),
                1);
    }

    /** At least two, in the order of time. */
    private List<State> read(TimeScale scale, Flaws flaws) {
        NavigableMap<Epoch, State> byTime = new TreeMap<>();
        states.forEach(line -> flaws.attempt(line, () -> {
            List<String> words = line.words();
            if (words.size() != 7 && words.size() != 10) {
                throw line.error("a state is a time and 6 or 9 numbers");
            }
            State state = new State(
                    TimeText.parse(words.getFirst(), scale).requireScale(scale),
                    words.subList(1, 7).stream()
                            .map(word -> line.decimal(word, "a number of the state"))
                            .toList());
            if (!state.equals(byTime.computeIfAbsent(state.time, _ -> state))) {
                throw line.error("an earlier state has the same time and other numbers")
                        .asAmbiguous();
            }
        }));
        if (!byTime.isEmpty()
                && time("STOP_TIME", scale)
                        .filter(stop -> stop.secondsSince(byTime.lastKey()) > 1)
                        .isPresent()) {
            flaws.passOver(
                    states.getLast().place() + ": the states end before STOP_TIME, so the file may be cut short");
        }
        if (byTime.size() < 2) {
            throw start.error("the segment that starts here has under two states");
        }
        return List.copyOf(byTime.values());
    }

    private Rotation toIcrf() {
        String frame = required("REF_FRAME");
        if (!frame.matches("[GI]CRF\\d?|J2000|EME2000")) {
            throw start.error("its REF_FRAME is " + Names.quoted(frame) + ", and only ICRF, GCRF and EME2000 are read");
        }
        return frame.equals("EME2000") ? Iers.FRAME_BIAS.revert() : Rotation.IDENTITY;
    }

    private Body body(String key) {
        String name =
                required(key).replace('_', ' ').replace("EARTH-MOON", "EARTH").replace("EARTH MOON", "EARTH");
        return Stream.of(Body.values())
                .filter(body -> name.equals(StatesText.name(body)) || name.equals(body.name()))
                .findFirst()
                .orElseThrow(() -> start.error("its " + key + " is " + Names.quoted(name)
                        + ", which is not the Sun, the Moon, a planet or a barycentre"));
    }

    private Optional<Epoch> time(String key, TimeScale scale) {
        return Optional.ofNullable(metadata.get(key))
                .map(text -> TimeText.parse(text, scale).requireScale(scale));
    }

    private String required(String key) {
        return Optional.ofNullable(metadata.get(key))
                .orElseThrow(() -> start.error("the segment that starts here lacks " + key));
    }
}
