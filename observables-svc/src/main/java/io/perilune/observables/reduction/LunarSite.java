package io.perilune.observables.reduction;

import io.perilune.common.InvalidInputException;
import io.perilune.common.Parameter;
import io.perilune.common.frame.Iers;
import io.perilune.common.frame.Libration;
import io.perilune.common.text.Names;
import io.perilune.observables.core.BouncePoint;
import io.perilune.observables.core.EarthOrientation;
import io.perilune.observables.core.Gravity;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.SolarSystemState;
import io.perilune.observables.core.Target;
import io.perilune.observables.core.Values;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.RotationOrder;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.data.BodiesElements;

/** Where a point on the Moon is at an instant: displaced by the tides of the Earth and the Sun, and turned with the Moon. */
public final class LunarSite implements BouncePoint {

    private static final double HIGHEST_M = 50_000;

    private final Reflector reflector;
    private final SolarSystemState sky;
    private final Librations librations;
    private final Vector3D node;
    private final Rotation toPrincipalAxes;
    private final Vector3D spin;
    private final Displacement tide;
    private final Vector3D offset;

    /** The turn that the reduction's librations give the Moon, and the part of a unit of each parameter in it. */
    private record Librations(Vector3D turn, Map<Parameter, Vector3D> perUnit) {
        static Librations of(Reduction reduction, Values values, EarthOrientation earth) {
            Map<Parameter, Vector3D> perUnit = new LinkedHashMap<>();
            BodiesElements at = Iers.tidalArguments(earth.ut1());
            reduction.librations().forEach(term -> term.turns(at, earth.tt(), perUnit::put));
            Vector3D turn = Vector3D.ZERO;
            for (Map.Entry<Parameter, Vector3D> term : perUnit.entrySet()) {
                turn = turn.add(values.of(term.getKey()), term.getValue());
            }
            return new Librations(turn, perUnit);
        }
    }

    /** The Earth serves only to date the slow arguments of the librations. */
    public LunarSite(
            Reflector reflector, Reduction reduction, Values values, EarthOrientation earth, SolarSystemState sky) {
        this(reflector, reduction, values, Librations.of(reduction, values, earth), sky);
    }

    private LunarSite(
            Reflector reflector, Reduction reduction, Values values, Librations librations, SolarSystemState sky) {
        this.reflector = reflector;
        this.sky = sky;
        this.librations = librations;
        double[] angles = Libration.turned(sky.lunarAngles(), librations.turn);
        double[] rates = sky.lunarAngleRates();
        node = new Vector3D(angles[0], 0);
        toPrincipalAxes =
                new Rotation(RotationOrder.ZXZ, RotationConvention.FRAME_TRANSFORM, angles[0], angles[1], angles[2]);
        spin = new Vector3D(
                rates[0], Vector3D.PLUS_K, rates[1], node, rates[2], toPrincipalAxes.applyInverseTo(Vector3D.PLUS_K));

        ReflectorConvention convention = reduction.convention();
        Vector3D mean = toPrincipalAxes.applyInverseTo(requireOnSurface(values.of(reflector.position())));
        Vector3D toSun = sky.sun().subtract(sky.moon());
        Vector3D earthRate = spin.crossProduct(sky.moon()).subtract(sky.velocity(Target.MOON));
        tide = reduction.has(Effect.LUNAR_TIDE)
                ? convention.tide().at(mean.normalize(), sky.moon().negate(), earthRate, toSun, values)
                : new Displacement(values);
        offset = Gravity.toBarycentric(
                mean.add(tide.metres()),
                sky.moonVelocity(),
                toSun.getNorm(),
                reduction.has(Effect.LUNAR_SCALE) ? convention.rescaling() : 0);
    }

    /** The same point at any instant of one flight of light. */
    public static Function<SolarSystemState, BouncePoint> during(
            Reflector reflector, Reduction reduction, Values values, EarthOrientation earth) {
        Librations librations = Librations.of(reduction, values, earth);
        return sky -> new LunarSite(reflector, reduction, values, librations, sky);
    }

    /** Refuses a point that is nowhere near the surface, as when kilometres were given for metres. */
    public static Vector3D requireOnSurface(Vector3D positionM) {
        if (!(Math.abs(positionM.getNorm() - LunarTide.RADIUS_M) < HIGHEST_M)) {
            throw new InvalidInputException("the reflector is " + Names.plain(Math.rint(positionM.getNorm()))
                    + " m from the Moon's centre, not on its surface");
        }
        return positionM;
    }

    /** Adds the derivatives of how much a clock there is slowed, (v²/2 + U)/c², by where on the Moon it stands. */
    public void addClockPartials(Partials partials) {
        Vector3D byPlace =
                sky.moonVelocity().crossProduct(spin).subtract(Gravity.GM_MOON / Math.pow(offset.getNorm(), 3), offset);
        partials.add(reflector.position(), toPrincipalAxes.applyTo(byPlace).scalarMultiply(1 / Gravity.LIGHT_SQUARED));
    }

    /** From the ICRF, with the reduction's librations. */
    public Rotation toPrincipalAxes() {
        return toPrincipalAxes;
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
        return sky.velocity(Target.MOON).add(spin.crossProduct(offset));
    }

    @Override
    public void addPartials(Partials partials, Vector3D gradient) {
        Vector3D byTurn = offset.crossProduct(gradient);
        double byPsi = byTurn.dotProduct(toPrincipalAxes.applyInverseTo(Vector3D.PLUS_K));
        partials.addLunar(sky, gradient, new Vector3D(byTurn.getZ(), byTurn.dotProduct(node), byPsi));
        partials.add(reflector.position(), toPrincipalAxes.applyTo(gradient));
        tide.addPartials(partials, gradient);
        Vector3D aboutAxes = toPrincipalAxes.applyTo(byTurn);
        librations.perUnit.forEach((parameter, turn) -> partials.add(parameter, aboutAxes.dotProduct(turn)));
    }
}
