package io.perilune.ephemeris.files;

import io.perilune.common.frame.Iers;
import io.perilune.ephemeris.system.Frame;
import io.perilune.ephemeris.table.StateVector;
import java.util.Arrays;
import java.util.Map;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Positions in other inertial axes, as in the ICRF. */
record TurnedCurve(Curve curve, Rotation toIcrf) implements Curve {
    /** SPICE's B1950 lacks the FK4's correction of the equinox. */
    private static final Rotation SPICE_B1950 = Frame.B1950.fromIcrf().applyInverseTo(about(Vector3D.PLUS_K, 0.525));

    /** By NAIF's numbers: J2000, B1950, FK4, DE-200, DE-202, ECLIPJ2000 and ECLIPB1950. */
    static final Map<Integer, Rotation> SPICE_FRAMES = Map.of(
            Daf.ICRF,
            Rotation.IDENTITY,
            2,
            SPICE_B1950,
            3,
            Frame.B1950.fromIcrf().revert(),
            14,
            Rotation.IDENTITY,
            15,
            Rotation.IDENTITY,
            17,
            Frame.ECLIPTIC.fromIcrf().revert(),
            18,
            SPICE_B1950.applyTo(about(Vector3D.PLUS_I, -84_404.836)));

    static Curve of(Curve curve, Rotation toIcrf) {
        return toIcrf.getAngle() == 0 ? curve : new TurnedCurve(curve, toIcrf);
    }

    @Override
    public double startSeconds() {
        return curve.startSeconds();
    }

    @Override
    public double endSeconds() {
        return curve.endSeconds();
    }

    @Override
    public void addTo(double[] sum, long seconds, double fraction, double factor) {
        double[] own = new double[6];
        curve.addTo(own, seconds, fraction, factor);
        StateVector state = Segment.state(own);
        double[][] turned = {
            toIcrf.applyTo(state.position()).toArray(),
            toIcrf.applyTo(state.velocity()).toArray()
        };
        Arrays.setAll(sum, i -> sum[i] + turned[i / 3][i % 3]);
    }

    private static Rotation about(Vector3D axis, double arcseconds) {
        return new Rotation(axis, arcseconds * Iers.RADIANS_PER_ARCSECOND, RotationConvention.FRAME_TRANSFORM);
    }
}
