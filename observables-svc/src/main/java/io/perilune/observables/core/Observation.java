package io.perilune.observables.core;

import com.google.common.collect.ImmutableSet;
import io.perilune.common.Fields;
import io.perilune.common.time.Epoch;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** One measured number, with the model that computes it. */
public interface Observation {

    /** Whether a kind can be computed with no Earth orientation parameters, from a model of ΔT and with a warning. */
    enum Eop {
        REQUIRED,
        OPTIONAL
    }

    /** What the rest of the service must know of a kind. */
    enum Trait {
        /** It is the time of flight of a signal, or its rate. */
        LIGHT_TIME,
        /** It is a reduction of many returns: a later one of the same time replaces it, and a series' floor adds to its sigma. */
        NORMAL_POINT
    }

    /** What is measured, the unit of its residuals, and what it needs. */
    enum Kind {
        LASER_RANGE("m", "2.5", Eop.REQUIRED, Trait.LIGHT_TIME, Trait.NORMAL_POINT),
        RIGHT_ASCENSION("arcsec", "0", Eop.OPTIONAL),
        DECLINATION("arcsec", "0", Eop.OPTIONAL),
        RADAR_DELAY("s", "2.5", Eop.OPTIONAL, Trait.LIGHT_TIME),
        RADAR_DOPPLER("Hz", "0", Eop.OPTIONAL, Trait.LIGHT_TIME),
        COUNTED_DOPPLER("Hz", "0", Eop.OPTIONAL, Trait.LIGHT_TIME),
        DISAPPEARANCE("s", "", Eop.OPTIONAL),
        REAPPEARANCE("s", "", Eop.OPTIONAL),
        RANGE("m", "4e8", Eop.OPTIONAL, Trait.LIGHT_TIME),
        RANGE_RATE("m/s", "0", Eop.OPTIONAL, Trait.LIGHT_TIME),
        AZIMUTH("arcsec", "0", Eop.OPTIONAL),
        ELEVATION("arcsec", "0", Eop.OPTIONAL),
        ONE_WAY_DOPPLER("Hz", "0", Eop.OPTIONAL, Trait.LIGHT_TIME),
        VLBI_DELAY("s", "0", Eop.OPTIONAL, Trait.LIGHT_TIME),
        PLANET_RANGE("m", "1000", Eop.OPTIONAL, Trait.LIGHT_TIME);

        private final String unit;
        private final String anyValue;
        private final Eop eop;
        private final ImmutableSet<Trait> traits;

        Kind(String unit, String anyValue, Eop eop, Trait... traits) {
            this.unit = unit;
            this.anyValue = anyValue;
            this.eop = eop;
            this.traits = ImmutableSet.copyOf(traits);
        }

        public static List<String> labels() {
            return Stream.of(values()).map(Kind::label).toList();
        }

        public static Kind named(String name) {
            return values()[Fields.choice("", "kind", name.isEmpty() ? " " : name.toLowerCase(Locale.ROOT), labels())];
        }

        public String unit() {
            return unit;
        }

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }

        /** A value that the CSV form accepts, which a simulation starts from. */
        public String anyValue() {
            return anyValue;
        }

        public Eop eop() {
            return eop;
        }

        public boolean is(Trait trait) {
            return traits.contains(trait);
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

    /** What tells it from another measurement of the same time, station and target, such as a laser's colour. */
    default String channel() {
        return "";
    }

    /** Why it must not be used, if its own station says so. */
    default String doubt() {
        return "";
    }

    /** How far on either side of its time the ephemeris is needed. */
    double reachSeconds();

    /** Also adds the derivatives of the computed value. The Earth is that at its time, for these values. */
    Comparison compare(EarthOrientation earth, Windows ephemeris, Values values, Partials partials);
}
