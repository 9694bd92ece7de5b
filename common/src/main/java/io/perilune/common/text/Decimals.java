package io.perilune.common.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;

/** Writes numbers with a fixed count of decimals, many times faster than a format does. */
public final class Decimals {
    /** Under this many units of the last decimal, a product is within a thousandth of one. */
    private static final double EXACT_TICKS = 1e12;

    private Decimals() {}

    /** The same text as {@code %.Nf} gives, for 1 to 15 decimals. */
    public static String fixed(double value, int decimals) {
        long unit = Math.powExact(10L, decimals);
        double ticks = Math.abs(value) * unit;
        if (!(ticks < EXACT_TICKS) || Math.abs(ticks - Math.floor(ticks) - 0.5) < 0.001) {
            return Double.isFinite(value) && Math.abs(value) >= 1
                    ? BigDecimal.valueOf(value)
                            .setScale(decimals, RoundingMode.HALF_UP)
                            .toPlainString()
                    : String.format(Locale.ROOT, "%." + decimals + "f", value);
        }
        long whole = Math.round(ticks);
        return (Math.copySign(1, value) < 0 ? "-" : "") + whole / unit + "."
                + Long.toString(unit + whole % unit).substring(1);
    }
}
