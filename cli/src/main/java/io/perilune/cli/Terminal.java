package io.perilune.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.perilune.common.text.Names;
import io.perilune.proto.type.v1.EopSource;
import io.perilune.proto.type.v1.Progress;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The two output streams, and a progress bar that is drawn only where a person is watching. */
final class Terminal {

    private static final int BAR_WIDTH = 30;
    private static final String ERASE_LINE = "\r\033[K";

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean interactive;
    private final Set<String> warned = new HashSet<>();
    private UnaryOperator<String> advice = UnaryOperator.identity();
    private boolean barShown;

    Terminal(OutputStream out, OutputStream err, boolean interactive) {
        this.out = new PrintWriter(out, false, UTF_8);
        this.err = new PrintWriter(err, true, UTF_8);
        this.interactive = interactive;
    }

    /** For results. */
    PrintWriter out() {
        endProgress();
        return out;
    }

    PrintWriter err() {
        return err;
    }

    /** A line on standard error, with nothing in it that a terminal would act on. */
    void note(String line) {
        endProgress();
        out.flush();
        err.println(Names.printable(advice.apply(line)));
    }

    void advise(UnaryOperator<String> added) {
        advice = added;
    }

    /** Says which file gave the EOP for which days. */
    void noteEop(List<EopSource> sources) {
        sources.forEach(run -> note("EOP for " + run.getFirstDate()
                + (run.getFirstDate().equals(run.getLastDate()) ? "" : " to " + run.getLastDate()) + ": "
                + run.getFile() + (run.getForecast() ? " (FORECAST)" : "")));
    }

    /** Each is said once. */
    void warn(List<String> warnings) {
        warnings.stream().filter(warned::add).forEach(warning -> note("warning: " + warning));
    }

    void show(Progress progress) {
        if (interactive && !progress.getStage().isEmpty()) {
            int filled = Math.clamp(Math.round(BAR_WIDTH * progress.getFraction()), 0, BAR_WIDTH);
            err.printf(
                    Locale.ROOT,
                    "%s[%s%s] %3.0f%% %s",
                    ERASE_LINE,
                    "#".repeat(filled),
                    "-".repeat(BAR_WIDTH - filled),
                    100 * progress.getFraction(),
                    Names.printable(progress.getStage()));
            barShown = true;
        }
    }

    void endProgress() {
        if (barShown) {
            err.print(ERASE_LINE);
            err.flush();
            barShown = false;
        }
    }
}
