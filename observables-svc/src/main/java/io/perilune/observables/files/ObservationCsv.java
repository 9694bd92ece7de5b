package io.perilune.observables.files;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Cells;
import io.perilune.common.text.Line;
import io.perilune.common.text.Names;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.Target;
import io.perilune.observables.meridian.Place;
import io.perilune.observables.meridian.Point;
import io.perilune.observables.meridian.Pointing;
import io.perilune.observables.meridian.Sighting;
import io.perilune.observables.occultation.Occultation;
import io.perilune.observables.occultation.Star;
import io.perilune.observables.radar.CountedDoppler;
import io.perilune.observables.radar.Echo;
import io.perilune.observables.radar.OneWayDoppler;
import io.perilune.observables.radar.PlanetRange;
import io.perilune.observables.radar.RadioRange;
import io.perilune.observables.radar.Ramps;
import io.perilune.observables.radar.Transponder;
import io.perilune.observables.radar.VlbiDelay;
import io.perilune.observables.ranging.Air;
import io.perilune.observables.ranging.LaserRange;
import io.perilune.observables.ranging.NormalPoint;
import io.perilune.observables.ranging.Shot;
import io.perilune.observables.reduction.PlanetLinks;
import io.perilune.observables.reduction.Radii;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.Reflector;
import io.perilune.observables.reduction.Station;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Perilune's own CSV, which carries any observable. docs/observations.md describes it. */
public final class ObservationCsv {

    /** One that lacks a name is still known, so that the error can say which. */
    private static final Pattern HEADER = Pattern.compile(
            "(?i)(?:(?=.*\\btime\\b)(?=.*\\bkind\\b)|(?=.*\\btarget\\b)(?=.*\\bvalue\\b)(?=.*\\bsigma\\b)).*");

    private static final Pattern BARE_UT = Pattern.compile("(?i).*[\\d\\s]UT");
    private static final int FIRST_YEAR_OF_LEAP_SECONDS = 1972;

    private static final List<String> POINTS = Stream.of(Point.values())
            .map(point -> point.name().toLowerCase(Locale.ROOT))
            .toList();
    private static final List<String> MOMENTS = List.of("transit", "first_limb", "second_limb", "time");

    /** That of the Surveyors' S band. */
    private static final double TURNAROUND = 240.0 / 221;

    private final Cells cells;
    private final Reader reader;
    private final Reduction reduction;
    private final Observation.Kind kind;
    private final Station station;
    private final boolean simulated;

    private ObservationCsv(Cells cells, Reader reader, boolean simulated) {
        this.cells = cells;
        this.reader = reader;
        this.simulated = simulated;
        reduction = reader.reduction();
        kind = Observation.Kind.named(cells.text("kind"));
        station = reader.station(cells.text("station"));
    }

    static boolean recognizes(String firstLine) {
        return firstLine.length() < 1000 && HEADER.matcher(firstLine).matches();
    }

    static List<Observation> read(List<Line> lines, Reader reader) {
        List<Observation> observations = new ArrayList<>();
        AtomicBoolean simulated = new AtomicBoolean();
        Set<String> notes = new LinkedHashSet<>();
        Cells.forEach(
                lines, reader.flaws(), comment -> simulated.compareAndSet(false, comment.marksSimulated()), cells -> {
                    observations.add(observation(cells, reader, simulated.get()));
                    Observation.Tag tag = observations.getLast().tag();
                    cells.unread()
                            .forEach(name -> notes.add("the column " + Names.quoted(name) + " is not used for a "
                                    + tag.kind().label() + ", which has " + String.join(", ", cells.asked())));
                    if (BARE_UT.matcher(cells.text("time")).matches()
                            && tag.time().date().getYear() >= FIRST_YEAR_OF_LEAP_SECONDS) {
                        notes.add(
                                "times in UT are read as UT1, which is up to 0.9 s from the UTC of a clock; write UTC or UT1");
                    }
                });
        notes.forEach(note -> reader.flaws().passOver(lines.getFirst().file() + ": " + note));
        return observations;
    }

    public static Observation observation(Cells cells, Reader reader, boolean simulated) {
        ObservationCsv row = new ObservationCsv(cells, reader, simulated);
        Observation observation = switch (row.kind) {
            case LASER_RANGE -> row.laserRange();
            case RIGHT_ASCENSION, DECLINATION -> cells.optional("frame").isEmpty() ? row.place() : row.pointing();
            case AZIMUTH, ELEVATION -> row.pointing();
            case RANGE, RANGE_RATE -> row.radioRange();
            case RADAR_DELAY, RADAR_DOPPLER -> row.echo();
            case COUNTED_DOPPLER -> row.countedDoppler();
            case ONE_WAY_DOPPLER -> row.oneWayDoppler();
            case VLBI_DELAY -> row.vlbiDelay();
            case PLANET_RANGE -> row.planetRange();
            case DISAPPEARANCE, REAPPEARANCE -> row.occultation();
        };
        cells.optional("note");

        return observation;
    }

    private Observation laserRange() {
        Reflector reflector = reduction.sites().reflector(cells.text("target"));
        Air air = new Air(
                cells.number("pressure_hpa", 400, 1100),
                cells.number("temperature_c", -70, 60),
                cells.number("humidity_percent", 0, 100),
                cells.number("wavelength_nm", 300, 1700));
        Observation.Tag tag = tag(reflector.name());
        Shot shot = new Shot(tag.time().requireScale(TimeScale.UTC), station, reflector, air);
        return new LaserRange(
                new NormalPoint(shot, cells.number("value", 2.2, 2.9), tag.sigma(), tag.place(), simulated), reduction);
    }

