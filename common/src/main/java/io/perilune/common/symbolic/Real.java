package io.perilune.common.symbolic;

/** A real-valued expression. Only identities that are exact in floating point simplify it. */
public record Real(Graph graph, int id) {

    public Real plus(Real other) {
        if (isZero() || other.isZero()) {
            return isZero() ? other : this;
        }
        return other.isNegation() ? minus(other.negate()) : graph.apply(Op.ADD, this, other);
    }

    public Real plus(double other) {
        return plus(graph.constant(other));
    }

    public Real minus(Real other) {
        if (isZero() || other.isZero() || other.isNegation()) {
            return plus(other.negate());
        }
        return graph.apply(Op.SUBTRACT, this, other);
    }

    public Real minus(double other) {
        return plus(-other);
    }

    public Real times(Real other) {
        if (isZero() || other.is(1)) {
            return this;
        }
        if (other.isZero() || is(1)) {
            return other;
        }
        if (isNegation() || is(-1)) {
            return negate().times(other).negate();
        }
        return other.isNegation() || other.is(-1) ? other.times(this) : graph.apply(Op.MULTIPLY, this, other);
    }

    public Real times(double other) {
        return times(graph.constant(other));
    }

    public Real over(Real other) {
        return isZero() ? this : graph.apply(Op.DIVIDE, this, other);
    }

    public Real inverse() {
        return graph.constant(1).over(this);
    }

    public Real negate() {
        return isNegation() ? new Real(graph, node().a()) : graph.apply(Op.NEGATE, this, this);
    }

    public Real squared() {
        return times(this);
    }

    /** For an exponent that is not negative. */
    public Real pow(int exponent) {
        if (exponent == 0) {
            return graph.constant(1);
        }
        return exponent % 2 == 0
                ? pow(exponent / 2).squared()
                : pow(exponent - 1).times(this);
    }

    public Real sqrt() {
        return graph.apply(Op.SQRT, this, this);
    }

    public Real sin() {
        return graph.apply(Op.SIN, this, this);
    }

    public Real cos() {
        return graph.apply(Op.COS, this, this);
    }

    /** The polynomial in this value with the given coefficients, lowest power first. */
    public Real polynomial(double... coefficients) {
        Real sum = graph.constant(0);
        for (int power = coefficients.length - 1; power >= 0; power--) {
            sum = sum.times(this).plus(coefficients[power]);
        }
        return sum;
    }

    /** Whether it is zero whatever the inputs. */
    public boolean isZero() {
        return is(0);
    }

    private boolean is(double constant) {
        return node().op() == Op.CONSTANT && node().value() == constant;
    }

    private boolean isNegation() {
        return node().op() == Op.NEGATE;
    }

    private Graph.Node node() {
        return graph.node(id);
    }
}
