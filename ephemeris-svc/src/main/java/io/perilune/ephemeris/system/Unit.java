package io.perilune.ephemeris.system;

import io.perilune.common.time.Epoch;

/** A unit in which users give a parameter. The equations work in astronomical units, TDB days and radians. */
public enum Unit {
    ONE("1", 1),
    AU("au", 1),
    DEGREE("deg", Math.PI / 180),
    KM("km", 1 / Unit.KM_PER_AU),
    KM_PER_SECOND("km/s", Epoch.SECONDS_PER_DAY / Unit.KM_PER_AU),
    KM3_PER_SECOND2("km3/s2", Math.pow(Epoch.SECONDS_PER_DAY, 2) / Math.pow(Unit.KM_PER_AU, 3)),
    DAY("day", 1),
    PER_DAY("1/day", 1),
    PER_YEAR("1/yr", 1 / Epoch.DAYS_PER_YEAR),
    PER_YEAR2("1/yr2", 1 / (Epoch.DAYS_PER_YEAR * Epoch.DAYS_PER_YEAR)),
    RADIAN("rad", 1),
    RADIAN_PER_DAY("rad/day", 1),
    ARCSECOND("arcsec", Math.PI / (180 * 3600)),
    ARCSECOND_PER_YEAR("arcsec/yr", Math.PI / (180 * 3600) / Epoch.DAYS_PER_YEAR);

    public static final double KM_PER_AU = 149_597_870.7;
    public static final double LIGHT_AU_PER_DAY = 299_792.458 * Epoch.SECONDS_PER_DAY / KM_PER_AU;

    private final String symbol;
    private final double inEquations;

    Unit(String symbol, double inEquations) {
        this.symbol = symbol;
        this.inEquations = inEquations;
    }

    public String symbol() {
        return symbol;
    }

    /** One of this unit, in the units of the equations. */
    public double inEquations() {
        return inEquations;
    }
}
