package io.perilune.observables.simulation;

import io.perilune.common.InvalidInputException;
import io.perilune.common.time.TimeText;
import io.perilune.observables.core.Observation;
import io.perilune.observables.meridian.Place;
import io.perilune.observables.meridian.Pointing;
import io.perilune.observables.radar.CountedDoppler;
import io.perilune.observables.radar.OneWayDoppler;
import io.perilune.observables.radar.RadioRange;
import io.perilune.observables.radar.VlbiDelay;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes simulated observations as a CCSDS TDM, with a segment for each target. Its values need no escaping. */
final class TdmText {

    private final boolean xml;
    private final StringBuilder text = new StringBuilder();

    TdmText(boolean xml) {
        this.xml = xml;
    }

    static Observation.Kind[] kinds() {
        return Stream.of(
                        "range",
                        "range_rate",
                        "counted_doppler",
                        "one_way_doppler",
                        "vlbi_delay",
                        "azimuth",
                        "elevation",
                        "right_ascension",
                        "declination")
                .map(Observation.Kind::named)
                .toArray(Observation.Kind[]::new);
    }

    String of(List<Simulated> rows) {
        mark(
                "CCSDS_TDM_VERS = 2.0",
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<tdm id=\"CCSDS_TDM_VERS\" version=\"2.0\">\n<header>");
        field("COMMENT", Simulated.LABEL);
        // That of the last row, so that the same simulation gives the same file.
        field("CREATION_DATE", TimeText.iso(rows.getLast().time(), 0));
        field("ORIGINATOR", "PERILUNE");
        mark("", "</header>\n<body>");
        rows.stream()
                .collect(Collectors.groupingBy(row -> row.cell("target"), LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(this::segment);
        mark("", "</body>\n</tdm>");
        return text.toString();
    }

    private void segment(List<Simulated> rows) {
        Simulated first = rows.getFirst();
        if (first.observation() instanceof Place || !(first.cell("electrons_m2") + first.cell("ramps")).isEmpty()) {
            throw new InvalidInputException(
                    "a TDM holds no transit and no `electrons_m2` or simulated `ramps`; its right ascensions need a `frame` under `columns`");
        }
        mark("META_START", "<segment>\n<metadata>");
        rows.stream()
                .map(row -> "SIGMA " + row.cell("kind") + " = " + row.cell("sigma") + " "
                        + row.observation().tag().kind().unit())
                .distinct()
                .forEach(line -> field("COMMENT", line));
        field("TIME_SYSTEM", first.time().scale().name());
        field("PARTICIPANT_1", first.cell("station"));
        field("PARTICIPANT_2", first.cell("target"));
        boolean threeWay = !first.cell("transmitter").isEmpty();
        if (threeWay) {
            field("PARTICIPANT_3", first.cell("transmitter"));
        }
        if (first.observation() instanceof VlbiDelay) {
            field("PARTICIPANT_3", first.cell("second_station"));
            field("MODE", "SINGLE_DIFF");
            field("PATH_1", "2,1");
            field("PATH_2", "2,3");
        } else {
            boolean oneWay = first.observation() instanceof Pointing || first.observation() instanceof OneWayDoppler;
            field("MODE", "SEQUENTIAL");
            field("PATH", oneWay ? "2,1" : threeWay ? "3,2,1" : "1,2,1");
        }
        describe(first);
        mark("META_STOP\nDATA_START", "</metadata>\n<data>");
        if (first.observation() instanceof CountedDoppler counted) {
            datum(
                    threeWay ? "TRANSMIT_FREQ_3" : "TRANSMIT_FREQ_1",
                    first,
                    counted.link().hertz());
        }
        if (first.observation() instanceof OneWayDoppler oneWay) {
            datum("TRANSMIT_FREQ_2", first, oneWay.hertz());
        }
        rows.forEach(this::datum);
        mark("DATA_STOP", "</data>\n</segment>");
    }

    private void describe(Simulated first) {
        switch (first.observation()) {
            case Pointing pointing when pointing.axes() == Pointing.Axes.HORIZON -> field("ANGLE_TYPE", "AZEL");
            case Pointing pointing -> {
                field("ANGLE_TYPE", "RADEC");
                field("REFERENCE_FRAME", pointing.axes().name().replace("OF_DATE", "TOD"));
            }
            case CountedDoppler counted -> {
                // The ratios in use are whole numbers over 221 or 749.
                double ratio = counted.link().turnaround();
                int denominator = IntStream.rangeClosed(1, 10_000)
                        .filter(n -> Math.abs(ratio * n - Math.rint(ratio * n)) < 1e-11)
                        .findFirst()
                        .orElseThrow(() -> new InvalidInputException(
                                "a TDM needs a `turnaround` that is a ratio of whole numbers"));
                field("TURNAROUND_NUMERATOR", Long.toString(Math.round(ratio * denominator)));
                field("TURNAROUND_DENOMINATOR", Integer.toString(denominator));
                counts(counted.link().countSeconds());
                field("FREQ_OFFSET", plain(counted.link().hertz() * ratio));
            }
            case OneWayDoppler oneWay -> {
                counts(oneWay.countSeconds());
                field("FREQ_OFFSET", plain(oneWay.hertz()));
            }
            case RadioRange rate when rate.tag().kind() == Observation.Kind.RANGE_RATE -> counts(rate.countSeconds());
            default -> field("RANGE_UNITS", "km");
        }
    }

    private void counts(double seconds) {
        field("INTEGRATION_INTERVAL", plain(seconds));
        field("INTEGRATION_REF", "MIDDLE");
    }

    private void datum(Simulated row) {
        double value = row.number("value");
        switch (row.observation().tag().kind()) {
            case RANGE -> datum("RANGE", row, value / 1000);
            case RANGE_RATE -> datum("DOPPLER_INTEGRATED", row, value / 1000);
            case VLBI_DELAY -> datum("VLBI_DELAY", row, value);
            case COUNTED_DOPPLER, ONE_WAY_DOPPLER -> datum("RECEIVE_FREQ_1", row, -value);
            case AZIMUTH, RIGHT_ASCENSION -> datum("ANGLE_1", row, value);
            default -> datum("ANGLE_2", row, value);
        }
    }

    private void datum(String key, Simulated row, double value) {
        String time = TimeText.iso(row.time(), 0);
        mark(
                key + " = " + time + " " + plain(value),
                "<observation><EPOCH>" + time + "</EPOCH><" + key + ">" + plain(value) + "</" + key
                        + "></observation>");
    }

    private void field(String key, String value) {
        mark(key + (key.equals("COMMENT") ? " " : " = ") + value, "<" + key + ">" + value + "</" + key + ">");
    }

    private void mark(String asText, String asXml) {
        text.append(xml ? asXml : asText).append('\n');
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).toPlainString();
    }
}
