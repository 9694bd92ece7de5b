package io.perilune.ephemeris.force;

import static io.perilune.ephemeris.force.AtEpoch.MODEL;
import static io.perilune.ephemeris.force.AtEpoch.evaluate;
import static io.perilune.ephemeris.force.AtEpoch.only;
import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.Figures;
import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.system.Body;
import java.util.List;
import java.util.Locale;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.geometry.euclidean.threed.FieldVector3D;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.orekit.attitudes.Attitude;
import org.orekit.forces.gravity.HolmesFeatherstoneAttractionModel;
import org.orekit.forces.gravity.J2OnlyPerturbation;
import org.orekit.forces.gravity.NewtonianAttraction;
import org.orekit.forces.gravity.Relativity;
import org.orekit.forces.gravity.ThirdBodyAttraction;
import org.orekit.forces.gravity.potential.GravityFieldFactory;
import org.orekit.forces.gravity.potential.TideSystem;
import org.orekit.frames.Frame;
import org.orekit.propagation.SpacecraftState;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.FieldAbsoluteDate;
import org.orekit.utils.AbsolutePVCoordinates;
import org.orekit.utils.AngularCoordinates;
import org.orekit.utils.ExtendedPositionProvider;

/** The terms against Orekit's force models, in au and days. These checks need no data folder. */
class ForcesAgainstOrekitTest {

    private static final Frame INERTIAL = Frame.getRoot();
    private static final AbsoluteDate DATE = AbsoluteDate.ARBITRARY_EPOCH;
    private static final double KM_PER_AU = 149_597_870.7;
    private static final Vector3D MOON = between(Body.EARTH, Body.MOON);

    @Test
    void pointMassesOnTheGeocentricMoon() {
        SpacecraftState moon = state(MOON, Vector3D.ZERO);
        Vector3D perturbation = Vector3D.ZERO;
        for (Body body : Body.MASSES) {
            if (body != Body.EARTH && body != Body.MOON) {
                ThirdBodyAttraction third =
                        new ThirdBodyAttraction(fixedAt(between(Body.EARTH, body)), body.name(), gm(body));
                perturbation = perturbation.add(third.acceleration(moon, third.getParameters()));
            }
        }
        NewtonianAttraction central = new NewtonianAttraction(gm(Body.EARTH) + gm(Body.MOON));

        assertClose(
                "point masses",
                acceleration("point_masses", Body.MOON),
                perturbation.add(central.acceleration(moon, central.getParameters())),
                1e-13);
    }

    @Test
    void theEarthsZonalHarmonics() {
        Rotation toEarth = new Rotation(evaluate(MODEL, EarthPole::of), Vector3D.PLUS_K);
        double j2 = value("earth.gravity.j2")
                + value("earth.gravity.j2_rate") * MODEL.epoch().daysSinceJ2000() / 365.25;
        double[][] c = new double[6][1];
        c[2][0] = -j2;
        for (int n = 3; n <= 5; n++) {
            c[n][0] = -value("earth.gravity.j" + n);
        }
        double radius = value("earth.radius") / KM_PER_AU;
        Vector3D expected = field(radius, c, new double[6][1], toEarth.applyTo(MOON))
                .scalarMultiply(gm(Body.EARTH) + gm(Body.MOON));
        // The Earth recoils from the pull of its flattening on other bodies, and leaves the Moon behind.
        for (Body body : List.of(Body.SUN, Body.MERCURY, Body.VENUS, Body.MARS, Body.JUPITER)) {
            expected = expected.add(J2OnlyPerturbation.computeAccelerationInJ2Frame(
                    toEarth.applyTo(between(Body.EARTH, body)), gm(body), radius, j2));
        }

        assertClose(
                "the Earth's figure", acceleration("earth_figure", Body.MOON), toEarth.applyInverseTo(expected), 1e-11);
    }

