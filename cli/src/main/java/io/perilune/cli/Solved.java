package io.perilune.cli;

import io.perilune.common.text.InputFile;
import io.perilune.estimator.job.FittedModel;
import io.perilune.proto.estimator.v1.Solution;
import java.nio.file.Files;
import java.nio.file.Path;

/** The solution of a finished fit, and the file that it came from. */
record Solved(InputFile file, FittedModel model) {

    /** From a fit's folder, from the file itself, or else by the name of a built-in fit. */
    static Solved read(Path folder) {
        if (isBuiltIn(folder)) {
            return new Solved(
                    InputFile.of(folder.toString(), ""),
                    FittedModel.builtIn(folder.toString()).orElseThrow());
        }
        InputFile file = Inputs.read(Files.isDirectory(folder) ? folder.resolve("solution.json") : folder);
        return new Solved(file, FittedModel.read(file));
    }

    Solution solution() {
        return model.solution();
    }

    static boolean isBuiltIn(Path name) {
        return !Files.exists(name) && FittedModel.builtIn(name.toString()).isPresent();
    }
}
