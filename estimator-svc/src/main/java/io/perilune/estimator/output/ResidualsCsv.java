package io.perilune.estimator.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import io.perilune.common.text.Names;
import io.perilune.estimator.equations.Label;
import io.perilune.estimator.solution.Residual;
import io.perilune.estimator.solution.Residuals;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes {@code residuals.csv}. */
public final class ResidualsCsv {

    static final String FILE = "residuals.csv";

    private static final CSVFormat FORMAT = CSVFormat.DEFAULT
            .builder()
            .setRecordSeparator('\n')
            .setHeader(
                    "time",
                    "series",
                    "kind",
                    "station",
                    "target",
                    "residual",
                    "sigma",
                    "unit",
                    "used",
                    "stated_sigma",
                    "elevation_deg",
                    "source",
                    "simulated",
                    "time_scale",
                    "weight")
            .get();
    private static final Pattern FORMULA = Pattern.compile("\\s*[-=+@]");
    private static final MathContext DIGITS = new MathContext(9);

    private ResidualsCsv() {}

    public static ByteString of(Residuals residuals) {
        ByteString.Output text = ByteString.newOutput();
        try (CSVPrinter printer = new CSVPrinter(new BufferedWriter(new OutputStreamWriter(text, UTF_8)), FORMAT)) {
            for (Residual residual : residuals.all()) {
                Label label = residual.label();
                printer.printRecord(
                        label.timeText(),
                        asText(label.series()),
                        label.kind(),
                        asText(label.station()),
                        asText(label.target()),
                        number(residual.value()),
                        number(residual.sigma()),
                        label.unit(),
                        residual.used(),
                        number(label.statedSigma()),
                        label.elevationDeg().isPresent()
                                ? number(Math.rint(1000 * label.elevationDeg().orElseThrow()) / 1000)
                                : "",
                        asText(label.source()),
                        label.simulated(),
                        label.time().scale().name(),
                        number(residual.weight()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toByteString();
    }

    /** A user's text, with an apostrophe before it if a spreadsheet would take it for a formula. */
    private static String asText(String text) {
        String printable = Names.printable(text);
        return FORMULA.matcher(printable).lookingAt() ? "'" + printable : printable;
    }

    private static String number(double value) {
        return new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString();
    }
}
