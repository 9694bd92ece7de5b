package io.perilune.observables.displacement;

import io.perilune.observables.core.Values;
import io.perilune.observables.reduction.Displacement;
import io.perilune.observables.reduction.Station;
import io.perilune.observables.reduction.StationDisplacement;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.data.BodiesElements;
import org.orekit.models.earth.displacement.OceanLoading;
import org.orekit.models.earth.displacement.OceanLoadingCoefficients;
import org.orekit.models.earth.displacement.Tide;

/** The load of the ocean tides on one station. Orekit infers the minor tides from the main ones (IERS 2010, 7.1.2). */
public final class OceanTides implements StationDisplacement {

    /** As Orekit wants them: by species, and then by rising frequency. */
    private static final Tide[][] SPECIES = {
        {Tide.SSA, Tide.MM, Tide.MF}, {Tide.Q1, Tide.O1, Tide.P1, Tide.K1}, {Tide.N2, Tide.M2, Tide.S2, Tide.K2}
    };

    private final String station;
    private final OceanLoading loading;

    public OceanTides(Station station, TidalLoad load) {
        this.station = station.name();
        List<double[][]> tables = TidalLoad.upWestSouth(station).stream()
                .flatMap(axis -> Stream.of(
                        table(tide -> load.along(axis, tide).metres()),
                        table(tide -> -load.along(axis, tide).lag())))
                .toList();
        loading = new OceanLoading(
                Station.ELLIPSOID,
                new OceanLoadingCoefficients(
                        station.name(),
                        Station.geodetic(Values.CATALOGUE.of(station.position())),
                        SPECIES,
                        tables.get(0),
                        tables.get(1),
                        tables.get(2),
                        tables.get(3),
                        tables.get(4),
                        tables.get(5)));
    }

    @Override
    public void addTo(Displacement sum, Site site) {
        if (site.is(station)) {
            sum.add(displacement(site.tides(), site.itrf()));
        }
    }

    Vector3D displacement(BodiesElements arguments, Vector3D itrf) {
        return loading.displacement(arguments, Station.ANY_FRAME, itrf);
    }

    private static double[][] table(ToDoubleFunction<Tide> value) {
        return Arrays.stream(SPECIES)
                .map(tides -> Arrays.stream(tides).mapToDouble(value).toArray())
                .toArray(double[][]::new);
    }
}
