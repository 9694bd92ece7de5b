package io.perilune.estimator.operation;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Metrics;
import io.perilune.common.BusyException;
import io.perilune.common.grpc.Calls;
import io.perilune.common.owner.Owner;
import io.perilune.common.owner.Quota;
import io.perilune.common.resource.Ids;
import io.perilune.common.resource.Stored;
import io.perilune.common.server.Settings;
import io.perilune.common.store.Database;
import io.perilune.common.store.Item;
import io.perilune.estimator.store.FitQueue;
import io.perilune.estimator.store.FitTable;
import io.perilune.estimator.workflow.Peers;
import io.perilune.proto.estimator.v1.Fit;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.StartFitRequest;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The fits of a server. They are in the database before they are acknowledged, and any replica may run or serve them. */
final class ServerFits implements Fits {

    private static final Duration POLL = Duration.ofMillis(200);
    private static final int USUALLY_AT_ONCE = 2;
    private static final int USUALLY_MOST = 100;
    private static final int USUALLY_MOST_MISHAPS = 8;
    private static final int USUAL_HEARTBEAT_MILLIS = 5000;

    private final Peers peers;
    private final FitTable table;
    private final FitWorker worker;
    private final FitQueue queue;
    private final int most;
    private final Quota ofOwner;

    ServerFits(Database database, Settings settings, Peers peers) {
        this.peers = peers;
        most = settings.count("perilune.fits.most", USUALLY_MOST);
        ofOwner = settings.quota(Quota.Of.FITS);
        table = new FitTable(database, settings.quota(Quota.Of.STORAGE_MB));
        worker = new FitWorker(
                database, table, peers, settings.count("perilune.fits.most-mishaps", USUALLY_MOST_MISHAPS));
        queue = new FitQueue(
                database,
                table,
                settings.count("perilune.fits.at-once", USUALLY_AT_ONCE),
                settings.quota(Quota.Of.RUNNING_FITS),
                Duration.ofMillis(settings.count("perilune.fits.heartbeat-millis", USUAL_HEARTBEAT_MILLIS)),
                worker);
        Gauge.builder(
                        "perilune.fits.unfinished",
                        table,
                        fits -> fits.unfinished().size())
                .description("The fits that wait or run, on all replicas")
                .register(Metrics.globalRegistry);
    }

    @Override
    public Fit start(StartFitRequest request) {
        String id = Ids.of(request);
        Optional<Item> known = table.find(id);
        if (known.map(KIND::description).filter(Fits::isRunningOrDone).isEmpty()) {
            requirePlace();
            Fit started = Fits.started(id, request);
            Job job = new Operation(started, Owner.current())
                    .prepare(request, peers)
                    .job();
            Fit fit = started.toBuilder()
                    .setModelRevision(job.getModel().getRevision())
                    .setReductionRevision(job.getReduction().getRevision())
                    .build();
            synchronized (this) {
                requirePlace();
                table.start(id, known, KIND.formatVersion(), fit.toByteArray(), request::writeTo);
            }
            queue.advance();
        }
        return get(id);
    }

    @Override
    public Fit get(String id) {
        return KIND.description(table.find(id).orElseThrow(() -> KIND.notFound(id)));
    }

    @Override
    public Fit after(Fit seen) {
        return Calls.uninterrupted(() -> {
            Thread.sleep(POLL);
            return get(seen.getId());
        });
    }

    /** Its worker, on whatever replica, sees this when it next reports. */
    @Override
    public Fit cancel(String id) {
        byte[] cancelled = Fits.cancelled(get(id).toBuilder()).build().toByteArray();
        table.unfinished().stream()
                .map(FitTable.Unfinished::run)
                .filter(run -> run.fitId().equals(id))
                .forEach(run -> table.end(run, cancelled, Map.of()));
        return get(id);
    }

    @Override
    public InputStream file(Fit fit, String name) {
        return table.file(fit.getId(), name, () -> KIND.notFound(fit.getId()));
    }

    @Override
    public Stored.Page<Fit> list(int size, String token) {
        return KIND.page(size, token, table::list);
    }

    @Override
    public void delete(String id) {
        table.delete(id);
    }

    /** Hands the fits in progress back, for another replica to take at once. */
    @Override
    public void close() {
        queue.pause();
        worker.stop();
        queue.close();
    }

    private void requirePlace() {
        List<FitTable.Unfinished> unfinished = table.unfinished();
        Owner owner = Owner.current();
        if (unfinished.stream()
                        .filter(fit -> fit.owner().name().equals(owner.name()))
                        .count()
                >= ofOwner.of(owner)) {
            throw new BusyException(
                    owner.name() + " has " + ofOwner.of(owner) + " fits waiting or running, which is its quota");
        }
        if (unfinished.size() >= most) {
            throw new BusyException(most + " fits are waiting or running, and no more are allowed");
        }
    }
}
