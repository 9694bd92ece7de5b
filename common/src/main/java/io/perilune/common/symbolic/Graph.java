package io.perilune.common.symbolic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A growing set of expressions, in which equal ones are one node. A force may therefore ask for a
 * distance or a rotation as often as it likes, and it is still computed once. Not thread-safe.
 *
 * <p>Hipparchus differentiates numbers as they are computed, allocating at every operation. Here the
 * derivatives are formed once, as expressions, and a {@link Kernel} runs them with no allocation.
 */
public final class Graph {

    /**
     * Operands are the numbers of earlier nodes; an operation of one operand holds it twice.
     *
     * @param value of a constant, or the number of an input
     * @param fixed whether it stays the same during an integration
     */
    record Node(Op op, int a, int b, double value, boolean fixed) {
        boolean isLeaf() {
            return op == Op.CONSTANT || op == Op.INPUT;
        }

        /** A record's own, like its {@code equals}, is slow until it is compiled, and most graphs are formed before that. */
        @Override
        public int hashCode() {
            return (a * 92_821 + b) * 31 + op.hashCode() + (a < 0 ? Integer.reverse(Double.hashCode(value)) : 0);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Node node
                    && op == node.op
                    && a == node.a
                    && b == node.b
                    && value == node.value
                    && fixed == node.fixed;
        }
    }

    private final List<Node> nodes = new ArrayList<>();
    private final Map<Node, Real> known = new HashMap<>();
    private int inputCount;

    /** A new input that may change at every evaluation. Inputs are numbered in the order they are made. */
    public Real variable() {
        return intern(new Node(Op.INPUT, -1, -1, inputCount++, false));
    }

    /** A new input that is set once, before any evaluation. */
    public Real parameter() {
        return intern(new Node(Op.INPUT, -1, -1, inputCount++, true));
    }

    public Real constant(double value) {
        // Adding zero turns -0.0 into 0.0.
        return intern(new Node(Op.CONSTANT, -1, -1, value + 0.0, true));
    }

    int inputCount() {
        return inputCount;
    }

    int size() {
        return nodes.size();
    }

    Node node(int id) {
        return nodes.get(id);
    }

    Real apply(Op op, Real a, Real b) {
        Node left = node(a.id());
        Node right = node(b.id());
        if (left.op == Op.CONSTANT && right.op == Op.CONSTANT) {
            return constant(op.apply(left.value, right.value));
        }
        boolean swap = (op == Op.ADD || op == Op.MULTIPLY) && b.id() < a.id();
        return intern(new Node(op, (swap ? b : a).id(), (swap ? a : b).id(), 0, left.fixed && right.fixed));
    }

    private Real intern(Node node) {
        Real real = known.get(node);
        if (real == null) {
            real = new Real(this, nodes.size());
            nodes.add(node);
            known.put(node, real);
        }
        return real;
    }
}
