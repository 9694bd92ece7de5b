package io.perilune.observables.simulation;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Cells;
import io.perilune.common.text.Flaws;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Line;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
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
import io.perilune.observables.reduction.Observer;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.SeriesCorrections;
import io.perilune.observables.reduction.Station;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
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

    /** A file of the attempts that succeed. It takes the Earth at each attempt, for the true values. */
    public InputFile simulate(Values truth, List<EarthOrientation> earths, Windows ephemeris, RandomGenerator noise) {
        List<Epoch> attempts = schedule.attempts();
        List<Supplier<List<Row>>> successes = new ArrayList<>();
        for (int i = 0; i < attempts.size(); i++) {
            Epoch time = attempts.get(i);
            EarthOrientation earth = earths.get(i);
            int number = successes.size();
            Supplier<List<Row>> attempt = () -> rows(time, number, earth, ephemeris, truth, noise);
            double spare = sigmas.containsKey(Observation.Kind.LASER_RANGE)
                    ? moonElevation(earth, ephemeris, truth) - schedule.minElevationRad()
                    : 0;
            if (spare > CLEAR_RAD) {
                successes.add(attempt);
            } else if (spare > -CLEAR_RAD) {
                List<Row> rows = attempt.get();
                if (rows.getFirst().truth.elevationRad().orElse(Math.PI / 2) >= schedule.minElevationRad()) {
                    successes.add(() -> rows);
                }
            }
        }
        return format.file(
                series,
                schedule.keep(successes).stream()
                        .flatMap(success -> success.get().stream())
                        .map(row -> measured(
                                row,
                                noise.nextGaussian() * row.observation.tag().sigma()))
                        .toList());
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

    private double moonElevation(EarthOrientation earth, Windows ephemeris, Values truth) {
        Observer observer = Observer.onPlate(station, truth, earth);
        return observer.elevation(ephemeris.at(earth.tdb()).moon().subtract(observer.gcrs()));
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
