package io.perilune.common.symbolic;

import java.util.List;

/** A vector of three expressions. */
public record Vec(Real x, Real y, Real z) {

    public static Vec constant(Graph graph, double x, double y, double z) {
        return new Vec(graph.constant(x), graph.constant(y), graph.constant(z));
    }

    /** Three new inputs. */
    public static Vec variable(Graph graph) {
        return new Vec(graph.variable(), graph.variable(), graph.variable());
    }

    public List<Real> components() {
        return List.of(x, y, z);
    }

    public Vec plus(Vec other) {
        return new Vec(x.plus(other.x), y.plus(other.y), z.plus(other.z));
    }

    public Vec minus(Vec other) {
        return new Vec(x.minus(other.x), y.minus(other.y), z.minus(other.z));
    }

    public Vec negate() {
        return new Vec(x.negate(), y.negate(), z.negate());
    }

    public Vec times(Real factor) {
        return new Vec(x.times(factor), y.times(factor), z.times(factor));
    }

    public Vec times(double factor) {
        return times(x.graph().constant(factor));
    }

    public Real dot(Vec other) {
        return x.times(other.x).plus(y.times(other.y)).plus(z.times(other.z));
    }

    public Vec cross(Vec other) {
        return new Vec(
                y.times(other.z).minus(z.times(other.y)),
                z.times(other.x).minus(x.times(other.z)),
                x.times(other.y).minus(y.times(other.x)));
    }

    public Real normSquared() {
        return dot(this);
    }

    /** 1 / |v|ⁿ. All powers share one square root and one division. */
    public Real inverseNorm(int power) {
        return normSquared().sqrt().inverse().pow(power);
    }

    public Vec unit() {
        return times(inverseNorm(1));
    }
}
