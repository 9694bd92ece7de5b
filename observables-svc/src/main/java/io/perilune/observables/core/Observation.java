package io.perilune.observables.core;

import io.perilune.common.Fields;
import io.perilune.common.time.Epoch;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** One measured number, with the model that computes it. */
public interface Observation {

    /** What is measured, and the unit of its residuals. */
    enum Kind {
        LASER_RANGE("m"),
        RIGHT_ASCENSION("arcsec"),
        DECLINATION("arcsec"),
        RADAR_DELAY("s"),
        RADAR_DOPPLER("Hz"),
        COUNTED_DOPPLER("Hz"),
        DISAPPEARANCE("s"),
        REAPPEARANCE("s"),
        RANGE("m"),
        RANGE_RATE("m/s"),
        AZIMUTH("arcsec"),
        ELEVATION("arcsec");

        private final String unit;

        Kind(String unit) {
            this.unit = unit;
        }

        public static Kind named(String name) {
            return values()[
                    Fields.choice(
                            "",
                            "kind",
                            name.isEmpty() ? " " : name.toLowerCase(Locale.ROOT),
                            Stream.of(values()).map(Kind::label).toList())];
        }

        public String unit() {
            return unit;
        }

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * What it is, and where it came from.
     *
     * @param time at which the Earth's orientation is needed
     * @param sigma as the file states it, in the unit of the residuals
     * @param place the file and line
     */
    record Tag(Epoch time, Kind kind, String station, String target, double sigma, String place, boolean simulated) {}

    /**
     * How it compares with the model.
     *
     * @param residual observed minus computed
     * @param computed in the unit of a file's value
     * @param valuePerResidual how much of that unit makes one of the residual
     * @param seconds from its time to the computed event
     * @param elevationRad unless the station's latitude is unknown
     */
    record Comparison(
            double residual, double computed, double valuePerResidual, double seconds, OptionalDouble elevationRad) {

        /** Of an observation at its own time, whose value is in the unit of its residuals. */
        public static Comparison of(double observed, double computed, double elevationRad) {
            return new Comparison(observed - computed, computed, 1, 0, OptionalDouble.of(elevationRad));
        }
    }

    Tag tag();

    /** The body whose place and partials it needs besides the Moon's. */
    default Target body() {
        return Target.MOON;
    }

    /** How far on either side of its time the ephemeris is needed. */
    double reachSeconds();

    /** Also adds the derivatives of the computed value. The Earth is that at its time, for these values. */
    Comparison compare(EarthOrientation earth, Windows ephemeris, Values values, Partials partials);
}
