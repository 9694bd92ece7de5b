package io.perilune.common.grpc;

import io.grpc.Context;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Repeats calls while a service is away. Every call here is safe to repeat. gRPC's own retries are not used, since they
 * stop at the first response of a stream and at a request over a megabyte. Only the gateway, a fit and the command line
 * retry, so that the attempts do not multiply down the chain.
 */
public final class Retries {

    /** Which wait about 20 s in all. */
    private static final int ATTEMPTS = 10;

    private static final long FIRST_MILLIS = 100;
    private static final long LONGEST_MILLIS = 5000;

    private Retries() {}

    /** While the failure is UNAVAILABLE. */
    public static <T> T whileUnavailable(Supplier<T> call) {
        return run(call, Errors::isUnavailable);
    }

    /** Also while a service is full, but not if it keeps dying under the call. */
    public static <T> T whileTransient(Supplier<T> call) {
        Mishaps mishaps = new Mishaps();
        return run(() -> mishaps.attempt(call), Errors::isTransient);
    }

    /** How long to wait after this many failures: twice as long each time, less a random part. */
    public static Duration backoff(int failures) {
        long most = Math.min(LONGEST_MILLIS, FIRST_MILLIS << Math.min(failures - 1, ATTEMPTS));
        return Duration.ofMillis(ThreadLocalRandom.current().nextLong(3 * most / 4, most + 1));
    }

    private static <T> T run(Supplier<T> call, Predicate<RuntimeException> passing) {
        for (int attempt = 1; ; attempt++) {
            try {
                return call.get();
            } catch (RuntimeException e) {
                if (attempt == ATTEMPTS || !passing.test(e) || !waited(backoff(attempt))) {
                    throw e;
                }
            }
        }
    }

    /** False if the caller went, or its deadline passed. */
    private static boolean waited(Duration time) {
        Context context = Context.current();
        CountDownLatch gone = new CountDownLatch(1);
        Context.CancellationListener listener = _ -> gone.countDown();
        context.addListener(listener, Runnable::run);
        try {
            return !gone.await(time.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        } finally {
            context.removeListener(listener);
        }
    }
}
