package io.perilune.observables.ranging;

import io.perilune.common.text.Line;
import io.perilune.common.text.Names;
import io.perilune.observables.reduction.Reduction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The ILRS's Consolidated Ranging Data, versions 1 and 2. Orekit reads it too, but its refusals name no cause. */
public final class CrdFormat {

    private static final Pattern HEADER = Pattern.compile("(?i)\\s*(h1\\s+crd|00)\\b.*");

    /** The archives join files that lack a last line end. */
    private static final Pattern JOINED = Pattern.compile("(?i)^\\s*h9\\s*(?=h1)");

    private static final Pattern TAG = Pattern.compile("[hc]\\d|\\d\\d");

    private CrdFormat() {}

    public static boolean recognizes(String firstLine) {
        return HEADER.matcher(firstLine).matches();
    }

    public static List<NormalPoint> read(List<Line> lines, Reduction reduction) {
        List<NormalPoint> points = new ArrayList<>();
        Map<String, CrdRecord> headers = new HashMap<>();
        Map<String, CrdRecord> systems = new HashMap<>();
        List<CrdRecord> pass = new ArrayList<>();
        boolean simulated = false;
        for (Line line : lines) {
            simulated |= line.marksSimulated();
            if (line.isComment()) {
                continue;
            }
            CrdRecord record = new CrdRecord(new Line(
                    line.file(), line.number(), JOINED.matcher(line.text()).replaceFirst("")));
            switch (record.tag()) {
                case "h1", "h2", "h3", "h4" -> {
                    requireClosed(headers, pass, line, "another starts");
                    headers.put(record.tag(), record);
                }
                case "c0" -> systems.put(record.word(3, "the system's id"), record);
                case "11", "20" -> pass.add(record);
                case "00" -> {
                    if (headers.containsKey("h4")) {
                        pass.add(record);
                    }
                }
                case "10" -> throw line.error("these are full-rate data, and only normal points are read");
                case "h8" -> {
                    points.addAll(new CrdPass(headers, systems, reduction, line).points(pass, simulated));
                    pass.clear();
                    headers.remove("h4");
                }
                default -> {
                    if (!TAG.matcher(record.tag()).matches()) {
                        throw line.error(Names.quoted(record.tag()) + " is not a record of CRD");
                    }
                }
            }
        }
        requireClosed(headers, pass, lines.getLast(), "the file ends");
        if (Stream.of("h1", "h2", "h3")
                .anyMatch(tag -> new CrdRecord(lines.getLast()).tag().equals(tag))) {
            throw lines.getLast().error("the file is cut short: it ends in the headers of a pass");
        }
        return points;
    }

    private static void requireClosed(Map<String, CrdRecord> headers, List<CrdRecord> pass, Line here, String event) {
        CrdRecord start = pass.isEmpty() ? headers.get("h4") : headers.getOrDefault("h4", pass.getFirst());
        if (start != null) {
            throw here.error(
                    "the pass of line " + start.line().number() + " is cut short: " + event + " before its H8");
        }
    }
}
