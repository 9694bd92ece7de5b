package io.perilune.observables.core;

import io.perilune.common.Parameter;
import java.util.List;
import java.util.Map;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The values of the reduction's parameters: the catalogue's, but for the changes. */
public record Values(Map<String, Double> changes) {

    public static final Values CATALOGUE = new Values(Map.of());

    public double of(Parameter parameter) {
        return changes.getOrDefault(parameter.name(), parameter.value());
    }

    public Vector3D of(List<Parameter> xyz) {
        return new Vector3D(of(xyz.get(0)), of(xyz.get(1)), of(xyz.get(2)));
    }
}
