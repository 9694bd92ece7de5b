package io.perilune.observables.reduction;

import io.perilune.common.Parameter;
import io.perilune.observables.core.Target;
import java.util.List;
import java.util.stream.Stream;

/** What delays a radio signal to a spacecraft at a planet and back, besides gravity. */
public final class PlanetLinks {

    public static final List<Target> PLANETS =
            List.of(Target.MERCURY, Target.VENUS, Target.MARS, Target.JUPITER, Target.SATURN);

    public static final Parameter PLASMA = new Parameter(
            "plasma.density",
            "1/cm3",
            "Electrons of the solar wind at 1 au; they fall as the square of the distance",
            0);

    private static final List<Parameter> BIASES = PLANETS.stream()
            .map(planet -> new Parameter(
                    "transponder." + planet + ".bias",
                    "m",
                    "Added to the one-way ranges of a spacecraft at that planet",
                    0))
            .toList();

    static final List<Parameter> PARAMETERS =
            Stream.concat(BIASES.stream(), Stream.of(PLASMA)).toList();

    private PlanetLinks() {}

    public static Parameter bias(Target planet) {
        return BIASES.get(PLANETS.indexOf(planet));
    }
}
