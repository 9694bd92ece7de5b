package io.perilune.ephemeris.integration;

import io.perilune.common.table.Table;
import io.perilune.ephemeris.force.Dynamics;
import io.perilune.ephemeris.force.Formulas;
import io.perilune.ephemeris.force.Jacobian;
import io.perilune.ephemeris.model.InitialState;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.system.Unit;
import java.util.Arrays;
import java.util.List;

/**
 * The variational equations: for each parameter, a column of the derivatives of the state with respect
 * to it. Each variable's columns lie side by side, so the Jacobian is applied in loops that vectorize.
 */
final class Variations {

    private final List<Parameter> parameters;
    private final int width;
    private final int coordinates;
    private final int firstCoordinate;
    private final int firstRotation;
    private final Formulas.Evaluator jacobian;
    private final int[] rows;
    private final int[] columns;
    private final double[][] variables;
    private final double[][] rates;

    /** In the state, the varied coordinates follow the model's own, and the varied rotation follows the rotation. */
    Variations(Model model, List<Parameter> parameters) {
        Jacobian compiled = Dynamics.jacobian(model.termsOff(), parameters);
        this.parameters = parameters;
        width = parameters.size();
        coordinates = compiled.coordinates();
        firstCoordinate = model.registry().state().positions().size();
        firstRotation = firstCoordinate + coordinates * width + Formulas.ROTATION;
        jacobian = compiled.formulas().evaluator(model::value);
        rows = compiled.rows().stream().mapToInt(Integer::intValue).toArray();
        columns = compiled.columns().stream().mapToInt(Integer::intValue).toArray();
        variables = new double[2 * coordinates + Formulas.ROTATION][width];
        rates = new double[coordinates + Formulas.ROTATION][width];
    }

    int positionCount() {
        return coordinates * width;
    }

    /** At the epoch, an initial condition changes its own variable and nothing else changes anything. */
    void initialize(State state, InitialState names) {
        for (int column = 0; column < width; column++) {
            Parameter parameter = parameters.get(column);
            double unit = parameter.unit().inEquations();
            for (int i = 0; i < coordinates; i++) {
                state.positions[coordinate(i) + column] =
                        names.positions().get(i).equals(parameter) ? unit : 0;
                state.rates[coordinate(i) + column] = names.velocities().get(i).equals(parameter) ? unit : 0;
            }
            for (int i = 0; i < Formulas.ROTATION; i++) {
                state.rates[rotation(i) + column] = names.rotation().get(i).equals(parameter) ? unit : 0;
            }
        }
    }

    /** The Jacobian is formed once a step: the corrector moves the state by too little to change it. */
    void evaluate(double daysSinceJ2000, State state, double[] derivatives, boolean again) {
        if (!again) {
            jacobian.evaluate(daysSinceJ2000, state.positions, state.rates, firstRotation - Formulas.ROTATION);
        }
        for (int i = 0; i < coordinates; i++) {
            System.arraycopy(state.positions, coordinate(i), variables[i], 0, width);
        }
        for (int row = 0; row < rates.length; row++) {
            System.arraycopy(state.rates, rate(row), variables[coordinates + row], 0, width);
            Arrays.fill(rates[row], 0);
        }
        for (int k = 0; k < rows.length; k++) {
            if (columns[k] < variables.length) {
                StormerCowell.addMultiple(rates[rows[k]], jacobian.output(k), variables[columns[k]]);
            } else {
                rates[rows[k]][columns[k] - variables.length] += jacobian.output(k);
            }
        }
        for (int row = 0; row < rates.length; row++) {
            System.arraycopy(rates[row], 0, derivatives, rate(row), width);
        }
    }

    /** For each parameter, the derivatives of the geocentric Moon (km) and of its three angles. */
    void tabulate(State state, Table table, int row) {
        for (int column = 0; column < width; column++) {
            for (int i = 0; i < 3; i++) {
                table.set(row, 6 * column + i, Unit.KM_PER_AU * state.positions[coordinate(i) + column]);
                table.set(row, 6 * column + 3 + i, state.rates[rotation(i) + column]);
            }
        }
    }

    private int rate(int row) {
        return row < coordinates ? coordinate(row) : rotation(row - coordinates);
    }

    private int coordinate(int index) {
        return firstCoordinate + index * width;
    }

    private int rotation(int index) {
        return firstRotation + index * width;
    }
}
