package io.perilune.observables.simulation;

import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.observables.core.EarthOrientation;
import io.perilune.observables.core.Values;
import io.perilune.observables.core.Windows;
import io.perilune.observables.reduction.Observer;
import io.perilune.observables.reduction.Station;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;

/**
 * Tells roughly how high the Moon stands at each of many attempts, from the Earth's orientation at a few of them. Carried over eight days,
 * that is within a minute of arc, even across a leap second.
 */
final class Screening {
    private static final int RUN_DAYS = 8;

    private final List<Epoch> attempts;

    /** The first attempt of each run of days. */
    private final List<Integer> anchors = new ArrayList<>();

    Screening(List<Epoch> attempts) {
        this.attempts = attempts;
        for (int i = 0; i < attempts.size(); i++) {
            if (i == 0 || attempts.get(i).daysSince(attempts.get(anchors.getLast())) > RUN_DAYS) {
                anchors.add(i);
            }
        }
    }

    List<Integer> anchors() {
        return anchors;
    }

    /** The TDB of each run, from the Earth at each anchor, with a minute to spare on either side. */
    List<Span> spans(List<EarthOrientation> earths) {
        return IntStream.range(0, anchors.size())
                .mapToObj(run -> {
                    Epoch start = earths.get(run).tdb();
                    return new Span(start.plusSeconds(-60), start.plusSeconds(seconds(run, end(run) - 1) + 60));
                })
                .toList();
    }

    /** Of the Moon's centre at every attempt, in radians. */
    double[] elevations(Station station, List<EarthOrientation> earths, Windows ephemeris, Values truth) {
        double[] elevations = new double[attempts.size()];
        for (int run = 0; run < anchors.size(); run++) {
            EarthOrientation earth = earths.get(run);
            Observer observer = Observer.onPlate(station, truth, earth);
            for (int i = anchors.get(run); i < end(run); i++) {
                double seconds = seconds(run, i);
                Rotation back = new Rotation(
                        earth.spin(), earth.spin().getNorm() * seconds, RotationConvention.FRAME_TRANSFORM);
                elevations[i] = observer.elevation(back.applyTo(
                                ephemeris.at(earth.tdb().plusSeconds(seconds)).moon())
                        .subtract(observer.gcrs()));
            }
        }
        return elevations;
    }

    private int end(int run) {
        return run + 1 < anchors.size() ? anchors.get(run + 1) : attempts.size();
    }

    private double seconds(int run, int attempt) {
        return attempts.get(attempt).secondsSince(attempts.get(anchors.get(run)));
    }
}
