package io.perilune.cli;

import com.google.protobuf.ByteString;
import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Calls;
import io.perilune.common.message.Kernels;
import io.perilune.common.text.Names;
import io.perilune.proto.ephemeris.v1.Ephemeris;
import io.perilune.proto.ephemeris.v1.ExportEphemerisRequest;
import io.perilune.proto.ephemeris.v1.ExportEphemerisResponse;
import io.perilune.proto.ephemeris.v1.KernelFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "spice",
        description = {
            "Writes kernels with a meta-kernel, perilune.tm, on which a program that was written for NAIF's kernels runs unchanged.",
            "Example: perilune spice --from 2014-01-01 --to 2015-01-01 --lunar-site RIDGE=-89.45,222.7,1900 --out spice"
        })
final class SpiceCommand extends ClientCommand {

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
            names = "--lunar-site",
            paramLabel = "NAME=LAT,LON[,HEIGHT]",
            description =
                    "A place on the Moon, which becomes the body NAME with the frame NAME_TOPO. Repeat it for several.")
    private List<String> sites = new ArrayList<>();

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder for the kernels. The meta-kernel names it by its full path.")
    private Path out = Inputs.HERE;

    @Override
    int run(Client client, Inputs inputs) {
        OutputFolder folder = new OutputFolder(out).withoutAny("solution.json");
        ExportEphemerisRequest.Builder request = ExportEphemerisRequest.newBuilder();
        for (String site : sites) {
            int equals = site.indexOf('=');
            if (equals < 0) {
                throw new InvalidInputException("--lunar-site needs a name, as in SITE=" + Names.printable(site));
            }
            request.addSitesBuilder().setName(site.substring(0, equals)).setLunarSite(site.substring(equals + 1));
        }
        Ephemeris ephemeris = client.integrate(model.source(client), client.span(from, to, inputs), inputs);
        request.setEphemerisId(ephemeris.getId());
        Function<KernelFormat, ByteString> export = format -> Calls.joined(
                client.ephemeris().exportEphemeris(request.setFormat(format).build()),
                ExportEphemerisResponse::getChunk);

        Map<String, ByteString> files =
                new LinkedHashMap<>(Kernels.export(client.ephemeris(), ephemeris, List.of(), ""));
        files.put("names.tf", export.apply(KernelFormat.KERNEL_FORMAT_NAMES));
        if (!sites.isEmpty()) {
            files.put("sites.bsp", export.apply(KernelFormat.KERNEL_FORMAT_SITES));
        }
        files.put("leapseconds.tls", ByteString.copyFromUtf8(TextKernels.leapSeconds(client, client.timeData(inputs))));
        files.put("perilune.tm", ByteString.copyFromUtf8(TextKernels.meta(out, List.copyOf(files.keySet()))));
        folder.write(files);
        files.keySet().forEach(name -> client.terminal().out().println(out.resolve(name)));
        return Perilune.SUCCESS;
    }
}
