package io.perilune.cli;

import com.google.protobuf.ByteString;
import io.perilune.common.message.Kernels;
import io.perilune.common.message.Messages;
import io.perilune.common.time.Span;
import io.perilune.proto.ephemeris.v1.Ephemeris;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "integrate",
        description = {
            "Integrates a model, and writes it as SPICE kernels.",
            "Example: perilune integrate --from 1969-01-01 --to 1971-01-01 --out kernels"
        })
final class IntegrateCommand extends ClientCommand {

    @ArgGroup
    private ModelOptions model = new ModelOptions();

    @Option(
            names = "--from",
            required = true,
            paramLabel = "TIME",
            description = "The start; TDB unless it names a scale.")
    private String from = "";

    @Option(names = "--to", required = true, paramLabel = "TIME", description = "The end.")
    private String to = "";

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder for ephemeris.bsp, moon_pa.bpc and moon_pa.tf.")
    private Path out = Inputs.HERE;

    @Override
    int run(Client client, Inputs inputs) {
        OutputFolder folder = new OutputFolder(out).withoutAny("solution.json");
        Span span = client.span(from, to, inputs);
        JobSource source = model.source(client);
        Ephemeris ephemeris = client.integrate(source, span, inputs);
        client.terminal().show(Messages.progress("Writing the kernels", 0));
        Map<String, ByteString> files = Kernels.export(
                client.ephemeris(), ephemeris, List.of(), source.job().getTitle());
        folder.write(files);
        files.keySet().forEach(name -> client.terminal().out().println(out.resolve(name)));
        return Perilune.SUCCESS;
    }
}
