package io.perilune.bench;

import com.google.errorprone.annotations.FormatMethod;
import io.perilune.deployment.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** {@code make bench}: runs the named benchmarks, or all of them. */
public final class Main {

    static final Path WORK = Project.ROOT.resolve("build/bench");

    private interface Part {
        void run() throws IOException, InterruptedException;
    }

    private Main() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Map<String, Part> parts = new LinkedHashMap<>();
        parts.put("integration", Cores::integration);
        parts.put("century", Peers::century);
        parts.put("state", Peers::state);
        parts.put("archive", Peers::archive);
        parts.put("sky", Peers::sky);
        parts.put("states", Cores::states);
        parts.put("folding", Cores::folding);
        parts.put("start", Commands::start);
        parts.put("apollo", Commands::apollo);
        parts.put("update", Commands::update);
        parts.put("threads", Commands::threads);
        parts.put("million", Commands::million);
        parts.put("server", Commands::millionOnServer);
        parts.put("processes", Processes::compare);
        parts.put("thesis", Commands::thesis);
        if (!parts.keySet().containsAll(List.of(arguments))) {
            System.err.println("ONLY takes some of " + parts.keySet() + ", not " + List.of(arguments));
            System.exit(2);
        }
        if (arguments.length > 0) {
            parts.keySet().retainAll(List.of(arguments));
        }
        Files.createDirectories(WORK);
        for (Part part : parts.values()) {
            part.run();
        }
    }

    /** JMH hands this process's properties on to those that it starts. */
    static Path data() {
        String folder = System.getProperty("data", "");
        if (folder.isEmpty()) {
            throw new IllegalStateException("this benchmark needs the data folder: make bench DATA=DIR");
        }
        return Path.of(folder).toAbsolutePath();
    }

    @FormatMethod
    static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
