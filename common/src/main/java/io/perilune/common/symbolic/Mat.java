package io.perilune.common.symbolic;

import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Rotation;

/** A 3 × 3 matrix of expressions, by rows. The rotations turn the axes, not the vector. */
public record Mat(Vec x, Vec y, Vec z) {

    public static Mat diagonal(Real xx, Real yy, Real zz) {
        Real zero = xx.graph().constant(0);
        return new Mat(new Vec(xx, zero, zero), new Vec(zero, yy, zero), new Vec(zero, zero, zz));
    }

    /** A multiple of the unit matrix. */
    public static Mat scalar(Real value) {
        return diagonal(value, value, value);
    }

    /** a bᵀ. */
    public static Mat outer(Vec a, Vec b) {
        return new Mat(b.times(a.x()), b.times(a.y()), b.times(a.z()));
    }

    public static Mat rotationX(Real angle) {
        Real zero = angle.graph().constant(0);
        return new Mat(
                Vec.constant(angle.graph(), 1, 0, 0),
                new Vec(zero, angle.cos(), angle.sin()),
                new Vec(zero, angle.sin().negate(), angle.cos()));
    }

    public static Mat rotationY(Real angle) {
        Real zero = angle.graph().constant(0);
        return new Mat(
                new Vec(angle.cos(), zero, angle.sin().negate()),
                Vec.constant(angle.graph(), 0, 1, 0),
                new Vec(angle.sin(), zero, angle.cos()));
    }

    public static Mat rotationZ(Real angle) {
        Real zero = angle.graph().constant(0);
        return new Mat(
                new Vec(angle.cos(), angle.sin(), zero),
                new Vec(angle.sin().negate(), angle.cos(), zero),
                Vec.constant(angle.graph(), 0, 0, 1));
    }

    public Mat plus(Mat other) {
        return new Mat(x.plus(other.x), y.plus(other.y), z.plus(other.z));
    }

    public Mat minus(Mat other) {
        return new Mat(x.minus(other.x), y.minus(other.y), z.minus(other.z));
    }

    public Mat times(Real factor) {
        return new Mat(x.times(factor), y.times(factor), z.times(factor));
    }

    public Vec times(Vec v) {
        return new Vec(x.dot(v), y.dot(v), z.dot(v));
    }

    public Mat times(Mat other) {
        return new Mat(other.transposeTimes(x), other.transposeTimes(y), other.transposeTimes(z));
    }

    public Vec transposeTimes(Vec v) {
        return x.times(v.x()).plus(y.times(v.y())).plus(z.times(v.z()));
    }

    public Real trace() {
        return x.x().plus(y.y()).plus(z.z());
    }

    /** The vector that this matrix turns into the given one, by Cramer's rule. */
    public Vec solve(Vec product) {
        Mat cofactors = new Mat(y.cross(z), z.cross(x), x.cross(y));
        return cofactors.transposeTimes(product).times(x.dot(cofactors.x).inverse());
    }

    /** The matrix of a fixed rotation. */
    public static Mat constant(Graph graph, Rotation rotation) {
        List<Vec> rows = Stream.of(rotation.getMatrix())
                .map(row -> Vec.constant(graph, row[0], row[1], row[2]))
                .toList();
        return new Mat(rows.get(0), rows.get(1), rows.get(2));
    }
}
