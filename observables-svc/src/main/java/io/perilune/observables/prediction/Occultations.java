package io.perilune.observables.prediction;

import io.perilune.common.time.Epoch;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.SolarSystemState;
import io.perilune.observables.occultation.Occultation;
import io.perilune.observables.occultation.Shadow;
import io.perilune.observables.occultation.Star;
import io.perilune.observables.reduction.Observer;
import io.perilune.observables.reduction.SeriesCorrections;
import io.perilune.observables.sky.Moment;
import java.util.List;
import java.util.Locale;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.MathUtils;

/** When a star goes behind the Moon and comes out again. */
public record Occultations(ObservingWindow window, Star star) implements Prediction {

    private static final int PART_SECONDS = 3600;

    /** The Moon's parallax, its radius and half an hour's motion are under this together. */
    private static final double NEAR_RAD = Math.toRadians(2.5);

    @Override
    public List<Epoch> times() {
        return window.middles(PART_SECONDS);
    }

    @Override
    public double reachSeconds() {
        return sample().reachSeconds();
    }

    private Occultation sample() {
        return of(Observation.Kind.DISAPPEARANCE);
    }

    @Override
    public String header(boolean withSigmas) {
        return "time,time_scale,event,elevation_deg" + (withSigmas ? ",time_sigma_s" : "")
                + ",position_angle_deg,limb,sun_elevation_deg\n";
    }

    @Override
    public String lines(PredictionEpoch epoch) {
        SolarSystemState sky = epoch.ephemeris().at(epoch.earth().tdb());
        if (Vector3D.angle(sky.moon(), star.direction(epoch.earth().tt(), sky.sun())) > NEAR_RAD) {
            return "";
        }
        StringBuilder lines = new StringBuilder();
        for (Observation.Kind kind : List.of(Observation.Kind.DISAPPEARANCE, Observation.Kind.REAPPEARANCE)) {
            of(kind).find(
                            epoch.earth(),
                            epoch.ephemeris(),
                            epoch.values(),
                            epoch.errors().partials(),
                            _ -> {})
                    .map(epoch::with)
                    .filter(event -> window.keeps(epoch, event.comparison(), PART_SECONDS))
                    .ifPresent(event -> lines.append(epoch.line(
                                            event.value(),
                                            kind.label() + "," + ObservingWindow.elevation(event.comparison()),
                                            event)
                                    .strip())
                            .append(circumstances(epoch.moment().after(event.value()))));
        }
        return lines.toString();
    }

    @Override
    public String whyEmpty() {
        return String.format(
                Locale.ROOT,
                "the Moon does not hide the star between these times. It was read as right ascension %.4f degrees (%.4f hours) and declination %.4f degrees%s",
                star.rightAscension(),
                star.rightAscension() / 15,
                star.declination(),
                star.rightAscension() < 24 ? "; a number of hours is written as in 4.6h or 4:36:00" : "");
    }

    /** The position angle is the star's from the Moon's centre, from the north of date through the east. */
    private String circumstances(Moment then) {
        Observer observer = Observer.onPlate(window.station(), then.values(), then.earth());
        SolarSystemState sky = then.ephemeris().at(then.earth().tdb());
        Vector3D direction = star.direction(then.earth().tt(), sky.sun());
        Vector3D toLimb = Shadow.of(observer, then.ephemeris()).toRay(direction);
        Vector3D east = then.earth()
                .ofDate()
                .fromGcrs()
                .applyInverseTo(Vector3D.PLUS_K)
                .crossProduct(direction)
                .normalize();
        double angle = Math.atan2(toLimb.dotProduct(east), toLimb.dotProduct(direction.crossProduct(east)));
        return String.format(
                Locale.ROOT,
                ",%.2f,%s,%.2f\n",
                Math.toDegrees(MathUtils.normalizeAngle(angle, Math.PI)),
                toLimb.dotProduct(sky.sun().subtract(sky.moon())) > 0 ? "bright" : "dark",
                Math.toDegrees(observer.elevation(sky.sun())));
    }

    private Occultation of(Observation.Kind kind) {
        return new Occultation(window.tag(kind), window.station(), star, SeriesCorrections.of(""), window.reduction());
    }
}
