package io.perilune.ephemeris.integration;

import io.perilune.common.text.InputFile;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeText;
import io.perilune.ephemeris.files.FileEphemeris;
import io.perilune.ephemeris.files.KernelWriter;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.preset.Presets;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.system.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.jspecify.annotations.NullMarked;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Warmup;

/** A century of the {@code de430} model, on one thread and with no table kept. Each gives the Moon's last position, in metres. */
@NullMarked
@Warmup(iterations = 2)
@Measurement(iterations = 7)
public class CenturyBenchmark {

    private static final Model MODEL = Presets.named("de430");
    private static final double DAYS = 36_525;

    /** Relative. It leaves the peer less accurate than we are, which favours the peer's time. */
    private static final double PEER_TOLERANCE = 1e-15;

    /** The model with its own planets as a kernel, and thirty of a laser fit's parameters. */
    @org.openjdk.jmh.annotations.State(Scope.Benchmark)
    public static class Variants {

        private final Model moonOnly = MODEL.withPlanets(new FileEphemeris(List.of(new InputFile(
                "planets.bsp",
                new KernelWriter(
                                Propagator.integrate(
                                        MODEL,
                                        new Span(MODEL.epoch(), MODEL.epoch().plusDays(DAYS)).widenedByDays(10),
                                        List.of(),
                                        _ -> {}),
                                "")
                        .spk()))));

        private final List<Parameter> thirty = Stream.of(
                        "moon.state.x moon.state.y moon.state.z moon.state.vx moon.state.vy moon.state.vz",
                        "moon.angle.phi moon.angle.theta moon.angle.psi moon.spin.x moon.spin.y moon.spin.z",
                        "moon.core_spin.x moon.core_spin.y moon.core_spin.z moon.core.flattening moon.core.friction",
                        "moon.inertia.beta moon.inertia.gamma moon.tide.k2 moon.tide.delay earth.tide.spin_delay1 earth.tide.spin_delay2",
                        "moon.gravity.j3 moon.gravity.c31 moon.gravity.s31 moon.gravity.c32 moon.gravity.s32 moon.gravity.c33 emb.gm")
                .flatMap(names -> Stream.of(names.split(" ")))
                .map(MODEL.registry()::named)
                .toList();
    }

    @Benchmark
    public Vector3D whole() {
        return century(MODEL, List.of(), Propagator.STEP_DAYS);
    }

    @Benchmark
    public Vector3D moonOnly(Variants variants) {
        return century(variants.moonOnly, List.of(), Propagator.STEP_DAYS);
    }

    @Benchmark
    public Vector3D thirtyPartials(Variants variants) {
        return century(MODEL, variants.thirty, Propagator.STEP_DAYS);
    }

    /** Hipparchus's method on the same compiled forces. */
    @Benchmark
    @Warmup(iterations = 1)
    @Measurement(iterations = 3)
    public Vector3D dormandPrince() {
        Motion motion = new Motion(MODEL);
        AsteroidEquations asteroids = new AsteroidEquations(MODEL, motion);
        List<Starter.Part> parts =
                List.of(new Starter.Part(asteroids, asteroids.state()), new Starter.Part(motion, motion.state()));
        var method = new DormandPrince853Integrator(1e-6, 10, 1e-5 * PEER_TOLERANCE, PEER_TOLERANCE);
        double[] end = method.integrate(Starter.asFirstOrder(parts, 0), new ODEState(0, Starter.flat(parts)), DAYS)
                .getPrimaryState();
        return metres(end, asteroids.state().flat().length);
    }

    /** How far each method ends from ours at half its step, in metres. */
    public static String errors() {
        CenturyBenchmark methods = new CenturyBenchmark();
        Vector3D fine = century(MODEL, List.of(), Propagator.STEP_DAYS / 2);
        return String.format(
                Locale.ROOT,
                "ours errs by %.2f m, and DormandPrince853 by %.2f m",
                methods.whole().distance(fine),
                methods.dormandPrince().distance(fine));
    }

    public static String closure() {
        Epoch end = TimeText.parse("1750-01-01 TDB");
        Model there = Propagator.carry(MODEL, end, _ -> {});
        Model back = Propagator.carry(there, MODEL.epoch(), _ -> {});
        Vector3D fine = travel(MODEL, List.of(), -Propagator.STEP_DAYS / 2, end.daysSince(MODEL.epoch()));
        return String.format(
                Locale.ROOT,
                "closes within %.2f m; halving the step moves the end by %.2f m",
                metres(back.initialState(), 0).distance(metres(MODEL.initialState(), 0)),
                metres(there.initialState(), 0).distance(fine));
    }

    private static Vector3D century(Model model, List<Parameter> partials, double stepDays) {
        return travel(model, partials, stepDays, DAYS);
    }

    private static Vector3D travel(Model model, List<Parameter> partials, double stepDays, double days) {
        IntegrationArc arc = new IntegrationArc(model, stepDays);
        Optional<PartialsArc> following = partials.isEmpty()
                ? Optional.empty()
                : Optional.of(new PartialsArc(model, List.of(partials), stepDays, (_, _, _) -> {}));
        Consumer<PartialsArc> follow = one -> one.follow(arc);
        following.ifPresent(follow);
        for (long left = Math.round(days / stepDays); left > 0; left--) {
            arc.advance();
            following.ifPresent(follow);
        }
        following.ifPresent(PartialsArc::finish);
        return metres(arc.endAfter(0), 0);
    }

    private static Vector3D metres(double[] au, int first) {
        return new Vector3D(Arrays.copyOfRange(au, first, first + 3)).scalarMultiply(1000 * Unit.KM_PER_AU);
    }
}
