package io.perilune.estimator.equations;

import java.util.Map;

/**
 * How soon an observable stops being linear in its parameters. A change e in its computed value leaves an error of about
 * e² / 2L, where the length L, in the unit of its residuals, depends on which parameters moved.
 *
 * @param shortest L for the parameters that bend it most
 * @param longest L for those that bend it least
 */
record Curvature(double shortest, double longest) {

    /**
     * Those of a range were measured with fits of one iteration from displaced starts: the Moon's orientation gives the shortest
     * and its orbit the longest. The others are that orbit's and the Earth's turning in their own units, and a planet's distance.
     */
    private static final Map<String, Curvature> BY_UNIT = Map.of(
            "m", new Curvature(4e5, 4e7),
            "m/s", new Curvature(50, 5e3),
            "Hz", new Curvature(500, 1e6),
            "arcsec", new Curvature(1e5, 1e6),
            "s", new Curvature(1e3, 1e5));

    /** A delay is in seconds too, but is not the time of an event. */
    private static final Curvature RADAR_DELAY = new Curvature(0.25, 500);

    /** A unit that is not listed gets those of a laser range, in proportion to the sigma. */
    static Curvature of(String kind, String unit, double sigma) {
        return kind.equals("radar_delay")
                ? RADAR_DELAY
                : BY_UNIT.getOrDefault(unit, new Curvature(4e7 * sigma, 4e9 * sigma));
    }
}
