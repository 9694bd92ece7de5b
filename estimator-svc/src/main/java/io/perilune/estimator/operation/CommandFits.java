package io.perilune.estimator.operation;

import com.google.protobuf.ByteString;
import io.perilune.common.grpc.Calls;
import io.perilune.common.grpc.Errors;
import io.perilune.common.owner.Owner;
import io.perilune.common.resource.Ids;
import io.perilune.common.resource.Stored;
import io.perilune.estimator.workflow.FitRun;
import io.perilune.estimator.workflow.Peers;
import io.perilune.proto.estimator.v1.Fit;
import io.perilune.proto.estimator.v1.StartFitRequest;
import java.io.InputStream;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.concurrent.ConcurrentHashMap;

/** The fits of a command that runs once. They are in memory, and only the latest are kept. */
final class CommandFits implements Fits {

    private static final int MAX_KEPT = 16;
    private static final Duration WAIT = Duration.ofMillis(500);

    private record Kept(Operation operation, Map<String, ByteString> files) {}

    private final Peers peers;
    private final SequencedMap<String, Kept> byId = new LinkedHashMap<>();

    CommandFits(Peers peers) {
        this.peers = peers;
    }

    @Override
    public Fit start(StartFitRequest request) {
        String id = Ids.of(request);
        return find(id).map(kept -> kept.operation.fit())
                .filter(Fits::isRunningOrDone)
                .orElseGet(() -> {
                    Operation operation = new Operation(
                            Fits.started(id, request).toBuilder().setAttempts(1).build(), Owner.current());
                    FitRun run = operation.prepare(request, peers);
                    Map<String, ByteString> files = new ConcurrentHashMap<>();
                    keep(id, new Kept(operation, files));
                    Calls.execute(
                            operation.context(),
                            () -> {
                                Map<String, ByteString> written = run.run();
                                files.putAll(written);
                                operation.update(fit -> Fits.done(fit, written.keySet()));
                            },
                            failure -> operation.update(fit -> Fits.failed(fit, failure)));
                    return operation.fit();
                });
    }

    @Override
    public Fit get(String id) {
        return kept(id).operation.fit();
    }

    @Override
    public Fit after(Fit seen) {
        return kept(seen.getId()).operation.after(seen, WAIT);
    }

    @Override
    public Fit cancel(String id) {
        Operation operation = kept(id).operation;
        operation.update(Fits::cancelled);
        operation.context().cancel(null);
        return operation.fit();
    }

    @Override
    public InputStream file(Fit fit, String name) {
        return Objects.requireNonNull(kept(fit.getId()).files.get(name)).newInput();
    }

    @Override
    public Stored.Page<Fit> list(int size, String token) {
        throw Errors.noStore();
    }

    @Override
    public void delete(String id) {
        throw Errors.noStore();
    }

    @Override
    public synchronized void close() {
        byId.values().forEach(kept -> kept.operation.context().cancel(null));
    }

    private synchronized void keep(String id, Kept kept) {
        byId.putLast(id, kept);
        if (byId.size() > MAX_KEPT) {
            byId.pollFirstEntry();
        }
    }

    private Kept kept(String id) {
        return find(id).orElseThrow(() -> KIND.notFound(id));
    }

    private synchronized Optional<Kept> find(String id) {
        return Optional.ofNullable(byId.get(id));
    }
}
