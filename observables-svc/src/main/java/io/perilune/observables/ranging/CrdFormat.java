package io.perilune.observables.ranging;

import com.google.common.base.Suppliers;
import io.perilune.common.text.Flaws;
import io.perilune.common.text.Line;
import io.perilune.common.text.Names;
import io.perilune.observables.reduction.Reduction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** The ILRS's Consolidated Ranging Data, versions 1 and 2. Orekit reads it too, but its refusals name no cause. */
public final class CrdFormat {

    private static final Pattern HEADER = Pattern.compile("(?i)\\s*(h1\\s+crd|00)\\b.*");

    /** The archives join files that lack a last line end. */
    private static final Pattern JOINED = Pattern.compile("(?i)^\\s*h9\\s*(?=h1)");

    private static final Pattern TAG = Pattern.compile("[hc]\\d|\\d\\d");

    private final Reduction reduction;
    private final boolean rmsOfPoint;
    private final Flaws flaws;
    private final List<NormalPoint> points = new ArrayList<>();
    private final Map<String, CrdRecord> headers = new HashMap<>();
    private final Map<String, CrdRecord> systems = new HashMap<>();
    private final List<CrdRecord> pass = new ArrayList<>();
    private boolean simulated;

    private CrdFormat(Reduction reduction, boolean rmsOfPoint, Flaws flaws) {
        this.reduction = reduction;
        this.rmsOfPoint = rmsOfPoint;
        this.flaws = flaws;
    }

    public static boolean recognizes(String firstLine) {
        return HEADER.matcher(firstLine).matches();
    }

    /** With {@code rmsOfPoint}, the rms of record 11 is the sigma of the point, and not the scatter of its photons. */
    public static List<NormalPoint> read(List<Line> lines, Reduction reduction, boolean rmsOfPoint, Flaws flaws) {
        CrdFormat file = new CrdFormat(reduction, rmsOfPoint, flaws);
        lines.forEach(file::add);
        file.end(lines.getLast());
        return file.points;
    }

    private void add(Line line) {
        simulated |= line.marksSimulated();
        if (line.isComment()) {
            return;
        }
        CrdRecord record = new CrdRecord(
                new Line(line.file(), line.number(), JOINED.matcher(line.text()).replaceFirst("")));
        switch (record.tag()) {
            case "h1", "h2", "h3", "h4", "h9" -> header(record);
            case "c0" -> {
                if (record.words().size() > 3) {
                    systems.put(record.words().get(3), record);
                }
            }
            case "11", "20" -> pass.add(record);
            case "00" -> {
                if (headers.containsKey("h4")) {
                    pass.add(record);
                }
            }
            case "10" ->
                flaws.leaveOut(line.place(), line.error("these are full-rate data, and only normal points are read"));
            case "h8" -> close(line);
            default -> {
                if (!TAG.matcher(record.tag()).matches()) {
                    flaws.leaveOut(line.place(), line.error(Names.quoted(record.tag()) + " is not a record of CRD"));
                }
            }
        }
    }

    private void header(CrdRecord record) {
        if (isOpen()) {
            flaws.passOver(record.line().place() + ": the pass before this line has no H8");
            close(record.line());
        }
        // A pass that has lost its H2 or H3 must not take those of another file.
        if (record.tag().equals("h1")) {
            headers.clear();
        }
        headers.put(record.tag(), record);
    }

    private void end(Line last) {
        if (isOpen() || new CrdRecord(last).tag().matches("h[123]?")) {
            flaws.leaveOut(
                    last.place(), last.error("the file is cut short in or after this line, before the H8 of its pass"));
            pass.removeIf(record -> record.line().number() == last.number());
            close(last);
        }
    }

    private boolean isOpen() {
        return headers.containsKey("h4") || !pass.isEmpty();
    }

    private void close(Line end) {
        Supplier<CrdPass> whole = Suppliers.memoize(() -> new CrdPass(headers, systems, pass, reduction, end, flaws));
        pass.stream()
                .filter(record -> record.tag().equals("11"))
                .forEach(record -> flaws.attempt(
                        record.line(), () -> points.add(whole.get().point(record, rmsOfPoint, simulated))));
        pass.clear();
        headers.remove("h4");
    }
}
