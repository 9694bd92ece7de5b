package io.perilune.cli;

import io.perilune.common.InvalidInputException;
import io.perilune.common.Limits;
import io.perilune.common.message.JobFiles;
import io.perilune.common.message.Messages;
import io.perilune.common.server.Settings;
import io.perilune.common.text.Glob;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Names;
import io.perilune.common.text.TextFile;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.type.v1.File;
import io.perilune.timescale.scales.LeapSecondFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds and reads the user's files. A relative path is looked for in a given folder first, and then in the data folder. */
final class Inputs {

    static final Path HERE = Path.of("");

    static final Path USUAL_DATA = Path.of("data");
    private static final String EOP_FOLDER = "eop/*";
    private static final int LONG_FILE_BYTES = 64 << 10;

    private final Optional<Path> data;

    Inputs(Optional<Path> data) {
        if (data.isPresent() && !Files.isDirectory(data.get())) {
            throw new InvalidInputException("--data " + data.get() + ": there is no such folder");
        }
        this.data = data;
    }

    /** The data folder of an option, or else of the environment. */
    static Optional<Path> namedFolder(@Nullable Path option) {
        return Optional.ofNullable(option)
                .or(() -> Settings.ofProcess().text(Settings.DATA).map(Path::of));
    }

    Optional<Path> data() {
        return data;
    }

    /** The patterns for a path of the command line, in a job that lies in the given folder. A folder stands for every file under it. */
    List<String> typed(String path, Path beside) {
        String name = beside.equals(HERE) ? path : portable(path);
        Optional<Path> folder = Stream.concat(Stream.of(HERE), data.stream())
                .map(root -> root.resolve(name))
                .filter(Files::exists)
                .findFirst()
                .filter(Files::isDirectory);
        if (folder.isEmpty()) {
            return List.of(name);
        }
        List<String> patterns = filesUnder(folder.get()).stream()
                .map(file -> Path.of(name)
                        .resolve(folder.get().relativize(file))
                        .resolveSibling("*")
                        .toString())
                .distinct()
                .toList();
        if (patterns.isEmpty()) {
            throw new InvalidInputException(folder.get() + ": the folder has no file");
        }
        return patterns;
    }

    /** A pattern that finds the same files from any folder, given the same data folder. */
    static String portable(String pattern) {
        return names(HERE, pattern).isEmpty()
                ? pattern
                : Path.of(pattern).toAbsolutePath().normalize().toString();
    }

