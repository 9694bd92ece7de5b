package io.perilune.estimator.store;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.jdbc.DefaultJdbcCustomization;
import com.github.kagkarlsson.scheduler.logging.LogLevel;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.TaskDescriptor;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import com.github.kagkarlsson.scheduler.task.schedule.FixedDelay;
import io.perilune.common.owner.Owner;
import io.perilune.common.owner.Quota;
import io.perilune.common.store.Database;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Hands each running fit to one replica, through db-scheduler. A replica holds its claim by heartbeats, and when
 * they stop another takes the fit. The scheduler serves in order of arrival, and is given only one waiting fit of each owner, so
 * owners take turns.
 */
public final class FitQueue implements AutoCloseable {

    private static final TaskDescriptor<Void> FIT = TaskDescriptor.of("fit");
    private static final int MISSED_HEARTBEATS = 4;
    private static final Duration POLL = Duration.ofMillis(500);
    private static final Duration LOOK_FOR_STRAYS = Duration.ofSeconds(10);
    private static final Duration WAIT_AT_STOP = Duration.ofSeconds(5);

    /** Works on a fit. */
    public interface Worker {

        /** Gives the time after which to try again, or nothing once the run is over. */
        Optional<Duration> work(FitTable.Unfinished fit);
    }

    private final FitTable table;
    private final Quota running;
    private final Scheduler scheduler;

    public FitQueue(Database database, FitTable table, int atOnce, Quota running, Duration heartbeat, Worker worker) {
        this.table = table;
        this.running = running;
        var task = Tasks.custom(FIT)
                .onDeadExecutionRevive()
                .onFailureReschedule(FixedDelay.of(heartbeat))
                .execute((instance, _) -> then(work(instance.getId(), worker)));
        scheduler = Scheduler.create(database.dataSource(), task)
                .tableName(FitTable.SCHEMA + ".scheduled_tasks")
                .jdbcCustomization(new DefaultJdbcCustomization(false))
                .threads(atOnce)
                .pollingInterval(POLL)
                .enableImmediateExecution()
                .heartbeatInterval(heartbeat)
                .missedHeartbeatsLimit(MISSED_HEARTBEATS)
                .shutdownMaxWait(WAIT_AT_STOP)
                .failureLogging(LogLevel.WARN, false)
                .build();
        scheduler.start();
        // A replica may die between storing a fit and queueing it.
        var _ = database.every(LOOK_FOR_STRAYS, this::advance);
    }

    /** Queues each fit that has begun, and the next of each owner who may run another, unless they are queued already. */
    public void advance() {
        List<FitTable.Unfinished> all = table.unfinished();
        Map<Owner, Long> begun = all.stream()
                .filter(FitTable.Unfinished::begun)
                .collect(Collectors.groupingBy(FitTable.Unfinished::owner, Collectors.counting()));
        Set<Owner> served = new HashSet<>();
        for (FitTable.Unfinished fit : all) {
            if (fit.begun()
                    || (begun.getOrDefault(fit.owner(), 0L) < running.of(fit.owner()) && served.add(fit.owner()))) {
                scheduler.scheduleIfNotExists(FIT.instance(name(fit.run())).scheduledTo(Instant.now()));
            }
        }
    }

    /** Claims no more fits. */
    public void pause() {
        scheduler.pause();
    }

    @Override
    public void close() {
        scheduler.stop();
    }

    private Optional<Duration> work(String name, Worker worker) {
        Optional<Duration> wait = table.unfinished().stream()
                .filter(fit -> name(fit.run()).equals(name))
                .findFirst()
                .flatMap(fit -> {
                    table.mark(fit.run(), fit.mishaps());
                    advance();
                    return worker.work(fit);
                });
        advance();
        return wait;
    }

    private static String name(FitTable.Run run) {
        return run.fitId() + "/" + run.token();
    }

    private static CompletionHandler<Void> then(Optional<Duration> wait) {
        return (complete, operations) -> wait.ifPresentOrElse(
                time -> operations.reschedule(complete, Instant.now().plus(time)), operations::remove);
    }
}
