package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Real;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.system.Unit;

/** The GM of each body. A gravitational constant that changes in time (Slade 1971, II.D.4) scales them all. */
public final class Masses {

    public static final Parameter EARTH_MOON_RATIO = new Parameter(
            "emb.mass_ratio", Unit.ONE, "The Earth's mass over the Moon's (EMRAT)", Parameter.Reach.EARTH_ORBIT);

    static final Parameter RATE =
            new Parameter("gravity.g_dot_over_g", Unit.PER_YEAR, "Relative rate of change of G", Parameter.Reach.ALL);
    public static final Parameter RATE_EPOCH =
            Parameter.fixed("gravity.g_dot_epoch", Unit.DAY, "When each GM has its stated value, as an MJD in TDB");

    private static final double MJD_OF_J2000 = 51_544.5;

    private Masses() {}

    static Real gm(SymbolicState system, Body body) {
        return system.shared(() -> statedGm(system, body).times(growthOfG(system)), "gm", body);
    }

    /** With G as it is at {@link #RATE_EPOCH}. */
    static Real statedGm(SymbolicState system, Body body) {
        MassTable table = system.dynamics().masses();
        return body == Body.EARTH || body == Body.MOON
                ? table.gm(system, Body.EARTH_MOON_BARYCENTER).times(share(system, body))
                : table.gm(system, body);
    }

    /** The Earth's or the Moon's part of their joint mass. */
    static Real share(SymbolicState system, Body body) {
        Real ratio = system.value(EARTH_MOON_RATIO);
        Real lunar = ratio.plus(1).inverse();
        return body == Body.MOON ? lunar : lunar.times(ratio);
    }

    /** G now, over G at {@link #RATE_EPOCH}. */
    static Real growthOfG(SymbolicState system) {
        Real elapsed = system.days().minus(system.value(RATE_EPOCH).minus(MJD_OF_J2000));
        return system.value(RATE).times(elapsed).plus(1);
    }
}
