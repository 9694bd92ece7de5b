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

    static Jacobian of(Scene scene, List<Real> derivatives, List<Parameter> parameters) {
        List<Body> varied = Parameter.Reach.widest(parameters).bodies();
        int coordinates = 3 * varied.size();

        List<Real> arguments = new ArrayList<>();
        varied.forEach(body -> arguments.addAll(scene.integratedPosition(body).components()));
        varied.forEach(body -> arguments.addAll(scene.integratedVelocity(body).components()));
        Stream.of(scene.lunarAngles(), scene.mantleSpin(), scene.coreSpin())
                .forEach(vector -> arguments.addAll(vector.components()));
        parameters.forEach(parameter -> arguments.add(scene.input(parameter)));

        List<Real> entries = new ArrayList<>();
        List<Integer> rows = new ArrayList<>();
        List<Integer> columns = new ArrayList<>();
        for (int row = 0; row < coordinates + Formulas.ROTATION; row++) {
            int index = row < coordinates ? row : Formulas.COORDINATES + row - coordinates;
            List<Real> gradient = Gradient.of(derivatives.get(index), arguments);
            for (int column = 0; column < gradient.size(); column++) {
                if (!gradient.get(column).isZero()) {
                    entries.add(gradient.get(column));
                    rows.add(row);
                    columns.add(column);
                }
            }
        }
        return new Jacobian(new Formulas(scene, entries), coordinates, List.copyOf(rows), List.copyOf(columns));
    }
}
