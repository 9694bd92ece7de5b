package io.perilune.deployment;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.net.ssl.HttpsURLConnection;
import org.jspecify.annotations.Nullable;

/** One of the chart's pods as a process. It has a loopback address of its own, so it can have the chart's ports. */
public final class LocalPod {

    private static final Duration START = Duration.ofMinutes(2);
    private static final int PROBE_MILLIS = 5000;

    private final Workload workload;
    private final String address;
    private final Path folder;
    private final List<String> launcher;
    private @Nullable Process process;

    /** The launcher is a {@link Launcher}'s command. */
    LocalPod(Workload workload, String address, Path folder, List<String> launcher) {
        this.workload = workload;
        this.address = address;
        this.folder = folder;
        this.launcher = launcher;
    }

    public String address() {
        return address;
    }

    public Workload workload() {
        return workload;
    }

    public Process process() {
        return Objects.requireNonNull(process);
    }

    public String log() throws IOException {
        return Files.readString(folder.resolve("log"));
    }

    /** The only changes to the chart's pod are the address that it listens on, and the folder that its files are in. */
    public void start() throws IOException {
        for (Map.Entry<String, String> file : workload.files().entrySet()) {
            Path path = Path.of(local(file.getKey()));
            Files.createDirectories(path.getParent());
            Files.writeString(path, file.getValue());
        }
        List<String> command = new ArrayList<>(launcher);
        workload.arguments().forEach(argument -> command.add(local(argument)));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(
                        ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()));
        builder.environment().clear();
        workload.environment().forEach((name, value) -> builder.environment().put(name, local(value)));
        builder.environment().put("QUARKUS_HTTP_HOST", address);
        process = builder.start();
    }

    /** Returns once each of its probes passes, and each of its ports is open. */
    public void awaitReady() throws IOException, InterruptedException {
        long end = System.nanoTime() + START.toNanos();
        while (!isReady()) {
            if (!process().isAlive() || System.nanoTime() - end > 0) {
                throw new IOException(workload.application() + " did not start:\n" + log());
            }
            Thread.sleep(100);
        }
    }

    /** As {@code kill -9}. */
    public void kill() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }

    public boolean isReady() {
        try {
            for (int port : workload.ports()) {
                new Socket(InetAddress.getByName(address), port).close();
            }
            for (String probe : workload.probes()) {
                if (status(URI.create(probe.replace("HOST", address)).toURL()) != HttpURLConnection.HTTP_OK) {
                    return false;
                }
            }
            return true;
        } catch (IOException notYet) {
            return false;
        }
    }

    private int status(URL url) throws IOException {
        HttpURLConnection connection = (HttpURLConnection) url.openConnection(Proxy.NO_PROXY);
        if (connection instanceof HttpsURLConnection secure) {
            secure.setSSLSocketFactory(
                    Trust.of(Objects.requireNonNull(workload.files().get("/tls/gateway/ca.crt")))
                            .getSocketFactory());
        }
        connection.setReadTimeout(PROBE_MILLIS);
        try {
            return connection.getResponseCode();
        } finally {
            connection.disconnect();
        }
    }

    private String local(String text) {
        // A file may also be named by the last option of a URL.
        String file = text.substring(text.lastIndexOf('=') + 1);
        return workload.files().containsKey(file)
                ? text.substring(0, text.length() - file.length()) + folder + file
                : text;
    }
}
