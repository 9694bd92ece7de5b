package io.perilune.common.symbolic;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The operations that some outputs rest on, in order, each writing a register of its own. It can run them as they stand, at a tenth
 * of the speed of compiled code but with nothing to wait for.
 *
 * <p>The registers are the graph's inputs, the outputs, the constants, the results that depend on parameters alone, and the other results.
 */
final class Tape {
    private static final List<Op> OPS = List.of(Op.values());
    /** The operands are registers. An operation of one operand holds it twice. */
    record Instruction(Op op, int a, int b) {}

    private final int firstOutput;
    private final int firstConstant;
    private final int firstResult;
    private final int firstVariable;
    private final int[] outputs;
    private final double[] blank;
    /** Three numbers for each: its operation and its operands. */
    private final int[] instructions;

    /**
     * Four registers for each instruction: its result, x, y and z. Nearly every operation is exactly x y + z with 1, -1 or -0 among them, which leaves
     * the processor no branch to guess. For the others z is -1. They are in order of depth, so that one seldom waits for the last.
     */
    private final int[] operands;

    Tape(Graph graph, List<Real> wanted) {
        // These three come first among the constants.
        List<Double> constants = new ArrayList<>(List.of(1.0, -1.0, -0.0));
        firstOutput = graph.inputCount();
        firstConstant = firstOutput + wanted.size();
        int[] registers = new int[graph.size()];
        BitSet fixed = new BitSet();
        BitSet variable = new BitSet();
        BitSet needed = needed(graph, wanted);
        for (int id = needed.nextSetBit(0); id >= 0; id = needed.nextSetBit(id + 1)) {
            Graph.Node node = graph.node(id);
            if (node.op() == Op.INPUT) {
                registers[id] = (int) node.value();
            } else if (node.op() == Op.CONSTANT) {
                registers[id] = firstConstant + constants.size();
                constants.add(node.value());
            } else {
                (node.fixed() ? fixed : variable).set(id);
            }
        }
        firstResult = firstConstant + constants.size();
        firstVariable = firstResult + fixed.cardinality();
        blank = new double[firstVariable + variable.cardinality()];
        System.arraycopy(Doubles.toArray(constants), 0, blank, firstConstant, constants.size());
        instructions = new int[3 * (blank.length - firstResult)];

        int next = 0;
        for (BitSet ids : List.of(fixed, variable)) {
            for (int id = ids.nextSetBit(0); id >= 0; id = ids.nextSetBit(id + 1)) {
                Graph.Node node = graph.node(id);
                registers[id] = firstResult + next / 3;
                instructions[next++] = OPS.indexOf(node.op());
                instructions[next++] = registers[node.a()];
                instructions[next++] = registers[node.b()];
            }
        }
        operands = new int[4 * (blank.length - firstResult)];
        schedule(firstResult, firstVariable);
        schedule(firstVariable, blank.length);
        outputs = wanted.stream().mapToInt(output -> registers[output.id()]).toArray();
    }

    /** From what {@link #bytes} gave in the same build. */
    Tape(ByteBuffer bytes) {
        IntBuffer whole = bytes.asIntBuffer();
        firstOutput = whole.get();
        firstConstant = whole.get();
        firstResult = whole.get();
        firstVariable = whole.get();
        blank = new double[whole.get()];
        outputs = new int[firstConstant - firstOutput];
        instructions = new int[3 * (blank.length - firstResult)];
        operands = new int[4 * (blank.length - firstResult)];
        whole.get(outputs).get(instructions).get(operands);
        bytes.slice()
                .position(Integer.BYTES * whole.position())
                .asDoubleBuffer()
                .get(blank, firstConstant, firstResult - firstConstant);
    }

