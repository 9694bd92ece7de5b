package io.perilune.deployment;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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
            "-Dsun.net.inetaddr.ttl=5",
            "--sun-misc-unsafe-memory-access=allow",
            "--enable-native-access=ALL-UNNAMED");

    /** The images also take these. As in the launcher, they give the forces to the quick compiler at once, and keep the optimizing one for what is really hot. */
    public static final List<String> COMPILER_OPTIONS = List.of(
            "-XX:CompileCommand=quiet",
            "-XX:CompileCommand=MaxNodeLimit,*CompiledKernel*::*,100",
            "-XX:CompileCommand=CompileThresholdScaling,*CompiledKernel*::*,0.005",
            "-XX:Tier4InvocationThreshold=40000",
            "-XX:Tier4MinInvocationThreshold=5000",
            "-XX:Tier4CompileThreshold=100000",
            "-XX:Tier4BackEdgeThreshold=300000");

    private Project() {}

    /** The built checkout of a release that benchmarks compare with, which {@code -Drelease} names. It says so if there is none. */
    public static Optional<Path> release() {
        String folder = System.getProperty("release", "");
        if (folder.isEmpty()) {
            System.out.println("No release is timed; name a built checkout of one in RELEASE");
            return Optional.empty();
        }
        return Optional.of(Path.of(folder).toAbsolutePath());
    }

    /** The Quarkus application of a service, or of {@code cli}. */
    public static Path application(String name) {
        return application(ROOT, name);
    }

    /** The same in another checkout. */
    public static Path application(Path checkout, String name) {
        String module = List.of("gateway", "cli").contains(name) ? name : name + "-svc";
        return checkout.resolve(module + "/target/quarkus-app");
    }

    public static String java() {
        return Path.of(System.getProperty("java.home"), "bin/java").toString();
    }
}
