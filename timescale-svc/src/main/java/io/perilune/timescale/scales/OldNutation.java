package io.perilune.timescale.scales;

import io.perilune.common.frame.Iers;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.RotationOrder;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScalarFunction;
import org.orekit.time.TimeVectorFunction;
import org.orekit.utils.IERSConventions;

/** Turns offsets from the precession of IAU 1976 and the nutation of IAU 1980 into offsets from IAU 2006/2000A. */
final class OldNutation {
    /** These conventions have those two theories. */
    private static final IERSConventions OLD = IERSConventions.IERS_1996;

    private static final TimeVectorFunction PRECESSION = OLD.getPrecessionFunction(Iers.TIME_SCALES);
    private static final TimeVectorFunction NUTATION = OLD.getNutationFunction(Iers.TIME_SCALES);
    private static final TimeScalarFunction OBLIQUITY = OLD.getMeanObliquityFunction(Iers.TIME_SCALES);
    private static final TimeVectorFunction POLE = Iers.CONVENTIONS.getXYSpXY2Function(Iers.TIME_SCALES);

    private OldNutation() {}

    /** The old offsets include the frame bias, so the pole that they give is in the GCRS. */
    static EopRow.Offsets converted(int mjd, EopRow.Offsets old) {
        AbsoluteDate date = Iers.date(Epoch.midnight(TimeScale.TT, mjd));
        double[] precession = PRECESSION.value(date);
        double[] nutation = NUTATION.value(date);
        double obliquity = OBLIQUITY.value(date);
        Rotation toMean = new Rotation(
                        RotationOrder.ZXZ,
                        RotationConvention.FRAME_TRANSFORM,
                        -precession[0],
                        -precession[1],
                        precession[2])
                .applyTo(
                        new Rotation(Vector3D.PLUS_I, OBLIQUITY.value(Iers.J2000), RotationConvention.FRAME_TRANSFORM));
        Rotation toTrue = new Rotation(
                RotationOrder.XZX,
                RotationConvention.FRAME_TRANSFORM,
                obliquity,
                -nutation[0] - old.first() * Iers.RADIANS_PER_ARCSECOND,
                -obliquity - nutation[1] - old.second() * Iers.RADIANS_PER_ARCSECOND);
        Vector3D pole = toTrue.applyTo(toMean).applyInverseTo(Vector3D.PLUS_K);
        double[] modern = POLE.value(date);
        return new EopRow.Offsets(pole.getX() - modern[0], pole.getY() - modern[1])
                .times(1 / Iers.RADIANS_PER_ARCSECOND);
    }
}
