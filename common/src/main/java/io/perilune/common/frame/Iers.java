package io.perilune.common.frame;

import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.RotationOrder;
import org.orekit.data.BodiesElements;
import org.orekit.data.FundamentalNutationArguments;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.DateComponents;
import org.orekit.time.OffsetModel;
import org.orekit.time.TimeScales;
import org.orekit.utils.IERSConventions;

/**
 * Gives Orekit's IERS series their arguments, with no data files and no default data context.
 *
 * <p>Orekit's own UTC, UT1 and TDB are never used: its EOP are silently zero outside their span, and
 * its TDB has two terms. Every date that it sees is a reading of its TT.
 */
public final class Iers {

    public static final IERSConventions CONVENTIONS = IERSConventions.IERS_2010;

    /** Orekit insists on one leap-second entry, which nothing here reads. */
    public static final TimeScales TIME_SCALES = TimeScales.of(
            List.of(new OffsetModel(new DateComponents(1972, 1, 1), 10)), (conventions, scales) -> List.of());

    public static final double RADIANS_PER_ARCSECOND = Math.PI / (180 * 3600);

    /** Turns ICRF components into those of the mean equator and equinox of J2000 (IERS 2010, 5.5.4). */
    public static final Rotation FRAME_BIAS = new Rotation(
            RotationOrder.ZYX,
            RotationConvention.FRAME_TRANSFORM,
            -0.0146 * RADIANS_PER_ARCSECOND,
            -0.016617 * RADIANS_PER_ARCSECOND,
            0.0068192 * RADIANS_PER_ARCSECOND);

    /** Orekit makes it anew each time that it is asked. */
    public static final AbsoluteDate J2000 = TIME_SCALES.getJ2000Epoch();

    private static final FundamentalNutationArguments ARGUMENTS =
            CONVENTIONS.getNutationArguments(TIME_SCALES.getTT(), TIME_SCALES);

    private Iers() {}

    /** The Orekit date whose TT reads as this epoch does. */
    public static AbsoluteDate date(Epoch reading) {
        long seconds = reading.wholeSecondsSince(Epoch.j2000(reading.scale()));
        return J2000.shiftedBy((double) seconds).shiftedBy(reading.fraction());
    }

    /**
     * The arguments of the tides: sidereal time and Delaunay's angles. Sidereal time needs UT1. Taking
     * the others at UT1 too, and not TT, shifts a tide by under 0.0004 rad.
     */
    public static BodiesElements tidalArguments(Epoch ut1) {
        return ARGUMENTS.evaluateAll(date(ut1.requireScale(TimeScale.UT1)));
    }
}
