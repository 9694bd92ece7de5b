package io.perilune.observables.sky;

import io.perilune.observables.core.Gravity;
import io.perilune.observables.core.SolarSystemState;
import io.perilune.observables.core.Target;
import io.perilune.observables.reduction.Observer;
import io.perilune.observables.reduction.Station;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Something that holds at some times and not at others, such as the Sun's being up.
 *
 * @param begins the name of the event with which it comes to hold
 * @param margin positive while it holds. It is in seconds, and nothing changes for at least that long
 */
public record Condition(String body, String begins, String ends, ToDoubleFunction<Moment> margin) {

    /** Nothing crosses a lunar sky faster, in radians a second: a month's turn, with the parallax of a station. */
    private static final double LUNAR_RATE = 3.3e-6;

    private static final double TERRESTRIAL_RATE = 7.5e-5;
    private static final double OBLIQUITY_DEG = 23.439279;
    private static final double OBLIQUITY_DEG_PER_DAY = -0.0130102 / 36_525;
    private static final double HORIZONTAL_REFRACTION_RAD = Math.toRadians(34.0 / 60);

    /**
     * A body is above a lunar site's horizon. A station with a mask must also see the site above that.
     *
     * @param limb 1 if its upper limb is enough, 0 for its centre, and -1 if the whole disc must be up
     */
    public static Condition up(LunarView view, int limb, OptionalDouble maskDeg) {
        return new Condition(view.body(), "rise", "set", moment -> {
            Disc disc = view.disc(moment);
            double seconds =
                    (disc.elevation() + limb * disc.radius() - view.horizon().elevation(disc.azimuth()))
                            / (LUNAR_RATE * (1 + view.horizon().steepness()));
            return maskDeg.isEmpty()
                    ? seconds
                    : Math.min(
                            seconds,
                            (view.sky().elevationFrom(view.station().orElseThrow(), moment)
                                            - Math.toRadians(maskDeg.getAsDouble()))
                                    / TERRESTRIAL_RATE);
        });
    }

    /** The almanacs' rule, with the upper limb at 34′ below the horizon. With a mask, the centre must be above that instead. */
    public static Condition moonUp(Station station, OptionalDouble maskDeg) {
        return new Condition("MOON", "rise", "set", moment -> {
            Observer observer = Observer.onPlate(station, moment.values(), moment.earth());
            SolarSystemState bodies = moment.bodies();
            Vector3D line = bodies.moon().subtract(observer.gcrs());

            double least = maskDeg.isPresent()
                    ? Math.toRadians(maskDeg.getAsDouble())
                    : -HORIZONTAL_REFRACTION_RAD - Math.asin(Target.MOON.radiusM() / line.getNorm());
            return (observer.apparentElevation(bodies.moon(), bodies.velocity(Target.MOON)) - least) / TERRESTRIAL_RATE;
        });
    }

    /** The Moon's apparent geocentric longitude exceeds the Sun's by under 180°, and by over 90° and under 270°. */
    public static List<Condition> phases() {
        return List.of(
                new Condition("MOON", "new", "full", moment -> Math.sin(elongation(moment)) / LUNAR_RATE),
                new Condition(
                        "MOON", "first_quarter", "last_quarter", moment -> -Math.cos(elongation(moment)) / LUNAR_RATE));
    }

    /** The mean obliquity serves, since the nutation in it moves a phase by under two seconds. */
    private static double elongation(Moment moment) {
        SolarSystemState bodies = moment.bodies();
        double obliquity = Math.toRadians(
                OBLIQUITY_DEG + OBLIQUITY_DEG_PER_DAY * moment.earth().tt().daysSinceJ2000());
        Rotation toEcliptic = new Rotation(Vector3D.PLUS_I, obliquity, RotationConvention.FRAME_TRANSFORM)
                .applyTo(moment.earth().ofDate().fromGcrs());
        ToDoubleFunction<Target> longitude = body -> toEcliptic
                .applyTo(bodies.position(body)
                        .subtract(bodies.position(body).getNorm() / Gravity.LIGHT_M_S, bodies.velocity(body)))
                .getAlpha();
        return longitude.applyAsDouble(Target.MOON) - longitude.applyAsDouble(Target.SUN);
    }

    /** The Earth hides some of the Sun, and it hides all of it, whether or not they are above the site's horizon. */
    public static List<Condition> eclipses(LunarSky sky) {
        return List.of(eclipse(sky, "partial", 1), eclipse(sky, "total", -1));
    }

    private static Condition eclipse(LunarSky sky, String name, int limb) {
        return new Condition(LunarView.SUN, name + "_start", name + "_end", moment -> {
            Disc sun = sky.sun(moment);
            Disc earth = sky.earth(moment);
            return (earth.radius() + limb * sun.radius() - Vector3D.angle(sun.direction(), earth.direction()))
                    / (2 * LUNAR_RATE);
        });
    }
}
