package io.perilune.estimator.grpc;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.UnsafeByteOperations;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.perilune.common.Version;
import io.perilune.common.grpc.Errors;
import io.perilune.common.grpc.Resources;
import io.perilune.estimator.store.FitStore;
import io.perilune.proto.estimator.v1.Failure;
import io.perilune.proto.estimator.v1.Fit;
import io.perilune.proto.estimator.v1.FitState;
import io.perilune.proto.estimator.v1.StartFitRequest;
import io.perilune.proto.type.v1.File;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Starts fits, runs two at a time, and finds them again. Those that are done are in the store, and the others in memory. */
final class Fits {

    private static final int AT_ONCE = 2;
    private static final int MOST_IN_MEMORY = 1000;

    private final Peers peers;
    private final FitStore store;
    private final Map<String, Operation> operations = new HashMap<>();
    private final ExecutorService workers = Executors.newFixedThreadPool(
            AT_ONCE, Thread.ofPlatform().name("perilune-fit-", 1).daemon().factory());

    Fits(Peers peers, FitStore store) {
        this.peers = peers;
        this.store = store;
    }

    Fit start(StartFitRequest request) {
        // The version is part of the name, so that a store never answers with what an older program computed.
        String id = Resources.idOf(File.newBuilder()
                .setName(Version.NUMBER + " " + Resources.idOf(request))
                .build());
        Optional<Fit> known = runningOrDone(id);
        if (known.isPresent()) {
            return known.get();
        }
        Operation operation = new Operation(
                Fit.newBuilder().setId(id).setState(FitState.FIT_STATE_RUNNING).build());
        FitRun run = new FitRun(new Study(
                request.getJob(),
                request.getFilesList(),
                peers,
                progress -> operation.update(fit -> fit.setProgress(progress))));
        synchronized (operations) {
            return runningOrDone(id).orElseGet(() -> {
                if (operations.size() >= MOST_IN_MEMORY) {
                    operations.values().removeIf(other -> !other.isRunning());
                }
                operations.put(id, operation);
                workers.execute(operation.context().wrap(() -> complete(id, run, operation)));
                return operation.fit();
            });
        }
    }

    Operation get(String id) {
        return find(id).orElseThrow(() -> Errors.notFound("fit", id));
    }

    ByteString file(String id, String name) {
        Fit fit = get(id).fit();
        if (fit.getState() != FitState.FIT_STATE_DONE) {
            throw Status.FAILED_PRECONDITION
                    .withDescription("fit " + id + " has no results: it is in " + fit.getState())
                    .asRuntimeException();
        }
        return UnsafeByteOperations.unsafeWrap(
                store.file(id, name).orElseThrow(() -> Errors.notFound("output file", name)));
    }

    private void complete(String id, FitRun run, Operation operation) {
        try {
            Map<String, byte[]> files = new TreeMap<>();
            run.run(iteration -> operation.update(fit -> fit.addHistory(iteration)))
                    .forEach((name, content) -> files.put(name, content.toByteArray()));
            // In one update, so that a fit is either cancelled or stored, never both.
            operation.update(fit -> {
                fit.setState(FitState.FIT_STATE_DONE).clearProgress().addAllFiles(files.keySet());
                store.save(id, fit.build().toByteArray(), files);
                return fit;
            });
        } catch (RuntimeException | Error e) {
            StatusRuntimeException status = Errors.toStatus(e);
            operation.update(fit -> fit.setState(FitState.FIT_STATE_FAILED)
                    .clearProgress()
                    .setFailure(Failure.newBuilder()
                            .setCode(status.getStatus().getCode().name())
                            .setMessage(Errors.message(status))
                            .setField(Errors.field(status))));
        }
        if (operation.fit().getState() == FitState.FIT_STATE_DONE) {
            synchronized (operations) {
                operations.remove(id);
            }
        }
    }

    private Optional<Fit> runningOrDone(String id) {
        return find(id).map(Operation::fit)
                .filter(fit ->
                        fit.getState() == FitState.FIT_STATE_RUNNING || fit.getState() == FitState.FIT_STATE_DONE);
    }

    private Optional<Operation> find(String id) {
        synchronized (operations) {
            return Optional.ofNullable(operations.get(id))
                    .or(() -> store.record(id).map(Fits::finished));
        }
    }

    private static Operation finished(byte[] record) {
        try {
            return new Operation(Fit.parseFrom(record));
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException("the store is damaged", e);
        }
    }
}
