package io.perilune.deployment;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The chart's pods as processes on loopback. */
final class OnProcesses implements Deployed {

    private final LocalCluster cluster;

    OnProcesses(Path folder) throws Exception {
        cluster = new LocalCluster(new LocalCluster.Plan(
                folder, LocalCluster.Plan.anyNetwork(), VALUES, SECRETS, Launcher.ofJars(List.of())));
    }

    @Override
    public String gateway() {
        return cluster.gateway();
    }

    @Override
    public void crash(String component) throws Exception {
        if (component.equals("postgresql")) {
            cluster.postgres().crash();
            return;
        }
        LocalPod pod = cluster.pods(component).getFirst();
        pod.kill();
        pod.start();
        pod.awaitReady();
    }

    @Override
    public String log(String service) throws IOException {
        return cluster.pods(service).getFirst().log();
    }

    @Override
    public void close() {
        cluster.close();
    }
}
