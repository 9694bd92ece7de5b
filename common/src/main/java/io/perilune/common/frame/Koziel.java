package io.perilune.common.frame;

import io.perilune.common.symbolic.Graph;
import io.perilune.common.symbolic.Kernel;
import io.perilune.common.symbolic.Mat;
import io.perilune.common.symbolic.Real;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.util.MathUtils;

/**
 * The Moon's orientation by Cassini's laws, with Koziel's physical librations (Slade 1971, II.C). The
 * ecliptic is that of date, where the thesis prints that of 1950. An instance is not thread-safe.
 */
public final class Koziel {

    private static final double INCLINATION = Math.toRadians(1 + 32 / 60.0 + 20 / 3600.0);

    // Arcseconds, then the multiples of l, l', F, D and the node.
    private static final double[][] LONGITUDE_SINES = {
        {-12.9, 1, 0, 0, 0, 0}, {-0.3, 2, 0, 0, 0, 0}, {65.2, 0, 1, 0, 0, 0}, {9.7, -2, 0, 2, 0, 0},
        {1.4, 0, 0, 2, -2, 0}, {2.5, -1, 0, 0, 1, 0}, {-0.6, -2, 1, 0, 2, 0}, {-7.3, -2, 0, 0, 2, 0},
        {-3.0, -1, 0, 0, 2, 0}, {-0.4, 0, 0, 0, 2, 0}, {7.6, 0, 0, 0, 0, 1}
    };
    private static final double[][] INCLINATION_COSINES = {
        {-106, 1, 0, 0, 0, 0}, {35, -1, 0, 2, 0, 0}, {-11, 0, 0, 2, 0, 0}, {-3, 0, 0, 2, -2, 0}, {-2, -1, 0, 0, 2, 0}
    };
    private static final double[][] NODE_SINES = {
        {108, 1, 0, 0, 0, 0}, {-35, -1, 0, 2, 0, 0}, {11, 0, 0, 2, 0, 0}, {3, 0, 0, 2, -2, 0}, {2, -1, 0, 0, 2, 0}
    };

    private static final Kernel ELEMENTS = compile();

    private final double[] registers = ELEMENTS.newRegisters();

    public Koziel() {
        ELEMENTS.prepare(registers);
    }

    /** Turns ICRF components into those of the Moon's axes. */
    public static Mat toMoon(Newcomb at) {
        Real tau = series(at, LONGITUDE_SINES, Real::sin);
        Real tauMinusSigma = series(at, NODE_SINES, Real::sin).times(1 / INCLINATION);
        Real node = at.argument(0, 0, 0, 0, 1).plus(tau).minus(tauMinusSigma);
        Real tilt = series(at, INCLINATION_COSINES, Real::cos).plus(INCLINATION);
        Real turn = at.argument(0, 0, 1, 0, 0).plus(tauMinusSigma).plus(Math.PI);
        return Mat.rotationZ(turn)
                .times(Mat.rotationX(tilt.negate()).times(Mat.rotationZ(node)))
                .times(Mat.rotationX(at.meanObliquity()).times(at.precession()));
    }

    /** Writes the Euler angles φ, θ and ψ from the ICRF. ψ runs on without jumps. It allocates nothing. */
    public void angles(double daysSinceJ2000, double[] destination, int at) {
        registers[0] = daysSinceJ2000;
        ELEMENTS.run(registers);
        int m = ELEMENTS.firstOutput();
        destination[at] = Math.atan2(registers[m], -registers[m + 1]);
        destination[at + 1] = Math.acos(registers[m + 2]);
        destination[at + 2] =
                MathUtils.normalizeAngle(Math.atan2(registers[m + 3], registers[m + 4]), registers[m + 5]);
    }

    private static Kernel compile() {
        Graph graph = new Graph();
        Newcomb at = new Newcomb(graph.variable());
        Mat b = toMoon(at);
        Real meanTurn = at.argument(0, 0, 1, 0, 1).plus(Math.PI);
        return new Kernel(graph, List.of(b.z().x(), b.z().y(), b.z().z(), b.x().z(), b.y().z(), meanTurn));
    }

    private static Real series(Newcomb at, double[][] terms, UnaryOperator<Real> wave) {
        return Stream.of(terms)
                .map(term -> wave.apply(at.argument(Arrays.copyOfRange(term, 1, term.length)))
                        .times(term[0] * Newcomb.ARCSECOND))
                .reduce(Real::plus)
                .orElseThrow();
    }
}
