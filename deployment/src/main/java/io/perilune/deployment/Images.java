package io.perilune.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.cloud.tools.jib.api.CacheDirectoryCreationException;
import com.google.cloud.tools.jib.api.Containerizer;
import com.google.cloud.tools.jib.api.InvalidImageReferenceException;
import com.google.cloud.tools.jib.api.Jib;
import com.google.cloud.tools.jib.api.RegistryException;
import com.google.cloud.tools.jib.api.TarImage;
import com.google.cloud.tools.jib.api.buildplan.AbsoluteUnixPath;
import com.google.cloud.tools.jib.api.buildplan.FileEntriesLayer;
import com.google.cloud.tools.jib.api.buildplan.FilePermissions;
import com.google.cloud.tools.jib.api.buildplan.ImageFormat;
import com.google.cloud.tools.jib.api.buildplan.Platform;
import io.perilune.common.Version;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * {@code make images}: writes the image of each service, and of the command, as an archive. They start from nothing, with
 * a runtime that jlink cuts from this JDK and the C libraries that it needs, so building them asks no registry.
 */
public final class Images {

    /** It names the build. The images also have the version alone, which is the chart's default. */
    public static final String TAG = Version.NUMBER + "-" + Version.BUILD;

    public static final Path FOLDER = Project.ROOT.resolve("build/images");
    public static final List<String> NAMES =
            Stream.concat(Project.SERVICES.stream(), Stream.of("cli")).toList();

    private static final String MODULES =
            "java.se,jdk.unsupported,jdk.management,jdk.net,jdk.naming.dns,jdk.zipfs,jdk.jfr";
    private static final Pattern SYSTEM_LIBRARY = Pattern.compile("(/\\S+) \\(0x");

    private static final Path LOCALE = Path.of("/usr/lib/locale/C.utf8");

    private Images() {}

    public static void main(String[] arguments)
            throws IOException, InterruptedException, InvalidImageReferenceException, RegistryException,
                    CacheDirectoryCreationException, ExecutionException {
        Path runtime = Files.createDirectories(FOLDER).resolve("runtime");
        run(
                Path.of(System.getProperty("java.home"), "bin/jlink").toString(),
                "--add-modules",
                MODULES,
                "--no-header-files",
                "--no-man-pages",
                "--generate-cds-archive",
                "--output",
                runtime.toString());
        // This file's own value comes before any that the command line gives.
        Files.writeString(
                runtime.resolve("conf/security/java.security"),
                "\nnetworkaddress.cache.negative.ttl=1\n",
                StandardOpenOption.APPEND);
        FileEntriesLayer base = base(runtime);
        List<String> entrypoint = new ArrayList<>(List.of("/java/bin/java"));
        entrypoint.addAll(Project.JAVA_OPTIONS);
        entrypoint.addAll(Project.COMPILER_OPTIONS);
        entrypoint.addAll(List.of("-jar", "/app/quarkus-run.jar"));
        for (String name : NAMES) {
            Path archive = FOLDER.resolve(name + ".tar");
            Jib.fromScratch()
                    .setFormat(ImageFormat.Docker)
                    .setPlatforms(
                            Set.of(new Platform(System.getProperty("os.arch").replace("aarch64", "arm64"), "linux")))
                    .addFileEntriesLayer(base)
                    .addFileEntriesLayer(tree(FileEntriesLayer.builder(), Project.application(name), "/app")
                            .build())
                    .setUser("10001:10001")
                    .addEnvironmentVariable("LANG", "C.UTF-8")
                    .setEntrypoint(entrypoint)
                    .containerize(Containerizer.to(TarImage.at(archive).named("perilune/" + name + ":" + TAG))
                            .withAdditionalTag(Version.NUMBER)
                            .setOfflineMode(true)
                            .setBaseImageLayersCache(FOLDER.resolve("cache"))
                            .setApplicationLayersCache(FOLDER.resolve("cache")));
            System.out.println(Project.ROOT.relativize(archive) + ": " + (Files.size(archive) >> 20) + " MB");
        }
        System.out.println("Their tag is " + TAG + ". Give the chart --set image.tag=" + TAG
                + ", so that an upgrade is seen as one.");
    }

    private static FileEntriesLayer base(Path runtime) throws IOException, InterruptedException {
        FileEntriesLayer.Builder layer = tree(FileEntriesLayer.builder(), runtime, "/java");
        // Without a locale, Java can name only files whose names are ASCII.
        if (Files.isDirectory(LOCALE)) {
            tree(layer, LOCALE, LOCALE.toString());
        }
        List<String> ldd = new ArrayList<>(List.of("ldd"));
        Stream.of(
                        "bin/java",
                        "lib/server/libjvm.so",
                        "lib/libnet.so",
                        "lib/libnio.so",
                        "lib/libzip.so",
                        "lib/libmanagement_ext.so")
                .forEach(binary -> ldd.add(runtime.resolve(binary).toString()));
        for (String library : SYSTEM_LIBRARY
                .matcher(run(ldd.toArray(String[]::new)))
                .results()
                .map(found -> found.group(1))
                .distinct()
                .toList()) {
            if (!Path.of(library).startsWith(runtime)) {
                layer.addEntry(
                        Path.of(library).toRealPath(),
                        AbsoluteUnixPath.get(library),
                        FilePermissions.fromOctalString("755"));
            }
        }
        return layer.addEntry(
                        Files.createDirectories(FOLDER.resolve("tmp")),
                        AbsoluteUnixPath.get("/tmp"),
                        FilePermissions.fromOctalString("777"))
                .build();
    }

    private static FileEntriesLayer.Builder tree(FileEntriesLayer.Builder layer, Path folder, String place)
            throws IOException {
        return layer.addEntryRecursive(
                folder,
                AbsoluteUnixPath.get(place),
                (source, _) -> FilePermissions.fromOctalString(Files.isExecutable(source) ? "755" : "644"));
    }

    private static String run(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(command[0] + " failed: " + output);
        }
        return output;
    }
}
