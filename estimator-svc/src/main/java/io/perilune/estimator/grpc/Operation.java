package io.perilune.estimator.grpc;

import io.grpc.Context;
import io.perilune.proto.estimator.v1.Fit;
import io.perilune.proto.estimator.v1.FitState;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** How one fit stands, for the thread that runs it and for those that watch it. Once it has ended, it never changes. */
final class Operation {

    private static final long WATCH_MILLIS = 500;

    /** Not the caller's context, which ends with its call. Cancelling it cancels the calls to the services below. */
    private final Context.CancellableContext context = Context.ROOT.withCancellation();

    private Fit fit;

    Operation(Fit fit) {
        this.fit = fit;
    }

    Context context() {
        return context;
    }

    synchronized Fit fit() {
        return fit;
    }

    synchronized boolean isRunning() {
        return fit.getState() == FitState.FIT_STATE_RUNNING;
    }

    synchronized void update(UnaryOperator<Fit.Builder> change) {
        if (isRunning()) {
            fit = change.apply(fit.toBuilder()).build();
            notifyAll();
        }
    }

    void cancel() {
        update(builder -> builder.setState(FitState.FIT_STATE_CANCELLED).clearProgress());
        context.cancel(null);
    }

    /** Sends the fit now and after each change, until it has ended or the caller has gone. */
    void watch(Consumer<Fit> send) {
        Fit seen = fit();
        send.accept(seen);
        while (seen.getState() == FitState.FIT_STATE_RUNNING) {
            seen = after(seen);
            send.accept(seen);
        }
    }

    private synchronized Fit after(Fit seen) {
        try {
            while (fit.equals(seen) && !Context.current().isCancelled()) {
                wait(WATCH_MILLIS);
            }
            return fit;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }
}
