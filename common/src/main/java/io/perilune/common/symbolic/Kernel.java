package io.perilune.common.symbolic;

import java.util.List;

/**
 * Expressions compiled to JVM code that works on one array of registers: first the graph's inputs in
 * their order, then the outputs, then working space. It is immutable; each thread brings its own registers.
 */
public final class Kernel {

    /** What the generated class implements. */
    interface Code {
        void prepare(double[] registers);

        void run(double[] registers);
    }

    private final Code code;
    private final int firstOutput;
    private final int registerCount;

    /** Compiles the outputs, which must be of one graph. */
    public Kernel(Graph graph, List<Real> outputs) {
        Assembler assembler = new Assembler(graph, outputs);
        code = assembler.assemble();
        firstOutput = graph.inputCount();
        registerCount = assembler.registerCount();
    }

    public double[] newRegisters() {
        return new double[registerCount];
    }

    public int firstOutput() {
        return firstOutput;
    }

    /** Computes what depends on the parameters alone. Call it once they are set. */
    public void prepare(double[] registers) {
        code.prepare(registers);
    }

    /** Computes the outputs from the variables. */
    public void run(double[] registers) {
        code.run(registers);
    }
}
