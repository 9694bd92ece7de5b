package io.perilune.observables.occultation;

import io.perilune.common.InvalidInputException;
import io.perilune.common.frame.Iers;
import io.perilune.observables.core.EarthOrientation;
import io.perilune.observables.core.Gravity;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.Target;
import io.perilune.observables.core.Values;
import io.perilune.observables.core.Windows;
import io.perilune.observables.reduction.Observer;
import io.perilune.observables.reduction.Radii;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.SeriesCorrections;
import io.perilune.observables.reduction.Station;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.RotationOrder;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.MathUtils;

/** The time at which a star goes behind the Moon or comes out again. The tag is the measurement. */
public record Occultation(Tag tag, Station station, Star star, SeriesCorrections series, Reduction reduction)
        implements Observation {

    /** No occultation lasts two hours. */
    private static final double LONGEST_SECONDS = 7200;

    private static final int PASSES = 6;
    private static final int MAX_EVALUATIONS = 200;
    private static final double ACCURACY_SECONDS = 1e-9;

    /** The slope of the limb is taken over this angle on either side: 170 m. */
    private static final double SLOPE_RAD = 1e-4;

    /** A made-up star that is on the limb now, at this angle from the way the Moon moves. */
    public static Star starOnLimb(
            Station station, double angleRad, EarthOrientation earth, Windows ephemeris, Values values) {
        Shadow shadow = Shadow.of(Observer.onPlate(station.requireLocated(), values, earth), ephemeris);
        Vector3D across = shadow.toMoon().crossProduct(shadow.velocity()).normalize();
        Vector3D ahead = across.crossProduct(shadow.toMoon()).normalize();
        Vector3D place = shadow.toMoon()
                .add(Target.MOON.radiusM(), new Vector3D(Math.cos(angleRad), ahead, Math.sin(angleRad), across));
        return new Star(
                Math.toDegrees(MathUtils.normalizeAngle(place.getAlpha(), Math.PI)),
                Math.toDegrees(place.getDelta()),
                0,
                0,
                0);
    }

    /** The Earth's velocity about the Sun moves the Moon against the stars. */
    @Override
    public Target body() {
        return Target.SUN;
    }

    @Override
    public double reachSeconds() {
        return 2 * LONGEST_SECONDS + 10;
    }

    @Override
    public Comparison compare(EarthOrientation earth, Windows ephemeris, Values values, Partials partials) {
        double[] missedBy = new double[1];
        return find(earth, ephemeris, values, partials, arcsec -> missedBy[0] = arcsec)
                .orElseThrow(() -> new InvalidInputException(String.format(
                        Locale.ROOT,
                        "%s is not occulted at %s within two hours of that time: it stays %.1f arcsec outside the limb",
                        tag.target(),
                        station.name(),
                        missedBy[0])));
    }

    /** The event within two hours of the Earth's time. If there is none, it tells by how much the limb misses the star. */
    public Optional<Comparison> find(
            EarthOrientation earth,
            Windows ephemeris,
            Values values,
            Partials partials,
            DoubleConsumer missedByArcsec) {
        Observer atTag = Observer.at(station.requireLocated(), tag.kind(), reduction, values, earth, ephemeris);
        DoubleFunction<Shadow> after = seconds -> Shadow.of(atTag.after(seconds), ephemeris);
        Vector3D sun = ephemeris.at(earth.tdb()).sun();
        Vector3D catalogue = star.direction(earth.tt(), sun);
        Vector3D east = Star.east(catalogue).scalarMultiply(Math.cos(catalogue.getDelta()));
        Vector3D direction = catalogue
                .subtract(series.inRightAscension(catalogue, values, Partials.none()), east)
                .subtract(series.inDeclination(catalogue, values, Partials.none()), Star.north(catalogue))
                .normalize();

        UnivariateFunction clearance = seconds -> {
            Shadow shadow = after.apply(seconds);
            Vector3D toRay = shadow.toRay(direction);
            return toRay.getNorm() - limbRadius(shadow, toRay, direction, values);
        };
        double middle = closestApproach(after, direction);
        double outside = middle + (tag.kind() == Kind.DISAPPEARANCE ? -LONGEST_SECONDS : LONGEST_SECONDS);
        if (!(clearance.value(middle) < 0 && clearance.value(outside) > 0)
                || after.apply(middle).toMoon().dotProduct(direction) < 0) {
            Vector3D toMoon = after.apply(middle).toMoon();
            missedByArcsec.accept((Vector3D.angle(toMoon, direction) - Target.MOON.radiusM() / toMoon.getNorm())
                    / Iers.RADIANS_PER_ARCSECOND);
            return Optional.empty();
        }
        double seconds = new BrentSolver(1e-15, ACCURACY_SECONDS, 0)
                .solve(MAX_EVALUATIONS, clearance, Math.min(middle, outside), Math.max(middle, outside));

        Shadow shadow = after.apply(seconds);
        Vector3D byStar = addPartials(partials, shadow, direction, values);
        partials.addBody(shadow.now(), Target.SUN, star.bySun(earth.tt(), sun, byStar));
        series.inRightAscension(catalogue, values, partials.times(-byStar.dotProduct(east)));
        series.inDeclination(catalogue, values, partials.times(-byStar.dotProduct(Star.north(catalogue))));
        return Optional.of(new Comparison(
                -seconds,
                seconds,
                1,
                seconds,
                OptionalDouble.of(shadow.observer().elevation(direction))));
    }

    /** The time moves by the change of the clearance over its rate. It returns the derivatives by the star's direction. */
    private Vector3D addPartials(Partials partials, Shadow shadow, Vector3D direction, Values values) {
        Vector3D toRay = shadow.toRay(direction);
        Vector3D along = direction.crossProduct(toRay);
        double slope = (limbRadius(shadow, toRay.add(SLOPE_RAD, along), direction, values)
                        - limbRadius(shadow, toRay.subtract(SLOPE_RAD, along), direction, values))
                / (2 * SLOPE_RAD * toRay.getNorm());
        Vector3D normal = toRay.normalize().subtract(slope, along.normalize());
        // A Moon that is farther off is seen as it was earlier, 30 km back along the Earth's orbit for each second.
        Vector3D sight = shadow.toMoon().normalize();
        Vector3D barycentric = shadow.then().moonVelocity();
        Vector3D covering = normal.subtract(
                normal.dotProduct(barycentric) / (Gravity.LIGHT_M_S + sight.dotProduct(barycentric)), sight);
        double rate = covering.dotProduct(shadow.velocity());
        Vector3D byMoon = covering.scalarMultiply(-1 / rate);

        partials.addBody(shadow.then(), Target.MOON, byMoon);
        partials.addEarthVelocity(
                shadow.now(), byMoon.scalarMultiply(-shadow.toMoon().getNorm() / Gravity.LIGHT_M_S));
        partials.add(Radii.limb(Target.MOON), -1 / rate);
        Vector3D byTurn = shadow.observer().addPartials(partials, byMoon.negate());
        shadow.observer()
                .earth()
                .timePartials()
                .addTo(partials, byMoon.dotProduct(shadow.geocentricVelocity()), byTurn, Vector3D.ZERO);
        return normal.scalarMultiply(shadow.toMoon().dotProduct(direction) / rate);
    }

    /** In seconds after the tag, and within two hours of it. */
    private static double closestApproach(DoubleFunction<Shadow> after, Vector3D direction) {
        double seconds = 0;
        for (int pass = 0; pass < PASSES; pass++) {
            Shadow shadow = after.apply(seconds);
            Vector3D across = shadow.velocity().subtract(shadow.velocity().dotProduct(direction), direction);
            seconds = Math.clamp(
                    seconds + shadow.toRay(direction).dotProduct(across) / across.getNormSq(),
                    -LONGEST_SECONDS,
                    LONGEST_SECONDS);
        }
        return seconds;
    }

    private double limbRadius(Shadow shadow, Vector3D toRay, Vector3D direction, Values values) {
        double height = reduction
                .limbProfile()
                .map(profile -> {
                    double[] angles = shadow.then().lunarAngles();
                    Rotation toMap = reduction
                            .sites()
                            .frame()
                            .toMeanEarth()
                            .applyTo(new Rotation(
                                    RotationOrder.ZXZ,
                                    RotationConvention.FRAME_TRANSFORM,
                                    angles[0],
                                    angles[1],
                                    angles[2]));
                    return profile.heightM(toMap.applyTo(toRay.normalize()), toMap.applyTo(direction));
                })
                .orElse(0.0);
        return values.of(Radii.limb(Target.MOON)) + height;
    }
}
