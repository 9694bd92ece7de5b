package io.perilune.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import io.perilune.deployment.Project;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** A script in {@code bench/peers}, under a Python that has its package. */
record Peer(String python, String module) {
    /** {@code -Dpythons} lists those to look in, since heyoka needs an environment of its own. It says so if none has the package. */
    static Optional<Peer> find(String module) {
        Optional<Peer> found = Splitter.on(' ')
                .omitEmptyStrings()
                .splitToStream(System.getProperty("pythons", "python3"))
                .map(python -> new Peer(python, module))
                .filter(Peer::isThere)
                .findFirst();
        if (found.isEmpty()) {
            Main.print("%s is not installed, so it is not timed; name its Python in PYTHON", module);
        }
        return found;
    }

    Process start(String script, String... arguments) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                python, Project.ROOT.resolve("bench/peers").resolve(script).toString());
        builder.command().addAll(List.of(arguments));
        return builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    }

    /** The numbers that a script prints. */
    double[] run(String script, String... arguments) throws IOException, InterruptedException {
        Process process = start(script, arguments);
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            throw new IllegalStateException(script + " failed");
        }
        return Splitter.on(' ')
                .splitToStream(output.strip())
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private boolean isThere() {
        try {
            return new ProcessBuilder(python, "-c", "import " + module)
                            .redirectError(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    == 0;
        } catch (IOException noSuchPython) {
            return false;
        }
    }
}
