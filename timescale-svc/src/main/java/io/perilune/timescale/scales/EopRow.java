package io.perilune.timescale.scales;

import io.perilune.common.text.Line;
import java.util.List;
import java.util.Optional;

/**
 * One day as a file gives it, in arcseconds and seconds.
 *
 * @param offsets of the celestial pole, in whichever convention the file has; absent if the row has none
 */
record EopRow(
        Line line, int mjd, double x, double y, double ut1MinusUtc, Optional<Offsets> offsets, boolean predicted) {
    /** They are dX and dY, or dPsi and dEpsilon. */
    record Offsets(double first, double second) {
        double size() {
            return Math.hypot(first, second);
        }

        Offsets times(double factor) {
            return new Offsets(factor * first, factor * second);
        }
    }

    /** From the texts of x, y and UT1 - UTC, and then of the two offsets, which may be blank. */
    static EopRow of(Line line, int mjd, List<String> texts, boolean predicted) {
        return new EopRow(
                line,
                mjd,
                line.decimal(texts.get(0), "x (arcsec)"),
                line.decimal(texts.get(1), "y (arcsec)"),
                line.decimal(texts.get(2), "UT1 - UTC (s)"),
                texts.size() == 3 || (texts.get(3).isBlank() && texts.get(4).isBlank())
                        ? Optional.empty()
                        : Optional.of(new Offsets(
                                line.decimal(texts.get(3), "the first offset of the celestial pole"),
                                line.decimal(texts.get(4), "the second offset of the celestial pole"))),
                predicted);
    }

    /** For a file in other units. */
    EopRow times(double ofPole, double ofTime, double ofOffsets) {
        return new EopRow(
                line,
                mjd,
                ofPole * x,
                ofPole * y,
                ofTime * ut1MinusUtc,
                offsets.map(one -> one.times(ofOffsets)),
                predicted);
    }

    EopRow with(Optional<Offsets> others) {
        return new EopRow(line, mjd, x, y, ut1MinusUtc, others, predicted);
    }
}
