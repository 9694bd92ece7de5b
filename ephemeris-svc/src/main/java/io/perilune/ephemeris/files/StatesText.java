package io.perilune.ephemeris.files;

import io.perilune.common.Version;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeText;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.table.StateVector;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes states as CSV or as a CCSDS OEM, a line at a time. Orekit's writer would hold them all, in its own TDB. */
public final class StatesText {

    public static final String CSV_HEADER = "time_tdb,x_km,y_km,z_km,vx_km_s,vy_km_s,vz_km_s\n";

    private StatesText() {}

    /** A line of either form, which differ only in what separates the numbers. */
    public static String line(Epoch tdb, StateVector state, String separator) {
        return TimeText.iso(tdb, 9)
                + Stream.of(state.position(), state.velocity())
                        .flatMapToDouble(vector -> Arrays.stream(vector.toArray()))
                        .mapToObj(value -> separator
                                + BigDecimal.valueOf(value)
                                        .round(MathContext.DECIMAL64)
                                        .toPlainString())
                        .collect(Collectors.joining())
                + "\n";
    }

    /** The frame is given by its CCSDS name. */
    public static String oemHeader(Body body, Body center, String frame, Span span, String remark) {
        String comment = ("Geometric states from Perilune " + Version.FULL + ". " + remark)
                .replaceAll("[^ -~]", "?")
                .strip();
        return """
                CCSDS_OEM_VERS = 2.0
                COMMENT %.240s
                CREATION_DATE = %s
                ORIGINATOR = PERILUNE

                META_START
                OBJECT_NAME = %s
                OBJECT_ID = %s
                CENTER_NAME = %s
                REF_FRAME = %s
                TIME_SYSTEM = TDB
                START_TIME = %s
                STOP_TIME = %s
                META_STOP

                """.formatted(
                        comment,
                        Instant.now().truncatedTo(ChronoUnit.SECONDS).toString().replace("Z", ""),
                        name(body),
                        body.naifId(),
                        name(center),
                        frame,
                        TimeText.iso(span.start(), 9),
                        TimeText.iso(span.end(), 9));
    }

    static String name(Body body) {
        return switch (body) {
            case SUN, EARTH, MOON, MERCURY, VENUS -> body.name();
            case SOLAR_SYSTEM_BARYCENTER -> "SOLAR SYSTEM BARYCENTER";
            case EARTH_MOON_BARYCENTER -> "EARTH BARYCENTER";
            default -> body.name() + " BARYCENTER";
        };
    }
}
