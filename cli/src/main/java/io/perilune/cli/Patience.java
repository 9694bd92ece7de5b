package io.perilune.cli;

import io.perilune.common.Fields;
import io.perilune.common.Version;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Set;
import picocli.CommandLine.Option;

/** The options that say how long an archive is waited for, and the tries that follow from them. */
final class Patience {
    private static final double LONGEST_WAIT_SECONDS = 120;
    private static final int TOO_MANY_REQUESTS = 429;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "How long a server may be silent; 60 by default.")
    private double timeoutSeconds = 60;

    @Option(names = "--tries", paramLabel = "N", description = "For each file; 5 by default.")
    private int tries = 5;

    @Option(
            names = "--retry-wait",
            paramLabel = "SECONDS",
            description = "Before the second try, and twice as long before each next one; 2 by default.")
    private double waitSeconds = 2;

    /** One try, on a connection that is ready to be sent. */
    interface Exchange<T> {
        T on(HttpURLConnection connection) throws IOException;
    }

    void check() {
        Fields.within(timeoutSeconds, 0.01, 3600, "--timeout");
        Fields.within(tries, 1, 100, "--tries");
        Fields.within(waitSeconds, 0, LONGEST_WAIT_SECONDS, "--retry-wait");
    }

    <T> T ask(URI address, Exchange<T> exchange) throws IOException {
        double wait = waitSeconds;
        for (int done = 1; ; done++) {
            HttpURLConnection connection = (HttpURLConnection) address.toURL().openConnection();
            connection.setConnectTimeout((int) (1000 * timeoutSeconds));
            connection.setReadTimeout((int) (1000 * timeoutSeconds));
            connection.setRequestProperty("User-Agent", "perilune/" + Version.NUMBER);
            try {
                return exchange.on(connection);
            } catch (IOException e) {
                if (done == tries
                        || e instanceof UnknownHostException
                        || (e instanceof Refused refused && refused.isFinal())) {
                    throw e;
                }
                pause(Math.min(
                        LONGEST_WAIT_SECONDS,
                        Math.max(wait, e instanceof Refused refused ? refused.retryAfterSeconds : 0)));
                wait *= 2;
            } finally {
                connection.disconnect();
            }
        }
    }

    /** A server's answer that is not the file. */
    static final class Refused extends IOException {
        private static final long serialVersionUID = 1;

        private final int status;
        private final int retryAfterSeconds;

        Refused(HttpURLConnection connection) throws IOException {
            super("the server answered " + connection.getResponseCode());
            status = connection.getResponseCode();
            retryAfterSeconds = connection.getHeaderFieldInt("Retry-After", 0);
        }

        private boolean isFinal() {
            return status < HttpURLConnection.HTTP_INTERNAL_ERROR
                    && !Set.of(
                                    HttpURLConnection.HTTP_PARTIAL,
                                    HttpURLConnection.HTTP_CLIENT_TIMEOUT,
                                    Download.RANGE_NOT_SATISFIABLE,
                                    TOO_MANY_REQUESTS)
                            .contains(status);
        }
    }

    private static void pause(double seconds) throws InterruptedIOException {
        try {
            Thread.sleep((long) (1000 * seconds));
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("it was interrupted");
        }
    }
}
