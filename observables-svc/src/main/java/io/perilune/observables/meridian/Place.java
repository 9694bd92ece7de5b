package io.perilune.observables.meridian;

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
import java.util.Locale;
import java.util.OptionalDouble;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.MathUtils;

/**
 * One coordinate of an apparent place, in the true equator and equinox. For a transit, the tag is only a first
 * guess within 12 hours. Residuals are in arcseconds on the sky.
 */
public record Place(Tag tag, double degrees, Sighting sighting, Reduction reduction) implements Observation {

    private static final int MAX_PASSES = 8;
    private static final double SETTLED_SECONDS = 1e-7;
    private static final double HOURS = 3600;

    @Override
    public Target body() {
        return sighting.body();
    }

    @Override
    public String channel() {
        return sighting.point().name().toLowerCase(Locale.ROOT);
    }

    /** The Moon crosses every 25 hours, and Neptune's light takes 4.3. */
    @Override
    public double reachSeconds() {
        return 18 * HOURS;
    }

    @Override
    public Comparison compare(EarthOrientation earth, Windows ephemeris, Values values, Partials partials) {
        Observer atTag = Observer.at(sighting.station(), tag.kind(), reduction, values, earth, ephemeris);
        double radius = values.of(Radii.limb(body()));
        Appearance seen = Appearance.of(sighting, atTag, reduction, values, ephemeris);
        double seconds = 0;
        for (int pass = 0; sighting.transitOf().isPresent() && pass < MAX_PASSES; pass++) {
            // The hour angle over its rate is subtracted, where the thesis prints it bare and added.
            Point.Angle crossing = sighting.transitOf().get().rightAscension(seen.ofDate(), radius);
            double step = -MathUtils.normalizeAngle(seen.siderealTime().value() - crossing.value(), 0)
                    / hourAngleRate(seen, crossing);
            if (Math.abs(step) < SETTLED_SECONDS) {
                break;
            }
            seconds += step;
            seen = Appearance.of(sighting, atTag.after(seconds), reduction, values, ephemeris);
        }

        Vector3D place = seen.ofDate();
        boolean rightAscension = tag.kind() == Kind.RIGHT_ASCENSION;
        double arcsecPerRadian = (rightAscension ? Math.cos(place.getDelta()) : 1) / Iers.RADIANS_PER_ARCSECOND;
        Partials row = partials.times(arcsecPerRadian);
        Point.Angle angle = rightAscension
                ? sighting.point().rightAscension(place, radius)
                : sighting.point().declination(place, radius);
        double computed = angle.value()
                + (rightAscension
                        ? sighting.series().inRightAscension(place, values, row)
                        : sighting.series().inDeclination(place, values, row));
        addPartials(row, seen, angle, radius);
        Vector3D fromStation = sighting.topocentric()
                ? seen.apparent()
                : seen.apparent().subtract(seen.observer().gcrs());
        return new Comparison(
                arcsecPerRadian * MathUtils.normalizeAngle(Math.toRadians(degrees) - computed, 0),
                Math.toDegrees(MathUtils.normalizeAngle(computed, rightAscension ? Math.PI : 0)),
                Math.toDegrees(1 / arcsecPerRadian),
                seconds,
                sighting.station().located()
                        ? OptionalDouble.of(seen.observer().elevation(fromStation))
                        : OptionalDouble.empty());
    }

    /** Whatever moves the body or the meridian also moves the time of transit, and the body moves on meanwhile. */
    private void addPartials(Partials row, Appearance seen, Point.Angle angle, double radius) {
        Point.Angle crossing = sighting.transitOf().orElse(Point.CENTER).rightAscension(seen.ofDate(), radius);
        double carried = sighting.transitOf().isPresent() ? seen.rateOf(angle) / hourAngleRate(seen, crossing) : 0;
        Vector3D byApparent = seen.toDate().applyInverseTo(angle.gradient().add(carried, crossing.gradient()));
        Vector3D byMeridian =
                seen.toDate().applyInverseTo(seen.siderealTime().gradient().scalarMultiply(-carried));
        // A body that is farther off is seen as it was earlier.
        Vector3D bySpot = byApparent.subtract(
                byApparent.dotProduct(seen.rate()) / Gravity.LIGHT_M_S,
                seen.apparent().normalize());
        Observer observer = seen.observer();
        Vector3D byStation = sighting.topocentric()
                ? byMeridian
                        .subtract(bySpot)
                        .add(
                                seen.lightSeconds(),
                                byApparent.crossProduct(observer.earth().spin()))
                : byMeridian;

        seen.spot().addPartials(row, bySpot);
        row.add(Radii.limb(body()), angle.byRadius() + carried * crossing.byRadius());
        for (int n = 0; n < seen.byPhase().size(); n++) {
            row.add(
                    sighting.series().phase().get(n),
                    byApparent.dotProduct(seen.byPhase().get(n)));
        }
        observer.earth()
                .timePartials()
                .addTo(
                        row,
                        bySpot.dotProduct(seen.spot().velocity()),
                        observer.addPartials(row, byStation),
                        byApparent.crossProduct(seen.apparent()).add(byMeridian.crossProduct(observer.meridian())));
    }

    private static double hourAngleRate(Appearance seen, Point.Angle crossing) {
        return seen.observer().earth().spin().getNorm() - seen.rateOf(crossing);
    }
}
