package io.perilune.observables.core;

import io.perilune.common.Parameter;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** One row of the derivatives of a computed value. Those for a parameter that is not among the columns are passed over. */
public final class Partials {

    private final Map<String, Integer> columns;
    private final int[] dynamicColumns;
    private final double[] row;
    private final Set<String> touched;
    private final double scale;
    private final boolean wanted;

    /** The dynamic parameters are those of the columns whose partials the ephemeris holds, in its order. */
    public Partials(List<String> columns, List<String> dynamic) {
        this(columns, dynamic, true);
    }

    private Partials(List<String> columns, List<String> dynamic, boolean wanted) {
        this.wanted = wanted;
        this.columns = IntStream.range(0, columns.size()).boxed().collect(Collectors.toMap(columns::get, i -> i));
        dynamicColumns = dynamic.stream().mapToInt(columns::indexOf).toArray();
        row = new double[columns.size()];
        touched = new HashSet<>();
        scale = 1;
    }

    private Partials(Partials whole, double factor) {
        wanted = whole.wanted;
        columns = whole.columns;
        dynamicColumns = whole.dynamicColumns;
        row = whole.row;
        touched = whole.touched;
        scale = whole.scale * factor;
    }

    /** For a value alone. Nothing need be added to it, so it does not say what the value depends on. */
    public static Partials none() {
        return new Partials(List.of(), List.of(), false);
    }

    public boolean areWanted() {
        return wanted;
    }

    /** The same row, with whatever is added multiplied by the factor. */
    public Partials times(double factor) {
        return new Partials(this, factor);
    }

    /** Every parameter that any row so far has depended on, among the columns or not. */
    public Set<String> touched() {
        return Set.copyOf(touched);
    }

    public void add(Parameter parameter, double derivative) {
        if (derivative != 0) {
            touched.add(parameter.name());
            Integer column = columns.get(parameter.name());
            if (column != null) {
                row[column] += scale * derivative;
            }
        }
    }

    public void add(List<Parameter> xyz, Vector3D gradient) {
        add(xyz.get(0), gradient.getX());
        add(xyz.get(1), gradient.getY());
        add(xyz.get(2), gradient.getZ());
    }

    /** Adds the effect of the dynamics, given the derivatives by the geocentric Moon (per metre) and by its Euler angles. */
    public void addLunar(SolarSystemState sky, Vector3D byPosition, Vector3D byAngles) {
        if (dynamicColumns.length > 0) {
            double[] varied = sky.lunarPartials();
            addDynamic(varied, 0, 6, byPosition.scalarMultiply(1000));
            addDynamic(varied, 3, 6, byAngles);
        }
    }

    /** The same, given the derivatives by a body's geocentric position. */
    public void addBody(SolarSystemState sky, Target target, Vector3D byPosition) {
        if (target == Target.MOON) {
            addLunar(sky, byPosition, Vector3D.ZERO);
        } else if (dynamicColumns.length > 0) {
            addDynamic(
                    sky.bodyPartials(false),
                    sky.partialPlace(target) * 3 * dynamicColumns.length,
                    3,
                    byPosition.scalarMultiply(1000));
        }
    }

    /** The same, given the derivatives by the Earth's velocity about the Sun. */
    public void addEarthVelocity(SolarSystemState sky, Vector3D byVelocity) {
        if (dynamicColumns.length > 0) {
            addDynamic(
                    sky.bodyPartials(true),
                    sky.partialPlace(Target.SUN) * 3 * dynamicColumns.length,
                    3,
                    byVelocity.scalarMultiply(-1000));
        }
    }

    /** Gives up the row, and starts the next from zero. */
    public void drain(DoubleConsumer destination) {
        for (double derivative : row) {
            destination.accept(derivative);
        }
        Arrays.fill(row, 0);
    }

    private void addDynamic(double[] varied, int first, int stride, Vector3D v) {
        for (int i = 0; i < dynamicColumns.length; i++) {
            int at = first + stride * i;
            row[dynamicColumns[i]] +=
                    scale * (v.getX() * varied[at] + v.getY() * varied[at + 1] + v.getZ() * varied[at + 2]);
        }
    }
}
