package io.perilune.ephemeris.integration;

import io.perilune.common.frame.Koziel;
import io.perilune.common.time.Epoch;
import io.perilune.ephemeris.force.Formulas;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Unit;
import io.perilune.ephemeris.table.Ephemeris;
import io.perilune.ephemeris.table.StateVector;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/** Writes into a state what a model does not integrate: planets from a file, and a Moon that turns by Cassini's laws. */
final class Prescribed {
    private static final int COORDINATES = Formulas.COORDINATES;

    /** That of the finest table's rows, which are always read and never interpolated. */
    private static final double ROW_DAYS = 0.25;

    private final Model model;
    private final double epochDays;
    private final @Nullable Koziel koziel;

    /** The last two readings, and what was last asked for: positions and then velocities. */
    private final double[][] planets = new double[3][2 * COORDINATES];

    private final double[] times = {Double.NaN, Double.NaN, Double.NaN};

    Prescribed(Model model) {
        this.model = model;
        koziel = model.dynamics().integratesRotation() ? null : new Koziel();
        epochDays = model.epoch().daysSinceJ2000();
    }

    void planets(double days, State state) {
        if (model.planets().isPresent()) {
            double rows = days / ROW_DAYS;
            double[] now = rows - Math.floor(rows) == 0.5 ? halfway(days) : read(days);
            System.arraycopy(now, 3, state.positions, 3, COORDINATES - 3);
            System.arraycopy(now, COORDINATES + 3, state.rates, 3, COORDINATES - 3);
        }
    }

    /** The forces have these angles as expressions of the time, so only the table needs them. */
    void angles(double days, State state, int at) {
        if (koziel != null) {
            koziel.angles(epochDays + days, state.rates, at);
        }
    }

    /** Hermite's cubic between two rows. It puts the Earth 0.13 m out, which is 3e-12 of the Sun's tide. */
    private double[] halfway(double days) {
        double[] middle = planets[2];
        if (times[2] != days) {
            double[] early = read(days - ROW_DAYS / 2);
            double[] late = read(days + ROW_DAYS / 2);
            for (int x = 3; x < COORDINATES; x++) {
                int v = COORDINATES + x;
                middle[x] = (early[x] + late[x]) / 2 + ROW_DAYS / 8 * (early[v] - late[v]);
                middle[v] = 1.5 / ROW_DAYS * (late[x] - early[x]) - (early[v] + late[v]) / 4;
            }
            times[2] = days;
        }
        return middle;
    }

    /** Neighbouring rows go to different places, so that both are kept. */
    private double[] read(double days) {
        int place = (int) Math.floor(days / ROW_DAYS) & 1;
        double[] values = planets[place];
        if (times[place] != days) {
            Ephemeris file = model.planets().orElseThrow();
            Epoch time = model.epoch().plusDays(days);
            for (int index = 1; index < Body.INTEGRATED.size(); index++) {
                StateVector km = file.state(Body.INTEGRATED.get(index), Body.SOLAR_SYSTEM_BARYCENTER, time);
                put(km.position(), Unit.KM, values, 3 * index);
                put(km.velocity(), Unit.KM_PER_SECOND, values, COORDINATES + 3 * index);
            }
            times[place] = days;
        }
        return values;
    }

    private static void put(Vector3D vector, Unit unit, double[] values, int at) {
        values[at] = unit.inEquations() * vector.getX();
        values[at + 1] = unit.inEquations() * vector.getY();
        values[at + 2] = unit.inEquations() * vector.getZ();
    }
}
