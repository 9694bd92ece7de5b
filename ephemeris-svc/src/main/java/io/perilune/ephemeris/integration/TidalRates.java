package io.perilune.ephemeris.integration;

import io.perilune.common.InvalidInputException;
import io.perilune.common.frame.Iers;
import io.perilune.common.memory.MemoryBudget;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.table.Ephemeris;
import io.perilune.ephemeris.table.StateVector;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;

/**
 * The steady change that dissipation makes in the Moon's mean motion and distance. It is the trend in the partial
 * derivatives over a turn of the node on either side of the epoch. Since it is in proportion to the Earth's Love numbers, the Moon's
 * delay and the core's friction, each of those times its derivative adds up to the whole. The Earth's delays would not serve, since
 * they are long enough for its tides to depart from proportion by up to a hundredth.
 */
public final class TidalRates {

    private static final String ACCELERATION = "moon.tidal_acceleration";
    private static final Map<String, String> UNITS = Map.of(ACCELERATION, "arcsec/cy2", "moon.recession", "mm/yr");

    private static final int NODE_DAYS = 6798;
    private static final double ARCSECONDS_PER_RADIAN = 1 / Iers.RADIANS_PER_ARCSECOND;
    private static final double MM_PER_KM = 1e6;
    private static final List<String> PROPORTIONAL =
            List.of("earth.tide.k20", "earth.tide.k21", "earth.tide.k22", "moon.tide.delay", "moon.core.friction");
    private static final List<String> OTHERS = List.of(
            "earth.tide.orbit_delay0",
            "earth.tide.orbit_delay1",
            "earth.tide.orbit_delay2",
            "earth.tide.spin_delay1",
            "earth.tide.spin_delay2",
            "moon.tide.k2");
    private static final List<String> NAMES =
            Stream.concat(PROPORTIONAL.stream(), OTHERS.stream()).toList();

    /** Near the model's values it is the offset, plus each parameter times its partial derivative. */
    public record Rate(double value, double offset, Map<String, Double> partials) {}

    private final Model model;

    // For each parameter and day, its effect in radians along the orbit and in kilometres on the mean distance.
    private final double[][] along = new double[NAMES.size()][2 * NODE_DAYS + 1];
    private final double[][] outward = new double[NAMES.size()][2 * NODE_DAYS + 1];

    public TidalRates(Model model, MemoryBudget memory) {
        check(model, memory);
        this.model = model;
        Epoch start = model.epoch().plusDays(-NODE_DAYS);
        Ephemeris ephemeris = Propagator.integrate(
                model,
                new Span(start, model.epoch().plusDays(NODE_DAYS)),
                NAMES.stream().map(model.registry()::named).toList(),
                memory,
                _ -> {});
        List<StateVector> states = IntStream.rangeClosed(0, 2 * NODE_DAYS)
                .mapToObj(day -> ephemeris.state(Body.MOON, Body.EARTH, start.plusDays(day)))
                .toList();
        // The mean of 1 / r is 1 / a, whatever becomes of the eccentricity.
        double axis = 1
                / states.stream()
                        .mapToDouble(state -> 1 / state.position().getNorm())
                        .average()
                        .orElseThrow();
        for (int day = 0; day < states.size(); day++) {
            Vector3D r = states.get(day).position();
            Vector3D forward =
                    r.crossProduct(states.get(day).velocity()).crossProduct(r).normalize();
            double[] partials = ephemeris.partials(start.plusDays(day));
            for (int j = 0; j < NAMES.size(); j++) {
                Vector3D shift = new Vector3D(partials[6 * j], partials[6 * j + 1], partials[6 * j + 2]);
                along[j][day] = shift.dotProduct(forward) / r.getNorm();
                outward[j][day] = shift.dotProduct(r.normalize()) * axis * axis / r.getNormSq();
            }
        }
    }

    /** Refuses a model that the rates cannot be derived for, with nothing integrated. */
    public static void check(Model model, MemoryBudget memory) {
        if (!model.values().keySet().containsAll(NAMES)) {
            throw new InvalidInputException(
                    "model.preset",
                    "the tidal rates need a preset with delayed tides and a fluid core, such as `de430`");
        }
        Propagator.check(
                model,
                new Span(model.epoch(), model.epoch()).widenedByDays(NODE_DAYS),
                NAMES.stream().map(model.registry()::named).toList(),
                memory);
    }

    /** Refuses an unknown name. */
    public static String unit(String name) {
        String unit = UNITS.get(name);
        if (unit == null) {
            throw new InvalidInputException(Names.unknown("derived quantity", name, new TreeSet<>(UNITS.keySet())));
        }
        return unit;
    }

    public Rate named(String name) {
        Map<String, Double> partials = new TreeMap<>();
        double value = 0;
        double offset = 0;
        for (int j = 0; j < NAMES.size(); j++) {
            double partial = name.equals(ACCELERATION)
                    ? 2e4 * ARCSECONDS_PER_RADIAN * trend(along[j], 2)
                    : MM_PER_KM * trend(outward[j], 1);
            partials.put(NAMES.get(j), partial);
            double part = partial * model.value(model.registry().named(NAMES.get(j)));
            value += j < PROPORTIONAL.size() ? part : 0;
            offset -= j < PROPORTIONAL.size() ? 0 : part;
        }
        return new Rate(value, offset, partials);
    }

    /** The coefficient of a power of the years, beside the node's terms. A taper keeps the monthly terms from leaking in. */
    private static double trend(double[] daily, int power) {
        double[][] rows = new double[daily.length][];
        double[] tapered = new double[daily.length];
        for (int day = 0; day < daily.length; day++) {
            double years = (day - NODE_DAYS) / Epoch.DAYS_PER_YEAR;
            double node = 2 * Math.PI * day / NODE_DAYS;
            double taper = Math.sin(node / 4);
            rows[day] = DoubleStream.of(
                            1,
                            years,
                            years * years,
                            Math.cos(node),
                            Math.sin(node),
                            Math.cos(2 * node),
                            Math.sin(2 * node))
                    .map(x -> x * taper)
                    .toArray();
            tapered[day] = taper * daily[day];
        }
        return new QRDecomposition(MatrixUtils.createRealMatrix(rows))
                .getSolver()
                .solve(MatrixUtils.createRealVector(tapered))
                .getEntry(power);
    }
}
