package io.perilune.observables.reduction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.perilune.observables.core.Values;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;

/** The Earth stands on the x axis. */
class LunarTideTest {

    private static final Vector3D EARTH = new Vector3D(384_400e3, 0, 0);
    private static final Vector3D NO_SUN = new Vector3D(1e20, 0, 0);
    private static final double RATIO = 1738.0 / 384_400;

    /** The height of the equilibrium tide under the Earth, which is 81.3 times as heavy as the Moon. */
    private static final double HEIGHT_M = 81.30057 * 1_738_000 * Math.pow(RATIO, 3);

    private static final LunarTide TIDE = LunarTide.elastic(0.04).withSmallTerms(0.02, 0.003, 0.1);

    @Test
    void theThirdDegreeRaisesTheNearSideAndLowersTheFar() {
        assertThat(at(Vector3D.PLUS_I, Vector3D.ZERO).getX()).isCloseTo(HEIGHT_M * (0.04 + 0.02 * RATIO), within(1e-6));
        assertThat(at(Vector3D.MINUS_I, Vector3D.ZERO).getX())
                .isCloseTo(-HEIGHT_M * (0.04 - 0.02 * RATIO), within(1e-6));
        assertThat(at(Vector3D.PLUS_J, Vector3D.ZERO).getX()).isCloseTo(-1.5 * HEIGHT_M * 0.003 * RATIO, within(1e-8));
    }

    /** An Earth that recedes at 50 m/s was 432 km nearer a tenth of a day ago, and the tide goes as the inverse cube. */
    @Test
    void theTideFollowsTheEarthWithItsDelay() {
        double late = at(Vector3D.PLUS_I, new Vector3D(50, 0, 0)).getX()
                - at(Vector3D.PLUS_I, Vector3D.ZERO).getX();
        assertThat(late).isCloseTo(0.04 * HEIGHT_M * 3 * 432 / 384_400, withinPercentage(1));
    }

    private static Vector3D at(Vector3D up, Vector3D earthRate) {
        return TIDE.at(up, EARTH, earthRate, NO_SUN, Values.CATALOGUE).metres();
    }
}
