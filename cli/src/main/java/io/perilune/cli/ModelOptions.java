package io.perilune.cli;

import io.perilune.proto.estimator.v1.Job;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where the Moon comes from. At most one is given. */
class ModelOptions {
    static final String DEFAULT = "perilune1";

    @Option(
            names = "--model",
            required = true,
            paramLabel = "NAME",
            description =
                    "A preset (perilune1, the default, de440, de430 or slade1971), or a YAML file that changes one.")
    private @Nullable String model;

    @Option(
            names = "--solution",
            required = true,
            paramLabel = "DIR",
            description = "The output folder of a fit, or perilune1 for the built-in one.")
    private @Nullable Path solution;

    @Option(
            names = "--job",
            required = true,
            paramLabel = "JOB.yaml",
            description = "A job, for its model, its places and its values.")
    private @Nullable Path job;

    JobSource source(Client client) {
        if (job != null) {
            return JobSource.ofFile(job).withModel();
        }
        return solution != null
                ? JobSource.ofSolution(client, solution)
                : JobSource.ofModel(Objects.requireNonNullElse(model, DEFAULT));
    }

    boolean isGiven() {
        return model != null || solution != null || job != null;
    }

    Optional<Solved> solved() {
        return Optional.ofNullable(solution).map(Solved::read);
    }

    /** Those options, or files. */
    static final class OrFiles extends ModelOptions {

        @Option(
                names = "--ephemeris",
                required = true,
                paramLabel = "FILE",
                description = "An SPK, a binary PCK, an OEM, or a JPL or INPOP file. Repeat it for several.")
        private List<String> files = new ArrayList<>();

        @Override
        boolean isGiven() {
            return super.isGiven() || !files.isEmpty();
        }

        @Override
        JobSource source(Client client) {
            return files.isEmpty()
                    ? super.source(client)
                    : JobSource.of(Job.newBuilder().addAllEphemerisFiles(files).build());
        }
    }
}
