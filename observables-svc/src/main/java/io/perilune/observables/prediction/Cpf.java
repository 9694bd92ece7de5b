package io.perilune.observables.prediction;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.observables.core.EarthOrientation;
import io.perilune.observables.core.Gravity;
import io.perilune.observables.core.SolarSystemState;
import io.perilune.observables.reduction.LunarSite;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.Reflector;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The ILRS's Consolidated Prediction Format, version 2, for a reflector. Its vectors are the two legs of a flight from the
 * Earth's centre, in the barycentric frame. Each is given in the ITRS of the moment when the light is at the Earth.
 */
public final class Cpf implements Prediction {
    private static final int PASSES = 4;

    private final Span span;
    private final Reflector reflector;
    private final int stepSeconds;
    private final Reduction reduction;

    /** TT - UTC at the first record, once that is written. */
    private OptionalDouble firstOffset = OptionalDouble.empty();

    public Cpf(Span span, Reflector reflector, int stepSeconds, Reduction reduction) {
        this.span = span;
        this.reflector = reflector;
        this.stepSeconds = stepSeconds;
        this.reduction = reduction;
        span.start().requireScale(TimeScale.UTC);
        if (span.start().fraction() != 0) {
            throw new InvalidInputException("a CPF starts on a whole second");
        }
    }

    @Override
    public List<Epoch> times() {
        return span.every(stepSeconds, MAX_TIMES);
    }

    @Override
    public double reachSeconds() {
        return 10;
    }

    @Override
    public String header(boolean withSigmas) {
        LocalDateTime now = LocalDateTime.now(ZoneOffset.UTC);
        return String.format(
                Locale.ROOT,
                "H1 CPF 2 PLN %d %d %d %d %d 1 %s Perilune\nH2 %d %<d 0 %s %s %d 0 1 0 0 0 3\nH9\n",
                now.getYear(),
                now.getMonthValue(),
                now.getDayOfMonth(),
                now.getHour(),
                span.start().date().getDayOfYear(),
                Names.atIlrs(reflector.name()),
                reflector.ilrsId(),
                fields(span.start()),
                fields(times().getLast()),
                stepSeconds);
    }

    @Override
    public String lines(PredictionEpoch epoch) {
        // After a leap second the format's times run on evenly, and a flag says by how much they are ahead of UTC.
        double offset = epoch.earth().tt().secondsSince(epoch.time().relabelled(TimeScale.TT));
        firstOffset = OptionalDouble.of(firstOffset.orElse(offset));
        long leap = Math.round(offset - firstOffset.getAsDouble());
        EarthOrientation earth = leap == 0 ? epoch.earth() : epoch.earth().after((double) -leap);
        SolarSystemState launch = epoch.ephemeris().at(earth.tdb());
        Vector3D out = launch.moon();
        SolarSystemState bounce = launch;
        Vector3D site = out;
        for (int pass = 0; pass < PASSES; pass++) {
            bounce = epoch.ephemeris().at(earth.tdb().plusSeconds(seconds(out)));
            site = new LunarSite(reflector, reduction, epoch.values(), earth, bounce).geocentric();
            out = site.add(launch.earthDisplacement(bounce, seconds(out)));
        }
        Vector3D back = out.negate();
        for (int pass = 0; pass < PASSES; pass++) {
            back = bounce.earthDisplacement(
                            epoch.ephemeris().at(earth.tdb().plusSeconds(seconds(out) + seconds(back))), seconds(back))
                    .subtract(site);
        }
        String time = epoch.time().mjd() + " " + epoch.time().second() + ".000000 " + leap;
        double nanoseconds = 1e9
                * Gravity.delayMetres(Gravity.GM_SUN, launch.sun().negate(), out.subtract(launch.sun()))
                / Gravity.LIGHT_M_S;
        return "10 1 " + time + text(earth.gcrsToItrs().applyTo(out))
                + "\n10 2 " + time
                + text(earth.after(seconds(out) + seconds(back)).gcrsToItrs().applyTo(back))
                + "\n30 1"
                + text(earth.gcrsToItrs().applyTo(launch.earthVelocity().scalarMultiply(-seconds(out))))
                + String.format(Locale.ROOT, " %.1f", nanoseconds) + "\n";
    }

    @Override
    public String footer() {
        return "99\n";
    }

    private static double seconds(Vector3D leg) {
        return leg.getNorm() / Gravity.LIGHT_M_S;
    }

    private static String fields(Epoch time) {
        return TimeText.iso(time, 0).replaceAll("\\D0?(?=\\d)", " ");
    }

    private static String text(Vector3D metres) {
        return String.format(Locale.ROOT, " %17.3f %17.3f %17.3f", metres.getX(), metres.getY(), metres.getZ());
    }
}
