package io.perilune.estimator.operation;

import io.grpc.Context;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.micrometer.core.instrument.Metrics;
import io.opentelemetry.api.GlobalOpenTelemetry;
import io.opentelemetry.api.trace.Span;
import io.perilune.common.grpc.Errors;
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
import java.util.logging.Logger;

/**
 * Runs a fit that this replica has claimed. If a service stays away or full, the fit waits and then begins again,
 * and finds the ephemerides of its finished iterations in the store.
 */
final class FitWorker implements FitQueue.Worker {

    private static final Logger LOG = Logger.getLogger(FitWorker.class.getName());
    private static final Duration REPORT = Duration.ofMillis(250);

    /** So that a fit which brings its replica down does not do so for ever. */
    private static final int MAX_DEATHS = 25;

    private final Database database;
    private final FitTable table;
    private final Peers peers;
    private final Set<Operation> working = ConcurrentHashMap.newKeySet();
    private volatile boolean stopping;

    FitWorker(Database database, FitTable table, Peers peers) {
        this.database = database;
        this.table = table;
        this.peers = peers;
    }

    @Override
    public Optional<Duration> work(FitTable.Run run, int deaths) {
        return table.find(run).map(Fits.KIND::description).flatMap(stored -> {
            if (deaths >= MAX_DEATHS) {
                end(
                        run,
                        Fits.failed(
                                stored.toBuilder(),
                                Status.ABORTED
                                        .withDescription("the estimator died " + deaths
                                                + " times in a row while it ran this fit")
                                        .asRuntimeException()),
                        Map.of());
                return Optional.empty();
            }
            Operation operation = new Operation(stored.toBuilder()
                    .clearHistory()
                    .clearProgress()
                    .setAttempts(stored.getAttempts() + 1)
                    .build());
            working.add(operation);
            ScheduledFuture<?> reporting = database.every(REPORT, () -> report(run, operation));
            // A stored fit may resume before Quarkus has set tracing up, and a plain get() would then keep it from
            // doing so.
            Span span = GlobalOpenTelemetry.getOrNoop()
                    .getTracer("perilune")
                    .spanBuilder("fit")
                    .setAttribute("perilune.fit", run.fitId())
                    .startSpan();
            Context traced = Tracing.within(span, operation.context());
            Context outer = traced.attach();
            try {
                return stopping ? Optional.of(Duration.ZERO) : attempt(run, operation);
            } finally {
                traced.detach(outer);
                span.end();
                reporting.cancel(false);
                working.remove(operation);
            }
        });
    }

    void stop() {
        stopping = true;
        working.forEach(operation -> operation.context().cancel(null));
    }

    private Optional<Duration> attempt(FitTable.Run run, Operation operation) {
        try {
            report(run, operation);
            Map<String, Content> files = new TreeMap<>();
            operation
                    .prepare(request(run, operation.fit()), peers)
                    .run()
                    .forEach((name, content) -> files.put(name, content::writeTo));
            end(run, Fits.done(operation.fit().toBuilder(), files.keySet()), files);
        } catch (RuntimeException | Error e) {
            if (operation.context().isCancelled()) {
                // If it was cancelled or deleted, the next try finds it over.
                return Optional.of(Duration.ZERO);
            }
            StatusRuntimeException failure = Errors.toStatus(e);
            if (Errors.isTransient(failure)) {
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
