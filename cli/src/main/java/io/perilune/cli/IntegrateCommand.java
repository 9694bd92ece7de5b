package io.perilune.cli;

import com.google.protobuf.ByteString;
import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Kernels;
import io.perilune.common.grpc.Messages;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.proto.ephemeris.v1.Ephemeris;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "integrate", description = "Integrates a model, and writes it as SPICE kernels.")
final class IntegrateCommand extends ClientCommand {

    @ArgGroup(multiplicity = "1")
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
        OutputFolder folder = new OutputFolder(out);
        if (Files.exists(out.resolve("solution.json"))) {
            throw new InvalidInputException(
                    "--out " + out + " holds a fit, whose kernels would be overwritten; choose another folder");
        }
        Span span = new Span(
                client.inTdb(TimeText.parse(from, TimeScale.TDB), inputs),
                client.inTdb(TimeText.parse(to, TimeScale.TDB), inputs));
        JobSource source = model.source(client);
        Ephemeris ephemeris = source.locating(() -> client.integrate(source.model(client), span));
        client.terminal().show(Messages.progress("Writing the kernels", 0));
        Map<String, ByteString> files =
                Kernels.export(client.ephemeris(), ephemeris, source.job().getTitle());
        folder.write(files);
        files.keySet().forEach(name -> client.terminal().out().println(out.resolve(name)));
        return Perilune.SUCCESS;
    }
}
