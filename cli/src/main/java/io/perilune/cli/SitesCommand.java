package io.perilune.cli;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Glob;
import io.perilune.common.text.Names;
import io.perilune.proto.estimator.v1.ListJobParametersRequest;
import io.perilune.proto.observables.v1.NamedSite;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "sites",
        description = {
            "Lists the stations, reflectors and landers that have names. Those on the Moon are as maps give them.",
            "Example: perilune sites 'DSS-1*' reflector"
        })
final class SitesCommand extends ClientCommand {
    @ArgGroup
    private ModelOptions model = new ModelOptions();

    @Parameters(paramLabel = "PATTERN", description = "List only those of this name or kind.")
    private List<String> patterns = new ArrayList<>();

    @Override
    int run(Client client, Inputs inputs) {
        JobSource source = model.source(client);
        List<NamedSite> all = source.locating(() -> client.estimator()
                .listJobParameters(ListJobParametersRequest.newBuilder()
                        .setJob(source.job())
                        .addAllFiles(inputs.ofDynamicsAndStations(source))
                        .build())
                .getSitesList());
        for (String pattern : patterns) {
            if (all.stream().noneMatch(site -> matches(pattern, site))) {
                throw new InvalidInputException(Names.unknown(
                        "site", pattern, all.stream().map(NamedSite::getName).toList()));
            }
        }
        client.terminal()
                .out()
                .print(Tables.aligned(
                        List.of("name", "kind", "latitude_deg", "longitude_deg", "height_m", "ilrs_id", "mini_id"),
                        all.stream()
                                .filter(site -> patterns.isEmpty()
                                        || patterns.stream().anyMatch(pattern -> matches(pattern, site)))
                                .map(SitesCommand::row)));
        return Perilune.SUCCESS;
    }

    private static boolean matches(String pattern, NamedSite site) {
        return new Glob(Names.key(pattern)).matches(Names.key(site.getName()))
                || pattern.matches("(?i)" + site.getKind() + "s?");
    }

    private static List<String> row(NamedSite site) {
        return List.of(
                site.getName(),
                site.getKind(),
                site.hasLatitudeDeg() ? String.format(Locale.ROOT, "%.6f", site.getLatitudeDeg()) : "-",
                String.format(Locale.ROOT, "%.6f", site.getLongitudeDeg()),
                site.hasHeightM() ? String.format(Locale.ROOT, "%.1f", site.getHeightM()) : "-",
                site.hasIlrsId() ? Integer.toString(site.getIlrsId()) : "-",
                site.hasMiniId() ? Integer.toString(site.getMiniId()) : "-");
    }
}
