package io.perilune.cli;

import io.perilune.common.Fields;
import io.perilune.common.message.Messages;
import io.perilune.common.time.Span;
import io.perilune.proto.ephemeris.v1.ExportStatesRequest;
import io.perilune.proto.ephemeris.v1.ExportStatesResponse;
import io.perilune.proto.ephemeris.v1.StatesFormat;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "export",
        description = {
            "Prints a body's states as CSV or a CCSDS OEM. Times are TDB unless they name a scale, an hour apart by default.",
            "Example: perilune export --from 1969-07-16 --to 1969-07-25 --format oem"
        })
final class ExportCommand extends ClientCommand {
    @ArgGroup
    private ModelOptions.OrFiles ephemeris = new ModelOptions.OrFiles();

    @Mixin
    private SpanOptions times = new SpanOptions();

    @Mixin
    private VectorOptions vector = new VectorOptions();

    @Option(names = "--format", paramLabel = "FORMAT", description = "csv (the default) or oem.")
    private String format = "";

    @Override
    int run(Client client, Inputs inputs) {
        Span span = client.span(times.from(), times.to(), inputs);
        ExportStatesRequest.Builder request = ExportStatesRequest.newBuilder()
                .setFormat(List.of(StatesFormat.STATES_FORMAT_CSV, StatesFormat.STATES_FORMAT_OEM)
                        .get(Fields.choice("", "format", format.toLowerCase(Locale.ROOT), List.of("csv", "oem"))))
                .setBody(vector.body())
                .setCenter(vector.center())
                .setFrame(vector.frame())
                .setSpan(Messages.of(span))
                .setStepS(times.stepSeconds(3600))
                .setTimeDataId(vector.timeData(client, span, inputs));
        JobSource source = ephemeris.source(client);
        request.setEphemerisId(client.obtain(source, span, inputs).getId())
                .setComment(source.job().getTitle());
        client.print(
                client.ephemeris().exportStates(request.build()),
                ExportStatesResponse::getChunk,
                ExportStatesResponse::getWarningsList);
        return Perilune.SUCCESS;
    }
}
