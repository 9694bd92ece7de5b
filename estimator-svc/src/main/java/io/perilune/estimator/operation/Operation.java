package io.perilune.estimator.operation;

import io.grpc.Context;
import io.perilune.common.grpc.Calls;
import io.perilune.common.grpc.OneBuild;
import io.perilune.common.owner.Owner;
import io.perilune.estimator.workflow.FitRun;
import io.perilune.estimator.workflow.JobContext;
import io.perilune.estimator.workflow.Peers;
import io.perilune.proto.estimator.v1.Fit;
import io.perilune.proto.estimator.v1.StartFitRequest;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;

/** How one fit stands in the process that works on it. Once it has ended, it never changes. */
final class Operation {

    /** Not the caller's context, which ends with its call. Cancelling it cancels the calls to the services below. */
    private final Context.CancellableContext context;

    private Fit fit;

    Operation(Fit fit, Owner owner) {
        this.fit = fit;
        context = owner.within(OneBuild.within(Context.ROOT)).withCancellation();
    }

    Context.CancellableContext context() {
        return context;
    }

    synchronized Fit fit() {
        return fit;
    }

    synchronized void update(UnaryOperator<Fit.Builder> change) {
        if (Fits.isRunning(fit)) {
            fit = change.apply(fit.toBuilder()).build();
            notifyAll();
        }
    }

    /** Checks the job and reads its files. What is done from then on shows in this operation. */
    FitRun prepare(StartFitRequest request, Peers peers) {
        return new FitRun(
                JobContext.checked(
                        request.getJob(),
                        request.getFilesList(),
                        peers,
                        progress -> update(now -> now.setProgress(progress)),
                        FitRun::checkBeforeCarrying),
                iteration -> update(now -> now.addHistory(iteration)));
    }

    /** The fit once it differs from this, or after the time. */
    synchronized Fit after(Fit seen, Duration most) {
        long end = System.nanoTime() + most.toNanos();
        while (fit.equals(seen) && end - System.nanoTime() > 0) {
            var _ = Calls.uninterrupted(() -> {
                TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
                return fit;
            });
        }
        return fit;
    }
}
