package io.perilune.cli;

import io.perilune.common.message.Json;
import io.perilune.common.text.InputFile;
import io.perilune.proto.estimator.v1.Solution;
import java.nio.file.Files;
import java.nio.file.Path;

/** The solution of a finished fit, and the file that it came from. */
record Solved(InputFile file, Solution solution) {

    private static final int FORMAT = 1;

    /** From a fit's folder, or from the file itself. */
    static Solved read(Path folder) {
        InputFile file = Inputs.read(Files.isDirectory(folder) ? folder.resolve("solution.json") : folder);
        Solution solution = Json.read(file, Solution.newBuilder()).build();
        if (solution.getFormatVersion() != FORMAT) {
            throw file.error(
                    "its format_version is " + solution.getFormatVersion() + ", and this program reads " + FORMAT);
        }
        return new Solved(file, solution);
    }
}
