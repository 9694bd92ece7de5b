package io.perilune.common.symbolic;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Exact derivatives of an expression, as expressions, by the chain rule taken from the result backward. */
public final class Gradient {

    private final Graph graph;
    private final BitSet dependent = new BitSet();
    private final @Nullable Real[] adjoints;

    private Gradient(Graph graph) {
        this.graph = graph;
        adjoints = new Real[graph.size()];
    }

    /** The derivative with respect to each argument. None of the arguments may be computed from another. */
    public static List<Real> of(Real function, List<Real> arguments) {
        if (arguments.stream()
                .anyMatch(argument -> function.graph().node(argument.id()).op() == Op.NEGATE)) {
            throw new IllegalArgumentException(
                    "expressions are simplified past a negation, so none can be an argument");
        }
        Gradient gradient = new Gradient(function.graph());
        BitSet ends = new BitSet();
        arguments.forEach(argument -> ends.set(argument.id()));
        gradient.markDependents(ends, function.id());
        gradient.add(function.id(), () -> function.graph().constant(1));
        for (int id = function.id(); id >= 0; id--) {
            Real adjoint = gradient.adjoints[id];
            if (adjoint != null && !ends.get(id)) {
                gradient.passBack(new Real(function.graph(), id), adjoint);
            }
        }
        Real zero = function.graph().constant(0);
        return arguments.stream()
                .map(argument -> Objects.requireNonNullElse(gradient.adjoints[argument.id()], zero))
                .toList();
    }

    public static Vec of(Real function, Vec argument) {
        List<Real> components = of(function, argument.components());
        return new Vec(components.get(0), components.get(1), components.get(2));
    }

    private void markDependents(BitSet arguments, int lastId) {
        dependent.or(arguments);
        for (int id = Math.max(0, arguments.nextSetBit(0)); id <= lastId; id++) {
            Graph.Node node = graph.node(id);
            if (!node.isLeaf() && (dependent.get(node.a()) || dependent.get(node.b()))) {
                dependent.set(id);
            }
        }
    }

    private void passBack(Real result, Real adjoint) {
        Graph.Node node = graph.node(result.id());
        Real a = new Real(graph, node.a());
        Real b = new Real(graph, node.b());
        add(a.id(), () -> switch (node.op()) {
            case ADD, SUBTRACT -> adjoint;
            case MULTIPLY -> adjoint.times(b);
            case DIVIDE -> adjoint.times(b.inverse());
            case NEGATE -> adjoint.negate();
            case SQRT -> adjoint.times(result.inverse().times(0.5));
            case SIN -> adjoint.times(a.cos());
            case COS -> adjoint.times(a.sin()).negate();
            case CONSTANT, INPUT -> throw new IllegalStateException("a leaf has no operands");
        });
        switch (node.op()) {
            case ADD -> add(b.id(), () -> adjoint);
            case SUBTRACT -> add(b.id(), adjoint::negate);
            case MULTIPLY -> add(b.id(), () -> adjoint.times(a));
            case DIVIDE ->
                add(b.id(), () -> adjoint.times(result.times(b.inverse())).negate());
            default -> {
                // It has one operand.
            }
        }
    }

    private void add(int id, Supplier<Real> share) {
        if (dependent.get(id)) {
            Real before = adjoints[id];
            adjoints[id] = before == null ? share.get() : before.plus(share.get());
        }
    }
}
