package io.perilune.estimator.workflow;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.protobuf.UnsafeByteOperations;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Limits;
import io.perilune.common.grpc.Errors;
import io.perilune.common.message.Messages;
import io.perilune.common.owner.Owner;
import io.perilune.common.server.Settings;
import io.perilune.common.text.Names;
import io.perilune.common.time.TimeScale;
import io.perilune.proto.timescale.v1.ConvertTimesRequest;
import io.perilune.proto.timescale.v1.LoadTimeDataRequest;
import io.perilune.proto.timescale.v1.TimeDataSet;
import io.perilune.proto.type.v1.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A server's own data folder, with EOP in eop/, a folder for each ephemeris in ephemerides/, and skylines in horizons/. It looks at
 * the folder for each call, so a file that changes is read again. A caller's text is only ever compared with the names that it lists.
 */
final class ServerData {

    private static final Pattern EPHEMERIS_FILE = Pattern.compile("(?i).*\\.(bsp|bpc|bin|dat|\\d{3})");

    private static final int MOST_OWNERS = 1000;

    private record Stamp(Path path, long bytes, FileTime changed) {}

    private static final class Loaded {
        private List<Stamp> from = List.of();
        private TimeDataSet data = TimeDataSet.getDefaultInstance();
    }

    private final Optional<Path> folder;
    private final Peers peers;
    /** Each owner has the data loaded as its own, and waits for no other. */
    private final LoadingCache<String, Loaded> byOwner =
            CacheBuilder.newBuilder().maximumSize(MOST_OWNERS).build(CacheLoader.from(_ -> new Loaded()));

    ServerData(Settings settings, Peers peers) {
        folder = settings.text(Settings.DATA).map(Path::of);
        this.peers = peers;
    }

    /** With an empty id if there is no EOP. */
    TimeDataSet timeData() {
        List<Stamp> now = entries("eop").stream()
                .filter(Files::isRegularFile)
                .map(ServerData::stamp)
                .toList();
        Loaded loaded = byOwner.getUnchecked(Owner.current().name());
        synchronized (loaded) {
            if (!now.equals(loaded.from) || !isStillThere(loaded.data)) {
                loaded.data = peers.timescale()
                        .loadTimeData(LoadTimeDataRequest.newBuilder()
                                .addAllFiles(
                                        now.stream().map(one -> read(one.path)).toList())
                                .setSkipOtherFormats(true)
                                .setPreferFinals(true)
                                .setTemporary(true)
                                .build())
                        .getTimeData();
                loaded.from = now;
            }
            return loaded.data;
        }
    }

    List<String> ephemerides() {
        return entries("ephemerides").stream()
                .filter(Files::isDirectory)
                .map(ServerData::name)
                .toList();
    }

    /** The files of one of {@link #ephemerides}. */
    List<File> ephemeris(String name) {
        return entries("ephemerides/" + name).stream()
                .filter(path -> EPHEMERIS_FILE.matcher(name(path)).matches())
                .map(ServerData::read)
                .toList();
    }

    File horizon(String name) {
        List<Path> all = entries("horizons");
        return read(all.stream()
                .filter(path -> name(path).equals(name))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "horizon",
                        all.isEmpty()
                                ? "this server has no horizons; send your own with POST /v1/jobs/predict"
                                : Names.unknown(
                                        "horizon",
                                        name,
                                        all.stream().map(ServerData::name).toList()))));
    }

    /** Temporary data expire, and their owner may delete them. */
    private boolean isStillThere(TimeDataSet loaded) {
        try {
            var _ = peers.timescale()
                    .convertTimes(ConvertTimesRequest.newBuilder()
                            .setTimeDataId(loaded.getId())
                            .setToScale(Messages.of(TimeScale.TT))
                            .build());
            return true;
        } catch (StatusRuntimeException e) {
            if (e.getStatus().getCode() == Status.Code.NOT_FOUND) {
                return false;
            }
            throw e;
        }
    }

    private List<Path> entries(String name) {
        Optional<Path> part = folder.map(root -> root.resolve(name)).filter(Files::isDirectory);
        if (part.isEmpty()) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(part.get())) {
            return entries.filter(path -> !name(path).startsWith(".")).sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String name(Path path) {
        return String.valueOf(path.getFileName());
    }

    private static Stamp stamp(Path path) {
        try {
            return new Stamp(path, Files.size(path), Files.getLastModifiedTime(path));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static File read(Path path) {
        if (stamp(path).bytes > Limits.FILE_BYTES) {
            throw Errors.tooLarge("the server's file " + name(path), Limits.FILE_BYTES);
        }
        try {
            return File.newBuilder()
                    .setName(name(path))
                    .setContent(UnsafeByteOperations.unsafeWrap(Files.readAllBytes(path)))
                    .build();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
