package io.perilune.ephemeris.force;

import com.google.common.base.Suppliers;
import io.perilune.common.symbolic.Gradient;
import io.perilune.common.symbolic.Real;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The derivatives of the equations of motion that the variational equations need, without those that are always zero. Each group of
 * parameters has a matrix, and an entry that several of them hold is computed once.
 *
 * @param size the number of the formulas' outputs
 */
public record Jacobian(Formulas formulas, int size, List<Matrix> matrices) {

    /** Those of the Moon and of its barycentre with the Earth, which come first. */
    private static final int FINE_COORDINATES = 6;

    /**
     * The rows are the accelerations of the first {@code coordinates} integrated components, then the rates of the rotation. The columns
     * are those components, their velocities, the rotation, and the parameters in their own units.
     *
     * @param entries in order of row, and then of column
     */
    public record Matrix(List<Parameter> parameters, int coordinates, List<Entry> entries) {}

    /** It holds that output of the formulas. */
    public record Entry(int row, int column, int output) {}

    /** One equation's derivatives by every argument, from the whole equations and from the coarse ones. Each is formed if it is asked for. */
    private record Gradients(Supplier<List<Real>> fine, Supplier<List<Real>> rough) {
        static Gradients of(Real whole, Real coarse, List<Real> arguments) {
            Supplier<List<Real>> fine = Suppliers.memoize(() -> Gradient.of(whole, arguments));
            return new Gradients(
                    fine, coarse.id() == whole.id() ? fine : Suppliers.memoize(() -> Gradient.of(coarse, arguments)));
        }
    }

    /**
     * The planets' rows and columns come from the coarse equations, which are far shorter, and so does the force of a
     * parameter that acts on every body. One that those equations lack acts through the whole ones.
     */
    static Jacobian of(SymbolicState system, List<Real> whole, List<Real> coarse, List<List<Parameter>> groups) {
        List<Real> arguments =
                arguments(system, groups.stream().flatMap(List::stream).toList());
        List<Gradients> gradients = IntStream.range(0, whole.size())
                .mapToObj(i -> Gradients.of(whole.get(i), coarse.get(i), arguments))
                .toList();
        Map<Real, Integer> outputs = new LinkedHashMap<>();
        List<Matrix> matrices = new ArrayList<>();
        for (List<Parameter> parameters : groups) {
            int coordinates = 3 * varied(parameters).size();
            int[] places = arguments(system, parameters).stream()
                    .mapToInt(arguments::indexOf)
                    .toArray();
            List<Entry> entries = new ArrayList<>();
            for (int row = 0; row < coordinates + Formulas.ROTATION; row++) {
                Gradients ofRow = gradients.get(row < coordinates ? row : Formulas.COORDINATES + row - coordinates);
                for (int column = 0; column < places.length; column++) {
                    Real entry = entry(ofRow, places[column], parameters, coordinates, row, column);
                    if (!entry.isZero()) {
                        entries.add(new Entry(row, column, outputs.computeIfAbsent(entry, _ -> outputs.size())));
                    }
                }
            }
            matrices.add(new Matrix(parameters, coordinates, List.copyOf(entries)));
        }
        return new Jacobian(new Formulas(system, List.copyOf(outputs.keySet())), outputs.size(), List.copyOf(matrices));
    }

    private static Real entry(
            Gradients ofRow, int argument, List<Parameter> parameters, int coordinates, int row, int column) {
        int parameter = column - 2 * coordinates - Formulas.ROTATION;
        boolean planetRow = row >= FINE_COORDINATES && row < coordinates;
        boolean planetColumn = column < 2 * coordinates && column % coordinates >= FINE_COORDINATES;
        boolean universal = parameter >= 0 && parameters.get(parameter).reach() == Parameter.Reach.ALL;
        if (planetRow || planetColumn || universal) {
            Real rough = ofRow.rough.get().get(argument);
            if (parameter < 0 || !rough.isZero()) {
                return rough;
            }
        }
        return ofRow.fine.get().get(argument);
    }

    /** In the order of the columns of their matrix. */
    private static List<Real> arguments(SymbolicState system, List<Parameter> parameters) {
        List<Body> varied = varied(parameters);
        List<Real> arguments = new ArrayList<>();
        varied.forEach(body -> arguments.addAll(system.integratedPosition(body).components()));
        varied.forEach(body -> arguments.addAll(system.integratedVelocity(body).components()));
        Stream.of(system.lunarAngles(), system.mantleSpin(), system.coreSpin())
                .forEach(vector -> arguments.addAll(vector.components()));
        parameters.forEach(parameter -> arguments.add(system.input(parameter)));
        return arguments;
    }

    private static List<Body> varied(List<Parameter> parameters) {
        return (parameters.isEmpty() ? Parameter.Reach.MOON : Parameter.Reach.widest(parameters)).bodies();
    }
}
