package io.perilune.observables.sky;

import io.perilune.common.InvalidInputException;
import io.perilune.common.Parallel;
import io.perilune.observables.reduction.HeightGrid;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.MathUtils;

/** The elevation of the skyline at each azimuth, in radians, with straight lines between its points. */
public final class Horizon {

    public static final Horizon LEVEL = new Horizon(Map.of(0.0, 0.0));

    /** A higher skyline is a pit, in which an azimuth says little. */
    public static final double STEEPEST_DEG = 85;

    private static final int TRACED_AZIMUTHS = 1440;

    /** From a peak of 9.5 km, another as high is hidden beyond this. */
    private static final double REACH_RAD = Math.toRadians(12);

    private final NavigableMap<Double, Double> skyline = new TreeMap<>();
    private final double steepness;

    /** From elevations by azimuth, both in degrees. The azimuths are from 0 up to 360. */
    public Horizon(Map<Double, Double> degrees) {
        degrees.forEach((azimuth, elevation) -> skyline.put(Math.toRadians(azimuth), Math.toRadians(elevation)));
        Map.Entry<Double, Double> first = skyline.firstEntry();
        skyline.put(skyline.lastKey() - MathUtils.TWO_PI, skyline.lastEntry().getValue());
        skyline.put(first.getKey() + MathUtils.TWO_PI, first.getValue());
        List<Map.Entry<Double, Double>> points = List.copyOf(skyline.entrySet());
        steepness = IntStream.range(1, points.size())
                .mapToDouble(i -> {
                    Map.Entry<Double, Double> left = points.get(i - 1);
                    Map.Entry<Double, Double> right = points.get(i);
                    double highest =
                            Math.max(Math.abs(left.getValue()), Math.abs(right.getValue())) + Math.toRadians(1);
                    return Math.abs(right.getValue() - left.getValue())
                            / (right.getKey() - left.getKey())
                            / Math.cos(highest);
                })
                .max()
                .orElseThrow();
    }

    /** The highest ground in each direction from the site, sought in steps of half a cell, or of a thousandth of the distance. It ends with the grid. */
    public static Horizon traced(HeightGrid grid, MapSite site) {
        double ground = grid.heightM(site.up());
        if (Double.isNaN(Stream.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.MINUS_I, Vector3D.MINUS_J)
                .mapToDouble(way -> grid.heightM(site.up().add(grid.cellRad(), way)))
                .sum())) {
            throw new InvalidInputException("the site is outside the polar grid, or on its edge");
        }
        if (site.heightM() < ground - 0.001) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "the site's height of %.1f m is under the grid's ground, which is at %.1f m there; give a greater height, or coordinates with none",
                    site.heightM(),
                    ground));
        }
        double step = grid.cellRad() / 2;
        double[] angles = DoubleStream.iterate(
                        step, angle -> angle < REACH_RAD + step, angle -> angle + Math.max(step, angle / 1000))
                .toArray();
        Rotation toLocal = site.toLocal();
        List<Double> elevations = Parallel.map(TRACED_AZIMUTHS, k -> {
            Vector3D ahead = toLocal.applyInverseTo(new Vector3D(-MathUtils.TWO_PI * k / TRACED_AZIMUTHS, 0));
            return DoubleStream.of(angles)
                    .map(angle -> {
                        double cosine = Math.cos(angle);
                        double sine = Math.sin(angle);
                        double radius = HeightGrid.DATUM_M + grid.heightM(new Vector3D(cosine, site.up(), sine, ahead));
                        return Math.toDegrees(
                                Math.atan2(radius * cosine - site.positionM().getNorm(), radius * sine));
                    })
                    .takeWhile(Double::isFinite)
                    .max()
                    .orElseThrow();
        });
        return new Horizon(IntStream.range(0, TRACED_AZIMUTHS)
                .boxed()
                .collect(Collectors.toMap(k -> 360.0 * k / TRACED_AZIMUTHS, elevations::get)));
    }

    /** The azimuth is from 0 to 2π. */
    public double elevation(double azimuth) {
        Map.Entry<Double, Double> left = Objects.requireNonNull(skyline.lowerEntry(azimuth));
        Map.Entry<Double, Double> right = Objects.requireNonNull(skyline.ceilingEntry(azimuth));
        return left.getValue()
                + (right.getValue() - left.getValue()) * (azimuth - left.getKey()) / (right.getKey() - left.getKey());
    }

    /** The most that the skyline rises for each radian that a body near it moves. */
    double steepness() {
        return steepness;
    }
}
