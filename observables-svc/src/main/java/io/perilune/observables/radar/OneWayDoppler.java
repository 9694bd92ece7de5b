package io.perilune.observables.radar;

import io.perilune.common.time.CoordinateTimes;
import io.perilune.observables.core.BouncePoint;
import io.perilune.observables.core.EarthOrientation;
import io.perilune.observables.core.Gravity;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.SolarSystemState;
import io.perilune.observables.core.Values;
import io.perilune.observables.core.Windows;
import io.perilune.observables.ranging.LightTime;
import io.perilune.observables.reduction.LunarSite;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A lander's nominal frequency less the mean one that a station counts, in hertz, tagged at the middle of the count. The oscillator
 * keeps the lander's proper time, and the station keeps TT. The ionosphere is taken to have been calibrated out.
 */
public record OneWayDoppler(Tag tag, double value, Transponder path, double hertz, double countSeconds)
        implements Observation {

    @Override
    public double reachSeconds() {
        return countSeconds / 2 + 10;
    }

    @Override
    public Comparison compare(EarthOrientation earth, Windows ephemeris, Values values, Partials partials) {
        double perMetre = 1 / (Gravity.LIGHT_M_S * countSeconds);
        LightTime start =
                path.downlink(earth.after(-countSeconds / 2), ephemeris, values, partials.times(-hertz * perMetre));
        LightTime end =
                path.downlink(earth.after(countSeconds / 2), ephemeris, values, partials.times(hertz * perMetre));
        // Each is a ratio of rates, less 1: of the TDB at sending to the station's TT, and of the oscillator to TDB.
        double travel = earth.tdbMinusTtRate() - perMetre * (end.downlinkMetres() - start.downlinkMetres());
        double clock = CoordinateTimes.L_G
                - earth.tdbMinusTtRate()
                - (slowing(start.bounce()) + slowing(end.bounce())) / 2
                + Optional.ofNullable(
                                path.reduction().oscillators().get(path.lander().name()))
                        .map(oscillator -> oscillator.fraction(earth.ut1(), values, partials.times(-hertz)))
                        .orElse(0.0);
        if (end.bounce() instanceof LunarSite site) {
            site.addClockPartials(partials.times(hertz));
        }
        return Comparison.of(
                value,
                -hertz * (travel + clock + travel * clock),
                Math.min(
                        start.legs().getFirst().elevation(),
                        end.legs().getFirst().elevation()));
    }

    /** How much slower a clock on the lander runs than TCG. The planets act alike on both. */
    private static double slowing(BouncePoint lander) {
        SolarSystemState sky = lander.sky();
        Vector3D place = lander.geocentric();
        double kinetic = lander.velocity().dotProduct(sky.earthVelocity().add(0.5, lander.velocity()));
        double potential = Gravity.GM_SUN
                        * (1 / place.distance(sky.sun()) - 1 / sky.sun().getNorm())
                + Gravity.GM_EARTH / place.getNorm()
                + Gravity.GM_MOON
                        * (1 / place.distance(sky.moon()) - 1 / sky.moon().getNorm());
        return (kinetic + potential) / Gravity.LIGHT_SQUARED;
    }
}
