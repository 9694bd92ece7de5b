package io.perilune.timescale.orientation;

import io.perilune.common.frame.Iers;
import io.perilune.common.text.TextFile;
import io.perilune.common.time.Epoch;
import java.util.List;
import org.orekit.data.BodiesElements;
import org.orekit.time.TimeVectorFunction;

/**
 * The diurnal and semidiurnal terms of polar motion and UT1, which daily EOP leave out.
 *
 * <p>Those from ocean tides (IERS 2010, tables 8.2 and 8.3) are Orekit's. It lacks those from
 * libration (tables 5.1a and 5.1b), which are summed here.
 */
record SubdailyTerms(double xRad, double yRad, double ut1Seconds) {

    static final SubdailyTerms NONE = new SubdailyTerms(0, 0, 0);

    private static final double RADIANS_PER_MICROARCSECOND = 1e-6 * Iers.RADIANS_PER_ARCSECOND;
    private static final TimeVectorFunction OCEAN_TIDES = Iers.CONVENTIONS.getEOPTidalCorrection(Iers.TIME_SCALES);
    private static final List<double[]> LIBRATION = TextFile.resource(SubdailyTerms.class, "libration.txt").stream()
            .map(line -> line.words().stream().mapToDouble(Double::parseDouble).toArray())
            .toList();

    static SubdailyTerms at(Epoch ut1) {
        SubdailyTerms ocean = oceanTides(ut1);
        SubdailyTerms libration = libration(ut1);
        return new SubdailyTerms(
                ocean.xRad + libration.xRad, ocean.yRad + libration.yRad, ocean.ut1Seconds + libration.ut1Seconds);
    }

    static SubdailyTerms oceanTides(Epoch ut1) {
        double[] terms = OCEAN_TIDES.value(Iers.date(ut1));
        return new SubdailyTerms(terms[0], terms[1], terms[2]);
    }

    static SubdailyTerms libration(Epoch ut1) {
        BodiesElements at = Iers.tidalArguments(ut1);
        double[] arguments = {at.getGamma(), at.getL(), at.getLPrime(), at.getF(), at.getD(), at.getOmega()};
        double[] sum = new double[3];
        for (double[] term : LIBRATION) {
            double angle = 0;
            for (int i = 0; i < arguments.length; i++) {
                angle += term[i] * arguments[i];
            }
            double sin = Math.sin(angle);
            double cos = Math.cos(angle);
            for (int i = 0; i < sum.length; i++) {
                sum[i] += term[arguments.length + 2 * i] * sin + term[arguments.length + 2 * i + 1] * cos;
            }
        }
        return new SubdailyTerms(
                sum[0] * RADIANS_PER_MICROARCSECOND, sum[1] * RADIANS_PER_MICROARCSECOND, sum[2] * 1e-6);
    }
}
