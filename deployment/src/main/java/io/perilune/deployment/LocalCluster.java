package io.perilune.deployment;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;

/**
 * The chart's pods as processes, with PostgreSQL, all on loopback. A hosts file stands in for the cluster's DNS, and
 * gives a Service's name the address of each replica. It needs all of 127.0.0.0/8, as Linux has it.
 */
public final class LocalCluster implements AutoCloseable {

    /**
     * How to run one.
     *
     * @param network the first three numbers of its addresses, as in {@code 127.0.0}; the gateway's ends in 1
     *
     */
    public record Plan(
            Path folder,
            String network,
            Map<String, Object> values,
            Map<String, Map<String, String>> secrets,
            Launcher launcher) {

        /** Addresses that no other cluster on this machine is likely to have. */
        public static String anyNetwork() {
            return "127." + ThreadLocalRandom.current().nextInt(1, 255) + "."
                    + ThreadLocalRandom.current().nextInt(1, 255);
        }
    }

    private final Plan plan;
    private final LocalPostgres postgres;
    private final Map<String, List<LocalPod>> pods = new ConcurrentHashMap<>();
    private final Chart chart;

    /** With the chart's minimal values under those of the plan. Returns once every pod is ready. It ends with this process at the latest. */
    public LocalCluster(Plan plan) throws IOException, InterruptedException {
        this(plan, new LocalPostgres(Files.createDirectories(plan.folder).resolve("postgresql")));
    }

    /** The same on a database that has been started, and that ends with the cluster. */
    public LocalCluster(Plan plan, LocalPostgres postgres) throws IOException, InterruptedException {
        this.plan = plan;
        this.postgres = postgres;
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
        try {
            Map<String, Object> values = new HashMap<>(postgres.values());
            values.putAll(plan.values);
            try (StopSignals _ = new StopSignals()) {
                chart = Chart.render(List.of("values-minimal.yaml"), values);
            }
            for (String service : Project.SERVICES.reversed()) {
                for (int replica = 0; replica < chart.replicas(service); replica++) {
                    add(service, List.of());
                }
            }
            for (LocalPod pod : all()) {
                pod.awaitReady();
            }
        } catch (IOException | InterruptedException | RuntimeException e) {
            close();
            throw e;
        }
    }

    /** With the chart's minimal values alone, and one API key. */
    public static LocalCluster minimal(Path folder, String network, String key)
            throws IOException, InterruptedException {
        return minimal(Project.ROOT, folder, network, key);
    }

    /** The same, from the jars of another checkout. */
    public static LocalCluster minimal(Path checkout, Path folder, String network, String key)
            throws IOException, InterruptedException {
        return new LocalCluster(new Plan(
                folder,
                network,
                Map.of(),
                Map.of("perilune-api-keys", Map.of("keys", key)),
                Launcher.ofJars(checkout, List.of("-XX:MaxRAMPercentage=20"))));
    }

    public String gateway() {
        return plan.network + ".1:8080";
    }

    public Chart chart() {
        return chart;
    }

    public LocalPostgres postgres() {
        return postgres;
    }

    public List<LocalPod> pods(String component) {
        return pods.getOrDefault(component, List.of());
    }

    /** Starts one more replica of a service, or the pod of {@code test}, under a wrapper such as {@code taskset}. */
    public LocalPod add(String component, List<String> wrapper) throws IOException {

        Map<String, Map<String, String>> secrets = new HashMap<>(plan.secrets);
        secrets.putIfAbsent("perilune-database", Map.of("password", "unchecked"));
        Workload workload = chart.workload(component, secrets);
        Path folder = Files.createDirectories(
                plan.folder.resolve(component + "-" + (pods(component).size() + 1)));
        List<String> command = new ArrayList<>(wrapper);
        command.addAll(plan.launcher.command(workload.application(), plan.folder, folder));
        LocalPod pod = new LocalPod(workload, plan.network + "." + (all().size() + 1), folder, command);
        pods.computeIfAbsent(component, _ -> new CopyOnWriteArrayList<>()).add(pod);
        writeHosts();
        pod.start();
        return pod;
    }

    @Override
    public void close() {
        all().forEach(LocalPod::kill);
        try {
            postgres.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private List<LocalPod> all() {
        return pods.values().stream().flatMap(List::stream).toList();
    }

    private void writeHosts() throws IOException {
        StringBuilder hosts = new StringBuilder(
                "127.0.0.1 localhost " + InetAddress.getLocalHost().getHostName() + "\n");
        pods.forEach((component, replicas) ->
                replicas.forEach(pod -> hosts.append(pod.address() + " perilune-" + component + "\n")));
        Files.move(
                Files.writeString(plan.folder.resolve("hosts.new"), hosts),
                plan.folder.resolve("hosts"),
                StandardCopyOption.ATOMIC_MOVE);
    }
}
