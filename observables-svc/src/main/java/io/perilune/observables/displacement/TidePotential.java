package io.perilune.observables.displacement;

import io.perilune.common.frame.Iers;
import io.perilune.common.text.Line;
import io.perilune.common.text.TextFile;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import java.util.List;
import java.util.stream.IntStream;
import org.orekit.data.BodiesElements;
import org.orekit.models.earth.displacement.Tide;

/** The harmonics of the tide-raising potential. */
final class TidePotential {
    /** One of them. Its rate, in rad/s, is that at J2000, which changes by parts in a billion in a century. */
    record Term(Tide tide, double metres, double rate) {}

    static final List<Term> TIDES = read();

    /** Each argument's multiples are tabulated from minus this to plus this. */
    private static final int MOST = 9;

    private static final int WIDTH = 2 * MOST + 1;

    /** For each tide, the places in that table of its multiples of sidereal time and of Delaunay's five angles, but for those that are 0. */
    private static final int[][] FACTORS = TIDES.stream()
            .map(term -> {
                int[] multiples = IntStream.concat(
                                IntStream.of(term.tide.getTauMultiplier()),
                                IntStream.of(term.tide.getDelaunayMultipliers()))
                        .toArray();
                return IntStream.range(0, multiples.length)
                        .filter(i -> multiples[i] != 0)
                        .map(i -> i * WIDTH + MOST + multiples[i])
                        .toArray();
            })
            .toArray(int[][]::new);

    private TidePotential() {}

    static Term of(Tide tide) {
        return TIDES.stream().filter(term -> term.tide.equals(tide)).findFirst().orElseThrow();
    }

    /** The cosine and then the sine of each tide's argument. They come from those of the six angles, by the rules for a sum. */
    static double[] waves(BodiesElements at) {
        double[] angles = {at.getGamma(), -at.getL(), -at.getLPrime(), -at.getF(), -at.getD(), -at.getOmega()};
        double[] cosines = new double[angles.length * WIDTH];
        double[] sines = new double[cosines.length];
        for (int i = 0; i < angles.length; i++) {
            double cos = Math.cos(angles[i]);
            double sin = Math.sin(angles[i]);
            int zero = i * WIDTH + MOST;
            cosines[zero] = 1;
            for (int n = 1; n <= MOST; n++) {
                cosines[zero + n] = cosines[zero + n - 1] * cos - sines[zero + n - 1] * sin;
                sines[zero + n] = sines[zero + n - 1] * cos + cosines[zero + n - 1] * sin;
                cosines[zero - n] = cosines[zero + n];
                sines[zero - n] = -sines[zero + n];
            }
        }
        double[] waves = new double[2 * FACTORS.length];
        for (int k = 0; k < FACTORS.length; k++) {
            double cos = 1;
            double sin = 0;
            for (int n : FACTORS[k]) {
                double next = cos * cosines[n] - sin * sines[n];
                sin = sin * cosines[n] + cos * sines[n];
                cos = next;
            }
            waves[2 * k] = cos;
            waves[2 * k + 1] = sin;
        }
        return waves;
    }

    private static List<Term> read() {
        BodiesElements j2000 = Iers.tidalArguments(Epoch.j2000(TimeScale.UT1));
        return TextFile.resource(TidePotential.class, "tide-potential.txt").stream()
                .map(Line::words)
                .map(words -> {
                    int[] n =
                            words.stream().limit(6).mapToInt(Integer::parseInt).toArray();
                    Tide tide = new Tide(n[0], n[1], n[2], n[3], n[4], n[5]);
                    return new Term(tide, Double.parseDouble(words.getLast()), tide.getRate(j2000));
                })
                .toList();
    }
}
