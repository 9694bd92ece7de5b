package io.perilune.observables.reduction;

import io.perilune.common.Parameter;
import io.perilune.common.time.Epoch;
import io.perilune.observables.core.Gravity;
import io.perilune.observables.core.Values;
import java.util.List;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The tide that the Earth and the Sun raise on the Moon's surface, its constant part included. Its form is that of the IERS
 * Conventions (2010, equations 7.5 and 7.6). Dissipation makes the Earth's tide of degree 2 follow the Earth with a delay.
 */
public record LunarTide(Parameter h2, Parameter l2, Optional<SmallTerms> smallTerms) {

    static final double RADIUS_M = 1_738_000;

    /** The tide is taken as linear in the delay, along its change over this time. */
    private static final double STEP_DAYS = 0.1;

    /** Degree 3 and the delay, which revision 1 of the reduction does not have. */
    record SmallTerms(Parameter h3, Parameter l3, Parameter delay) {}

    static LunarTide elastic(double h2) {
        return new LunarTide(
                new Parameter("moon.tide.h2", "1", "Vertical Love number of the Moon", h2),
                new Parameter("moon.tide.l2", "1", "Horizontal Love number of the Moon", 0.0107),
                Optional.empty());
    }

    LunarTide withSmallTerms(double h3, double l3, double delayDays) {
        return new LunarTide(
                h2,
                l2,
                Optional.of(new SmallTerms(
                        new Parameter("moon.surface.h3", "1", "Vertical Love number of the Moon, of degree 3", h3),
                        new Parameter("moon.surface.l3", "1", "Horizontal Love number of the Moon, of degree 3", l3),
                        new Parameter(
                                "moon.surface.delay", "day", "Delay of the tide on the Moon's surface", delayDays))));
    }

    List<Parameter> parameters() {
        return smallTerms
                .map(small -> List.of(h2, l2, small.h3, small.l3, small.delay))
                .orElse(List.of(h2, l2));
    }

    /**
     * The displacement of a place, in the axes of the vectors.
     *
     * @param earthRate of the vector to the Earth as it is seen from the turning Moon, per second
     */
    Displacement at(Vector3D up, Vector3D toEarth, Vector3D earthRate, Vector3D toSun, Values values) {
        BodyTide tide = new BodyTide(Gravity.GM_MOON, RADIUS_M, up);
        Vector3D past = toEarth.subtract(STEP_DAYS * Epoch.SECONDS_PER_DAY, earthRate);
        Vector3D vertical = tide.vertical(Gravity.GM_EARTH, toEarth);
        Vector3D horizontal = tide.horizontal(Gravity.GM_EARTH, toEarth);
        Vector3D verticalLag =
                tide.vertical(Gravity.GM_EARTH, past).subtract(vertical).scalarMultiply(1 / STEP_DAYS);
        Vector3D horizontalLag =
                tide.horizontal(Gravity.GM_EARTH, past).subtract(horizontal).scalarMultiply(1 / STEP_DAYS);
        double delay = smallTerms.map(small -> values.of(small.delay)).orElse(0.0);
        Displacement sum = new Displacement(values);
        sum.add(h2, vertical.add(delay, verticalLag).add(tide.vertical(Gravity.GM_SUN, toSun)));
        sum.add(l2, horizontal.add(delay, horizontalLag).add(tide.horizontal(Gravity.GM_SUN, toSun)));
        smallTerms.ifPresent(small -> {
            sum.add(small.h3, tide.verticalOfDegree3(Gravity.GM_EARTH, toEarth));
            sum.add(small.l3, tide.horizontalOfDegree3(Gravity.GM_EARTH, toEarth));
            sum.addDerivative(small.delay, new Vector3D(values.of(h2), verticalLag, values.of(l2), horizontalLag));
        });
        return sum;
    }
}
