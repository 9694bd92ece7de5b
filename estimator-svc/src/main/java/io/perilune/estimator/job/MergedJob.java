package io.perilune.estimator.job;

import io.perilune.proto.estimator.v1.Constraint;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.observables.v1.Reduction;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The job of merged equations: the first, with what the others declare, and with the values that are now held. */
public final class MergedJob {

    private MergedJob() {}

    public static Job of(List<Job> jobs, Map<String, Double> held, Set<String> columns, List<Constraint> further) {
        Job.Builder job = jobs.getFirst().toBuilder().clearOffsets();
        for (Job other : jobs.subList(1, jobs.size())) {
            Reduction.Builder had = job.getReductionBuilder();
            Reduction more = other.getReduction();
            had.addAllStations(lacking(had.getStationsList(), more.getStationsList(), one -> one.getName()));
            had.addAllReflectors(lacking(had.getReflectorsList(), more.getReflectorsList(), one -> one.getName()));
            had.addAllLanders(lacking(had.getLandersList(), more.getLandersList(), one -> one.getName()));
            had.addAllBiases(lacking(had.getBiasesList(), more.getBiasesList(), one -> one));
            had.addAllStationMotion(lacking(had.getStationMotionList(), more.getStationMotionList(), one -> one));
            had.addAllEopCorrections(lacking(had.getEopCorrectionsList(), more.getEopCorrectionsList(), one -> one));
            had.addAllPressureLoading(
                    lacking(had.getPressureLoadingList(), more.getPressureLoadingList(), one -> one.getStation()));
            had.addAllOceanLoading(
                    lacking(had.getOceanLoadingList(), more.getOceanLoadingList(), one -> one.getStation()));
            job.addAllConstraints(lacking(job.getConstraintsList(), other.getConstraintsList(), one -> one));
            job.addAllObservations(other.getObservationsList());
        }
        job.addAllConstraints(lacking(job.getConstraintsList(), further, one -> one));
        for (Job own : jobs) {
            Stream.of(own.getValuesMap().keySet(), own.getOffsetsMap().keySet(), columns)
                    .flatMap(Set::stream)
                    .filter(held::containsKey)
                    .forEach(name -> job.putValues(name, held.getOrDefault(name, 0.0)));
        }
        return job.build();
    }

    private static <T> List<T> lacking(List<T> had, List<T> more, Function<T, Object> identity) {
        Set<Object> known = had.stream().map(identity).collect(Collectors.toSet());
        return more.stream().filter(one -> !known.contains(identity.apply(one))).toList();
    }
}