    /** The point is near the surface, where the sixth degree matters as much as the third. */
    @Test
    void theMoonsHigherHarmonics() {
        double[][] c = new double[7][];
        double[][] s = new double[7][];
        for (int n = 0; n <= 6; n++) {
            c[n] = new double[n + 1];
            s[n] = new double[n + 1];
            for (int m = 0; n >= 3 && m <= n; m++) {
                c[n][m] = m == 0 ? -value("moon.gravity.j" + n) : value("moon.gravity.c" + n + m);
                s[n][m] = m == 0 ? 0 : value("moon.gravity.s" + n + m);
            }
        }
        Vector3D point = new Vector3D(1500, -700, 900).scalarMultiply(1 / KM_PER_AU);

        assertClose(
                "the Moon's degrees 3 to 6",
                evaluate(
                        MODEL,
                        system -> LunarHarmonics.at(
                                system, Vec.constant(system.graph(), point.getX(), point.getY(), point.getZ()))),
                field(value("moon.radius") / KM_PER_AU, c, s, point),
                1e-12);
    }

    /** Orekit has the Sun's field alone, in metres and seconds. The planets, and the Sun's own motion, add a thousandth. */
    @Test
    void relativityOnMercury() {
        double metres = 1000 * KM_PER_AU;
        double day = 86_400;
        Relativity schwarzschild = new Relativity(gm(Body.SUN) * Math.pow(metres, 3) / (day * day));
        SpacecraftState mercury = state(
                between(Body.SUN, Body.MERCURY).scalarMultiply(metres),
                evaluate(MODEL, system -> system.relativeVelocity(Body.SUN, Body.MERCURY))
                        .scalarMultiply(metres / day));

        assertClose(
                "relativity on Mercury",
                acceleration("relativity", Body.MERCURY).subtract(acceleration("relativity", Body.SUN)),
                schwarzschild
                        .acceleration(mercury, schwarzschild.getParameters())
                        .scalarMultiply(day * day / metres),
                1e-3);
    }

    /** The acceleration by unnormalized harmonics, for a unit GM. */
    private static Vector3D field(double radius, double[][] c, double[][] s, Vector3D point) {
        var harmonics = GravityFieldFactory.getNormalizedProvider(
                GravityFieldFactory.getUnnormalizedProvider(radius, 1, TideSystem.UNKNOWN, c, s));
        return new Vector3D(new HolmesFeatherstoneAttractionModel(INERTIAL, harmonics).gradient(DATE, point, 1));
    }

    private static ExtendedPositionProvider fixedAt(Vector3D position) {
        return new ExtendedPositionProvider() {
            @Override
            public Vector3D getPosition(AbsoluteDate date, Frame frame) {
                return position;
            }

            @Override
            public <T extends CalculusFieldElement<T>> FieldVector3D<T> getPosition(
                    FieldAbsoluteDate<T> date, Frame frame) {
                return new FieldVector3D<>(date.getField(), position);
            }
        };
    }

    private static SpacecraftState state(Vector3D position, Vector3D velocity) {
        return new SpacecraftState(
                new AbsolutePVCoordinates(INERTIAL, DATE, position, velocity),
                new Attitude(DATE, INERTIAL, AngularCoordinates.IDENTITY));
    }

    private static Vector3D acceleration(String term, Body body) {
        return evaluate(MODEL, system -> only(system, term).acceleration(body));
    }

    private static Vector3D between(Body from, Body to) {
        return evaluate(MODEL, system -> system.separation(from, to));
    }

    /** The parameters are in km³/s². */
    private static double gm(Body body) {
        double ratio = value("emb.mass_ratio");
        double stated = switch (body) {
            case MOON -> value("emb.gm") / (1 + ratio);
            case EARTH -> value("emb.gm") * ratio / (1 + ratio);
            default -> value(body.name().toLowerCase(Locale.ROOT) + ".gm");
        };
        return stated * 86_400 * 86_400 / Math.pow(KM_PER_AU, 3);
    }

    private static double value(String name) {
        return MODEL.values().get(name);
    }

    private static void assertClose(String what, Vector3D ours, Vector3D orekit, double tolerance) {
        double error = ours.distance(orekit) / orekit.getNorm();
        Figures.report("%s against Orekit: relative difference %.1e", what, error);
        assertThat(error).as(what).isLessThan(tolerance);
    }
}
