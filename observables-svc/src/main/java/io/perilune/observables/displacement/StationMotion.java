package io.perilune.observables.displacement;

import io.perilune.common.Parameter;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.Values;
import io.perilune.observables.reduction.Correction;
import io.perilune.observables.reduction.Variation;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A motion of a station beyond its plate's and the modelled tides. */
public record StationMotion(String station, Variation variation, List<Parameter> parameters) implements Correction {

    public static StationMotion of(String station, String name, Variation variation) {
        return new StationMotion(
                station,
                variation,
                Stream.of("up", "east", "north")
                        .flatMap(
                                way -> variation
                                        .parameters(
                                                "motion." + station + "." + name + "." + way,
                                                "m",
                                                "Motion of " + station)
                                        .stream())
                        .toList());
    }

    @Override
    public double metres(Setting setting, Values values, Partials partials) {
        if (!setting.station().name().equals(station)) {
            return 0;
        }
        Vector3D up = setting.up();
        Vector3D east = Vector3D.PLUS_K.crossProduct(up).normalize();
        return variation.metres(
                parameters,
                Stream.of(up, east, up.crossProduct(east))
                        .mapToDouble(setting.gradient()::dotProduct)
                        .toArray(),
                setting,
                values,
                partials);
    }
}
