package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Kernel;
import io.perilune.common.symbolic.Real;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Expressions of a {@link SymbolicState}, compiled. Immutable; each thread evaluates them with its own {@link Evaluator}. */
public final class Formulas {

    /** The components of the {@link Body#INTEGRATED} vectors. */
    public static final int COORDINATES = 3 * Body.INTEGRATED.size();

    /** The Euler angles, the mantle's spin and the core's. */
    public static final int ROTATION = 9;

    /** The components of the asteroids' pull on each of the {@link Body#MASSES}. */
    public static final int PULLS = 3 * Body.MASSES.size();

    /** The inputs that change slowly: the asteroids' pulls, and then the outputs of {@link Dynamics#slowParts}. */
    public static final int SLOW_INPUTS = 2 * PULLS + 3;

    // The registers of a symbolic state's inputs, in the order in which it makes them. The time is in register 0.
    private static final int POSITIONS_AT = 1;
    private static final int VELOCITIES_AT = POSITIONS_AT + COORDINATES;
    private static final int ROTATION_AT = VELOCITIES_AT + COORDINATES;
    private static final int SLOW_INPUTS_AT = ROTATION_AT + ROTATION;
    private static final int PARAMETERS_AT = SLOW_INPUTS_AT + SLOW_INPUTS;

    private final Kernel kernel;
    private final List<Parameter> parameters;

    Formulas(SymbolicState system, List<Real> outputs) {
        kernel = new Kernel(system.graph(), outputs);
        parameters = system.parameters();
    }

    /** From what {@link #bytes} gave in the same build, with its parameters among these. */
    Formulas(ByteBuffer bytes, List<Parameter> known) {
        parameters = new ArrayList<>();
        for (int left = bytes.getInt(); left > 0; left--) {
            parameters.add(known.get(bytes.getInt()));
        }
        kernel = new Kernel(bytes);
    }

    byte[] bytes(List<Parameter> known) {
        byte[] program = kernel.bytes();
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * (1 + parameters.size()) + program.length)
                .putInt(parameters.size());
        parameters.forEach(parameter -> bytes.putInt(known.indexOf(parameter)));
        return bytes.put(program).array();
    }

    /** The values of expressions that depend on the parameters alone, or on the time too, at J2000. */
    static double[] once(
            Dynamics dynamics, ToDoubleFunction<Parameter> values, Function<SymbolicState, List<Real>> expressions) {
        SymbolicState system = new SymbolicState(dynamics);
        List<Real> outputs = expressions.apply(system);
        Evaluator evaluator = new Formulas(system, outputs).evaluator(values);
        evaluator.evaluate(0, new double[COORDINATES], new double[COORDINATES], 0);
        return IntStream.range(0, outputs.size()).mapToDouble(evaluator::output).toArray();
    }

    /** Takes the value of any parameter, in its own unit. */
    public Evaluator evaluator(ToDoubleFunction<Parameter> values) {
        return new Evaluator(values);
    }

    /** The formulas with their parameters set. It allocates nothing. */
    public final class Evaluator {

        private final double[] registers = kernel.newRegisters();

        private Evaluator(ToDoubleFunction<Parameter> values) {
            for (int i = 0; i < parameters.size(); i++) {
                registers[PARAMETERS_AT + i] = values.applyAsDouble(parameters.get(i));
            }
            kernel.prepare(registers);
        }

        /** See {@link Kernel#expect}. */
        public void expect(long evaluations) {
            kernel.expect(evaluations);
        }

        public void setSlowInputs(double[] inputs) {
            System.arraycopy(inputs, 0, registers, SLOW_INPUTS_AT, inputs.length);
        }

        /** Both arrays start with the integrated vectors. The second also holds the rotation, from the given index. */
        public void evaluate(double daysSinceJ2000, double[] positions, double[] rates, int rotationIndex) {
            registers[0] = daysSinceJ2000;
            System.arraycopy(positions, 0, registers, POSITIONS_AT, COORDINATES);
            System.arraycopy(rates, 0, registers, VELOCITIES_AT, COORDINATES);
            System.arraycopy(rates, rotationIndex, registers, ROTATION_AT, ROTATION);
            kernel.run(registers);
        }

        public double output(int index) {
            return registers[kernel.firstOutput() + index];
        }

        public void copyOutputs(int first, int count, double[] destination, int at) {
            System.arraycopy(registers, kernel.firstOutput() + first, destination, at, count);
        }
    }
}
