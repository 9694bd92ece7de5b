package io.perilune.estimator.job;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.perilune.proto.estimator.v1.Constraint;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.observables.v1.OceanLoading;
import io.perilune.proto.observables.v1.Reduction;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The job of merged equations: the first, with what the others declare, and with the values that are now held. */
public final class MergedJob {

    /** The keys that tell one entry of a list under {@code reduction} from another. */
    private static final List<String> IDENTITY = List.of("station", "name", "wave", "file");

    private MergedJob() {}

    public static Job of(List<Job> jobs, Map<String, Double> held, Set<String> columns, List<Constraint> further) {
        Job.Builder job = jobs.getFirst().toBuilder().clearOffsets();
        for (Job other : jobs.subList(1, jobs.size())) {
            job.setReduction(joined(job.getReduction(), other.getReduction()));
            job.addAllConstraints(lacking(job.getConstraintsList(), other.getConstraintsList(), one -> one));
            job.addAllObservations(other.getObservationsList());
            job.addAllExclude(lacking(job.getExcludeList(), other.getExcludeList(), one -> one));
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

    /** The first, with the entries of the second's lists that it lacks. */
    static Reduction joined(Reduction had, Reduction more) {
        Reduction.Builder joined = had.toBuilder();
        for (FieldDescriptor list : lists()) {
            lacking(entries(had, list), entries(more, list), MergedJob::identity)
                    .forEach(entry -> joined.addRepeatedField(list, entry));
        }
        return joined.build();
    }

    /** The lists of stations, biases and the like. */
    static List<FieldDescriptor> lists() {
        return Reduction.getDescriptor().getFields().stream()
                .filter(field -> field.isRepeated() && field.getJavaType() == FieldDescriptor.JavaType.MESSAGE)
                .toList();
    }

    static List<Message> entries(Reduction reduction, FieldDescriptor list) {
        return ((List<?>) reduction.getField(list))
                .stream().map(Message.class::cast).toList();
    }

    /** A station has one set of ocean tides, whatever the file is called. */
    static Object identity(Message entry) {
        return entry.getDescriptorForType().getFields().stream()
                .filter(field -> IDENTITY.contains(field.getName())
                        && !(entry instanceof OceanLoading && field.getName().equals("file")))
                .map(entry::getField)
                .toList();
    }

    static <T> List<T> lacking(List<T> had, List<T> more, Function<T, Object> identity) {
        Set<Object> known = had.stream().map(identity).collect(Collectors.toSet());
        return more.stream().filter(one -> !known.contains(identity.apply(one))).toList();
    }
}
