package io.perilune.observables.files;

import io.perilune.common.text.InputFile;
import io.perilune.common.text.Line;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.observables.displacement.Eccentricities;
import io.perilune.observables.reduction.Period;
import io.perilune.observables.reduction.SinexBlocks;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The SITE/ECCENTRICITY block of a SINEX file. */
public final class SinexEccentricities {

    /** The ILRS's largest offsets fill their columns, so that only a minus sign parts them. */
    private static final Pattern ROW = Pattern.compile(
            "\\s*\\S+\\s+\\S+\\s+\\S+\\s+\\S\\s+(\\S+)\\s+(\\S+)\\s+(UNE|XYZ)"
                    + "((?:\\s+[-+]?|-)\\d*\\.\\d+)".repeat(3) + "(?:\\s.*)?",
            Pattern.CASE_INSENSITIVE);

    private static final Pattern OPEN = Pattern.compile("0+:000:00000");

    private SinexEccentricities() {}

    /** Those of the site, which must have at least one. */
    public static List<Eccentricities.Offset> read(InputFile file, String site) {
        List<Line> all = SinexBlocks.rows(file, "SITE/ECCENTRICITY");
        List<Eccentricities.Offset> offsets = all.stream()
                .filter(line -> line.words().getFirst().equalsIgnoreCase(site))
                .map(line -> line.locate(() -> offset(line)))
                .toList();
        if (offsets.isEmpty()) {
            throw file.error(Names.unknown(
                    "site",
                    site,
                    all.stream().map(line -> line.words().getFirst()).distinct().toList()));
        }
        return offsets;
    }

    private static Eccentricities.Offset offset(Line line) {
        Matcher row = ROW.matcher(line.text());
        if (!row.matches()) {
            throw line.error(
                    "the row is not a site, a point, a solution, a technique, two epochs, UNE or XYZ, and three numbers");
        }
        // A period ends with its last whole second.
        return new Eccentricities.Offset(
                new Period(limit(line, row.group(1)), limit(line, row.group(2)).map(last -> last.plusSeconds(1))),
                row.group(3).equalsIgnoreCase("UNE"),
                new Vector3D(IntStream.of(4, 5, 6)
                        .mapToDouble(i -> line.decimal(row.group(i), "the eccentricity"))
                        .toArray()),
                line.place());
    }

    private static Optional<Epoch> limit(Line line, String text) {
        return OPEN.matcher(text).matches()
                ? Optional.empty()
                : Optional.of(SinexBlocks.epoch(line, text, TimeScale.UTC));
    }
}
