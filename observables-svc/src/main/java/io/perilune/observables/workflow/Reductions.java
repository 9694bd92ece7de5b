package io.perilune.observables.workflow;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Parameter;
import io.perilune.common.message.Messages;
import io.perilune.common.text.Glob;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Names;
import io.perilune.observables.core.Gravity;
import io.perilune.observables.core.Values;
import io.perilune.observables.displacement.OceanTides;
import io.perilune.observables.reduction.Effect;
import io.perilune.observables.reduction.LimbProfile;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.Station;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Turns the message that describes a reduction into the reduction. Each refusal names its field. */
final class Reductions {

    private Reductions() {}

    /** With only as much from files as its parameters need. Only a series with a simple name has any. */
    static Reduction bare(
            io.perilune.proto.observables.v1.Reduction message,
            List<String> series,
            TimescaleClient timescale,
            Function<String, InputFile> open) {
        Reduction.Sites sites = SiteMessages.sites(message, open);
        return new Reduction(
                sites,
                Displacements.of(message, sites),
                series.stream().filter(Names::isSimple).distinct().toList(),
                timescale.parameters(message.getTime()),
                Set.copyOf(Fields.each("reduction.effects_off", message.getEffectsOffList(), Effect::named)),
                Reduction.Files.NONE);
    }

    /** Finds files by a pattern. Each that it finds is also passed to the consumer. */
    static Function<String, InputFile> opener(List<InputFile> files, Consumer<InputFile> read) {
        return pattern -> {
            InputFile file = new Glob(pattern).require(files, "").getLast();
            read.accept(file);
            return file;
        };
    }

    static Reduction of(
            io.perilune.proto.observables.v1.Reduction message,
            List<String> series,
            TimescaleClient timescale,
            Function<String, InputFile> open) {
        Reduction bare = bare(message, series, timescale, open);
        Map<String, OceanTides> loading = new HashMap<>();
        Fields.forEach("reduction.ocean_loading", message.getOceanLoadingList(), entry -> {
            Station station = bare.sites().station(entry.getStation());
            if (loading.put(station.name(), new OceanTides(open.apply(entry.getFile()), entry.getSite(), station))
                    != null) {
                throw new InvalidInputException(station.name() + " is listed twice");
            }
        });
        Optional<LimbProfile> profile = Optional.of(message.getLimbProfile())
                .filter(name -> !name.isEmpty())
                .map(name -> InvalidInputException.inField(
                        "reduction.limb_profile", () -> new LimbProfile(open.apply(name))));
        return bare.with(new Reduction.Files(loading, profile));
    }

    static Values values(Reduction reduction, Map<String, Double> changes) {
        Set<String> known = names(reduction);
        changes.forEach((name, value) -> {
            if (!known.contains(name) && !name.equals(Gravity.GAMMA.name())) {
                throw new InvalidInputException("values." + name, Names.unknown("parameter", name, known));
            }
            Messages.finite(value, "values." + name);
        });
        return new Values(new HashMap<>(changes));
    }

    static Set<String> names(Reduction reduction) {
        return reduction.parameters().stream().map(Parameter::name).collect(Collectors.toSet());
    }

    /** The columns that are not the reduction's, and so must be the ephemeris's. */
    static List<String> dynamic(Set<String> own, List<String> columns) {
        if (Set.copyOf(columns).size() < columns.size()) {
            throw new InvalidInputException("partials", "a parameter is listed twice");
        }
        return columns.stream().filter(name -> !own.contains(name)).toList();
    }
}
