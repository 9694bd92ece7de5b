package io.perilune.deployment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Gives the command that starts one of the applications, up to its own arguments. */
public interface Launcher {
    /** The folder is the cluster's, with its file {@code hosts}. The pod's own folder is in it. */
    List<String> command(String application, Path cluster, Path pod) throws IOException;

    /** From the checkout's jars, with these options beyond those of the images. */
    static Launcher ofJars(List<String> javaOptions) {
        return ofJars(Project.ROOT, javaOptions);
    }

    /** The same from another checkout. The first release's images had no options for the compiler, so it gets none. */
    static Launcher ofJars(Path checkout, List<String> javaOptions) {
        return (application, cluster, pod) -> {
            List<String> command = new ArrayList<>(List.of(Project.java()));
            command.addAll(Project.JAVA_OPTIONS);
            command.addAll(checkout.equals(Project.ROOT) ? Project.COMPILER_OPTIONS : List.of());
            command.addAll(javaOptions);
            command.add("-Djdk.net.hosts.file=" + cluster.resolve("hosts"));
            command.add("-Djava.io.tmpdir=" + Files.createDirectories(pod.resolve("tmp")));
            command.addAll(List.of(
                    "-jar",
                    Project.application(checkout, application)
                            .resolve("quarkus-run.jar")
                            .toString()));
            return command;
        };
    }
}
