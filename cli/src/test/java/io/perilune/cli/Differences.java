package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.grpc.Calls;
import io.perilune.common.message.Messages;
import io.perilune.proto.ephemeris.v1.EphemerisServiceGrpc;
import io.perilune.proto.ephemeris.v1.EphemerisServiceGrpc.EphemerisServiceBlockingStub;
import io.perilune.proto.ephemeris.v1.IntegrateRequest;
import io.perilune.proto.estimator.v1.EstimatorServiceGrpc;
import io.perilune.proto.estimator.v1.EstimatorServiceGrpc.EstimatorServiceBlockingStub;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.ListJobParametersRequest;
import io.perilune.proto.estimator.v1.SimulateJobRequest;
import io.perilune.proto.observables.v1.CreateObservationSetRequest;
import io.perilune.proto.observables.v1.Label;
import io.perilune.proto.observables.v1.LinearizeRequest;
import io.perilune.proto.observables.v1.LinearizeResponse;
import io.perilune.proto.observables.v1.ObservablesServiceGrpc;
import io.perilune.proto.observables.v1.ObservablesServiceGrpc.ObservablesServiceBlockingStub;
import io.perilune.proto.observables.v1.ObservationSet;
import io.perilune.proto.observables.v1.Series;
import io.perilune.proto.type.v1.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A job's simulated observations, whose partials can be compared with central differences through the contracts. */
final class Differences implements AutoCloseable {

    /** The central difference of fourth order. A residual falls as the computed value grows. */
    private static final Map<Integer, Double> STENCIL =
            new TreeMap<>(Map.of(1, 2.0 / 3, -1, -2.0 / 3, 2, -1.0 / 12, -2, 1.0 / 12));

    /**
     * The largest difference.
     *
     * @param relative to the largest value
     * @param overStep what it makes over one step, in the unit of the residuals
     */
    record Miss(double relative, double overStep) {}

    private final Embedded services = new Embedded();
    private final ObservablesServiceBlockingStub observables =
            ObservablesServiceGrpc.newBlockingStub(services.gateway());
    private final EphemerisServiceBlockingStub ephemeris = EphemerisServiceGrpc.newBlockingStub(services.gateway());
    private final Job job;
    private final ObservationSet set;
    private final List<Parameter> parameters;
    private final Set<String> dynamic;
    private final List<Label> labels = new ArrayList<>();
    private final double[] partials;

    /** The filters choose among the model's adjustable parameters, and the reduction's. */
    Differences(Job job, Predicate<String> ofModel, Predicate<String> ofReduction) {
        this.job = job;
        EstimatorServiceBlockingStub estimator = EstimatorServiceGrpc.newBlockingStub(services.gateway());
        var model = ephemeris.listParameters(io.perilune.proto.ephemeris.v1.ListParametersRequest.newBuilder()
                .setModel(job.getModel())
                .build());
        dynamic = model.getParametersList().stream().map(Parameter::getName).collect(Collectors.toSet());
        parameters =
                estimator
                        .listJobParameters(ListJobParametersRequest.newBuilder()
                                .setJob(job)
                                .build())
                        .getParametersList()
                        .stream()
                        .filter(parameter -> parameter.getAdjustable()
                                && (dynamic.contains(parameter.getName())
                                        ? ofModel.test(parameter.getName())
                                        : ofReduction.test(parameter.getName())))
                        .toList();
        CreateObservationSetRequest.Builder request = CreateObservationSetRequest.newBuilder()
                .setReduction(job.getReduction().toBuilder().setReflectorFrame(model.getFamily()))
                .setWithoutEop(true);
        estimator
                .simulateJob(SimulateJobRequest.newBuilder().setJob(job).build())
                .forEachRemaining(event -> {
                    if (event.hasFile()) {
                        String name = event.getFile().getName();
                        request.addFiles(event.getFile())
                                .addObservations(Series.newBuilder()
                                        .setSeries(name.substring(0, name.indexOf('.')))
                                        .addFiles(name));
                    }
                });
        set = observables.createObservationSet(request.build()).getObservationSet();
        List<LinearizeResponse> blocks =
                linearize(Map.of(), parameters.stream().map(Parameter::getName).toList());
        blocks.forEach(block -> labels.addAll(block.getLabelsList()));
        partials = blocks.stream()
                .flatMap(block -> block.getPartialsList().stream())
                .mapToDouble(x -> x)
                .toArray();
    }

