package io.perilune.observables.reduction;

import io.perilune.common.InvalidInputException;
import io.perilune.common.Parameter;
import io.perilune.common.frame.Iers;
import io.perilune.common.text.Names;
import io.perilune.observables.core.BouncePoint;
import io.perilune.observables.core.EarthOrientation;
import io.perilune.observables.core.Gravity;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.SolarSystemState;
import io.perilune.observables.core.Target;
import io.perilune.observables.core.Values;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.RotationOrder;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.data.BodiesElements;

/** Where a point on the Moon is at an instant: displaced by the tides of the Earth and the Sun, and turned with the Moon. */
public final class LunarSite implements BouncePoint {

    private static final Parameter H2 = new Parameter("moon.tide.h2", "1", "Vertical Love number of the Moon", 0.0476);
    private static final Parameter L2 =
            new Parameter("moon.tide.l2", "1", "Horizontal Love number of the Moon", 0.0107);

    /** JPL adds these to the libration in longitude, for dissipation that its integration lacks. */
    private static final List<Parameter> LIBRATIONS = List.of(
            new Parameter("moon.libration.annual", "mas", "Extra libration in longitude, times cos l'", 0),
            new Parameter("moon.libration.206_day", "mas", "Extra libration in longitude, times cos(2l - 2D)", 0),
            new Parameter("moon.libration.1095_day", "mas", "Extra libration in longitude, times cos(2F - 2l)", 0));

    static final List<Parameter> PARAMETERS =
            Stream.concat(Stream.of(H2, L2), LIBRATIONS.stream()).toList();

    private static final double RADIUS_M = 1_738_000;
    private static final double HIGHEST_M = 50_000;
    private static final double RADIANS_PER_MAS = Iers.RADIANS_PER_ARCSECOND / 1000;

    private final Reflector reflector;
    private final SolarSystemState sky;
    private final double[] radiansPerLibration;
    private final Vector3D node;
    private final Rotation toPrincipalAxes;
    private final Vector3D perH2;
    private final Vector3D perL2;
    private final Vector3D offset;

    /** The Earth serves only to date the slow arguments of the librations. */
    public LunarSite(
            Reflector reflector, Reduction reduction, Values values, EarthOrientation earth, SolarSystemState sky) {
        this.reflector = reflector;
        this.sky = sky;
        BodiesElements at = Iers.tidalArguments(earth.ut1());
        radiansPerLibration = DoubleStream.of(at.getLPrime(), 2 * (at.getL() - at.getD()), 2 * (at.getF() - at.getL()))
                .map(argument -> RADIANS_PER_MAS * Math.cos(argument))
                .toArray();
        double[] angles = sky.lunarAngles();
        for (int i = 0; i < LIBRATIONS.size(); i++) {
            angles[2] += values.of(LIBRATIONS.get(i)) * radiansPerLibration[i];
        }
        node = new Vector3D(angles[0], 0);
        toPrincipalAxes =
                new Rotation(RotationOrder.ZXZ, RotationConvention.FRAME_TRANSFORM, angles[0], angles[1], angles[2]);

        Vector3D mean = toPrincipalAxes.applyInverseTo(requireOnSurface(values.of(reflector.position())));
        Vector3D up = mean.normalize();
        Vector3D toEarth = sky.moon().negate();
        Vector3D toSun = sky.sun().subtract(sky.moon());
        double on = reduction.has(Effect.LUNAR_TIDE) ? 1 : 0;
        BodyTide tide = new BodyTide(Gravity.GM_MOON, RADIUS_M, up);
        perH2 = tide.vertical(on * Gravity.GM_EARTH, toEarth).add(tide.vertical(on * Gravity.GM_SUN, toSun));
        perL2 = tide.horizontal(on * Gravity.GM_EARTH, toEarth).add(tide.horizontal(on * Gravity.GM_SUN, toSun));
        offset = Gravity.toBarycentric(
                mean.add(values.of(H2), perH2).add(values.of(L2), perL2), sky.moonVelocity(), toSun.getNorm(), 0);
    }

    /** Refuses a point that is nowhere near the surface, as when kilometres were given for metres. */
    public static Vector3D requireOnSurface(Vector3D positionM) {
        if (!(Math.abs(positionM.getNorm() - RADIUS_M) < HIGHEST_M)) {
            throw new InvalidInputException("the reflector is " + Names.plain(Math.rint(positionM.getNorm()))
                    + " m from the Moon's centre, not on its surface");
        }
        return positionM;
    }

    @Override
    public SolarSystemState sky() {
        return sky;
    }

    @Override
    public Vector3D geocentric() {
        return sky.moon().add(offset);
    }

    @Override
    public Vector3D velocity() {
        double[] rates = sky.lunarAngleRates();
        Vector3D spin = new Vector3D(
                rates[0], Vector3D.PLUS_K, rates[1], node, rates[2], toPrincipalAxes.applyInverseTo(Vector3D.PLUS_K));
        return sky.velocity(Target.MOON).add(spin.crossProduct(offset));
    }

    @Override
    public void addPartials(Partials partials, Vector3D gradient) {
        Vector3D byTurn = offset.crossProduct(gradient);
        double byPsi = byTurn.dotProduct(toPrincipalAxes.applyInverseTo(Vector3D.PLUS_K));
        partials.addLunar(sky, gradient, new Vector3D(byTurn.getZ(), byTurn.dotProduct(node), byPsi));
        partials.add(reflector.position(), toPrincipalAxes.applyTo(gradient));
        partials.add(H2, gradient.dotProduct(perH2));
        partials.add(L2, gradient.dotProduct(perL2));
        for (int i = 0; i < LIBRATIONS.size(); i++) {
            partials.add(LIBRATIONS.get(i), byPsi * radiansPerLibration[i]);
        }
    }
}
