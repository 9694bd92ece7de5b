package io.perilune.observables.workflow;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Parameter;
import io.perilune.common.message.Messages;
import io.perilune.common.text.Flaws;
import io.perilune.common.text.Glob;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Names;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.observables.core.Gravity;
import io.perilune.observables.core.Values;
import io.perilune.observables.reduction.Bias;
import io.perilune.observables.reduction.Effect;
import io.perilune.observables.reduction.LibrationTerm;
import io.perilune.observables.reduction.LimbProfile;
import io.perilune.observables.reduction.Oscillator;
import io.perilune.observables.reduction.Period;
import io.perilune.observables.reduction.Reduction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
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

    /** With only as much from files as its parameters need. */
    static Reduction bare(
            io.perilune.proto.observables.v1.Reduction message,
            List<String> series,
            TimescaleClient timescale,
            Function<String, InputFile> open) {
        return read(message, series, timescale, open, Optional.empty());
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
            Function<String, InputFile> open,
            Flaws flaws) {
        return read(message, series, timescale, open, Optional.of(flaws));
    }

    /** The revision that the message asks for. */
    static int revision(io.perilune.proto.observables.v1.Reduction message) {
        if (message.getRevision() < 0 || message.getRevision() > Reduction.LATEST_REVISION) {
            throw new InvalidInputException(
                    "reduction.revision",
                    "this build knows the reduction up to revision " + Reduction.LATEST_REVISION + ", not "
                            + message.getRevision() + "; a later Perilune may know it");
        }
        return message.getRevision() == 0 ? Reduction.LATEST_REVISION : message.getRevision();
    }

    /** Refuses a parameter that it has been given before. */
    static Consumer<Parameter> eachOnce() {
        Set<String> names = new HashSet<>();
        return parameter -> {
            if (!names.add(parameter.name())) {
                throw new InvalidInputException(parameter.name() + " is declared twice");
            }
        };
    }

    /** Only a series with a simple name has any parameters. Tables and grids are read only if there is somewhere to note their flaws. */
    private static Reduction read(
            io.perilune.proto.observables.v1.Reduction message,
            List<String> series,
            TimescaleClient timescale,
            Function<String, InputFile> open,
            Optional<Flaws> ofFiles) {
        boolean withFiles = ofFiles.isPresent();
        int revision = revision(message);
        Reduction.Sites sites = SiteMessages.sites(message, open);
        Set<Effect> off = Set.copyOf(Fields.each("reduction.effects_off", message.getEffectsOffList(), Effect::named));
        Consumer<Parameter> declare = eachOnce();
        List<Bias> biases = Fields.each("reduction.biases", message.getBiasesList(), entry -> {
            Bias bias = Bias.of(
                    sites.station(entry.getStation()).name(),
                    Names.requireSimple(entry.getName(), ""),
                    Period.of(entry.getFrom(), entry.getTo()));
            declare.accept(bias.parameter());
            return bias;
        });
        List<LibrationTerm> librations = new ArrayList<>(LibrationTerm.JPL);
        Fields.forEach("reduction.librations", message.getLibrationsList(), entry -> {
            librations.add(LibrationTerm.of(Names.requireSimple(entry.getName(), ""), Messages.libration(entry)));
            librations.getLast().parameters().forEach(declare);
        });
        return new Reduction(
                revision,
                sites,
                biases,
                Displacements.of(
                        message,
                        off,
                        sites,
                        Optional.of(open).filter(_ -> withFiles),
                        ofFiles.orElseGet(() -> new Flaws(true))),
                List.copyOf(librations),
                oscillators(message, sites),
                series.stream().filter(Names::isSimple).distinct().toList(),
                timescale.parameters(message.getTime()),
                off,
                Optional.of(message.getLimbProfile())
                        .filter(name -> withFiles && !name.isEmpty())
                        .map(name -> InvalidInputException.inField(
                                "reduction.limb_profile", () -> new LimbProfile(open.apply(name)))));
    }

    private static Map<String, Oscillator> oscillators(
            io.perilune.proto.observables.v1.Reduction message, Reduction.Sites sites) {
        Map<String, Oscillator> byLander = new HashMap<>();
        Fields.forEach("reduction.oscillators", message.getOscillatorsList(), entry -> {
            String lander = sites.lander(entry.getName()).name();
            if (entry.getEpoch().isEmpty()) {
                throw new InvalidInputException(
                        "`epoch` is missing; give a time near the observations, from which the drift is counted");
            }
            if (byLander.put(lander, Oscillator.of(lander, TimeText.parse(entry.getEpoch(), TimeScale.UTC))) != null) {
                throw new InvalidInputException(lander + " is listed twice");
            }
        });
        return Map.copyOf(byLander);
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