    byte[] bytes() {
        int[] whole = Ints.concat(
                new int[] {firstOutput, firstConstant, firstResult, firstVariable, blank.length},
                outputs,
                instructions,
                operands);
        ByteBuffer bytes =
                ByteBuffer.allocate(Integer.BYTES * whole.length + Double.BYTES * (firstResult - firstConstant));
        bytes.asIntBuffer().put(whole);
        bytes.position(Integer.BYTES * whole.length)
                .asDoubleBuffer()
                .put(blank, firstConstant, firstResult - firstConstant);
        return bytes.array();
    }

    /** With the constants in their places. */
    double[] newRegisters() {
        return blank.clone();
    }

    int firstOutput() {
        return firstOutput;
    }

    /** The register that each output is copied from. */
    List<Integer> outputs() {
        return Ints.asList(outputs);
    }

    /** Every register from this one on is written at each run. */
    int firstVariable() {
        return firstVariable;
    }

    int registerCount() {
        return blank.length;
    }

    /** The one that writes the register. */
    Instruction instruction(int register) {
        int at = 3 * (register - firstResult);
        return new Instruction(OPS.get(instructions[at]), instructions[at + 1], instructions[at + 2]);
    }

    /** What the register holds, if that is a constant. */
    OptionalDouble constant(int register) {
        return register >= firstConstant && register < firstResult
                ? OptionalDouble.of(blank[register])
                : OptionalDouble.empty();
    }

    void prepare(double[] registers) {
        compute(registers, firstResult, firstVariable);
    }

    void run(double[] registers) {
        compute(registers, firstVariable, registers.length);
        for (int k = 0; k < outputs.length; k++) {
            registers[firstOutput + k] = registers[outputs[k]];
        }
    }

    private void compute(double[] registers, int from, int to) {
        int[] xyz = operands;
        int end = 4 * (to - firstResult);
        for (int at = 4 * (from - firstResult); at < end; at += 4) {
            // With no call in it, this loop is quick even before the optimizing compiler has seen it.
            for (; at < end && xyz[at + 3] >= 0; at += 4) {
                registers[xyz[at]] = registers[xyz[at + 1]] * registers[xyz[at + 2]] + registers[xyz[at + 3]];
            }
            if (at < end) {
                registers[xyz[at]] = OPS.get(instructions[3 * (xyz[at] - firstResult)])
                        .apply(registers[xyz[at + 1]], registers[xyz[at + 2]]);
            }
        }
    }

    /** A counting sort of the instructions that write these registers. */
    private void schedule(int from, int to) {
        int[] depths = new int[to];
        int[] starts = new int[to - from + 2];
        for (int result = from; result < to; result++) {
            depths[result] = 1 + Math.max(depths[instruction(result).a], depths[instruction(result).b]);
            starts[depths[result] + 1]++;
        }
        for (int depth = 1; depth < starts.length; depth++) {
            starts[depth] += starts[depth - 1];
        }
        for (int result = from; result < to; result++) {
            System.arraycopy(operandsOf(result), 0, operands, 4 * (from - firstResult + starts[depths[result]]++), 4);
        }
    }

    private int[] operandsOf(int result) {
        Instruction instruction = instruction(result);
        int one = firstConstant;
        int minusOne = firstConstant + 1;
        int nothing = firstConstant + 2;
        return switch (instruction.op) {
            case ADD -> new int[] {result, instruction.a, one, instruction.b};
            case SUBTRACT -> new int[] {result, instruction.b, minusOne, instruction.a};
            case MULTIPLY -> new int[] {result, instruction.a, instruction.b, nothing};
            case NEGATE -> new int[] {result, instruction.a, minusOne, nothing};
            default -> new int[] {result, instruction.a, instruction.b, -1};
        };
    }

    private static BitSet needed(Graph graph, List<Real> outputs) {
        BitSet needed = new BitSet();
        outputs.forEach(output -> needed.set(output.id()));
        for (int id = needed.length() - 1; id >= 0; id = needed.previousSetBit(id - 1)) {
            Graph.Node node = graph.node(id);
            if (!node.isLeaf()) {
                needed.set(node.a());
                needed.set(node.b());
            }
        }
        return needed;
    }
}
