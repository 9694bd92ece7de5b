package io.perilune.cli;

import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Errors;
import io.perilune.common.message.JobFiles;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.TextFile;
import io.perilune.gateway.job.YamlFile;
import io.perilune.proto.ephemeris.v1.Model;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.Solution;
import io.perilune.proto.type.v1.Libration;
import io.perilune.proto.type.v1.Parameter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * A job, with what is needed to find its files and to trace a refusal back to its line.
 *
 * @param folder where its relative paths are looked for first
 * @param librations those of a fit's model and reduction together, for the commands that have no reduction
 */
record JobSource(Job job, Path folder, UnaryOperator<InvalidInputException> locate, List<Libration> librations) {
    private static final Pattern KEY =
            Pattern.compile("(?m)^[\\s{]*\"?(title|model|observations|estimate|simulation|reduction|solver)\"?\\s*:");

    JobSource(Job job, Path folder, UnaryOperator<InvalidInputException> locate) {
        this(job, folder, locate, List.of());
    }

    static JobSource ofFile(Path path) {
        Job.Builder job = Job.newBuilder();
        YamlFile file = new YamlFile(Inputs.read(path), job);
        return new JobSource(job.build(), Objects.requireNonNullElse(path.getParent(), Inputs.HERE), file::locate);
    }

    /** A preset's name, or a YAML file that holds a model's keys. */
    static JobSource ofModel(String nameOrFile) {
        if (nameOrFile.matches("\\w+")) {
            return of(Job.newBuilder()
                    .setModel(Model.newBuilder().setPreset(nameOrFile.toLowerCase(Locale.ROOT)))
                    .build());
        }
        Model.Builder model = Model.newBuilder();
        YamlFile file = new YamlFile(Inputs.read(Path.of(nameOrFile)), model);
        return new JobSource(
                Job.newBuilder().setModel(model).build(),
                Objects.requireNonNullElse(Path.of(nameOrFile).getParent(), Inputs.HERE),
                e -> e.field().startsWith("model.")
                        ? file.locate(new InvalidInputException(e.field().substring("model.".length()), e.reason()))
                        : e);
    }

    /** The job of a finished fit, with no observations, and with every parameter where the fit left it. */
    static JobSource ofSolution(Client client, Path folder) {
        return ofSolution(client, Solved.read(folder), List.of());
    }

    /** It keeps the corrections of these series only. */
    static JobSource ofSolution(Client client, Solved solved, List<String> series) {
        InputFile file = solved.file();
        Solution solution = solved.solution();
        if (solution.getSimulated() || !solution.getConverged()) {
            client.terminal()
                    .warn(List.of(file.name()
                            + (solution.getSimulated()
                                    ? " was fitted to SIMULATED observations"
                                    : " did not converge")));
        }
        return new JobSource(
                solved.model().appliedTo(solved.model().job(), series).build(),
                Inputs.HERE,
                e -> e.field().isEmpty() || e.field().startsWith("observations")
                        ? e
                        : file.error("job." + e.field() + ": " + e.reason()),
                solution.getModel().getLibrationsList());
    }

    static JobSource of(Job job) {
        return new JobSource(job, Inputs.HERE, UnaryOperator.identity());
    }

    /** Whether a path of the command line is a job, and not observations. A pipe can be read only once, and is taken for one. */
    static boolean isJob(String name) {
        Path path = Path.of(name);
        if (name.matches("(?i).*\\.(ya?ml|json)")) {
            return true;
        }
        return Files.isRegularFile(path)
                ? KEY.matcher(TextFile.start(Inputs.read(path))).find()
                : Files.exists(path) && !Files.isDirectory(path);
    }

    JobSource with(Job other) {
        return new JobSource(other, folder, locate, librations);
    }

    /** With the default model, if it names neither a model nor ephemeris files. */
    JobSource withModel() {
        return job.hasModel() || job.getEphemerisFilesCount() > 0
                ? this
                : with(job.toBuilder()
                        .setModel(Model.newBuilder().setPreset(ModelOptions.DEFAULT))
                        .build());
    }

    /** Runs the work, and restates any refusal with the line of the key at fault. */
    <T> T locating(Supplier<T> work) {
        return Errors.restating(
                () -> {
                    try {
                        return work.get();
                    } catch (InvalidInputException e) {
                        throw locate.apply(e);
                    }
                },
                locate);
    }

    /** The job's model, with the job's values and offsets for it. */
    Model model(Client client, Inputs inputs) {
        if (!job.hasModel()) {
            throw new InvalidInputException("that fit used ephemeris files, and has no model to integrate");
        }
        Model.Builder model = job.getModel().toBuilder();
        if (!librations.isEmpty()) {
            model.clearLibrations().addAllLibrations(librations);
        }
        if (job.getValuesCount() + job.getOffsetsCount() > 0) {
            var request = io.perilune.proto.ephemeris.v1.ListParametersRequest.newBuilder()
                    .setModel(job.getModel())
                    .addAllFiles(inputs.of(JobFiles.of(job).under("model"), folder));
            for (Parameter parameter :
                    client.ephemeris().listParameters(request.build()).getParametersList()) {
                String name = parameter.getName();
                if (job.containsValues(name) || job.containsOffsets(name)) {
                    model.putValues(
                            name,
                            job.getValuesOrDefault(name, parameter.getValue()) + job.getOffsetsOrDefault(name, 0));
                }
            }
        }
        return model.build();
    }
}
