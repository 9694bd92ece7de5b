package io.perilune.observables.files;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Cells;
import io.perilune.common.text.Line;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.observables.core.Gravity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One segment of a TDM, which turns each of its data into a row of the CSV form. Whatever would change a value and is not modelled is refused. */
final class TdmSegment {

    private static final Pattern SIGMA = Pattern.compile("(?i)SIGMA (\\w+) *= *(\\S+).*");
    private static final Pattern TRANSMITTED = Pattern.compile("TRANSMIT_FREQ(_RATE)?(?:_(\\d))?");
    private static final Set<String> UNUSED_DATA =
            Set.of("CARRIER_POWER", "PC_N0", "PR_N0", "MAG", "RCS", "PRESSURE", "TEMPERATURE", "RHUMIDITY");

    /** No site on the Moon is so far off, and no round trip is so short. */
    private static final double LONGEST_ONE_WAY_M = 5.5e8;

    private final Reader reader;
    private final TdmMetadata metadata;
    private final Map<String, String> sigmas = new HashMap<>();
    private final List<InvalidInputException> faults = new ArrayList<>();

    /** By the sender's name. The segment's own come before those of the whole file. */
    private final Map<String, TdmUplink> own = new HashMap<>();

    private final Map<String, TdmUplink> ofFile;

    TdmSegment(Line start, Reader reader, Map<String, TdmUplink> ofFile) {
        metadata = new TdmMetadata(start);
        this.ofFile = ofFile;
        this.reader = reader;
    }

    void comment(TdmFields.Field field) {
        Matcher sigma = SIGMA.matcher(field.value());
        if (sigma.matches()) {
            sigmas.put(sigma.group(1).toLowerCase(Locale.ROOT), sigma.group(2));
        }
    }

    /** A keyword that cannot be honoured spoils every datum of the segment. */
    void describe(TdmFields.Field field) {
        try {
            field.requireKeyword();
            metadata.describe(field);
        } catch (InvalidInputException e) {
            faults.add(e);
        }
    }

    private record Datum(Epoch time, double value) {}

    /** Notes a frequency that was sent, or its rate, and says whether the field is one. They must all come before any {@link #cells}. */
    boolean transmitted(TdmFields.Field field) {
        Matcher key = TRANSMITTED.matcher(field.key());
        if (!key.matches() && !(field.key().isEmpty() && field.value().contains("TRANSMIT_FREQ"))) {
            return false;
        }
        TimeScale scale = scale();
        Datum datum;
        try {
            datum = datum(field, scale);
        } catch (InvalidInputException e) {
            // Without it, the counts after it would be read against another frequency.
            throw e.asAmbiguous();
        }
        boolean rate = key.group(1) != null;
        if (!rate && datum.value < 0) {
            throw field.line().error("the frequency is negative").asAmbiguous();
        }
        String sender = key.group(2) == null
                ? path().getFirst()
                : metadata.required("PARTICIPANT_" + key.group(2)).value();
        for (Map<String, TdmUplink> uplinks : List.of(own, ofFile)) {
            uplinks.computeIfAbsent(sender, _ -> new TdmUplink())
                    .add(datum.time, datum.value + (rate ? 0 : metadata.correction("TRANSMIT")), rate);
        }
        return true;
    }

    private TimeScale scale() {
        if (!faults.isEmpty()) {
            throw faults.getFirst();
        }
        return TimeScale.named(
                metadata.choice("TIME_SYSTEM", "", "UTC", "TAI", "TT", "TDB", "UT1", "GPS", "TCB", "TCG"));
    }

    private static Datum datum(TdmFields.Field field, TimeScale scale) {
        field.requireKeyword();
        Line line = field.line();
        int gap = field.value().replace('\t', ' ').lastIndexOf(' ');
        if (gap < 0) {
            throw line.error("a time and a number should follow " + Names.quoted(field.key()));
        }
        double value = line.decimal(field.value().substring(gap), field.key());

        Epoch time = line.locate(
                () -> TimeText.parse(field.value().substring(0, gap), scale).requireScale(scale));
        return new Datum(time, value);
    }

    /** Empty for data that are no observation. */
    Optional<Cells> cells(TdmFields.Field field) {
        Line line = field.line();
        Datum datum = datum(field, scale());
        Epoch time = datum.time;
        double value = datum.value;
        Map<String, String> cells = new LinkedHashMap<>();
        switch (field.key().replaceFirst("^(RECEIVE_FREQ)_\\d$", "$1")) {
            case "RANGE" -> range(cells, value);
            case "DOPPLER_INSTANTANEOUS" -> link(cells, "range_rate", 1000 * (value + metadata.correction("DOPPLER")));
            case "DOPPLER_INTEGRATED" -> {
                link(cells, "range_rate", 1000 * (value + metadata.correction("DOPPLER")));
                time = counted(cells, time);
            }
            case "RECEIVE_FREQ" -> {
                time = counted(cells, time);
                received(cells, line, time, value);
            }
            case "ANGLE_1", "ANGLE_2" -> angle(cells, field.key(), value + metadata.correction(field.key()));
            case "VLBI_DELAY" -> vlbi(cells, value);
            default -> passOver(field);
        }
        if (cells.isEmpty()) {
            return Optional.empty();
        }
        metadata.choice("TIMETAG_REF", "RECEIVE", "RECEIVE");
        cells.put("time", TimeText.iso(time, 12) + " " + time.scale());
        cells.put("sigma", sigmas.getOrDefault(cells.get("kind"), "0"));
        return Optional.of(new Cells(line, cells));
    }

