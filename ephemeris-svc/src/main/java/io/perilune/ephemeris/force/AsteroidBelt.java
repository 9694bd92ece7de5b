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

    private final double[] asteroidGm;
    private final double[] bodyGm;
    private final double[][] places;
    private final double[][] accelerated;
    private final double[] scales;
    private final double growthAtJ2000;
    private final double growthPerDay;
    private final int[] anchors = new int[Body.MASSES.size()];
    private final double[] lunarWeights = new double[Body.MASSES.size()];

    /** Takes each asteroid's GM in au³/day², and the value of any parameter in its own unit. */
    public AsteroidBelt(Dynamics dynamics, double[] asteroidGm, ToDoubleFunction<Parameter> values) {
        this.asteroidGm = asteroidGm.clone();
        places = new double[3][asteroidGm.length];
        accelerated = new double[3][asteroidGm.length];
        scales = new double[asteroidGm.length];
        bodyGm = Body.MASSES.stream().mapToDouble(dynamics.gm(values)::get).toArray();
        growthAtJ2000 = Formulas.once(dynamics, values, system -> List.of(Masses.growthOfG(system)))[0];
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
     * Writes the asteroids' accelerations, and their pull on each of the {@link Body#MASSES}.
     *
     * @param bodies the {@link Body#INTEGRATED} vectors
     */
    public void attract(
            double daysSinceJ2000, double[] bodies, double[] asteroids, double[] accelerations, double[] pulls) {
        for (int axis = 0; axis < 3; axis++) {
            Arrays.fill(accelerated[axis], 0);
            for (int a = 0; a < asteroidGm.length; a++) {
                places[axis][a] = asteroids[3 * a + axis];
            }
        }
        for (int b = anchors.length - 1; b >= 0; b--) {
            attract(b, bodies, growthAtJ2000 + growthPerDay * daysSinceJ2000, pulls);
        }
        for (int axis = 0; axis < 3; axis++) {
            for (int a = 0; a < asteroidGm.length; a++) {
                accelerations[3 * a + axis] = accelerated[axis][a];
            }
        }
    }

    /** The roots and quotients have a loop of their own, which vectorizes. */
    private void attract(int body, double[] positions, double growth, double[] pulls) {
        double x = positions[anchors[body]] + lunarWeights[body] * positions[MOON];
        double y = positions[anchors[body] + 1] + lunarWeights[body] * positions[MOON + 1];
        double z = positions[anchors[body] + 2] + lunarWeights[body] * positions[MOON + 2];
        double[] xs = places[0];
        double[] ys = places[1];
        double[] zs = places[2];
        for (int a = 0; a < scales.length; a++) {
            double squared = (xs[a] - x) * (xs[a] - x) + (ys[a] - y) * (ys[a] - y) + (zs[a] - z) * (zs[a] - z);
            scales[a] = growth / (squared * Math.sqrt(squared));
        }
        double pullX = 0;
        double pullY = 0;
        double pullZ = 0;
        for (int a = 0; a < scales.length; a++) {
            double fieldX = scales[a] * (xs[a] - x);
            double fieldY = scales[a] * (ys[a] - y);
            double fieldZ = scales[a] * (zs[a] - z);
            pullX += asteroidGm[a] * fieldX;
            pullY += asteroidGm[a] * fieldY;
            pullZ += asteroidGm[a] * fieldZ;
            accelerated[0][a] -= bodyGm[body] * fieldX;
            accelerated[1][a] -= bodyGm[body] * fieldY;
            accelerated[2][a] -= bodyGm[body] * fieldZ;
        }
        pulls[3 * body] = pullX;
        pulls[3 * body + 1] = pullY;
        pulls[3 * body + 2] = pullZ;
    }
}
