package io.perilune.ephemeris.table;

import io.perilune.common.text.Location;
import io.perilune.common.time.CoordinateTimes;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Unit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Lunar Coordinate Time at one instant of TDB (IAU 2024 Resolution II). It is to the Moon what TCG is to the Earth, so it follows
 * IAU 2000 Resolution B1.5, with the potential of every body but the Moon.
 */
public record LunarTime(TabulatedEphemeris ephemeris, Epoch tdb) {

    private static final double LIGHT_KM_S = 299_792.458;
    private static final double PIECE_DAYS = 4;
    private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(4);

    /** At the Moon's centre. */
    public double tclMinusTdbSeconds() {
        Epoch origin = CoordinateTimes.origin(TimeScale.TDB);
        Stream.of(origin, tdb).forEach(ephemeris::requireInside);
        double days = tdb.daysSince(origin);
        int pieces = 1 + (int) (Math.abs(days) / PIECE_DAYS);
        double half = days / pieces / 2;
        double lostDays = IntStream.range(0, pieces)
                .mapToDouble(i -> half * GAUSS.integrate(x -> slowing(origin.plusDays((2 * i + 1 + x) * half))))
                .sum();
        return CoordinateTimes.tcbMinusTdbSeconds(tdb) - lostDays * Epoch.SECONDS_PER_DAY / (1 - CoordinateTimes.L_B);
    }

    /** What TCL at a site adds to that at the centre, since the moving Moon has its own simultaneity. */
    public double siteMinusCentreSeconds(Location site) {
        Vector3D icrf = Axes.meanEarth(ephemeris, tdb).fromIcrf().applyInverseTo(site.onMoonKm());
        return -ephemeris
                        .state(Body.MOON, Body.SOLAR_SYSTEM_BARYCENTER, tdb)
                        .velocity()
                        .dotProduct(icrf)
                / (LIGHT_KM_S * LIGHT_KM_S);
    }

    /** For a clock that read TCL at its origin. The Moon is a point mass here, which leaves the rate uncertain by about 1e-14. */
    public double clockMinusTclSeconds(Location site) {
        return -gm(Body.MOON)
                / site.onMoonKm().getNorm()
                / (LIGHT_KM_S * LIGHT_KM_S)
                * CoordinateTimes.secondsSinceOrigin(tdb);
    }

    /** 1 − dTCL/dTCB. */
    private double slowing(Epoch time) {
        StateVector moon = ephemeris.state(Body.MOON, Body.SOLAR_SYSTEM_BARYCENTER, time);
        double potential = 0;
        double dragging = 0;
        for (Body body : Body.MASSES) {
            if (body != Body.MOON) {
                StateVector other = ephemeris.state(body, Body.SOLAR_SYSTEM_BARYCENTER, time);
                double own = gm(body) / other.position().distance(moon.position());
                potential += own;
                dragging += own * other.velocity().dotProduct(moon.velocity());
            }
        }
        double v2 = moon.velocity().getNormSq();
        double c2 = LIGHT_KM_S * LIGHT_KM_S;
        return (v2 / 2 + potential) / c2
                + (v2 * v2 / 8 + 1.5 * v2 * potential - 4 * dragging - potential * potential / 2) / (c2 * c2);
    }

    /** In km³/s². */
    private double gm(Body body) {
        return ephemeris.gmOf(body) * Math.pow(Unit.KM_PER_AU, 3) / Math.pow(Epoch.SECONDS_PER_DAY, 2);
    }
}
