package io.perilune.observables.simulation;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.text.InputFile;
import io.perilune.observables.core.Observation;
import io.perilune.observables.ranging.LaserRange;
import io.perilune.observables.ranging.MiniFormat;
import io.perilune.observables.ranging.NormalPoint;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.orekit.files.ilrs.CRD;

/** The forms that simulated observations are written in: every one that is read. */
public enum Format {
    CSV("csv", Observation.Kind.values()),
    MINI("txt", Observation.Kind.LASER_RANGE),
    CRD("np2", Observation.Kind.LASER_RANGE),
    TDM("tdm", TdmText.kinds()),
    TDM_XML("xml", TdmText.kinds()),
    USNO_MOON("csv", Observation.Kind.RIGHT_ASCENSION, Observation.Kind.DECLINATION),
    TRANSIT_CARDS("txt", Observation.Kind.RIGHT_ASCENSION, Observation.Kind.DECLINATION);

    private final String extension;
    private final String kinds;

    Format(String extension, Observation.Kind... kinds) {
        this.extension = extension;
        this.kinds = Stream.of(kinds).map(Observation.Kind::label).collect(Collectors.joining(" ", " ", " "));
    }

    /** The one of that name, which must be able to hold the kind. With no name it is MINI for laser ranges, and else CSV. */
    public static Format of(String name, Observation.Kind kind) {
        if (name.isEmpty()) {
            return kind == Observation.Kind.LASER_RANGE ? MINI : CSV;
        }
        Format format = values()[
                Fields.choice(
                        "",
                        "format",
                        name,
                        Stream.of(values())
                                .map(one -> one.name().toLowerCase(Locale.ROOT))
                                .toList())];
        if (!format.kinds.contains(" " + kind.label() + " ")) {
            throw new InvalidInputException(
                    "the format " + name + " cannot hold a " + kind.label() + ", only:" + format.kinds.stripTrailing());
        }
        return format;
    }

    InputFile file(String series, List<Simulated> rows) {
        String comment = "# " + Simulated.LABEL + "\n";
        return InputFile.of(
                series + ".simulated." + extension,
                switch (this) {
                    case CSV ->
                        comment + String.join(",", rows.getFirst().cells().keySet()) + "\n"
                                + lines(
                                        rows,
                                        row -> String.join(",", row.cells().values()));
                    case MINI ->
                        comment
                                + lines(
                                        rows,
                                        row -> MiniFormat.line(
                                                point(row).shot(),
                                                row.number("value"),
                                                point(row).sigmaSeconds()));
                    case CRD -> lines(rows, row -> CrdText.pass(point(row), row.number("value"))) + "h9\n";
                    case TDM, TDM_XML -> new TdmText(this == TDM_XML).of(rows);
                    case USNO_MOON -> comment + TransitText.table(rows);
                    case TRANSIT_CARDS -> comment + TransitText.cards(rows);
                });
    }

    private static NormalPoint point(Simulated row) {
        return ((LaserRange) row.observation()).point();
    }

    private static String lines(List<Simulated> rows, Function<Simulated, String> line) {
        return rows.stream().map(line).collect(Collectors.joining("\n", "", "\n"));
    }
}