    private Observation place() {
        Target body = Target.named(cells.text("target"), List.of(Target.values()));
        Point point = List.of(Point.values()).get(cells.choice("point", POINTS));
        if (point.lacks(kind)) {
            throw new InvalidInputException("a " + kind.label() + " cannot be measured on the " + cells.text("point"));
        }
        // A plain transit is that of the point itself, where the point has a right ascension.
        Point own = point.lacks(Observation.Kind.RIGHT_ASCENSION) ? Point.CENTER : point;
        Optional<Point> transitOf = List.of(
                        Optional.of(own),
                        Optional.of(Point.FIRST_LIMB),
                        Optional.of(Point.SECOND_LIMB),
                        Optional.<Point>empty())
                .get(cells.choice("at", MOMENTS));
        Sighting sighting = new Sighting(
                station,
                body,
                point,
                transitOf,
                cells.choice("origin", List.of("geocenter", "station")) == 1,
                reader.series());
        return new Place(tag(body.name()), degrees(), sighting, reduction);
    }

    private Observation pointing() {
        Optional<Reflector> site = Optional.of(cells.text("target"))
                .filter(name -> !name.equalsIgnoreCase(Target.MOON.name()))
                .map(reduction.sites()::onMoon);
        Pointing.Axes axes = kind == Observation.Kind.AZIMUTH || kind == Observation.Kind.ELEVATION
                ? Pointing.Axes.HORIZON
                : List.of(Pointing.Axes.OF_DATE, Pointing.Axes.ICRF, Pointing.Axes.EME2000)
                        .get(cells.choice("frame", List.of("of_date", "icrf", "eme2000")));
        return new Pointing(
                tag(site.map(Reflector::name).orElse(Target.MOON.name())), degrees(), station, site, axes, reduction);
    }

    private double degrees() {
        return kind == Observation.Kind.DECLINATION || kind == Observation.Kind.ELEVATION
                ? cells.angle("value", -90, 90, false)
                : cells.angle("value", 0, 360, kind == Observation.Kind.RIGHT_ASCENSION);
    }

    private Observation radioRange() {
        Transponder transponder = transponder();
        Observation.Tag tag = tag(transponder.lander().name());
        return kind == Observation.Kind.RANGE
                ? new RadioRange(tag, cells.number("value", 3e8, 4.5e8), transponder, 0)
                : new RadioRange(
                        tag,
                        share() * cells.number("value", -2000, 2000),
                        transponder,
                        cells.number("count_s", 0.1, 3600, 1));
    }

    private Transponder transponder() {
        return new Transponder(station, transmitter(), reduction.sites().lander(cells.text("target")), reduction);
    }

    private Observation echo() {
        Target body = Target.named(cells.text("target"), Radii.RADAR_TARGETS);
        boolean delay = kind == Observation.Kind.RADAR_DELAY;
        double hertz = delay ? cells.number("frequency_hz", 1e6, 1e12, 0) : cells.number("frequency_hz", 1e6, 1e12);
        return new Echo(
                tag(body.name()),
                delay ? cells.number("value", 2, body == Target.MARS ? 2800 : 2000) : cells.number("value", -1e9, 1e9),
                station,
                transmitter(),
                body,
                hertz,
                reduction);
    }

    private Observation countedDoppler() {
        Transponder transponder = transponder();
        CountedDoppler.Link link = new CountedDoppler.Link(
                cells.number("frequency_hz", 1e6, 1e12),
                cells.number("turnaround", 0.01, 100, TURNAROUND),
                cells.number("count_s", 0.1, 3600),
                cells.number("electrons_m2", 0, 1e20, 0),
                Ramps.parse(cells.optional("ramps"), cells.line()));
        return new CountedDoppler(
                tag(transponder.lander().name()), cells.number("value", -1e9, 1e9), transponder, link);
    }

    private Observation oneWayDoppler() {
        Transponder path = downTo(station);
        return new OneWayDoppler(
                tag(path.lander().name()),
                cells.number("value", -1e9, 1e9),
                path,
                cells.number("frequency_hz", 1e6, 1e12),
                cells.number("count_s", 0.1, 3600));
    }

    private Observation vlbiDelay() {
        Transponder first = downTo(station);
        return new VlbiDelay(
                tag(first.lander().name()),
                cells.number("value", -0.05, 0.05),
                first,
                downTo(reader.station(cells.text("second_station"))));
    }

    private Transponder downTo(Station receiver) {
        return new Transponder(receiver, receiver, reduction.sites().lander(cells.text("target")), reduction);
    }

    private Observation planetRange() {
        Target body = Target.named(cells.text("target"), PlanetLinks.PLANETS);
        return new PlanetRange(
                tag(body.name()),
                cells.number("value", 200, PlanetRange.LONGEST_SECONDS),
                station,
                transmitter(),
                body,
                reduction);
    }

    private Observation occultation() {
        Star star = new Star(
                cells.angle("ra_deg", 0, 360, true),
                cells.angle("dec_deg", -90, 90, false),
                cells.number("pm_ra_mas_yr", -20_000, 20_000, 0),
                cells.number("pm_dec_mas_yr", -20_000, 20_000, 0),
                cells.number("parallax_mas", 0, 1000, 0));
        return new Occultation(tag(cells.text("target")), station, star, reader.series(), reduction);
    }

    private Station transmitter() {
        return cells.optional("transmitter").isEmpty() ? station : reader.station(cells.text("transmitter"));
    }

    private Observation.Tag tag(String target) {
        return new Observation.Tag(
                TimeText.parse(cells.text("time")),
                kind,
                station.name(),
                target,
                share() * cells.number("sigma", 0, 1e6, 0),
                cells.line().place(),
                simulated);
    }

    /** How much of the file's value and sigma is the observable. */
    private double share() {
        return kind == Observation.Kind.RANGE_RATE && reader.meanings().roundTripRate() ? 0.5 : 1;
    }
}
