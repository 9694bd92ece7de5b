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
                    "weight",
                    "reason")
            .get();
    private static final MathContext DIGITS = new MathContext(9);

    private ResidualsCsv() {}

    public static ByteString of(Residuals residuals) {
        ByteString.Output text = ByteString.newOutput();
        try (CSVPrinter printer = new CSVPrinter(new BufferedWriter(new OutputStreamWriter(text, UTF_8)), FORMAT)) {
            for (Residual residual : residuals.all()) {
                Label label = residual.label();
                printer.printRecord(
                        label.timeText(),
                        Names.cell(label.series()),
                        label.kind(),
                        Names.cell(label.station()),
                        Names.cell(label.target()),
                        number(residual.value()),
                        number(residual.sigma()),
                        label.unit(),
                        residual.used(),
                        number(label.statedSigma()),
                        label.elevationDeg().isPresent()
                                ? number(Math.rint(1000 * label.elevationDeg().orElseThrow()) / 1000)
                                : "",
                        Names.cell(label.source()),
                        label.simulated(),
                        label.time().scale().name(),
                        number(residual.weight()),
                        Names.cell(residual.reason()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toByteString();
    }

    private static String number(double value) {
        return new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString();
    }
}
