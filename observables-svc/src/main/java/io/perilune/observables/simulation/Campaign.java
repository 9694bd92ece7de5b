package io.perilune.observables.simulation;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Cells;
import io.perilune.common.text.Flaws;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Line;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeText;
import io.perilune.observables.core.EarthOrientation;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.Values;
import io.perilune.observables.core.Windows;
import io.perilune.observables.files.ObservationCsv;
import io.perilune.observables.files.Reader;
import io.perilune.observables.occultation.Occultation;
import io.perilune.observables.occultation.Star;
import io.perilune.observables.ranging.Air;
import io.perilune.observables.ranging.LaserRange;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.SeriesCorrections;
import io.perilune.observables.reduction.Station;
import io.perilune.observables.set.Entry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;

/**
 * A plan of simulated observations from one station. Each is a row of the CSV form, which is read as a real one would
 * be and then given its computed value. Laser ranges are made in a standard atmosphere.
 *
 * @param sigmas for each kind that an attempt measures, in the unit of its residuals
 * @param columns further cells of every row
 */
public record Campaign(
        String series,
        Station station,
        List<String> targets,
        Map<Observation.Kind, Double> sigmas,
        Map<String, String> columns,
        Schedule schedule,
        Format format,
        Reduction reduction) {

    private static final List<String> OWN_COLUMNS = List.of("time", "kind", "station", "target", "value", "sigma");

    /** Made-up stars meet the limb within this angle of the Moon's path, so none is a graze. */
    private static final double WIDEST_RAD = Math.toRadians(60);

    /** Every reflector is within this angle of the Moon's centre. Beyond it, a range succeeds or fails without being computed. */
    private static final double CLEAR_RAD = Math.toRadians(0.35);

    private record Row(Map<String, String> cells, Observation observation, Observation.Comparison truth) {}

    /** For the reach and the bodies of its observations. */
    public List<Observation> samples() {
        Map<String, String> anyStar = Map.of("ra_deg", "0", "dec_deg", "0");
        return IntStream.range(0, Math.max(1, targets.size()))
                .mapToObj(n -> read(cells(
                        schedule.span().start(),
                        sigmas.keySet().iterator().next(),
                        n,
                        isOccultation() ? anyStar : Map.of())))
                .toList();
    }

    /** Where the Earth and the bodies are. Attempts are known by their numbers, which rise. */
    public interface Sky {
        /** For the true values. */
        List<EarthOrientation> earths(List<Integer> attempts);

        /** Each span is that of one of the attempts. */
        Windows windows(List<Span> spans, List<Integer> attempts);
    }

    /** An attempt that succeeds. Its rows are empty if that was clear without them. */
    private record Success(int attempt, int number, List<Row> rows) {}

    /** A file of those of the schedule's attempts that succeed. */
    public InputFile simulate(List<Epoch> attempts, Values truth, Sky sky, RandomGenerator noise) {
        double[] spare = new double[attempts.size()];
        Map<Integer, EarthOrientation> earths = new HashMap<>();
        Windows ephemeris;
        if (sigmas.containsKey(Observation.Kind.LASER_RANGE)) {
            Screening screening = new Screening(attempts);
            List<EarthOrientation> anchors = orient(screening.anchors(), sky, earths);
            ephemeris = sky.windows(screening.spans(anchors), screening.anchors());
            double[] elevations = screening.elevations(station, anchors, ephemeris, truth);
            Arrays.setAll(spare, i -> elevations[i] - schedule.minElevationRad());
            orient(
                    IntStream.range(0, spare.length)
                            .filter(i -> Math.abs(spare[i]) <= CLEAR_RAD)
                            .boxed()
                            .toList(),
                    sky,
                    earths);
        } else {
            List<Integer> all = IntStream.range(0, spare.length).boxed().toList();
            Observation sample = samples().getFirst();
            ephemeris = sky.windows(
                    orient(all, sky, earths).stream()
                            .map(earth -> Entry.needs(sample, earth))
                            .toList(),
                    all);
        }
        BiFunction<Integer, Integer, List<Row>> attempt = (i, number) ->
                rows(attempts.get(i), number, Objects.requireNonNull(earths.get(i)), ephemeris, truth, noise);

        List<Success> successes = new ArrayList<>();
        for (int i = 0; i < attempts.size(); i++) {
            List<Row> rows = Math.abs(spare[i]) <= CLEAR_RAD ? attempt.apply(i, successes.size()) : List.of();
            if (rows.isEmpty()
                    ? spare[i] > 0
                    : rows.getFirst().truth.elevationRad().orElse(Math.PI / 2) >= schedule.minElevationRad()) {
                successes.add(new Success(i, successes.size(), rows));
            }
        }
        List<Success> kept = schedule.keep(successes);
        orient(kept.stream().map(Success::attempt).toList(), sky, earths);
        return format.file(
                series,
                kept.stream()
                        .flatMap(success -> (success.rows.isEmpty()
                                        ? attempt.apply(success.attempt, success.number)
                                        : success.rows)
                                .stream())
                        .map(row -> measured(
                                row,
                                noise.nextGaussian() * row.observation.tag().sigma()))
                        .toList());
    }

    /** Asks for the Earths that are not known yet, and gives them all. */
    private static List<EarthOrientation> orient(
            List<Integer> attempts, Sky sky, Map<Integer, EarthOrientation> known) {
        List<Integer> missing =
                attempts.stream().filter(i -> !known.containsKey(i)).toList();
        Iterator<EarthOrientation> found = sky.earths(missing).iterator();
        missing.forEach(i -> known.put(i, found.next()));
        return attempts.stream().map(i -> Objects.requireNonNull(known.get(i))).toList();
    }

    private List<Row> rows(
            Epoch time, int number, EarthOrientation earth, Windows ephemeris, Values truth, RandomGenerator noise) {
        List<Row> rows = new ArrayList<>();
        for (Observation.Kind kind : sigmas.keySet()) {
            Map<String, String> star = isOccultation() ? star(number, earth, ephemeris, truth, noise) : Map.of();
            Map<String, String> cells = cells(time, kind, number, star);
            Observation observation = read(cells);
            rows.add(new Row(cells, observation, observation.compare(earth, ephemeris, truth, Partials.none())));
        }
        return rows;
    }

    private static Simulated measured(Row row, double error) {
        Observation.Tag tag = row.observation.tag();
        Map<String, String> cells = new LinkedHashMap<>(row.cells);
        if (row.observation instanceof Occultation) {
            cells.put("time", text(tag.time().plusSeconds(row.truth.seconds() + error), 6));
        } else {
            cells.put("time", text(tag.time().plusSeconds(row.truth.seconds()), 0));
            boolean longitude =
                    tag.kind() == Observation.Kind.RIGHT_ASCENSION || tag.kind() == Observation.Kind.AZIMUTH;
            double value = row.truth.computed() + error * row.truth.valuePerResidual();
            cells.put("value", Double.toString(longitude ? (value + 360) % 360 : value));
        }
        return new Simulated(row.observation, cells);
    }

    private Map<String, String> star(
            int number, EarthOrientation earth, Windows ephemeris, Values truth, RandomGenerator noise) {
        Star star = Occultation.starOnLimb(
                station, number % 2 * Math.PI + WIDEST_RAD * (2 * noise.nextDouble() - 1), earth, ephemeris, truth);
        return new TreeMap<>(Map.of(
                "ra_deg", Double.toString(star.rightAscension()), "dec_deg", Double.toString(star.declination())));
    }

    private Map<String, String> cells(Epoch time, Observation.Kind kind, int number, Map<String, String> star) {
        Map<String, String> cells = new LinkedHashMap<>();
        double sigma = Objects.requireNonNull(sigmas.get(kind));
        boolean laser = kind == Observation.Kind.LASER_RANGE;
        cells.put("time", text(time, 0));
        cells.put("kind", (isOccultation() && number % 2 == 1 ? Observation.Kind.REAPPEARANCE : kind).label());
        cells.put("station", station.name());
        cells.put("target", isOccultation() ? "made-up-" + (number + 1) : targets.get(number % targets.size()));
        cells.put("value", kind.anyValue());
        cells.put("sigma", Double.toString(laser ? sigma / LaserRange.METRES_PER_SECOND_OF_ROUND_TRIP : sigma));
        cells.putAll(star);
        if (laser) {
            Air air = Air.standard(station);
            cells.put("pressure_hpa", Names.plain(air.pressureHpa()));
            cells.put("temperature_c", Names.plain(air.celsius()));
            cells.put("humidity_percent", Names.plain(air.humidityPercent()));
            cells.put("wavelength_nm", Names.plain(air.wavelengthNm()));
        }
        new TreeMap<>(columns).forEach((name, cell) -> {
            if (OWN_COLUMNS.contains(name) || !cell.matches(name.equals("ramps") ? "[-+\\d.eE ]+" : "\\w[\\w.+-]*")) {
                throw new InvalidInputException(
                        "`columns` cannot set " + Names.quoted(name) + " to " + Names.quoted(cell));
            }
            cells.put(name, cell);
        });
        return cells;
    }

    private Observation read(Map<String, String> cells) {
        Cells row = new Cells(new Line(series, 1, ""), cells);
        Observation observation = ObservationCsv.observation(
                row, new Reader(reduction, SeriesCorrections.of(series), new Flaws(true)), true);
        if (row.unread().stream().anyMatch(columns::containsKey)) {
            throw new InvalidInputException("`columns` has " + Names.list(row.unread()) + ", which a "
                    + observation.tag().kind().label() + " does not use");
        }
        return observation;
    }

    private boolean isOccultation() {
        return sigmas.containsKey(Observation.Kind.DISAPPEARANCE);
    }

    private static String text(Epoch time, int decimals) {
        return TimeText.iso(time, decimals) + " " + time.scale();
    }
}
