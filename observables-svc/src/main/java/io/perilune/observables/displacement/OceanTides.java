package io.perilune.observables.displacement;

import com.google.common.base.Suppliers;
import io.perilune.observables.reduction.Displacement;
import io.perilune.observables.reduction.Station;
import io.perilune.observables.reduction.StationDisplacement;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hipparchus.analysis.interpolation.SplineInterpolator;
import org.hipparchus.analysis.polynomials.PolynomialSplineFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.bodies.GeodeticPoint;
import org.orekit.data.BodiesElements;
import org.orekit.models.earth.displacement.Tide;

/**
 * The load of the ocean tides on one station (IERS 2010, 7.1.2). The minor tides follow the main ones, by a response that is smooth in
 * frequency. Orekit interpolates that afresh at each call, which would be most of the time of a fit. Here it is done once.
 */
public final class OceanTides implements StationDisplacement {
    /** By species, and then by rising frequency. */
    private static final Tide[][] SPECIES = {
        {Tide.SSA, Tide.MM, Tide.MF}, {Tide.Q1, Tide.O1, Tide.P1, Tide.K1}, {Tide.N2, Tide.M2, Tide.S2, Tide.K2}
    };

    private final String station;

    /** Up, west and south: what multiplies the cosine of each tide's argument, and then what multiplies its sine. */
    private final Supplier<List<double[]>> responses;

    public OceanTides(Station station, TidalLoad load) {
        this.station = station.name();
        responses = Suppliers.memoize(() -> TidalLoad.upWestSouth(station).stream()
                .map(axis -> response(load, axis))
                .toList());
    }

    @Override
    public void addTo(Displacement sum, Site site) {
        if (site.is(station)) {
            sum.add(displacement(site.tides(), site.itrf()));
        }
    }

    Vector3D displacement(BodiesElements arguments, Vector3D itrf) {
        double[] waves = TidePotential.waves(arguments);
        double[] upward = responses.get().get(0);
        double[] westward = responses.get().get(1);
        double[] southward = responses.get().get(2);
        double up = 0;
        double west = 0;
        double south = 0;
        for (int k = 0; k < waves.length; k++) {
            up += upward[k] * waves[k];
            west += westward[k] * waves[k];
            south += southward[k] * waves[k];
        }
        GeodeticPoint place = Station.geodetic(itrf);
        return new Vector3D(up, place.getZenith(), west, place.getWest(), south, place.getSouth());
    }

    private static double[] response(TidalLoad load, Vector3D axis) {
        double[] response = new double[2 * TidePotential.TIDES.size()];
        for (int species = 0; species < SPECIES.length; species++) {
            DoubleUnaryOperator inPhase = admittance(SPECIES[species], load, axis, Math::cos);
            DoubleUnaryOperator lagging = admittance(SPECIES[species], load, axis, Math::sin);
            // Doodson and Warburg's convention puts a long-period tide half a turn on, and a diurnal one a quarter.
            double turn = Math.PI * (2 - species) / 2;
            for (int k = 0; k < TidePotential.TIDES.size(); k++) {
                TidePotential.Term term = TidePotential.TIDES.get(k);
                if (term.tide().getTauMultiplier() == species) {
                    double a = term.metres() * inPhase.applyAsDouble(term.rate());
                    double b = term.metres() * lagging.applyAsDouble(term.rate());
                    response[2 * k] = a * Math.cos(turn) + b * Math.sin(turn);
                    response[2 * k + 1] = b * Math.cos(turn) - a * Math.sin(turn);
                }
            }
        }
        return response;
    }

    /** One part of the load over the potential, against the frequency. It is level beyond the main tides. */
    private static DoubleUnaryOperator admittance(
            Tide[] main, TidalLoad load, Vector3D axis, DoubleUnaryOperator ofLag) {
        double[] rates = Stream.of(main)
                .mapToDouble(tide -> TidePotential.of(tide).rate())
                .toArray();
        double[] values = Stream.of(main)
                .mapToDouble(tide -> {
                    TidalLoad.Wave wave = load.along(axis, tide);
                    return wave.metres()
                            * ofLag.applyAsDouble(wave.lag())
                            / Math.abs(TidePotential.of(tide).metres());
                })
                .toArray();
        PolynomialSplineFunction curve = new SplineInterpolator().interpolate(rates, values);
        return rate -> curve.value(Math.clamp(rate, rates[0], rates[rates.length - 1]));
    }
}
