package io.perilune.estimator.job;

import io.perilune.common.text.Glob;
import io.perilune.common.text.InputFile;
import io.perilune.estimator.equations.Label;
import io.perilune.proto.estimator.v1.Choice;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.observables.v1.ObservationFile;
import io.perilune.proto.observables.v1.Series;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Says which parameters some observations can bear. Each has a prior of about the model's own error, so that what the
 * observations cannot tell stays where it was.
 */
public final class Choices {
    private static final double MEAN_MOTION_RAD_S = 2.66e-6;
    private static final double MEAN_MOTION_RAD_DAY = 0.23;
    private static final double LUNAR_RADIUS_M = 1.7374e6;

    /** The error of the two latest fits in their own years, and that of any other model or time. */
    private static final double NEAR_M = 0.1;

    private static final double FAR_M = 10;
    private static final List<String> TRACKING =
            List.of("range", "range_rate", "counted_doppler", "one_way_doppler", "vlbi_delay", "azimuth", "elevation");

    private final Job job;
    private final Holdings all;
    private final List<String> adjustable;
    private final double errorM;
    private final List<Choice> choices = new ArrayList<>();

    private Choices(Job job, Holdings all, List<String> adjustable) {
        this.job = job;
        this.all = all;
        this.adjustable = adjustable;
        boolean near = List.of("perilune1", "de440").contains(job.getModel().getPreset())
                && all.first().getYear() >= 2000
                && all.last().getYear() < 2030
                && all.files().stream().noneMatch(ObservationFile::getSimulated);
        errorM = near ? NEAR_M : FAR_M;
    }

    /** If there are any, at least one is taken. */
    public static List<Choice> of(Job job, Holdings all, List<String> adjustable) {
        Choices made = new Choices(job, all, adjustable);
        made.ofOtherKinds();
        if (all.ranges().isEmpty()) {
            made.orbit(false);
        } else {
            made.ofRanges(all.ranges());
        }
        if (!made.choices.isEmpty() && made.choices.stream().noneMatch(Choice::getTaken)) {
            made.choices.set(
                    0, made.choices.getFirst().toBuilder().setTaken(true).build());
        }
        return made.choices;
    }

    private void ofRanges(Holdings ranges) {
        List<String> stations = ranges.stations(Label.LASER_RANGE);
        List<String> reflectors = ranges.targets(List.of(Label.LASER_RANGE));
        boolean year = ranges.years() > 0.5 && ranges.days() >= 20;
        // A shorter arc would only spoil an orbit that was fitted to years of ranges.
        boolean arc = errorM == NEAR_M ? year : ranges.days() >= 5;
        // A bias would take up a lone bad point, and hide it.
        List<String> biased = ranges.stations(Label.LASER_RANGE, 3);
        boolean years = ranges.years() > 5 && ranges.days() >= 100;
        add(
                "A range bias of each station",
                true,
                prior(0.1, each("bias.%s." + SuggestedJob.BIAS, biased.isEmpty() ? stations : biased)));
        orbit(arc);
        add(
                "The Moon's rotation",
                arc && reflectors.size() >= 3,
                prior(errorM / LUNAR_RADIUS_M, "moon.angle.*"),
                prior(errorM / LUNAR_RADIUS_M * MEAN_MOTION_RAD_DAY / 100, "moon.spin.*"));
        add("The reflectors", year, prior(errorM, each("reflector.%s.?", reflectors)));
        add("The stations", year, prior(errorM / 10 + 0.02, each("station.%s.?", stations)));
        add("The stations' velocities", years, prior(0.002, each("station.%s.v?", stations)));
        add("The mass of the Earth and the Moon", years, prior(0.001, "emb.gm"));
        add("Tidal friction", years, prior(0.0001, "earth.tide.spin_delay?"), prior(0.005, "moon.tide.delay"));
        add(
                "The Moon's figure and librations",
                years && reflectors.size() >= 3,
                prior(1e-8, "moon.inertia.*"),
                prior(0.005, "moon.tide.h2"),
                prior(3, "moon.libration.annual", "moon.libration.*_day"));
    }

    /** Only laser ranges know the orbit better than the presets do. */
    private void orbit(boolean taken) {
        add(
                "The Moon's orbit",
                taken,
                prior(errorM / 1000, "moon.state.?"),
                prior(errorM / 1000 * MEAN_MOTION_RAD_S, "moon.state.v?"),
                prior(1e-8, "moon.elements.a"),
                prior(1e-5, "moon.elements.e"),
                prior(
                        0.001,
                        "moon.elements.i",
                        "moon.elements.node",
                        "moon.elements.periapsis",
                        "moon.elements.mean_anomaly"));
    }

    private void ofOtherKinds() {
        List<String> series = job.getObservationsList().stream()
                .filter(one -> all.with(Holdings.ANGLES).files().stream().anyMatch(file -> takes(one, file)))
                .map(Series::getSeries)
                .distinct()
                .toList();
        add(
                "The equinox, equator and declinations of each series",
                true,
                prior(5, each("series.%s.equinox", series)),
                prior(5, each("series.%s.equator", series)),
                prior(5, each("series.%s.declination", series)));
        List<String> crescents = series.stream()
                .filter(name -> name.endsWith("-MERCURY") || name.endsWith("-VENUS"))
                .toList();
        add(
                "The phase corrections of Mercury and Venus",
                true,
                prior(0.1, each("series.%s.phase0", crescents)),
                prior(0.1, each("series.%s.phase1", crescents)));
        add("The landers", true, prior(10_000, each("lander.%s.?", all.targets(TRACKING))));
        add("Their oscillators", true, prior(1e-5, each("oscillator.%s.*", all.targets(List.of("one_way_doppler")))));
        add(
                "The radii that radar sees",
                true,
                prior(10_000, each("radar.%s.radius", all.targets(List.of("radar_delay")))));
        List<String> planets = all.targets(List.of("planet_range"));

        add(
                "The transponders' delays and the solar wind",
                true,
                prior(1000, each("transponder.%s.bias", planets)),
                prior(20, planets.isEmpty() ? "" : "plasma.density"));
        add(
                "The radius of the Moon's limb",
                true,
                prior(2000, all.with(List.of("disappearance", "reappearance")).isEmpty() ? "" : "limb.MOON.radius"));
    }

    private static boolean takes(Series series, ObservationFile file) {
        return series.getFilesList().stream()
                .anyMatch(pattern -> !new Glob(pattern)
                        .select(List.of(InputFile.of(file.getName(), "")))
                        .isEmpty());
    }

    private void add(String title, boolean taken, io.perilune.proto.estimator.v1.Selection... priors) {
        var some = Stream.of(priors).filter(one -> one.getParametersCount() > 0).toList();
        if (!some.isEmpty()) {
            choices.add(Choice.newBuilder()
                    .setTitle(title)
                    .setTaken(taken)
                    .addAllEstimate(some)
                    .build());
        }
    }

    /** Of the patterns that match a parameter of this job. */
    private io.perilune.proto.estimator.v1.Selection prior(double sigma, String... patterns) {
        return io.perilune.proto.estimator.v1.Selection.newBuilder()
                .addAllParameters(Stream.of(patterns)
                        .filter(pattern -> adjustable.stream().anyMatch(new Glob(pattern)::matches))
                        .toList())
                .setPriorSigma(new BigDecimal(sigma, new MathContext(2)).doubleValue())
                .build();
    }

    private static String[] each(String pattern, List<String> names) {
        return names.stream().map(name -> pattern.replace("%s", name)).toArray(String[]::new);
    }
}
