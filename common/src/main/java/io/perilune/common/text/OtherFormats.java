package io.perilune.common.text;

import io.perilune.common.InvalidInputException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Names a file that was given in the wrong place, so that a refusal can say what it is. */
public final class OtherFormats {

    private static final List<List<String>> MARKS = List.of(
            List.of("CCSDS_OEM_VERS", "a CCSDS orbit ephemeris message (OEM), which holds an ephemeris"),
            List.of("CCSDS_TDM_VERS", "a CCSDS tracking data message (TDM), which holds observations"),
            List.of("(?im)^H1 +CPF", "an ILRS prediction (CPF), which is written but not read"),
            List.of("(?im)^H1 +CRD", "a file of laser ranges (CRD)"),
            List.of("^KPL/", "a SPICE text kernel"),
            List.of("^(DAF/|NAIF/DAF)", "a SPICE kernel, which holds an ephemeris"),
            List.of("^DAFETF", "a SPICE transfer file; turn it into a kernel with NAIF's tobin"),
            List.of("(?m)^de# +-- date", "JPL's list of test points, not the ephemeris itself"),
            List.of("(?m)^\\$\\$.*(?i:ocean loading)", "a BLQ file, which belongs under `reduction.ocean_loading`"),
            List.of("^%=SNX", "a SINEX file, which belongs under `reduction.stations`"),
            List.of("^PK\\x03\\x04", "a zip archive or a spreadsheet; unpack it, or save it as CSV"),
            List.of("^\\x1F\\uFFFD", "packed by compress (.Z); unpack it with gunzip"),
            List.of(
                    "(?is)^\\s*(<\\?xml[^>]*>\\s*|<!--.*?-->\\s*)?<(!doctype html|html|head|body)",
                    "a web page, as a failed download leaves"));

    private OtherFormats() {}

    /** Says what the file is, if that is known, and else gives the other cause. */
    public static InvalidInputException refusal(InputFile file, Supplier<InvalidInputException> otherwise) {
        return kindOf(file).map(kind -> file.error("it is " + kind)).orElseGet(otherwise);
    }

    /** Refuses a file that is known to be of any format but the named one. */
    public static void refuseAllBut(InputFile file, String format) {
        kindOf(file).filter(kind -> !kind.contains(format)).ifPresent(kind -> {
            throw file.error("it is " + kind);
        });
    }

    /** What it is, if that is known. */
    public static Optional<String> kindOf(InputFile file) {
        String start = TextFile.start(file);
        return MARKS.stream()
                .filter(mark -> Pattern.compile(mark.getFirst()).matcher(start).find())
                .findFirst()
                .map(List::getLast);
    }
}
