package io.perilune.observables.reduction;

import io.perilune.common.Parameter;
import io.perilune.observables.core.Target;
import java.util.List;
import java.util.stream.Stream;

/** The radius of each body as a telescope sees its limb, and as a radar finds its nearest point. */
public final class Radii {

    public static final List<Target> RADAR_TARGETS = List.of(Target.MOON, Target.MERCURY, Target.VENUS, Target.MARS);

    private static final List<Parameter> LIMBS = Stream.of(Target.values())
            .map(target -> new Parameter("limb." + target + ".radius", "m", "Radius of the limb", target.radiusM()))
            .toList();
    private static final List<Parameter> RADAR = RADAR_TARGETS.stream()
            .map(target ->
                    new Parameter("radar." + target + ".radius", "m", "Radius at the subradar point", target.radiusM()))
            .toList();

    /** Those of revision 1, which had no echoes from Mars. */
    static final List<Parameter> PARAMETERS = Stream.concat(
                    LIMBS.stream(), RADAR.stream().limit(RADAR_TARGETS.indexOf(Target.MARS)))
            .toList();

    private Radii() {}

    public static Parameter limb(Target target) {
        return LIMBS.get(List.of(Target.values()).indexOf(target));
    }

    public static Parameter radar(Target target) {
        return RADAR.get(RADAR_TARGETS.indexOf(target));
    }
}
