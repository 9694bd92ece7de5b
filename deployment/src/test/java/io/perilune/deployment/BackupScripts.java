package io.perilune.deployment;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.batch.v1.CronJob;
import java.nio.file.Path;

/** Runs the scripts of the chart's CronJobs with their own variables, on a folder of dumps. */
record BackupScripts(Chart chart, Path dumps) {
    /** Gives the exit status. The log is beside the folder. */
    int run(String task) throws Exception {
        Container container = chart.find(CronJob.class, task)
                .orElseThrow()
                .getSpec()
                .getJobTemplate()
                .getSpec()
                .getTemplate()
                .getSpec()
                .getContainers()
                .getFirst();
        ProcessBuilder script = new ProcessBuilder(container.getCommand())
                .redirectErrorStream(true)
                .redirectOutput(dumps.resolveSibling(task + ".log").toFile());
        container
                .getEnv()
                .forEach(variable -> script.environment().put(variable.getName(), String.valueOf(variable.getValue())));
        script.environment().put("FOLDER", dumps.toString());
        return script.start().waitFor();
    }
}
