package io.perilune.common.symbolic;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Expressions as a program that works on one array of registers: first the graph's inputs in their order, then the outputs, then working
 * space. It runs from a {@link Tape} until that has cost about as much as compiling would, and from then on as JVM code, with the same
 * digits. Thread-safe; each thread brings its own registers.
 */
public final class Kernel {
    /** Compiling an operation costs about as much as it saves in so many runs. */
    private static final int RUNS_WORTH_COMPILING = 8000;

    /** What the generated class implements. */
    interface Code {
        void run(double[] registers);
    }

    private final Tape tape;
    private final AtomicLong runsLeft = new AtomicLong(RUNS_WORTH_COMPILING);
    private volatile @Nullable Code compiled;

    /** The outputs must be of that graph. */
    public Kernel(Graph graph, List<Real> outputs) {
        tape = new Tape(graph, outputs);
    }

    /** From what {@link #bytes} gave in the same build. */
    public Kernel(ByteBuffer bytes) {
        tape = new Tape(bytes);
    }

    public byte[] bytes() {
        return tape.bytes();
    }

    public double[] newRegisters() {
        return tape.newRegisters();
    }

    public int firstOutput() {
        return tape.firstOutput();
    }

    /** Computes what depends on the parameters alone. Call it once they are set. */
    public void prepare(double[] registers) {
        tape.prepare(registers);
    }

    /** Computes the outputs from the variables. */
    public void run(double[] registers) {
        Code code = compiled;
        if (code != null) {
            code.run(registers);
            return;
        }
        tape.run(registers);
        if (runsLeft.decrementAndGet() == 0) {
            compile();
        }
    }

    /** Compiles it now if so many more runs would lead to that anyway. */
    public void expect(long runs) {
        if (runs >= runsLeft.get() && runsLeft.getAndSet(0) > 0) {
            compile();
        }
    }

    private void compile() {
        compiled = new Assembler(tape).assemble();
    }
}
