package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.Figures;
import io.perilune.common.grpc.Calls;
import io.perilune.common.grpc.Messages;
import io.perilune.common.text.Glob;
import io.perilune.common.time.TimeText;
import io.perilune.proto.ephemeris.v1.EphemerisServiceGrpc;
import io.perilune.proto.ephemeris.v1.IntegrateRequest;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.observables.v1.CreateObservationSetRequest;
import io.perilune.proto.observables.v1.LinearizeRequest;
import io.perilune.proto.observables.v1.LinearizeResponse;
import io.perilune.proto.observables.v1.ObservablesServiceGrpc;
import io.perilune.proto.observables.v1.ObservablesServiceGrpc.ObservablesServiceBlockingStub;
import io.perilune.proto.observables.v1.ObservationSet;
import io.perilune.proto.observables.v1.Series;
import io.perilune.proto.observables.v1.SimulateRequest;
import io.perilune.proto.type.v1.Parameter;
import io.perilune.proto.type.v1.TimeSpan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Walks the reduction's registry: each partial of a laser range against central differences, over a year of
 * simulated ranges from every station to every reflector. The ephemeris service walks the model's registry;
 * a few of its parameters here show that their partials are carried through to the range.
 */
class RangePartialsTest {

    private static final TimeSpan YEAR =
            Messages.of(TimeText.parse("1968-12-30 TDB"), TimeText.parse("1970-01-03 TDB"));
    private static final Glob[] DYNAMIC = Stream.of(
                    "moon.state.*", "moon.angle.*", "moon.spin.*", "emb.*", "moon.tide.k2", "earth.tide.k22")
            .map(Glob::new)
            .toArray(Glob[]::new);
    private static final double DISPLACEMENT_M = 30;

    private final Embedded services = new Embedded(Optional.empty());
    private final ObservablesServiceBlockingStub observables =
            ObservablesServiceGrpc.newBlockingStub(services.gateway());
    private final Job job = Jobs.parse(Jobs.SMALL);
    private final Set<String> dynamic = new HashSet<>();
    private ObservationSet set;

    @AfterEach
    void stop() {
        services.close();
    }

    @TestFactory
    Stream<DynamicTest> everyPartialAgreesWithCentralDifferences() {
        List<Parameter> parameters = new ArrayList<>(observables
                .listParameters(io.perilune.proto.observables.v1.ListParametersRequest.newBuilder()
                        .setReduction(job.getReduction())
                        .build())
                .getParametersList());
        simulate(parameters);
        for (Parameter parameter : EphemerisServiceGrpc.newBlockingStub(services.gateway())
                .listParameters(io.perilune.proto.ephemeris.v1.ListParametersRequest.newBuilder()
                        .setModel(job.getModel())
                        .build())
                .getParametersList()) {
            if (parameter.getAdjustable() && Stream.of(DYNAMIC).anyMatch(glob -> glob.matches(parameter.getName()))) {
                parameters.add(parameter);
                dynamic.add(parameter.getName());
            }
        }
        double[] partials = linearize(
                Map.of(), parameters.stream().map(Parameter::getName).toList(), LinearizeResponse::getPartialsList);
        return IntStream.range(0, parameters.size())
                .mapToObj(column -> DynamicTest.dynamicTest(
                        parameters.get(column).getName(),
                        () -> check(
                                parameters.get(column),
                                Messages.doubles(set.getCount(), row -> partials[row * parameters.size() + column]))));
    }

    private void check(Parameter parameter, double[] analytic) {
        double largest = Arrays.stream(analytic).map(Math::abs).max().orElseThrow();
        assertThat(largest).isPositive();
        double step = DISPLACEMENT_M / largest;
        DoubleFunction<double[]> residuals = shift -> linearize(
                Map.of(parameter.getName(), parameter.getValue() + shift),
                List.of(),
                LinearizeResponse::getResidualsList);
        // The central difference of fourth order. A residual falls as the computed range grows.
        double[] difference = analytic.clone();
        Map.of(1, 2.0 / 3, -1, -2.0 / 3, 2, -1.0 / 12, -2, 1.0 / 12).forEach((steps, weight) -> {
            double[] shifted = residuals.apply(steps * step);
            Arrays.setAll(difference, i -> difference[i] + weight * shifted[i] / step);
        });
        double error = Arrays.stream(difference).map(Math::abs).max().orElseThrow() / largest;
        Figures.report("range partial for %s against differences: %.1e", parameter.getName(), error);
        assertThat(error).isLessThan(1e-5);
    }

    private void simulate(List<Parameter> registry) {
        Function<String, List<String>> named = kind -> registry.stream()
                .map(parameter -> parameter.getName().split("\\."))
                .filter(parts -> parts[0].equals(kind))
                .map(parts -> parts[1])
                .distinct()
                .toList();
        SimulateRequest.Builder request = SimulateRequest.newBuilder()
                .setEphemerisId(ephemeris(Map.of(), List.of()))
                .setWithoutEop(true);
        named.apply("station")
                .forEach(station -> request.addCampaigns(job.getSimulation().getCampaigns(0).toBuilder()
                        .setSeries(station)
                        .setStation(station)
                        .setFrom("1969-01-01")
                        .setTo("1970-01-01")
                        .setIntervalHours(97)
                        .clearReflectors()
                        .addAllReflectors(named.apply("reflector"))));
        set = observables
                .createObservationSet(CreateObservationSetRequest.newBuilder()
                        .addObservations(Series.newBuilder().addFiles("*"))
                        .setReduction(job.getReduction())
                        .addAllFiles(observables.simulate(request.build()).getFilesList())
                        .setWithoutEop(true)
                        .build())
                .getObservationSet();
    }

    private double[] linearize(
            Map<String, Double> values, List<String> columns, Function<LinearizeResponse, List<Double>> part) {
        boolean ofModel = dynamic.containsAll(values.keySet());
        List<Double> all = new ArrayList<>();
        observables
                .linearize(LinearizeRequest.newBuilder()
                        .setObservationSetId(set.getId())
                        .setCount(set.getCount())
                        .setEphemerisId(ephemeris(
                                ofModel ? values : Map.of(),
                                columns.stream().filter(dynamic::contains).toList()))
                        .putAllValues(ofModel ? Map.of() : values)
                        .addAllPartials(columns)
                        .build())
                .forEachRemaining(block -> all.addAll(part.apply(block)));
        return Messages.doubles(all.size(), all::get);
    }

    private String ephemeris(Map<String, Double> values, List<String> partials) {
        IntegrateRequest request = IntegrateRequest.newBuilder()
                .setModel(job.getModel().toBuilder().putAllValues(values))
                .setSpan(YEAR)
                .addAllPartials(partials)
                .build();
        return Calls.result(
                        EphemerisServiceGrpc.newBlockingStub(services.gateway()).integrate(request), _ -> {})
                .getEphemeris()
                .getId();
    }
}
