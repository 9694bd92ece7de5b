package io.perilune.observables.core;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** One row of the derivatives of a computed value. Those for a parameter that is not among the columns are passed over. */
public final class Partials {

    private final Map<String, Integer> columns;
    private final int[] dynamicColumns;
    private final double[] row;

    /** The dynamic parameters are those of the columns whose partials the ephemeris holds, in its order. */
    public Partials(List<String> columns, List<String> dynamic) {
        this.columns = IntStream.range(0, columns.size()).boxed().collect(Collectors.toMap(columns::get, i -> i));
        dynamicColumns = dynamic.stream().mapToInt(columns::indexOf).toArray();
        row = new double[columns.size()];
    }

    public static Partials none() {
        return new Partials(List.of(), List.of());
    }

    public void add(Parameter parameter, double derivative) {
        Integer column = columns.get(parameter.name());
        if (column != null) {
            row[column] += derivative;
        }
    }

    public void add(List<Parameter> xyz, Vector3D gradient) {
        add(xyz.get(0), gradient.getX());
        add(xyz.get(1), gradient.getY());
        add(xyz.get(2), gradient.getZ());
    }

    /** Adds the effect of the dynamics, given the derivatives by the geocentric Moon (per metre) and by its Euler angles. */
    public void addLunar(Sky sky, Vector3D byPosition, Vector3D byAngles) {
        if (dynamicColumns.length == 0) {
            return;
        }
        double[] varied = sky.partials();
        Vector3D byKm = byPosition.scalarMultiply(1000);
        for (int i = 0; i < dynamicColumns.length; i++) {
            row[dynamicColumns[i]] += dot(byKm, varied, 6 * i) + dot(byAngles, varied, 6 * i + 3);
        }
    }

    /** Gives up the row, and starts the next from zero. */
    public void drain(DoubleConsumer destination) {
        for (double derivative : row) {
            destination.accept(derivative);
        }
        Arrays.fill(row, 0);
    }

    private static double dot(Vector3D v, double[] values, int at) {
        return v.getX() * values[at] + v.getY() * values[at + 1] + v.getZ() * values[at + 2];
    }
}
