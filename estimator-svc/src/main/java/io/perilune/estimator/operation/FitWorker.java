package io.perilune.estimator.operation;

import io.grpc.Context;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.micrometer.core.instrument.Metrics;
import io.opentelemetry.api.GlobalOpenTelemetry;
import io.opentelemetry.api.trace.Span;
import io.perilune.common.Background;
import io.perilune.common.grpc.Errors;
import io.perilune.common.grpc.Mishaps;
import io.perilune.common.grpc.Retries;
import io.perilune.common.message.Messages;
import io.perilune.common.server.Tracing;
import io.perilune.common.store.Content;
import io.perilune.common.store.Database;
import io.perilune.common.store.StoreException;
import io.perilune.estimator.job.FittedModel;
import io.perilune.estimator.store.FitQueue;
import io.perilune.estimator.store.FitTable;
import io.perilune.estimator.workflow.Peers;
import io.perilune.proto.estimator.v1.Fit;
import io.perilune.proto.estimator.v1.StartFitRequest;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.logging.Logger;

/**
 * Runs a fit that this replica has claimed. If a service stays away or full, the fit waits and then begins again,
 * and finds the ephemerides of its finished iterations in the store. It also begins again after a mishap, in which a process died or ran out of memory
 * under it. Since the fit may itself be the cause, it is given up after a few, and meanwhile runs alone so that others are not blamed with it.
 */
final class FitWorker implements FitQueue.Worker {

    private static final Logger LOG = Logger.getLogger(FitWorker.class.getName());
    private static final Duration REPORT = Duration.ofMillis(250);

    private static final int MISHAPS_IN_COMPANY = 2;

    private final Database database;
    private final FitTable table;
    private final Peers peers;
    private final int mostMishaps;

    /** A fit that runs alone holds it for writing. */
    private final ReadWriteLock company = new ReentrantReadWriteLock(true);

    private final Set<Operation> working = ConcurrentHashMap.newKeySet();
    private volatile boolean stopping;

    FitWorker(Database database, FitTable table, Peers peers, int mostMishaps) {
        this.mostMishaps = mostMishaps;
        this.database = database;
        this.table = table;
        this.peers = peers;
    }

    @Override
    public Optional<Duration> work(FitTable.Unfinished fit) {
        Background.yieldFromNowOn();
        Lock place = fit.mishaps() < MISHAPS_IN_COMPANY ? company.readLock() : company.writeLock();
        place.lock();
        try {
            return table.find(fit.run()).map(Fits.KIND::description).flatMap(stored -> work(fit, stored));
        } finally {
            place.unlock();
        }
    }

    private Optional<Duration> work(FitTable.Unfinished fit, Fit stored) {
        FitTable.Run run = fit.run();
        if (fit.mishaps() >= mostMishaps) {
            end(
                    run,
                    Fits.failed(
                            stored.toBuilder(),
                            Status.ABORTED
                                    .withDescription("a service died or ran out of memory under this fit "
                                            + fit.mishaps() + " times; ask for less, or give the services more memory")
                                    .asRuntimeException()),
                    Map.of());
            return Optional.empty();
        }
        Operation operation = new Operation(
                stored.toBuilder()
                        .clearHistory()
                        .clearProgress()
                        .setAttempts(stored.getAttempts() + 1)
                        .build(),
                fit.owner());
        working.add(operation);
        ScheduledFuture<?> reporting = database.every(REPORT, () -> report(run, operation));
        // A stored fit may resume before Quarkus has set tracing up, and a plain get() would then keep it from
        // doing so.
        Span span = GlobalOpenTelemetry.getOrNoop()
                .getTracer("perilune")
                .spanBuilder("fit")
                .setAttribute("perilune.fit", run.fitId())
                .startSpan();
        Context traced = Background.within(Tracing.within(span, operation.context()));
        Context outer = traced.attach();
        try {
            return stopping ? Optional.of(Duration.ZERO) : attempt(run, operation, fit.mishaps());
        } finally {
            traced.detach(outer);
            span.end();
            reporting.cancel(false);
            working.remove(operation);
        }
    }

    void stop() {
        stopping = true;
        working.forEach(operation -> operation.context().cancel(null));
    }

    private Optional<Duration> attempt(FitTable.Run run, Operation operation, int mishaps) {
        // It is counted beforehand, since a process that dies can count nothing.
        table.mark(run, mishaps + 1);
        try {
            report(run, operation);
            Map<String, Content> files = new TreeMap<>();
            operation
                    .prepare(request(run, operation.fit()), peers)
                    .run()
                    .forEach((name, content) -> files.put(name, content::writeTo));
            end(run, Fits.done(operation.fit().toBuilder(), files.keySet()), files);
        } catch (RuntimeException | Error e) {
            StatusRuntimeException failure = Errors.toStatus(e);
            if (!Mishaps.isOne(failure)) {
                var _ = Retries.whileUnavailable(() -> {
                    table.mark(run, mishaps);
                    return run;
                });
            }
            if (operation.context().isCancelled()) {
                // If it was cancelled or deleted, the next try finds it over.
                return Optional.of(Duration.ZERO);
            }
            if (Errors.isTransient(failure) || Mishaps.isOne(failure)) {
                LOG.warning("fit " + run.fitId() + " will begin again: " + Errors.message(failure));
                operation.update(fit -> fit.setProgress(Messages.progress("Waiting: " + Errors.message(failure), 0)));
                report(run, operation);
                return Optional.of(Retries.backoff(operation.fit().getAttempts()));
            }
            end(run, Fits.failed(operation.fit().toBuilder(), failure), Map.of());
        }
        return Optional.empty();
    }

    /** Stops the work if the run is over. While the database is away, the work goes on unreported. */
    private void report(FitTable.Run run, Operation operation) {
        try {
            if (!table.update(run, operation.fit().toByteArray())) {
                operation.context().cancel(null);
            }
        } catch (StoreException e) {
            LOG.fine(e::getMessage);
        }
    }

    private void end(FitTable.Run run, Fit.Builder fit, Map<String, Content> files) {
        var _ = Retries.whileUnavailable(() -> {
            table.end(run, fit.build().toByteArray(), files);
            return fit;
        });
        Metrics.counter("perilune.fits.ended", "state", fit.getState().name()).increment();
    }

    /** In the revisions under which it was accepted. */
    private StartFitRequest request(FitTable.Run run, Fit fit) {
        try (InputStream stored = table.request(run.fitId(), () -> Fits.KIND.notFound(run.fitId()))) {
            StartFitRequest request = StartFitRequest.parseFrom(stored);
            return request.toBuilder()
                    .setJob(FittedModel.inRevisions(
                            request.getJob(),
                            Math.max(1, fit.getModelRevision()),
                            Math.max(1, fit.getReductionRevision())))
                    .build();
        } catch (IOException e) {
            throw new IllegalStateException("fit " + run.fitId() + " is damaged in the store", e);
        }
    }
}
