package io.perilune.deployment;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The folders of a built checkout. */
public final class Project {

    public static final Path ROOT = Stream.iterate(Path.of("").toAbsolutePath(), Objects::nonNull, Path::getParent)
            .filter(folder -> Files.isDirectory(folder.resolve("helm/perilune")))
            .findFirst()
            .orElseThrow(() -> new IllegalStateException("run this inside Perilune's checkout"));

    /** Each may call those before it. */
    public static final List<String> SERVICES =
            List.of("timescale", "ephemeris", "observables", "estimator", "gateway");

    /** What every image starts Java with. A container's memory limit sets the heap. */
    public static final List<String> JAVA_OPTIONS = List.of(
            "-XX:MaxRAMPercentage=70",
            "-XX:+UseParallelGC",
            // As in the launcher, this keeps the optimizing compiler off the forces.
            "-XX:CompileCommand=quiet",
            "-XX:CompileCommand=MaxNodeLimit,*CompiledKernel*::*,100",
            "-Dsun.net.inetaddr.ttl=5",
            "--sun-misc-unsafe-memory-access=allow",
            "--enable-native-access=ALL-UNNAMED");

    private Project() {}

    /** The Quarkus application of a service, or of {@code cli}. */
    public static Path application(String name) {
        String module = List.of("gateway", "cli").contains(name) ? name : name + "-svc";
        return ROOT.resolve(module + "/target/quarkus-app");
    }

    public static String java() {
        return Path.of(System.getProperty("java.home"), "bin/java").toString();
    }
}
