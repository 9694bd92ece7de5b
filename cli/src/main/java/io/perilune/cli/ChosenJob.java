package io.perilune.cli;

import com.google.protobuf.ByteString;
import io.perilune.common.InvalidInputException;
import io.perilune.common.message.JobFiles;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Names;
import io.perilune.common.text.TextFile;
import io.perilune.gateway.job.YamlText;
import io.perilune.proto.estimator.v1.Choice;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.SuggestJobRequest;
import io.perilune.proto.estimator.v1.SuggestJobResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** The job that `perilune fit` chooses for observations that came without one. */
final class ChosenJob {
    static final String FILE = "job.yaml";
    private static final String MARK =
            "# Chosen by `perilune fit`. Edit it, and give it to `perilune fit`. Unedited, its checksum is ";

    private ChosenJob() {}

    /** It says what it chose. */
    static JobSource of(JobSource given, Client client, Inputs inputs) {
        SuggestJobResponse answer = given.locating(() -> client.estimator()
                .suggestJob(SuggestJobRequest.newBuilder()
                        .setJob(given.job())
                        .addAllFiles(inputs.of(JobFiles.of(given.job()), given.folder()))
                        .build()));
        answer.getNotesList().forEach(client.terminal()::note);
        answer.getChoicesList().stream()
                .filter(Choice::getTaken)
                .forEach(choice -> client.terminal()
                        .note("Estimated: " + choice.getTitle() + ", with priors of "
                                + choice.getEstimateList().stream()
                                        .map(one -> Tables.significant(one.getPriorSigma(), 2) + " for "
                                                + Names.list(one.getParametersList()))
                                        .collect(Collectors.joining("; "))));
        List<String> held = answer.getChoicesList().stream()
                .filter(choice -> !choice.getTaken())
                .map(Choice::getTitle)
                .toList();
        if (!held.isEmpty()) {
            client.terminal().note("Held, since these observations cannot improve them: " + String.join("; ", held));
        }
        return given.with(answer.getJob());
    }

    /** With paths that hold from the output folder too. A job there that has been edited is never written over. */
    static ByteString text(Job job, Path out) {
        if (Files.exists(out.resolve(FILE))) {
            String old = TextFile.text(Inputs.read(out.resolve(FILE)));
            if (!old.equals(marked(old.substring(old.indexOf('\n') + 1)))) {
                throw new InvalidInputException(
                        out.resolve(FILE) + " has been edited; fit that job, or choose another --out");
            }
        }
        Job.Builder moved =
                job.toBuilder().clearEphemerisFiles().addAllEphemerisFiles(portable(job.getEphemerisFilesList()));
        moved.getObservationsBuilderList().forEach(series -> {
            List<String> patterns = portable(series.getFilesList());
            series.clearFiles().addAllFiles(patterns);
        });
        return ByteString.copyFromUtf8(marked(YamlText.of(moved.build())));
    }

    private static List<String> portable(List<String> patterns) {
        return patterns.stream().map(Inputs::portable).toList();
    }

    private static String marked(String yaml) {
        return MARK + InputFile.of(FILE, yaml).sha256().substring(0, 8) + ".\n" + yaml;
    }
}
