package io.perilune.common.symbolic;

/** What a node of a graph computes from its operands. */
enum Op {
    CONSTANT,
    INPUT,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    NEGATE,
    SQRT,
    SIN,
    COS;

    /** An operation of one operand ignores the second. */
    double apply(double a, double b) {
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case NEGATE -> -a;
            case SQRT -> Math.sqrt(a);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case CONSTANT, INPUT -> throw new IllegalStateException(this + " has no operands");
        };
    }
}
