package io.perilune.observables.grpc;

import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Fields;
import io.perilune.common.grpc.Messages;
import io.perilune.common.text.Glob;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.observables.core.Parameter;
import io.perilune.observables.core.Values;
import io.perilune.observables.ranging.Campaign;
import io.perilune.observables.reduction.Bias;
import io.perilune.observables.reduction.Catalogue;
import io.perilune.observables.reduction.Effect;
import io.perilune.observables.reduction.LunarSite;
import io.perilune.observables.reduction.OceanTides;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.Reflector;
import io.perilune.observables.reduction.Station;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Turns the message that describes a reduction into the reduction. Each refusal names its field. */
final class Reductions {

    private static final String DEFAULT_FRAME = "DE430";
    private static final int LARGEST_MINI_ID = 99_999;

    private Reductions() {}

    /** With no ocean loading, which needs files and has no parameters. */
    static Reduction withoutFiles(io.perilune.proto.observables.v1.Reduction message) {
        String frame = message.getReflectorFrame().isEmpty() ? DEFAULT_FRAME : message.getReflectorFrame();
        Map<String, Station> stations = merged(
                Catalogue.STATIONS,
                Fields.each("reduction.stations", message.getStationsList(), Reductions::station),
                Station::name,
                Station::miniId,
                "reduction.stations");
        Map<String, Reflector> reflectors = merged(
                InvalidInputException.inField("reduction.reflector_frame", () -> Catalogue.reflectors(frame)),
                Fields.each("reduction.reflectors", message.getReflectorsList(), Reductions::reflector),
                Reflector::name,
                Reflector::miniCode,
                "reduction.reflectors");
        Reduction sites = new Reduction(stations, reflectors, List.of(), Map.of(), Set.of());
        Set<String> names = new HashSet<>();
        List<Bias> biases = Fields.each("reduction.biases", message.getBiasesList(), entry -> {
            Bias bias = Bias.of(
                    sites.station(entry.getStation()).name(),
                    Names.requireSimple(entry.getName(), ""),
                    limit(entry.getFrom()),
                    limit(entry.getTo()));
            if (!names.add(bias.parameter().name())) {
                throw new InvalidInputException(bias.parameter().name() + " is declared twice");
            }
            return bias;
        });
        return new Reduction(
                stations,
                reflectors,
                biases,
                Map.of(),
                Set.copyOf(Fields.each("reduction.effects_off", message.getEffectsOffList(), Effect::named)));
    }

    /** Each file that it reads is also passed to the consumer. */
    static Reduction of(
            io.perilune.proto.observables.v1.Reduction message, List<InputFile> files, Consumer<InputFile> read) {
        Reduction bare = withoutFiles(message);
        Map<String, OceanTides> loading = new HashMap<>();
        Fields.forEach("reduction.ocean_loading", message.getOceanLoadingList(), entry -> {
            Station station = bare.station(entry.getStation());
            InputFile file = new Glob(entry.getFile()).require(files, "").getLast();
            read.accept(file);
            if (loading.put(station.name(), new OceanTides(file, entry.getSite(), station)) != null) {
                throw new InvalidInputException(station.name() + " is listed twice");
            }
        });
        return new Reduction(bare.stations(), bare.reflectors(), bare.biases(), loading, bare.effectsOff());
    }

    static Values values(Reduction reduction, Map<String, Double> changes) {
        List<String> known =
                reduction.parameters().stream().map(Parameter::name).toList();
        changes.forEach((name, value) -> {
            if (!known.contains(name)) {
                throw new InvalidInputException("values." + name, Names.unknown("parameter", name, known));
            }
            Messages.finite(value, "values." + name);
        });
        return new Values(new HashMap<>(changes));
    }

    static Campaign campaign(io.perilune.proto.observables.v1.Campaign message, Reduction reduction) {
        if (message.getReflectorsCount() == 0) {
            throw new InvalidInputException("`reflectors` must name at least one");
        }
        return new Campaign(
                Names.requireSimple(message.getSeries(), ""),
                reduction.station(message.getStation()),
                message.getReflectorsList().stream().map(reduction::reflector).toList(),
                new Span(utc(message.getFrom()), utc(message.getTo())),
                Math.round(3600 * Fields.within(message.getIntervalHours(), 0.001, 1e6, "interval_hours")),
                Math.toRadians(Fields.within(message.getMinElevationDeg(), 5, 90, "min_elevation_deg")),
                Fields.within(message.getSigmaM(), 0.001, 14, "sigma_m"));
    }

    private static Station station(io.perilune.proto.observables.v1.Station message) {
        Vector3D position = Messages.vector(message.getPositionM());
        Station.geodetic(position);
        Vector3D velocity = Messages.vector(message.getVelocityMYr());
        Fields.within(velocity.getNorm(), 0, 10, "velocity_m_yr");
        return Station.of(
                Names.requireSimple(message.getName(), ""),
                code(message.hasMiniId(), message.getMiniId(), LARGEST_MINI_ID, "mini_id"),
                position,
                velocity);
    }

    private static Reflector reflector(io.perilune.proto.observables.v1.Reflector message) {
        return Reflector.of(
                Names.requireSimple(message.getName(), ""),
                code(message.hasMiniCode(), message.getMiniCode(), 9, "mini_code"),
                LunarSite.requireOnSurface(Messages.vector(message.getPositionM())));
    }

    private static OptionalInt code(boolean present, int code, int largest, String key) {
        return present ? OptionalInt.of((int) Fields.within(code, 0, largest, key)) : OptionalInt.empty();
    }

    /** The catalogue, with the user's entries added or put in the place of those of the same name. */
    private static <T> Map<String, T> merged(
            List<T> builtIn, List<T> own, Function<T, String> name, Function<T, OptionalInt> code, String field) {
        Map<String, T> byName = new LinkedHashMap<>();
        builtIn.forEach(entry -> byName.put(name.apply(entry), entry));
        Set<String> declared = new HashSet<>();
        Fields.forEach(field, own, entry -> {
            if (!declared.add(name.apply(entry))) {
                throw new InvalidInputException(name.apply(entry) + " is declared twice");
            }
            byName.put(name.apply(entry), entry);
        });
        Map<Integer, String> owners = new HashMap<>();
        byName.forEach((key, entry) -> code.apply(entry).ifPresent(number -> {
            String other = owners.put(number, key);
            if (other != null) {
                throw new InvalidInputException(field, other + " and " + key + " share the MINI code " + number);
            }
        }));
        return byName;
    }

    private static Optional<Epoch> limit(String text) {
        return text.isEmpty() ? Optional.empty() : Optional.of(utc(text));
    }

    private static Epoch utc(String text) {
        return TimeText.parse(text, TimeScale.UTC).requireScale(TimeScale.UTC);
    }
}