    /** At any depth and in order, but for the hidden ones. */
    static List<Path> filesUnder(Path folder) {
        try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            return all.filter(Files::isRegularFile)
                    .filter(file -> !folder.relativize(file).toString().matches("(.*/)?\\..*"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new InvalidInputException(folder + ": " + cause(e));
        }
    }

    static InputFile read(Path path) {
        return read(path, path.toString());
    }

    /** What the data folder holds in eop/. */
    List<File> eopFolder() {
        return data.map(folder -> matching(folder, EOP_FOLDER)).orElse(List.of());
    }

    /** The same without the long series of EOP, which would take as long to read as a brief command takes to run. */
    List<File> forLeapSeconds() {
        return Messages.files(eopFolder()).stream()
                .filter(file -> file.content().remaining() < LONG_FILE_BYTES
                        || LeapSecondFile.recognizes(TextFile.firstLines(file)))
                .map(Messages::of)
                .toList();
    }

    List<File> of(JobFiles named, Path beside) {
        Map<String, File> files = new LinkedHashMap<>();
        named.forEach(pattern -> require(pattern, beside).forEach(file -> files.putIfAbsent(file.getName(), file)));
        return List.copyOf(files.values());
    }

    /** Those that a job's parameters come from: not its observations, its EOP or its loading. */
    List<File> ofDynamicsAndStations(JobSource source) {
        return of(JobFiles.of(source.job()).ofParameters(), source.folder());
    }

    /** Every file that a job names, once each. */
    List<File> of(Job job, Path beside) {
        Map<String, File> files = new LinkedHashMap<>();
        of(JobFiles.of(job), beside).forEach(file -> files.put(file.getName(), file));
        if (job.getEarthOrientation().getFilesCount() == 0
                && !job.getEarthOrientation().getNone()) {
            find(EOP_FOLDER, beside).forEach(file -> files.putIfAbsent(file.getName(), file));
        }
        long bytes = files.values().stream().mapToLong(File::getSerializedSize).sum();
        if (bytes > Limits.FILE_BYTES) {
            throw new InvalidInputException("the files add up to " + (bytes >> 20) + " MB, and "
                    + (Limits.FILE_BYTES >> 20) + " MB are allowed");
        }
        return List.copyOf(files.values());
    }

    /** At least one file. Each is named as the pattern names it, so that the services can match it again. */
    List<File> require(String pattern, Path first) {
        List<File> found = find(pattern, first);
        if (found.isEmpty()) {
            String where = first.equals(HERE) ? "the current folder" : first.toString();
            throw new InvalidInputException("there is no file " + Names.quoted(pattern)
                    + (pattern.startsWith("/")
                            ? ""
                            : " in " + where
                                    + data.map(folder -> " or in " + folder)
                                            .orElse(", and no --data folder was given")));
        }
        return found;
    }

    private List<File> find(String pattern, Path first) {
        List<File> found = matching(first, pattern);
        return found.isEmpty() && data.isPresent() ? matching(data.get(), pattern) : found;
    }

    private static List<File> matching(Path folder, String pattern) {
        return names(folder, pattern).stream()
                .map(name -> Messages.of(read(folder.resolve(name), name)))
                .toList();
    }

    private static List<String> names(Path folder, String pattern) {
        List<String> names = List.of("");
        try {
            String[] parts = pattern.split("/", -1);
            for (int i = 0; i < parts.length; i++) {
                Glob part = new Glob(parts[i]);
                String end = i + 1 < parts.length ? "/" : "";
                names = names.stream()
                        .flatMap(name -> expand(folder.resolve(name), part).map(next -> name + next + end))
                        .toList();
            }
            return names.stream()
                    .filter(name -> Files.exists(folder.resolve(name)) && !Files.isDirectory(folder.resolve(name)))
                    .toList();
        } catch (InvalidPathException e) {
            throw new InvalidInputException(Names.quoted(pattern) + " is not a path: " + e.getReason());
        }
    }

    /** As in a shell, a wildcard passes over hidden files. */
    private static Stream<String> expand(Path folder, Glob part) {
        if (!part.hasWildcards()) {
            return Stream.of(part.pattern());
        }
        if (!Files.isDirectory(folder)) {
            return Stream.empty();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries
                    .map(entry -> entry.getFileName().toString())
                    .filter(name -> part.matches(name) && !name.startsWith("."))
                    .sorted()
                    .toList()
                    .stream();
        } catch (IOException e) {
            throw new InvalidInputException(folder + ": " + cause(e));
        }
    }

    private static InputFile read(Path path, String name) {
        try (InputStream in = Files.newInputStream(path)) {
            byte[] bytes = in.readNBytes(Limits.FILE_BYTES);
            if (in.read() >= 0) {
                throw new InvalidInputException(
                        path + ": it is larger than the " + (Limits.FILE_BYTES >> 20) + " MB that are allowed");
            }
            return new InputFile(name, ByteBuffer.wrap(bytes));
        } catch (IOException e) {
            throw new InvalidInputException(path + ": " + cause(e));
        }
    }

    /** Java's own message is often the path alone. */
    static String cause(IOException failure) {
        return switch (failure) {
            case NoSuchFileException _ -> "there is no such file";
            case AccessDeniedException _ -> "permission denied";
            case FileSystemException other ->
                Objects.requireNonNullElse(other.getReason(), "something else is in the way");
            default -> String.valueOf(failure.getMessage());
        };
    }
}
