package io.perilune.estimator.job;

import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.type.v1.Libration;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;

/** The terms that a job's reduction adds to the Moon's orientation, so that its kernels and its model can carry them. */
public final class FittedLibrations {

    private static final String PREFIX = "moon.libration.";

    private FittedLibrations() {}

    /** Those that are not zero, at these values of the parameters or else at the job's own. */
    public static List<Libration> of(Job job, Map<String, Double> values) {
        ToDoubleBiFunction<String, Double> value =
                (name, own) -> values.getOrDefault(PREFIX + name, job.getValuesOrDefault(PREFIX + name, own));
        return Stream.concat(
                        io.perilune.common.frame.Libration.JPL_ARGUMENTS.entrySet().stream()
                                .map(term -> Libration.newBuilder()
                                        .setName(term.getKey())
                                        .setArgument(term.getValue())
                                        .setCosMas(value.applyAsDouble(term.getKey(), 0.0))),
                        job.getReduction().getLibrationsList().stream()
                                .map(term -> term.toBuilder()
                                        .setCosMas(value.applyAsDouble(term.getName() + ".cos", term.getCosMas()))
                                        .setSinMas(value.applyAsDouble(term.getName() + ".sin", term.getSinMas()))))
                .map(Libration.Builder::build)
                .filter(term -> term.getCosMas() != 0 || term.getSinMas() != 0)
                .toList();
    }
}
