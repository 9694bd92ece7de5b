package io.perilune.common.frame;

import io.perilune.common.symbolic.Mat;
import io.perilune.common.symbolic.Real;
import io.perilune.common.text.TextFile;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Newcomb's precession and Woolard's nutation (Slade 1971, II.B.1), with the arguments of Brown's lunar theory.
 *
 * @param days of TDB since J2000
 */
public record Newcomb(Real days) {

    static final double ARCSECOND = Math.PI / (180 * 3600);

    private static final double DAYS_FROM_1900_TO_J2000 = 36_525;
    private static final double TABLE_UNIT_ARCSEC = 1e-4;
    private static final List<double[]> NUTATION = TextFile.resource(Newcomb.class, "woolard.txt").stream()
            .map(line -> line.words().stream().mapToDouble(Double::parseDouble).toArray())
            .toList();

    /** Turns ICRF components into those of the mean equator and equinox of date. */
    public Mat precession() {
        Real t = days.minus(B1950.EPOCH_DAYS).times(1 / B1950.TROPICAL_CENTURY_DAYS);
        Real zeta = t.polynomial(0, 2304.948, 0.302, 0.0179).times(ARCSECOND);
        Real z = t.polynomial(0, 2304.948, 1.093, 0.0192).times(ARCSECOND);
        Real theta = t.polynomial(0, 2004.255, -0.426, -0.0416).times(ARCSECOND);
        return Mat.rotationZ(z.negate())
                .times(Mat.rotationY(theta).times(Mat.rotationZ(zeta.negate())))
                .times(Mat.constant(days.graph(), B1950.TO_ICRF.revert()));
    }

    /** The same for the true equator and equinox, with the terms of nutation that reach the given size. */
    public Mat trueOfDate(double leastArcsec) {
        return Mat.rotationX(trueObliquity(leastArcsec).negate())
                .times(Mat.rotationZ(nutation(leastArcsec, true).negate()).times(Mat.rotationX(meanObliquity())))
                .times(precession());
    }

    /** Apparent minus mean sidereal time, in radians. */
    public Real equationOfTheEquinoxes() {
        return nutation(0, true).times(trueObliquity(0).cos());
    }

    Real meanObliquity() {
        return centuries().polynomial(84_428.26, -46.845, -0.0059, 0.00181).times(ARCSECOND);
    }

    /** A sum of whole multiples of l, l', F, D and the longitude of the Moon's node, in radians. */
    Real argument(double... multiples) {
        List<Real> angles = List.of(
                angle(296.104608, 13.0649924465, 0.0006890, 0.000000295),
                angle(358.475833, 0.9856002669, -0.0000112, -0.000000068),
                angle(11.250889, 13.2293504490, -0.0002407, -0.000000007),
                angle(350.737486, 12.1907491914, -0.0001076, 0.000000039),
                angle(259.183275, -0.0529539222, 0.0001557, 0.000000046));
        return IntStream.range(0, angles.size())
                .mapToObj(i -> angles.get(i).times(multiples[i]))
                .reduce(Real::plus)
                .orElseThrow();
    }

    private Real trueObliquity(double leastArcsec) {
        return meanObliquity().plus(nutation(leastArcsec, false));
    }

    private Real nutation(double leastArcsec, boolean inLongitude) {
        Real sum = days.graph().constant(0);
        int column = inLongitude ? 5 : 7;
        for (double[] term : NUTATION) {
            if (Math.abs(term[5]) * TABLE_UNIT_ARCSEC >= leastArcsec) {
                Real wave = inLongitude ? argument(term).sin() : argument(term).cos();
                sum = sum.plus(
                        centuries().polynomial(term[column], term[column + 1]).times(wave));
            }
        }
        return sum.times(TABLE_UNIT_ARCSEC * ARCSECOND);
    }

    /** From degrees at 1900, a day, and times the square and the cube of 10,000 days. */
    private Real angle(double start, double rate, double square, double cube) {
        return days.plus(DAYS_FROM_1900_TO_J2000)
                .polynomial(start, rate, square * 1e-8, cube * 1e-12)
                .times(Math.PI / 180);
    }

    private Real centuries() {
        return days.plus(DAYS_FROM_1900_TO_J2000).times(1 / 36_525.0);
    }
}
