package io.perilune.estimator.output;

import io.perilune.common.text.Names;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.type.v1.Derived;
import io.perilune.proto.type.v1.FileDigest;
import java.util.List;

/**
 * What goes with a set of equations besides its numbers.
 *
 * @param job with its revisions, and a value for each constraint
 * @param builds the ids of those that formed the equations
 * @param modelParameters the names of the dynamical model's parameters, or none if they are not known
 */
public record Provenance(
        Job job, List<FileDigest> inputs, List<Derived> derived, List<String> builds, List<String> modelParameters) {

    /** Of several together, under the job that is made of theirs. */
    public static Provenance of(Job job, List<Provenance> parts) {
        return new Provenance(
                job,
                parts.stream().flatMap(part -> part.inputs.stream()).distinct().toList(),
                parts.getFirst().derived,
                parts.stream().flatMap(part -> part.builds.stream()).distinct().toList(),
                parts.stream()
                        .flatMap(part -> part.modelParameters.stream())
                        .distinct()
                        .toList());
    }

    List<String> warnings() {
        return builds.size() < 2
                ? List.of()
                : List.of("the equations come from different builds (" + Names.list(builds)
                        + "), whose round-off may differ; for the last digit, fit everything again");
    }
}
