package io.perilune.observables.files;

import io.perilune.common.text.Line;
import io.perilune.common.text.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The keywords that describe one segment of a TDM. */
final class TdmMetadata {

    private static final Pattern DESCRIPTIVE = Pattern.compile(
            "TRACK_ID|DATA_TYPES|(START|STOP)_TIME|EPHEMERIS_NAME_\\d|(TRANSMIT|RECEIVE)_BAND|RANGE_MODE|DATA_QUALITY|INTERPOLATION(_DEGREE)?");
    private static final Pattern MODELLED = Pattern.compile(
            "TIME_SYSTEM|PARTICIPANT_\\d|MODE|PATH(_[12])?|TURNAROUND_(NUMERATOR|DENOMINATOR)|TIMETAG_REF|INTEGRATION_(INTERVAL|REF)"
                    + "|FREQ_OFFSET|RANGE_(MODULUS|UNITS)|ANGLE_TYPE|REFERENCE_FRAME|(TRANSMIT|RECEIVE)_DELAY_\\d|CORRECTION_(RANGE|DOPPLER|ANGLE_[12]|RECEIVE|TRANSMIT)|CORRECTIONS_APPLIED");

    private final Line start;
    private final Map<String, TdmFields.Field> metadata = new HashMap<>();

    TdmMetadata(Line start) {
        this.start = start;
    }

    void describe(TdmFields.Field field) {
        if (!DESCRIPTIVE.matcher(field.key()).matches()
                && !MODELLED.matcher(field.key()).matches()) {
            throw field.line().error("the keyword " + Names.quoted(field.key()) + " is not supported");
        }
        TdmFields.Field earlier = metadata.put(field.key(), field);
        if (earlier != null && !earlier.value().equals(field.value())) {
            throw field.line().error(field.key() + " is given twice").asAmbiguous();
        }
    }

    void requireNoDelays() {
        for (String key : new TreeSet<>(metadata.keySet())) {
            if (key.contains("_DELAY_") && number(key) != 0) {
                throw required(key).line().error(key + " is not supported; take the delay out of the data");
            }
        }
    }

    /** The participants of the path with this key, as the signal meets them. */
    List<String> path(String key) {
        TdmFields.Field path = required(key);
        if (!path.value().matches("\\d *, *\\d( *, *\\d)?")) {
            throw path.line()
                    .error("the " + key + " " + Names.quoted(path.value())
                            + " is not supported; it must go to a site on the Moon and back, or only back");
        }
        return Stream.of(path.value().split(",", -1))
                .map(number -> required("PARTICIPANT_" + number.strip()).value())
                .toList();
    }

    double correction(String of) {
        double value = number("CORRECTION_" + of, 0);
        return value == 0 || choice("CORRECTIONS_APPLIED", "", "YES", "NO").equals("YES") ? 0 : value;
    }

    /** The value in upper case. The keyword is required if its default is empty. */
    String choice(String key, String unlessGiven, String... supported) {
        String value = metadata.containsKey(key) || unlessGiven.isEmpty()
                ? required(key).value().toUpperCase(Locale.ROOT)
                : unlessGiven;
        if (!List.of(supported).contains(value)) {
            throw required(key)
                    .line()
                    .error(key + " = " + Names.quoted(value) + " is not supported (only " + String.join(", ", supported)
                            + ")");
        }
        return value;
    }

    double number(String key, double unlessGiven) {
        return metadata.containsKey(key) ? number(key) : unlessGiven;
    }

    double number(String key) {
        return required(key).line().decimal(required(key).value(), key);
    }

    TdmFields.Field required(String key) {
        return Optional.ofNullable(metadata.get(key))
                .orElseThrow(() -> start.error("the segment that starts here lacks " + key));
    }
}
