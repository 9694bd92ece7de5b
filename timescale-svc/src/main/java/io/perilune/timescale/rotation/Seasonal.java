package io.perilune.timescale.rotation;

import io.perilune.common.Parameter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.util.MathUtils;

/** UT2 - UT1 (Slade 1971, II.B.1). The first of each pair multiplies the sine, where the thesis prints the cosine. */
public final class Seasonal {

    /** The amplitudes at 1962, and then their rates. */
    public static final List<Parameter> PARAMETERS = List.of(
            new Parameter("seasonal.a1", "s", "Annual sine of UT2 - UT1", 0.022),
            new Parameter("seasonal.a2", "s", "Annual cosine of UT2 - UT1", -0.012),
            new Parameter("seasonal.c1", "s", "Semiannual sine of UT2 - UT1", -0.006),
            new Parameter("seasonal.c2", "s", "Semiannual cosine of UT2 - UT1", 0.007),
            new Parameter("seasonal.b1", "s/yr", "Rate of seasonal.a1, from 1962", 0),
            new Parameter("seasonal.b2", "s/yr", "Rate of seasonal.a2, from 1962", 0),
            new Parameter("seasonal.d1", "s/yr", "Rate of seasonal.c1, from 1962", 0),
            new Parameter("seasonal.d2", "s/yr", "Rate of seasonal.c2, from 1962", 0));

    private static final double MJD_OF_1962 = 37_665;
    private static final double TROPICAL_YEAR_DAYS = 365.2421988;

    private Seasonal() {}

    /** In seconds. */
    public static Linear ut2MinusUt1(double mjd) {
        double years = (mjd - MJD_OF_1962) / TROPICAL_YEAR_DAYS;
        double s = MathUtils.TWO_PI * years;
        double[] waves = {Math.sin(s), Math.cos(s), Math.sin(2 * s), Math.cos(2 * s)};
        Map<Parameter, Double> weights = new LinkedHashMap<>();
        for (int i = 0; i < waves.length; i++) {
            weights.put(PARAMETERS.get(i), waves[i]);
            weights.put(PARAMETERS.get(i + waves.length), years * waves[i]);
        }
        return new Linear(0, weights);
    }
}
