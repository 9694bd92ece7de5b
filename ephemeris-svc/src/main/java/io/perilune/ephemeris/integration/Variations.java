package io.perilune.ephemeris.integration;

import io.perilune.ephemeris.force.Formulas;
import io.perilune.ephemeris.force.Jacobian;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.system.Unit;
import io.perilune.ephemeris.table.PartialTable;
import java.util.Arrays;
import java.util.List;

/**
 * The variational equations: for each parameter, a column of the derivatives of the state with respect
 * to it. Each variable's columns lie side by side, so the Jacobian is applied in loops that vectorize.
 */
final class Variations implements Equations {

    /** With fewer columns than this, starting those loops costs more than they save. */
    private static final int WIDE = 4;

    private final int width;
    private final int coordinates;
    private final State state;
    private final double[] jacobian;
    private final int[] outputs;
    private final int[] rows;
    private final int[] columns;
    private final double[][] variables;
    private final double[][] rates;

    /** Where each row's entries start, and last where they end. */
    private final int[] rowStarts;

    /** The derivatives by one parameter of all that the matrix's columns stand for, the parameters included. */
    private final double[] oneColumn;

    /** The outputs of the {@link Jacobian} are written to that array before each step. The corrector moves the state by too little to change them. */
    Variations(Model model, Jacobian.Matrix matrix, double[] jacobian) {
        List<Parameter> parameters = matrix.parameters();
        width = parameters.size();
        coordinates = matrix.coordinates();
        state = new State(coordinates * width, (coordinates + Formulas.ROTATION) * width);
        this.jacobian = jacobian;
        outputs = matrix.entries().stream().mapToInt(Jacobian.Entry::output).toArray();
        rows = matrix.entries().stream().mapToInt(Jacobian.Entry::row).toArray();
        columns = matrix.entries().stream().mapToInt(Jacobian.Entry::column).toArray();
        variables = new double[2 * coordinates + Formulas.ROTATION][width];
        rates = new double[coordinates + Formulas.ROTATION][width];
        rowStarts = new int[rates.length + 1];
        Arrays.stream(rows).forEach(row -> rowStarts[row + 1]++);
        for (int row = 0; row < rates.length; row++) {
            rowStarts[row + 1] += rowStarts[row];
        }
        oneColumn = new double[variables.length + width];
        double[] partials = model.registry().state().partials(model::value, parameters);
        int all = 3 * model.registry().state().bodyCount() * width;
        System.arraycopy(partials, 0, state.positions, 0, coordinates * width);
        System.arraycopy(partials, all, state.rates, 0, coordinates * width);
        System.arraycopy(partials, 2 * all, state.rates, coordinates * width, Formulas.ROTATION * width);
    }

    /** It starts as the derivatives of the model's. */
    State state() {
        return state;
    }

    @Override
    public void evaluate(double days, State state, double[] derivatives, boolean again) {
        if (width < WIDE) {
            for (int column = 0; column < width; column++) {
                evaluateColumn(state, column, derivatives);
            }
        } else {
            evaluateTogether(state, derivatives);
        }
    }

    private void evaluateColumn(State state, int column, double[] derivatives) {
        for (int i = 0; i < variables.length; i++) {
            oneColumn[i] = i < coordinates
                    ? state.positions[i * width + column]
                    : state.rates[(i - coordinates) * width + column];
        }
        Arrays.fill(oneColumn, variables.length, oneColumn.length, 0);
        oneColumn[variables.length + column] = 1;
        for (int row = 0; row < rates.length; row++) {
            double sum = 0;
            for (int k = rowStarts[row]; k < rowStarts[row + 1]; k++) {
                sum += jacobian[outputs[k]] * oneColumn[columns[k]];
            }
            derivatives[row * width + column] = sum;
        }
    }

    private void evaluateTogether(State state, double[] derivatives) {
        for (int i = 0; i < coordinates; i++) {
            System.arraycopy(state.positions, i * width, variables[i], 0, width);
        }
        for (int row = 0; row < rates.length; row++) {
            System.arraycopy(state.rates, row * width, variables[coordinates + row], 0, width);
            Arrays.fill(rates[row], 0);
        }
        int k = 0;
        while (k < rows.length) {
            if (columns[k] >= variables.length) {
                rates[rows[k]][columns[k] - variables.length] += jacobian[outputs[k]];
                k++;
            } else if (k + 2 < rows.length && rows[k + 2] == rows[k] && columns[k + 2] < variables.length) {
                addThree(k);
                k += 3;
            } else {
                StormerCowell.addMultiple(rates[rows[k]], jacobian[outputs[k]], variables[columns[k]]);
                k++;
            }
        }
        for (int row = 0; row < rates.length; row++) {
            System.arraycopy(rates[row], 0, derivatives, row * width, width);
        }
    }

    void tabulate(PartialTable table, int row) {
        for (int column = 0; column < width; column++) {
            for (int i = 0; i < coordinates; i++) {
                table.setCoordinate(row, column, i, Unit.KM_PER_AU * state.positions[i * width + column]);
            }
            for (int i = 0; i < 3; i++) {
                table.setAngle(row, column, i, state.rates[(coordinates + i) * width + column]);
            }
        }
    }

    /** Entries mostly come in threes, and with few columns it is the start of a loop that costs. */
    private void addThree(int k) {
        double[] sum = rates[rows[k]];
        double[] x = variables[columns[k]];
        double[] y = variables[columns[k + 1]];
        double[] z = variables[columns[k + 2]];
        double a = jacobian[outputs[k]];
        double b = jacobian[outputs[k + 1]];
        double c = jacobian[outputs[k + 2]];
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a * x[i] + b * y[i] + c * z[i];
        }
    }
}
