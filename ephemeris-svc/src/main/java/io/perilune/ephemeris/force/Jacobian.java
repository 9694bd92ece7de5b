package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Gradient;
import io.perilune.common.symbolic.Real;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The derivatives of the equations of motion that the variational equations need, without those that
 * are always zero. Output k of the formulas is the entry at row {@code rows[k]} and column {@code columns[k]}.
 *
 * <p>The rows are the accelerations of the first {@code coordinates} integrated components, then the
 * rates of the rotation. The columns are those components, their velocities, the rotation, and the
 * parameters in their own units.
 */
public record Jacobian(Formulas formulas, int coordinates, List<Integer> rows, List<Integer> columns) {

    /** Those of the Moon and of its barycentre with the Earth, which come first. */
    private static final int FINE_COORDINATES = 6;

    /**
     * The planets' rows and columns come from the coarse equations, which are far shorter, and so does the force of a
     * parameter that acts on every body. One that those equations lack acts through the whole ones.
     */
    static Jacobian of(SymbolicState system, List<Real> whole, List<Real> coarse, List<Parameter> parameters) {
        List<Body> varied = varied(parameters);
        int coordinates = 3 * varied.size();
        List<Real> arguments = new ArrayList<>();
        varied.forEach(body -> arguments.addAll(system.integratedPosition(body).components()));
        varied.forEach(body -> arguments.addAll(system.integratedVelocity(body).components()));
        Stream.of(system.lunarAngles(), system.mantleSpin(), system.coreSpin())
                .forEach(vector -> arguments.addAll(vector.components()));
        int firstParameter = arguments.size();
        parameters.forEach(parameter -> arguments.add(system.input(parameter)));

        List<Real> entries = new ArrayList<>();
        List<Integer> rows = new ArrayList<>();
        List<Integer> columns = new ArrayList<>();
        for (int row = 0; row < coordinates + Formulas.ROTATION; row++) {
            int index = row < coordinates ? row : Formulas.COORDINATES + row - coordinates;
            List<Real> fine = Gradient.of(whole.get(index), arguments);
            List<Real> rough = coordinates > FINE_COORDINATES && !coarse.equals(whole)
                    ? Gradient.of(coarse.get(index), arguments)
                    : fine;
            boolean planetRow = row >= FINE_COORDINATES && row < coordinates;
            for (int column = 0; column < fine.size(); column++) {
                boolean planetColumn = column < 2 * coordinates && column % coordinates >= FINE_COORDINATES;
                boolean ofParameter = column >= firstParameter;
                boolean universal =
                        ofParameter && parameters.get(column - firstParameter).reach() == Parameter.Reach.ALL;
                boolean lacked = ofParameter && rough.get(column).isZero();
                Real entry = ((planetRow || planetColumn || universal) && !lacked ? rough : fine).get(column);
                if (!entry.isZero()) {
                    entries.add(entry);
                    rows.add(row);
                    columns.add(column);
                }
            }
        }
        return new Jacobian(new Formulas(system, entries), coordinates, List.copyOf(rows), List.copyOf(columns));
    }

    private static List<Body> varied(List<Parameter> parameters) {
        return (parameters.isEmpty() ? Parameter.Reach.MOON : Parameter.Reach.widest(parameters)).bodies();
    }
}
