package io.perilune.common.time;

/** The constants that tie TT to TCG, and TDB to TCB (IAU 2000 Resolution B1.9, and IAU 2006 Resolution B3). */
public final class CoordinateTimes {

    public static final double L_G = 6.969290134e-10;
    public static final double L_B = 1.550519768e-8;

    /** TDB − TCB at the origin. */
    public static final double TDB0_SECONDS = -6.55e-5;

    private CoordinateTimes() {}

    /** 1977-01-01T00:00:32.184, at which TT, TCG, TCB and TCL read the same. */
    public static Epoch origin(TimeScale scale) {
        return new Epoch(scale, 43_144, 32, 0.184);
    }

    public static double secondsSinceOrigin(Epoch time) {
        return time.secondsSince(origin(time.scale()));
    }

    public static double tcbMinusTdbSeconds(Epoch tdb) {
        return (L_B * secondsSinceOrigin(tdb) - TDB0_SECONDS) / (1 - L_B);
    }
}
