package io.perilune.cli;

import io.perilune.common.InvalidInputException;
import io.perilune.common.message.Json;
import io.perilune.common.text.Glob;
import io.perilune.common.text.Names;
import io.perilune.proto.estimator.v1.ListJobParametersRequest;
import io.perilune.proto.estimator.v1.ListJobParametersResponse;
import io.perilune.proto.type.v1.Parameter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "parameters",
        description = {
            "Lists the parameters that a job can set or estimate. With no option, they are those of the preset de430.",
            "Example: perilune parameters --model de430 'moon.core.*'"
        })
final class ParametersCommand extends ClientCommand {

    @ArgGroup
    private @Nullable ModelOptions options;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Parameters(paramLabel = "PATTERN", description = "List only these, as in 'moon.state.*'.")
    private List<String> patterns = new ArrayList<>();

    @Override
    int run(Client client, Inputs inputs) {
        JobSource source = options == null ? JobSource.ofModel("de430") : options.source(client);
        List<Parameter> all = source.locating(() -> {
            ListJobParametersRequest.Builder request =
                    ListJobParametersRequest.newBuilder().setJob(source.job());
            request.addAllFiles(inputs.ofDynamicsAndStations(source));
            return client.estimator().listJobParameters(request.build()).getParametersList();
        });
        List<String> names = all.stream().map(Parameter::getName).toList();
        for (String pattern : patterns) {
            if (names.stream().noneMatch(new Glob(pattern)::matches)) {
                throw new InvalidInputException(Names.unknown("parameter", pattern, names));
            }
        }
        List<Parameter> listed = all.stream()
                .filter(parameter -> patterns.isEmpty()
                        || patterns.stream().anyMatch(pattern -> new Glob(pattern).matches(parameter.getName())))
                .toList();
        client.terminal()
                .out()
                .print(
                        json
                                ? Json.pretty(ListJobParametersResponse.newBuilder()
                                        .addAllParameters(listed)
                                        .build())
                                : Tables.aligned(
                                        List.of("parameter", "value", "unit", "adjustable", "description"),
                                        listed.stream()
                                                .map(parameter -> List.of(
                                                        parameter.getName(),
                                                        Double.toString(parameter.getValue()),
                                                        parameter.getUnit(),
                                                        parameter.getAdjustable() ? "yes" : "no",
                                                        parameter.getDescription()))));
        return Perilune.SUCCESS;
    }
}
