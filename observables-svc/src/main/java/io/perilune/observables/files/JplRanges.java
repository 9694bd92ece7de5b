package io.perilune.observables.files;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Line;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeText;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.Target;
import io.perilune.observables.radar.PlanetRange;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.Station;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** JPL's table of round trips from the Deep Space Network to spacecraft at Mars. */
final class JplRanges {

    /** The spacecraft, the two stations, the reception, the round trip in µs, and perhaps the µs by which that time is late. */
    private static final Pattern ROW = Pattern.compile(
            "\\s*(\\d)\\s+(\\d\\d)\\s+(\\d\\d)\\s+(\\d{4})\\s+([A-Za-z]{3})\\s+(\\d\\d?)\\s+(\\d\\d:\\d\\d:[\\d.]+)\\s+(\\d+\\.\\d+)(?:\\s+(\\d{1,3}))?\\s*");

    /** Those before it are landers, whose ranges are not reduced to the barycentre. */
    private static final int FIRST_ORBITER = 4;

    /** These antennas are 14 km of cable from the clock that tags their ranges. */
    private static final Set<String> DISTANT = Set.of("24", "25", "26");

    private static final String CABLE_MICROSECONDS = "77";

    /** The files give 7 ns of the round trip as the error of a station's calibration. */
    private static final double SIGMA_M = 1.05;

    private static final LocalDate DSS_65_MOVED = LocalDate.of(2005, 3, 1);

    private JplRanges() {}

    static boolean recognizes(String line) {
        return ROW.matcher(line).matches();
    }

    static List<Observation> read(List<Line> lines, Reader reader) {
        boolean simulated = Reader.isSimulated(lines);
        return lines.stream()
                .filter(line -> !line.isComment())
                .flatMap(line -> reader.flaws().row(line, () -> range(line, reader.reduction(), simulated)).stream())
                .toList();
    }

    private static Observation range(Line line, Reduction reduction, boolean simulated) {
        Matcher row = ROW.matcher(line.text());
        if (!row.matches()) {
            throw line.error(
                    "the row is not a spacecraft, two stations, a date such as 2006 SEP 11, a time, and a round trip in microseconds");
        }
        if (Integer.parseInt(row.group(1)) < FIRST_ORBITER) {
            throw line.error("spacecraft " + row.group(1)
                    + " is a lander on Mars, and only the orbiters' ranges to its barycentre are modelled");
        }
        String late =
                Objects.requireNonNullElse(row.group(9), DISTANT.contains(row.group(3)) ? CABLE_MICROSECONDS : "0");
        Epoch time = TimeText.parse(
                        row.group(6) + " " + row.group(5) + " " + row.group(4) + " " + row.group(7) + " UTC")
                .plusSeconds(-1e-6 * Integer.parseInt(late));
        Station receiver = station(row.group(3), time, reduction);
        return new PlanetRange(
                new Observation.Tag(
                        time,
                        Observation.Kind.PLANET_RANGE,
                        receiver.name(),
                        Target.MARS.name(),
                        SIGMA_M,
                        line.place(),
                        simulated),
                line.within(line.decimal(row.group(8), "the round trip") / 1e6, 350, 2800, "the round trip (s)"),
                receiver,
                station(row.group(2), time, reduction),
                Target.MARS,
                reduction);
    }

    private static Station station(String number, Epoch time, Reduction reduction) {
        boolean moved = number.equals("65") && time.date().isBefore(DSS_65_MOVED);
        if (moved && !reduction.sites().stations().containsKey("DSS-65-OLD")) {
            throw new InvalidInputException(
                    "DSS-65 stood 60 m away before March 2005; add that place as DSS-65-OLD under `reduction.stations`");
        }
        return reduction.sites().station("DSS-" + number + (moved ? "-OLD" : ""));
    }
}
