package io.perilune.observables.displacement;

import io.perilune.common.InvalidInputException;
import io.perilune.common.time.Epoch;
import io.perilune.observables.reduction.Displacement;
import io.perilune.observables.reduction.Period;
import io.perilune.observables.reduction.StationDisplacement;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Where a station's telescope stood from its marker, period by period.
 *
 * @param file that they came from
 */
public record Eccentricities(String file, String station, List<Offset> offsets) implements StationDisplacement {

    /**
     * One period's.
     *
     * @param metres up, north and east if it is local, and else in the ITRS
     * @param place the file and line
     */
    public record Offset(Period period, boolean local, Vector3D metres, String place) {}

    @Override
    public void addTo(Displacement sum, Site site) {
        if (site.is(station)) {
            Offset offset = at(site.observed().utc());
            Vector3D by = offset.metres;
            List<Vector3D> axes = site.upEastNorth();
            sum.add(
                    offset.local
                            ? new Vector3D(by.getX(), axes.get(0), by.getY(), axes.get(2), by.getZ(), axes.get(1))
                            : by);
        }
    }

    /** A time that no period covers is refused, and so is one at which two instruments stood at the marker. */
    public Offset at(Epoch utc) {
        List<Offset> covering =
                offsets.stream().filter(one -> one.period.covers(utc)).toList();
        if (covering.isEmpty()) {
            throw new InvalidInputException(file + " gives no eccentricity of " + station + " for " + utc);
        }
        for (Offset other : covering) {
            if (!other.metres.equals(covering.getFirst().metres)) {
                throw new InvalidInputException(
                        covering.getFirst().place + " and " + other.place + " give different eccentricities of "
                                + station + " for " + utc + "; give `up_m`, `north_m` and `east_m` instead");
            }
        }
        return covering.getFirst();
    }
}
