package io.perilune.observables.reduction;

import io.perilune.common.Parameter;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.Values;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The sum of what moves one place at one time, in metres, with its derivatives. A station's is in the ITRS. */
public final class Displacement {

    private record Derivative(Parameter parameter, Vector3D perUnit) {}

    private final Values values;
    private final List<Derivative> derivatives = new ArrayList<>();
    private Vector3D metres = Vector3D.ZERO;

    public Displacement(Values values) {
        this.values = values;
    }

    public void add(Vector3D more) {
        metres = metres.add(more);
    }

    /** Adds the parameter's value times the vector. */
    public void add(Parameter parameter, Vector3D perUnit) {
        addChange(parameter, perUnit);
        metres = metres.add(parameter.value(), perUnit);
    }

    /** The same, for a parameter whose built-in value another displacement holds already. */
    public void addChange(Parameter parameter, Vector3D perUnit) {
        addDerivative(parameter, perUnit);
        metres = metres.add(values.of(parameter) - parameter.value(), perUnit);
    }

    /** For a parameter whose effect is in the sum already. */
    void addDerivative(Parameter parameter, Vector3D perUnit) {
        derivatives.add(new Derivative(parameter, perUnit));
    }

    public Vector3D metres() {
        return metres;
    }

    /** Given the derivatives of an observation by the place's position, in the same axes. */
    void addPartials(Partials partials, Vector3D gradient) {
        derivatives.forEach(one -> partials.add(one.parameter, gradient.dotProduct(one.perUnit)));
    }
}
