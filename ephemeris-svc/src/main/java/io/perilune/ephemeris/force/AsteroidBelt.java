package io.perilune.ephemeris.force;

import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Newton's attraction between the asteroids and the other bodies. Asteroids do not attract each other.
 * It is a loop, not an expression, so that the compiled code does not grow with their number. Not thread-safe.
 */
public final class AsteroidBelt {

    private static final int MOON = 3 * Body.INTEGRATED.indexOf(Body.MOON);
    private static final int FIRST = 3 * Body.INTEGRATED.size();

    private final double[] asteroidGm;
    private final double[] bodyGm;
    private final double growthAtJ2000;
    private final double growthPerDay;
    private final int[] anchors = new int[Body.MASSES.size()];
    private final double[] lunarWeights = new double[Body.MASSES.size()];
    private final double[] pulls = new double[3 * Body.MASSES.size()];

    /** Takes each asteroid's GM in au³/day², and the value of any parameter in its own unit. */
    public AsteroidBelt(Dynamics dynamics, double[] asteroidGm, ToDoubleFunction<Parameter> values) {
        this.asteroidGm = asteroidGm.clone();
        bodyGm = Body.MASSES.stream().mapToDouble(dynamics.gm(values)::get).toArray();
        growthAtJ2000 = Formulas.once(dynamics, values, scene -> List.of(Masses.growthOfG(scene)))[0];
        growthPerDay = values.applyAsDouble(Masses.RATE) * Masses.RATE.unit().inEquations();
        for (int b = 0; b < anchors.length; b++) {
            Body body = Body.MASSES.get(b);
            anchors[b] = 3
                    * Body.INTEGRATED.indexOf(
                            body == Body.EARTH || body == Body.MOON ? Body.EARTH_MOON_BARYCENTER : body);
            lunarWeights[b] = body.weights(values.applyAsDouble(Masses.EARTH_MOON_RATIO))[MOON / 3];
        }
    }

    /**
     * Writes the asteroids' accelerations, and returns their pull on each of the {@link Body#MASSES} in an
     * array that the next call reuses. In both arguments the asteroids follow the {@link Body#INTEGRATED} vectors.
     */
    public double[] attract(double daysSinceJ2000, double[] positions, double[] accelerations) {
        double growth = growthAtJ2000 + growthPerDay * daysSinceJ2000;
        Arrays.fill(accelerations, FIRST, FIRST + 3 * asteroidGm.length, 0);
        for (int b = anchors.length - 1; b >= 0; b--) {
            double x = positions[anchors[b]] + lunarWeights[b] * positions[MOON];
            double y = positions[anchors[b] + 1] + lunarWeights[b] * positions[MOON + 1];
            double z = positions[anchors[b] + 2] + lunarWeights[b] * positions[MOON + 2];
            double pullX = 0;
            double pullY = 0;
            double pullZ = 0;
            for (int a = 0; a < asteroidGm.length; a++) {
                int at = FIRST + 3 * a;
                double dx = positions[at] - x;
                double dy = positions[at + 1] - y;
                double dz = positions[at + 2] - z;
                double squared = dx * dx + dy * dy + dz * dz;
                double scale = growth / (squared * Math.sqrt(squared));
                pullX += asteroidGm[a] * scale * dx;
                pullY += asteroidGm[a] * scale * dy;
                pullZ += asteroidGm[a] * scale * dz;
                accelerations[at] -= bodyGm[b] * scale * dx;
                accelerations[at + 1] -= bodyGm[b] * scale * dy;
                accelerations[at + 2] -= bodyGm[b] * scale * dz;
            }
            pulls[3 * b] = pullX;
            pulls[3 * b + 1] = pullY;
            pulls[3 * b + 2] = pullZ;
        }
        return pulls;
    }
}