    List<Parameter> parameters() {
        return parameters;
    }

    /**
     * For each kind that depends on the parameter. *
     * @param displacements how far a step should move the observations of each kind, at most
     */
    Map<String, Miss> errors(Parameter parameter, Map<String, Double> displacements, double longestStep) {
        int column = parameters.indexOf(parameter);
        Map<String, List<Integer>> kinds = IntStream.range(0, labels.size())
                .boxed()
                .collect(Collectors.groupingBy(row -> labels.get(row).getKind(), TreeMap::new, Collectors.toList()));
        IntToDoubleFunction analytic = row -> partials[row * parameters.size() + column];
        Map<String, Double> largest = new TreeMap<>();
        kinds.forEach((kind, rows) -> largest.put(
                kind,
                rows.stream()
                        .mapToDouble(row -> Math.abs(analytic.applyAsDouble(row)))
                        .max()
                        .orElseThrow()));
        double step = largest.keySet().stream()
                .map(kind -> displacements.get(kind) / largest.get(kind))
                .reduce(longestStep, Math::min);
        double[] difference = Messages.doubles(labels.size(), analytic);
        // A parameter that nothing claims to depend on is moved too, in case something does.
        boolean claimed = Collections.max(largest.values()) > 0;
        for (Map.Entry<Integer, Double> term : (claimed ? STENCIL : Map.of(0, -1.0, 1, 1.0)).entrySet()) {
            double size = claimed ? step : 1e-3;
            double[] residuals =
                    linearize(Map.of(parameter.getName(), parameter.getValue() + term.getKey() * size), List.of())
                            .stream()
                            .flatMap(block -> block.getResidualsList().stream())
                            .mapToDouble(x -> x)
                            .toArray();
            Arrays.setAll(difference, row -> difference[row] + term.getValue() * residuals[row] / size);
        }
        Map<String, Miss> errors = new TreeMap<>();
        kinds.forEach((kind, rows) -> {
            double worst = rows.stream()
                    .mapToDouble(row -> Math.abs(difference[row]))
                    .max()
                    .orElseThrow();
            if (largest.get(kind) > 0) {
                errors.put(kind, new Miss(worst / largest.get(kind), worst * step));
            } else {
                assertThat(worst * (claimed ? step : 1e-3))
                        .as("%s on %s", parameter.getName(), kind)
                        .isLessThan(1e-9 * displacements.get(kind));
            }
        });
        return errors;
    }

    @Override
    public void close() {
        services.close();
    }

    private List<LinearizeResponse> linearize(Map<String, Double> values, List<String> columns) {
        boolean ofModel = dynamic.containsAll(values.keySet());
        IntegrateRequest integration = IntegrateRequest.newBuilder()
                .setModel(job.getModel().toBuilder().putAllValues(ofModel ? values : Map.of()))
                .setSpan(set.getSpan())
                .addAllPartials(columns.stream().filter(dynamic::contains).toList())
                .build();
        List<LinearizeResponse> blocks = new ArrayList<>();
        observables
                .linearize(LinearizeRequest.newBuilder()
                        .setObservationSetId(set.getId())
                        .setCount(set.getCount())
                        .setEphemerisId(Calls.result(ephemeris.integrate(integration), _ -> {})
                                .getEphemeris()
                                .getId())
                        .putAllValues(ofModel && !values.containsKey("gravity.gamma") ? Map.of() : values)
                        .addAllPartials(columns)
                        .setWithLabels(!columns.isEmpty())
                        .build())
                .forEachRemaining(blocks::add);
        return blocks;
    }
}
