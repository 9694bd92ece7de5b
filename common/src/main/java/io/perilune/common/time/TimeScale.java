package io.perilune.common.time;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Names;
import java.util.Arrays;
import java.util.stream.Stream;

/** A way of counting time. Only the timescale service converts between them. */
public enum TimeScale {
    UTC,
    TAI,
    TT,
    TDB,
    UT1,
    A1,
    CT,
    UT2,
    TCB,
    TCG,
    GPS;

    /** The scale of this name, in any letter case. UT is UT1, and A.1 is A1. */
    public static TimeScale named(String name) {
        return Arrays.stream(values())
                .filter(scale ->
                        scale.name().equalsIgnoreCase(name.equalsIgnoreCase("UT") ? "UT1" : name.replace(".", "")))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        name.equalsIgnoreCase("TCL")
                                ? "TCL takes an ephemeris, so convert the time first, with `perilune time` or GET /v1/time"
                                : Names.unknown(
                                        "time scale",
                                        name,
                                        Stream.of(values()).map(Enum::name).toList())));
    }
}
