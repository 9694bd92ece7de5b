package io.perilune.observables.displacement;

import io.perilune.common.InvalidInputException;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.observables.reduction.Displacement;
import io.perilune.observables.reduction.StationDisplacement;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The loading of one station by the air, the oceans or ground water, as a service tabulates it against time. It runs in straight
 * lines between the rows, and is never carried beyond them or across a gap.
 */
public final class LoadingSeries implements StationDisplacement {

    /** A step of more than this many times the median is a gap. */
    private static final int GAP_STEPS = 4;

    private final String file;
    private final String station;
    private final NavigableMap<Double, Vector3D> byMjd;
    private final double longestStepDays;

    /** Each of two or more rows has the displacement up, east and north, in metres, at a modified Julian date of UTC. */
    public LoadingSeries(String file, String station, NavigableMap<Double, Vector3D> byMjd) {
        this.file = file;
        this.station = station;
        this.byMjd = byMjd;
        List<Double> days = List.copyOf(byMjd.keySet());
        longestStepDays = GAP_STEPS
                * IntStream.range(1, days.size())
                        .mapToDouble(i -> days.get(i) - days.get(i - 1))
                        .sorted()
                        .toArray()[(days.size() - 2) / 2];
    }

    @Override
    public void addTo(Displacement sum, Site site) {
        if (site.is(station)) {
            Vector3D local = at(site.observed().utc().modifiedJulianDate());
            List<Vector3D> axes = site.upEastNorth();
            sum.add(new Vector3D(local.getX(), axes.get(0), local.getY(), axes.get(1), local.getZ(), axes.get(2)));
        }
    }

    private Vector3D at(double mjd) {
        Map.Entry<Double, Vector3D> before = byMjd.floorEntry(mjd);
        Map.Entry<Double, Vector3D> after = byMjd.ceilingEntry(mjd);
        if (before == null || after == null) {
            throw new InvalidInputException(file + " gives the loading of " + station + " only from "
                    + time(byMjd.firstKey()) + " to " + time(byMjd.lastKey()));
        }
        double step = after.getKey() - before.getKey();
        if (step > longestStepDays) {
            throw new InvalidInputException(
                    file + " has a gap from " + time(before.getKey()) + " to " + time(after.getKey()));
        }
        double part = step == 0 ? 0 : (mjd - before.getKey()) / step;
        return new Vector3D(1 - part, before.getValue(), part, after.getValue());
    }

    private static Epoch time(double mjd) {
        return Epoch.midnight(TimeScale.UTC, 0).plusSeconds(Math.rint(mjd * Epoch.SECONDS_PER_DAY));
    }
}
