package io.perilune.cli;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Limits;
import io.perilune.common.message.Messages;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeText;
import io.perilune.proto.ephemeris.v1.Elements;
import io.perilune.proto.ephemeris.v1.GetElementsRequest;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Gatherers;
import java.util.stream.LongStream;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "elements",
        description = {
            "Prints osculating elements against time, as CSV.",
            "Example: perilune elements --model slade1971 --from 1969-01-01 --to 1969-02-01"
        })
final class ElementsCommand extends ClientCommand {

    private static final int MAX_ROWS = 1_000_000;

    @ArgGroup
    private ModelOptions model = new ModelOptions();

    @Mixin
    private VectorOptions vector = new VectorOptions();

    @Option(
            names = "--from",
            required = true,
            paramLabel = "TIME",
            description = "The first row; TDB unless it names a scale.")
    private String from = "";

    @Option(names = "--to", required = true, paramLabel = "TIME", description = "No row is later.")
    private String to = "";

    @Option(names = "--step-days", paramLabel = "DAYS", description = "Between rows; 1 by default.")
    private double stepDays = 1;

    @Override
    int run(Client client, Inputs inputs) {
        GetElementsRequest.Builder request = GetElementsRequest.newBuilder()
                .setBody(vector.body())
                .setCenter(vector.center())
                .setFrame(vector.frame());
        Span span = client.span(from, to, inputs);
        long rows = (long) (span.days() / Fields.within(stepDays, 1e-6, 1e6, "--step-days")) + 1;
        if (rows > MAX_ROWS) {
            throw new InvalidInputException(
                    "that is " + rows + " rows, and " + MAX_ROWS + " are allowed; lengthen --step-days");
        }
        request.setEphemerisId(
                client.integrate(model.source(client), span, inputs).getId());
        List<Elements> table = LongStream.range(0, rows)
                .mapToObj(i -> span.start().plusDays(i * stepDays))
                .filter(span::contains)
                .map(time -> Messages.of(time))
                .gather(Gatherers.windowFixed(Limits.LIST_ELEMENTS))
                .flatMap(times ->
                        client
                                .ephemeris()
                                .getElements(request.clone().addAllTimes(times).build())
                                .getElementsList()
                                .stream())
                .toList();
        PrintWriter out = client.terminal().out();
        out.println("time_tdb,a_au,e,i_deg,node_deg,periapsis_deg,mean_anomaly_deg");
        table.forEach(row -> out.println(TimeText.iso(Messages.epoch(row.getTime()), 3) + ","
                + Tables.plain(
                        ",",
                        row.getAAu(),
                        row.getE(),
                        row.getIDeg(),
                        row.getNodeDeg(),
                        row.getPeriapsisDeg(),
                        row.getMeanAnomalyDeg())));
        return Perilune.SUCCESS;
    }
}
