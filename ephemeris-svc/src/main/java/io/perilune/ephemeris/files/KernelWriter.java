package io.perilune.ephemeris.files;

import io.perilune.common.InvalidInputException;
import io.perilune.common.Parallel;
import io.perilune.common.Version;
import io.perilune.common.frame.Libration;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.table.Ephemeris;
import io.perilune.ephemeris.table.Pair;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Writes an ephemeris as SPICE kernels of type 2, which follow an integrated table to a fraction of a millimetre. */
public final class KernelWriter {

    /** In the range that NAIF leaves to users. */
    static final int FRAME_ID = 1_400_301;

    private static final int COEFFICIENTS = 18;
    private static final UnaryOperator<double[]> SERIES = Chebyshev.through(COEFFICIENTS);
    private static final int COMMENT_COLUMNS = 78;

    private final Ephemeris ephemeris;
    private final List<Span> pieces;
    private final String comment;

    public KernelWriter(Ephemeris ephemeris, String comment) {
        this(ephemeris, List.of(ephemeris.span()), comment);
    }

    /** With a segment of each body for each piece of the span. */
    public KernelWriter(Ephemeris ephemeris, List<Span> pieces, String comment) {
        this.ephemeris = ephemeris;
        this.pieces = pieces;
        this.comment = comment;
    }

    /** The segments are those of JPL's files: 0 to 1...10, 3 to 301, 3 to 399, and zeros for 1 to 199 and 2 to 299. */
    public ByteBuffer spk() {
        List<Body> bodies = Stream.of(Body.values())
                .filter(body -> body != Body.SOLAR_SYSTEM_BARYCENTER)
                .sorted(Comparator.comparingInt(Body::naifId))
                .toList();
        List<DafWriter.Array> arrays = Parallel.map(pieces.size() * bodies.size(), i -> {
            Body body = bodies.get(i % bodies.size());
            Body center =
                    body == Body.EARTH || body == Body.MOON ? Body.EARTH_MOON_BARYCENTER : Body.SOLAR_SYSTEM_BARYCENTER;
            Function<Epoch, Vector3D> position = ephemeris.position(new Pair(body, center));
            return array(
                    pieces.get(i / bodies.size()),
                    intervalDays(body),
                    List.of(body.naifId(), center.naifId(), Daf.ICRF, Daf.CHEBYSHEV_POSITION),
                    time -> position.apply(time).toArray());
        });
        return DafWriter.write(
                "DAF/SPK",
                comments("Positions of the Sun, the planets' barycentres, the Earth and the Moon."),
                Stream.concat(
                                arrays.stream(),
                                Stream.of(Body.MERCURY, Body.VENUS)
                                        .flatMap(planet -> fixed(
                                                100 * planet.naifId() + 99, planet.naifId(), Daf.ICRF, Vector3D.ZERO)))
                        .toList());
    }

    /** There is at least one site. */
    public ByteBuffer spk(List<SpiceSite> sites) {
        if (sites.isEmpty()) {
            throw new InvalidInputException("sites", "a kernel of sites needs at least one");
        }
        return DafWriter.write(
                "DAF/SPK",
                comments("Sites on the Moon, in the frame MOON_ME."),
                SpiceSite.numbered(sites).entrySet().stream()
                        .flatMap(site -> fixed(
                                site.getKey(),
                                Body.MOON.naifId(),
                                NamesKernel.MEAN_EARTH_ID,
                                site.getValue().location().onMoonKm()))
                        .toList());
    }

    private Stream<DafWriter.Array> fixed(int body, int center, int frame, Vector3D km) {
        return pieces.stream()
                .map(piece -> array(
                        piece,
                        Integer.MAX_VALUE,
                        List.of(body, center, frame, Daf.CHEBYSHEV_POSITION),
                        _ -> km.toArray()));
    }

    public ByteBuffer pck() {
        return pck(List.of());
    }

    /** With these terms added to the ephemeris's orientation. */
    public ByteBuffer pck(List<Libration> librations) {
        List<DafWriter.Array> arrays = pieces.stream()
                .map(piece -> array(
                        piece,
                        8,
                        List.of(FRAME_ID, Daf.ICRF, Daf.CHEBYSHEV_POSITION),
                        time -> Libration.addedTo(ephemeris.lunarAngles(time), librations, time)))
                .toList();
        return DafWriter.write(
                "DAF/PCK", comments("The Moon's principal axes: frame MOON_PA_PERILUNE, " + FRAME_ID + "."), arrays);
    }

    private static int intervalDays(Body body) {
        return switch (body) {
            case EARTH, MOON -> 4;
            case MERCURY -> 8;
            case SUN, VENUS, EARTH_MOON_BARYCENTER -> 16;
            default -> 32;
        };
    }

    /** Intervals start and end on whole seconds, which a double holds exactly. */
    private DafWriter.Array array(
            Span span, int longestDays, List<Integer> integers, Function<Epoch, double[]> function) {
        long start = span.start().wholeSecondsSince(Segment.J2000);
        long end = Math.max(
                start + 1,
                span.end().wholeSecondsSince(Segment.J2000) + (span.end().fraction() > 0 ? 1 : 0));
        int intervals = (int) Math.ceilDiv(end - start, (long) longestDays * Epoch.SECONDS_PER_DAY);
        double length = (double) Math.ceilDiv(end - start, intervals);
        int recordWords = 2 + 3 * COEFFICIENTS;
        DoubleBuffer words = DoubleBuffer.allocate(intervals * recordWords + 4);
        double[][] values = new double[3][COEFFICIENTS];
        for (int i = 0; i < intervals; i++) {
            double middle = start + (i + 0.5) * length;
            for (int j = 0; j < COEFFICIENTS; j++) {
                double[] value = function.apply(
                        Segment.J2000.plusSeconds(middle).plusSeconds(Chebyshev.node(j, COEFFICIENTS) * length / 2));
                for (int axis = 0; axis < 3; axis++) {
                    values[axis][j] = value[axis];
                }
            }
            words.put(middle).put(length / 2);
            Arrays.stream(values).map(SERIES).forEach(words::put);
        }
        words.put((double) start).put(length).put(recordWords).put(intervals);
        return new DafWriter.Array(
                "Perilune, frame of " + ephemeris.family(), (double) start, (double) end, integers, words.flip());
    }

    private List<String> comments(String content) {
        List<String> lines = new ArrayList<>(
                List.of("Written by Perilune " + Version.FULL + ".", content, "ICRF, " + Span.covering(pieces) + "."));
        for (int at = 0; at < comment.length(); at += COMMENT_COLUMNS) {
            lines.add(comment.substring(at, Math.min(at + COMMENT_COLUMNS, comment.length())));
        }
        return lines;
    }
}
