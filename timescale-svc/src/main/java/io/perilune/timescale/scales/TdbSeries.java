package io.perilune.timescale.scales;

import io.perilune.common.text.Line;
import io.perilune.common.text.TextFile;
import io.perilune.common.time.Epoch;
import java.util.List;

/**
 * TDB - TT at the geocentre: the 60 largest terms of Fairhead and Bretagnon (1990), good to 0.4 µs
 * over 1750-2050. Orekit's two terms would move a laser range by centimetres.
 */
public final class TdbSeries {

    private static final double DAYS_PER_MILLENNIUM = 1000 * Epoch.DAYS_PER_YEAR;

    /** A t^n sin(ω t + φ), with t in Julian millennia from J2000. */
    private record Term(int power, double amplitudeSeconds, double frequency, double phase) {}

    private static final List<Term> TERMS = TextFile.resource(TdbSeries.class, "tdb-minus-tt.txt").stream()
            .map(Line::words)
            .map(words -> new Term(
                    Integer.parseInt(words.get(0)),
                    1e-6 * Double.parseDouble(words.get(1)),
                    Double.parseDouble(words.get(2)),
                    Double.parseDouble(words.get(3))))
            .toList();

    private TdbSeries() {}

    public static double tdbMinusTtSeconds(Epoch tt) {
        double t = tt.daysSinceJ2000() / DAYS_PER_MILLENNIUM;
        double[] powers = powers(t);
        double sum = 0;
        for (Term term : TERMS) {
            sum += term.amplitudeSeconds * powers[term.power] * Math.sin(term.frequency * t + term.phase);
        }
        return sum;
    }

    /** In seconds per second. */
    public static double tdbMinusTtRate(Epoch tt) {
        double t = tt.daysSinceJ2000() / DAYS_PER_MILLENNIUM;
        double[] powers = powers(t);
        double sum = 0;
        for (Term term : TERMS) {
            double angle = term.frequency * t + term.phase;
            double growth = term.power == 0 ? 0 : term.power * powers[term.power - 1];
            sum += term.amplitudeSeconds
                    * (powers[term.power] * term.frequency * Math.cos(angle) + growth * Math.sin(angle));
        }
        return sum / (DAYS_PER_MILLENNIUM * Epoch.SECONDS_PER_DAY);
    }

    private static double[] powers(double t) {
        return new double[] {1, t, t * t, t * t * t, t * t * t * t};
    }
}
