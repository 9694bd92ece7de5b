package io.perilune.observables.reduction;

import java.util.Map;

/**
 * What a set of reflector coordinates means. Coordinates that were fitted by one convention are up to 12 cm out by another.
 *
 * @param rescaling L_M, if the coordinates go with the Moon's own time and not with TDB
 * @param frontFaces whether they are of each array's front face, so that the light's path in the glass must be added
 */
public record ReflectorConvention(LunarTide tide, double rescaling, boolean frontFaces) {

    /** The points from which the light seems to return, in units that go with TDB, under an elastic tide of degree 2. */
    static final ReflectorConvention ELASTIC = new ReflectorConvention(LunarTide.elastic(0.0476), 0, false);

    /** The same, with the tide's small terms at zero for a job to set. */
    static final ReflectorConvention PLAIN = new ReflectorConvention(ELASTIC.tide.withSmallTerms(0, 0, 0), 0, false);

    /** That of Williams and Boggs (2020). The delay is that of a monthly tide with the Moon's Q of 38. */
    static final ReflectorConvention JPL_2020 =
            new ReflectorConvention(LunarTide.elastic(0.0423).withSmallTerms(0.0234, 0.0030, 0.115), 1.4825e-8, true);

    private static final double INDEX_OF_SILICA = 1.4555;
    private static final Map<String, Double> CUBE_DEPTHS_M = Map.of(
            "APOLLO11", 0.0275, "APOLLO14", 0.0275, "APOLLO15", 0.0275, "LUNOKHOD1", 0.0435, "LUNOKHOD2", 0.0435);

    /** What the corner cubes add to each leg, in metres. The coordinates of any other reflector are of its optical centre. */
    public double cubeMetres(Reflector reflector) {
        return frontFaces ? INDEX_OF_SILICA * CUBE_DEPTHS_M.getOrDefault(reflector.name(), 0.0) : 0;
    }
}