    private void range(Map<String, String> cells, double value) {
        double metres = (value + metadata.correction("RANGE"))
                * (metadata.choice("RANGE_UNITS", "KM", "KM", "S").equals("S") ? Gravity.LIGHT_M_S : 1000);
        // The standard leaves it open whether a range is the round trip or its half, and the Moon's distance settles
        // it.
        link(cells, "range", metres > LONGEST_ONE_WAY_M ? metres / 2 : metres);
        if (metadata.number("RANGE_MODULUS", 0) != 0 && metres < LONGEST_ONE_WAY_M / 2) {
            throw metadata.required("RANGE_MODULUS")
                    .line()
                    .error("ranges modulo RANGE_MODULUS are not supported; resolve them first");
        }
    }

    /** The count has been put in already. A path of two participants is one-way. */
    private void received(Map<String, String> cells, Line line, Epoch middle, double hertz) {
        List<String> path = path();
        TdmUplink sent = Stream.of(own, ofFile)
                .map(uplinks -> uplinks.get(path.getFirst()))
                .filter(uplink -> uplink != null && !uplink.isEmpty())
                .findFirst()
                .orElseThrow(() -> line.error("no TRANSMIT_FREQ gives the frequency that "
                        + Names.quoted(path.getFirst()) + (path.size() == 2 ? " sent on this one-way link" : " sent")));
        double turnaround = 1;
        if (path.size() == 2) {
            if (!sent.isSteady()) {
                throw line.error(
                        "the TRANSMIT_FREQ of a one-way link must be its one nominal frequency; estimate its changes under `reduction.oscillators`");
            }
            metadata.requireNoDelays();
            cells.putAll(Map.of("kind", "one_way_doppler", "target", path.getFirst(), "station", path.getLast()));
        } else {
            link(cells, "counted_doppler", 0);
            turnaround = metadata.number("TURNAROUND_NUMERATOR") / metadata.number("TURNAROUND_DENOMINATOR");
            cells.put("turnaround", Double.toString(turnaround));
            cells.put(
                    "ramps",
                    sent.ramps(middle, metadata.number("INTEGRATION_INTERVAL")).text());
        }
        cells.put(
                "value",
                Double.toString(turnaround * sent.referenceHertz(middle)
                        - metadata.number("FREQ_OFFSET", 0)
                        - hertz
                        - metadata.correction("RECEIVE")));
        cells.put("frequency_hz", Double.toString(sent.referenceHertz(middle)));
    }

    private void vlbi(Map<String, String> cells, double seconds) {
        metadata.choice("MODE", "", "SINGLE_DIFF");
        metadata.requireNoDelays();
        List<String> first = metadata.path("PATH_1");
        List<String> second = metadata.path("PATH_2");
        if (first.size() + second.size() != 4 || !first.getFirst().equals(second.getFirst())) {
            throw metadata.required("PATH_2")
                    .line()
                    .error("both paths of a VLBI delay must come down from the same lander");
        }
        cells.putAll(Map.of(
                "kind",
                "vlbi_delay",
                "target",
                first.getFirst(),
                "station",
                first.getLast(),
                "second_station",
                second.getLast(),
                "value",
                Double.toString(seconds)));
    }

    /** Gives the middle of the count. */
    private Epoch counted(Map<String, String> cells, Epoch time) {
        double seconds = metadata.required("INTEGRATION_INTERVAL")
                .line()
                .within(metadata.number("INTEGRATION_INTERVAL"), 0.1, 3600, "INTEGRATION_INTERVAL");
        cells.put("count_s", Double.toString(seconds));
        return time.plusSeconds(seconds
                / 2
                * (1
                        - List.of("START", "MIDDLE", "END")
                                .indexOf(metadata.choice("INTEGRATION_REF", "", "START", "MIDDLE", "END"))));
    }

    private void link(Map<String, String> cells, String kind, double value) {
        List<String> path = path();
        if (path.size() != 3) {
            throw metadata.required("PATH")
                    .line()
                    .error(
                            "a one-way range or range rate is not supported, since it needs the sender's clock; give RECEIVE_FREQ");
        }
        metadata.requireNoDelays();
        cells.putAll(Map.of(
                "kind",
                kind,
                "transmitter",
                path.get(0),
                "target",
                path.get(1),
                "station",
                path.get(2),
                "value",
                Double.toString(value)));
    }

    private void angle(Map<String, String> cells, String key, double degrees) {
        List<String> path = path();
        boolean first = key.equals("ANGLE_1");
        if (metadata.choice("ANGLE_TYPE", "", "AZEL", "RADEC").equals("AZEL")) {
            cells.put("kind", first ? "azimuth" : "elevation");
        } else {
            cells.put("kind", first ? "right_ascension" : "declination");
            cells.put(
                    "frame",
                    metadata.choice(
                                    "REFERENCE_FRAME",
                                    "",
                                    "ICRF",
                                    "ICRF2",
                                    "ICRF3",
                                    "GCRF",
                                    "EME2000",
                                    "TOD",
                                    "TOD_EARTH")
                            .replaceFirst("[GI]CRF.*", "ICRF")
                            .replaceFirst("TOD.*", "of_date"));
        }
        cells.putAll(Map.of(
                "target",
                path.get(path.size() - 2),
                "station",
                path.getLast(),
                "value",
                Double.toString(first && degrees < 0 ? degrees + 360 : degrees)));
    }

    private List<String> path() {
        metadata.choice("MODE", "SEQUENTIAL", "SEQUENTIAL");
        return metadata.path("PATH");
    }

    private void passOver(TdmFields.Field field) {
        if (!UNUSED_DATA.contains(field.key())) {
            throw field.line().error("data of the type " + Names.quoted(field.key()) + " are not supported");
        }
        reader.flaws().passOver(field.line().file() + ": its " + field.key() + " is not used");
    }
}
