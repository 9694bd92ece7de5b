package io.perilune.common;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs a script under a Python that has an outside reference installed. */
public final class Python {

    private Python() {}

    /** What the script prints. Without a Python that can import the module, the test is skipped as for missing data. */
    public static List<String> run(String module, Path script, List<String> arguments)
            throws IOException, InterruptedException {
        // Debian's packages serve only Debian's own Python, which need not be first on the path.
        for (String python : List.of("/usr/bin/python3", "python3")) {
            if (imports(python, module)) {
                List<String> command = new ArrayList<>(List.of(python, script.toString()));
                command.addAll(arguments);
                Process process =
                        new ProcessBuilder(command).redirectErrorStream(true).start();
                String output = new String(process.getInputStream().readAllBytes(), UTF_8);
                assertThat(process.waitFor()).as(output).isZero();
                return output.lines().toList();
            }
        }
        SharedFiles.missing("the Python module " + module);
        return List.of();
    }

    private static boolean imports(String python, String module) throws InterruptedException {
        try {
            return new ProcessBuilder(python, "-c", "import " + module).start().waitFor() == 0;
        } catch (IOException e) {
            return false;
        }
    }
}
