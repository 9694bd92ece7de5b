package io.perilune.observables.prediction;

import io.perilune.common.time.Epoch;
import io.perilune.observables.core.Gravity;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.SolarSystemState;
import io.perilune.observables.reduction.Observer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.RotationOrder;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.models.earth.EarthStandardAtmosphereRefraction;

/** The apparent place of the Moon's centre, its libration and its phase, as a station sees them. */
public record Places(ObservingWindow window, int stepSeconds, boolean refraction) implements Prediction {

    /** Sæmundsson's formula, for 1010 hPa and 10 °C. It has none below −2°. */
    private static final EarthStandardAtmosphereRefraction AIR = new EarthStandardAtmosphereRefraction();

    @Override
    public List<Epoch> times() {
        return window.span().every(stepSeconds, MAX_TIMES);
    }

    @Override
    public double reachSeconds() {
        return sample().reachSeconds();
    }

    private Observation sample() {
        return angle(Observation.Kind.ELEVATION);
    }

    @Override
    public String header(boolean withSigmas) {
        return "time,time_scale,ra_deg,dec_deg,azimuth_deg,elevation_deg,distance_km,libration_longitude_deg,libration_latitude_deg,illuminated"
                + (withSigmas ? ",ra_sigma_arcsec,dec_sigma_arcsec\n" : "\n");
    }

    @Override
    public String lines(PredictionEpoch epoch) {
        PredictionEpoch.Result elevation = epoch.of(sample());
        if (!window.isHigh(elevation.comparison())) {
            return "";
        }
        PredictionEpoch.Result ra = epoch.of(angle(Observation.Kind.RIGHT_ASCENSION));
        PredictionEpoch.Result dec = epoch.of(angle(Observation.Kind.DECLINATION));
        Vector3D station = Observer.at(
                        window.station(),
                        Observation.Kind.ELEVATION,
                        window.reduction(),
                        epoch.values(),
                        epoch.earth(),
                        epoch.ephemeris())
                .gcrs();
        Epoch tdb = epoch.earth().tdb();
        SolarSystemState now = epoch.ephemeris().at(tdb);
        double lightSeconds = now.moon().distance(station) / Gravity.LIGHT_M_S;
        SolarSystemState then = epoch.ephemeris().at(tdb.plusSeconds(-lightSeconds));
        Vector3D fromMoon = station.subtract(then.moon());

        return epoch.line(
                0,
                String.format(
                        Locale.ROOT,
                        "%.8f,%.8f,%.8f,%.8f,%.6f,%s,%.5f",
                        ra.value(),
                        dec.value(),
                        epoch.of(angle(Observation.Kind.AZIMUTH)).value(),
                        elevation.value()
                                + (refraction
                                        ? Math.toDegrees(AIR.getRefraction(Math.toRadians(elevation.value())))
                                        : 0),
                        now.moon().distance(station) / 1000,
                        then.hasOrientation() ? libration(then.lunarAngles(), fromMoon) : ",",
                        (1 + Math.cos(Vector3D.angle(fromMoon, then.sun().subtract(then.moon())))) / 2),
                ra,
                dec);
    }

    private Observation angle(Observation.Kind kind) {
        return window.pointing(kind, Optional.empty());
    }

    private String libration(double[] angles, Vector3D fromMoon) {
        Vector3D onMap = window.reduction()
                .sites()
                .frame()
                .toMeanEarth()
                .applyTo(new Rotation(
                                RotationOrder.ZXZ, RotationConvention.FRAME_TRANSFORM, angles[0], angles[1], angles[2])
                        .applyTo(fromMoon));
        return String.format(
                Locale.ROOT, "%.6f,%.6f", Math.toDegrees(onMap.getAlpha()), Math.toDegrees(onMap.getDelta()));
    }
}
