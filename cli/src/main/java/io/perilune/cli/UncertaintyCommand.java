package io.perilune.cli;

import io.perilune.common.message.Messages;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.proto.estimator.v1.PropagateCovarianceRequest;
import io.perilune.proto.estimator.v1.PropagateCovarianceResponse;
import io.perilune.proto.estimator.v1.Uncertainty;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "uncertainty",
        description = {
            "Prints, as CSV, a fit's formal errors in the Moon's position and in a range at any dates.",
            "Example: perilune uncertainty --solution simulated --at 1976-01-01"
        })
final class UncertaintyCommand extends ClientCommand {

    @Option(names = "--solution", required = true, paramLabel = "DIR", description = "The output folder of a fit.")
    private Path folder = Inputs.HERE;

    @Option(
            names = "--at",
            required = true,
            paramLabel = "TIME",
            description = "UTC unless it names a scale. Repeat it for several.")
    private List<String> times = new ArrayList<>();

    @Option(names = "--station", paramLabel = "NAME", description = "With --reflector, also give the error of a range.")
    private String station = "";

    @Option(names = "--reflector", paramLabel = "NAME", description = "The other end of that range.")
    private String reflector = "";

    @Override
    int run(Client client, Inputs inputs) {
        Solved solved = Solved.read(folder);
        JobSource source = JobSource.ofSolution(client, solved, List.of());
        PropagateCovarianceResponse response = client.estimator()
                .propagateCovariance(PropagateCovarianceRequest.newBuilder()
                        .setSolution(solved.solution())
                        .addAllFiles(source.locating(() -> inputs.ofDynamicsAndStations(source)))
                        .addAllTimes(times.stream()
                                .map(text -> Messages.of(client.inTdb(TimeText.typed(text, TimeScale.UTC), inputs)))
                                .toList())
                        .setStation(station)
                        .setReflector(reflector)
                        .build());
        client.terminal().out().println("time_tdb,radial_m,along_m,across_m" + (station.isEmpty() ? "" : ",range_m"));
        for (Uncertainty one : response.getUncertaintiesList()) {
            client.terminal()
                    .out()
                    .println(DoubleStream.of(one.getRadialM(), one.getAlongM(), one.getAcrossM(), one.getRangeM())
                            .limit(one.hasRangeM() ? 4 : 3)
                            .mapToObj(metres -> Tables.significant(metres, 4))
                            .collect(
                                    Collectors.joining(",", TimeText.iso(Messages.epoch(one.getTime()), 3) + ",", "")));
        }
        return Perilune.SUCCESS;
    }
}
