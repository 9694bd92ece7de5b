package io.perilune.ephemeris.model;

import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.system.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The parameters that give the state at a model's epoch, each list in the order of the integrator's arrays. */
public record InitialState(List<Parameter> positions, List<Parameter> velocities, List<Parameter> rotation) {

    private static final List<String> AXES = List.of("x", "y", "z");

    static InitialState withAsteroids(List<String> asteroids) {
        InitialState state = new InitialState(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (Body body : Body.INTEGRATED) {
            state.addBody(body.key(), body.title(), body == Body.MOON);
        }
        asteroids.forEach(number -> state.addBody("asteroid." + number, "asteroid " + number, false));
        for (String angle : List.of("phi", "theta", "psi")) {
            state.rotation.add(Parameter.lunar(
                    "moon.angle." + angle, Unit.RADIAN, "Euler angle of the Moon's mantle at the epoch"));
        }
        AXES.forEach(axis -> state.rotation.add(Parameter.lunar(
                "moon.spin." + axis, Unit.RADIAN_PER_DAY, "Spin of the Moon's mantle at the epoch, in its own frame")));
        AXES.forEach(axis -> state.rotation.add(Parameter.lunar(
                "moon.core_spin." + axis,
                Unit.RADIAN_PER_DAY,
                "Spin of the Moon's core at the epoch, in the mantle's frame")));
        return new InitialState(
                List.copyOf(state.positions), List.copyOf(state.velocities), List.copyOf(state.rotation));
    }

    /** The six parameters of the body or asteroid at this index. */
    List<Parameter> ofBody(int index) {
        return Stream.of(positions, velocities)
                .flatMap(list -> list.subList(3 * index, 3 * index + 3).stream())
                .toList();
    }

    private void addBody(String key, String title, boolean moon) {
        Parameter.Reach reach = moon ? Parameter.Reach.MOON : Parameter.Reach.NONE;
        String description = (moon ? "Geocentric" : "Barycentric") + " ICRF %s of " + title + " at the epoch";
        for (String axis : AXES) {
            positions.add(new Parameter(key + ".state." + axis, Unit.KM, description.replace("%s", "position"), reach));
            velocities.add(new Parameter(
                    key + ".state.v" + axis, Unit.KM_PER_SECOND, description.replace("%s", "velocity"), reach));
        }
    }
}
