package io.perilune.ephemeris.workflow;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.frame.Libration;
import io.perilune.common.memory.Cache;
import io.perilune.common.message.Messages;
import io.perilune.common.text.Flaws;
import io.perilune.common.text.Glob;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.ephemeris.files.FileEphemeris;
import io.perilune.ephemeris.force.Masses;
import io.perilune.ephemeris.integration.Propagator;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.preset.AsteroidTable;
import io.perilune.ephemeris.preset.Preset;
import io.perilune.ephemeris.preset.Presets;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.proto.ephemeris.v1.IntegrateRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Turns the message that describes a model into the model. */
final class Models {

    private static final int BYTES_PER_PARAMETER = 400;
    private static final int ENOUGH_ASTEROIDS = 100;
    private static final List<String> FORMS = List.of("cartesian", "elements");

    private final Tdb tdb;
    private final Cache<Model> carried = new Cache<>(
            false, model -> (long) BYTES_PER_PARAMETER * model.values().size());

    Models(Tdb tdb) {
        this.tdb = tdb;
    }

    static Preset preset(io.perilune.proto.ephemeris.v1.Model message) {
        return Presets.find(message.getPreset(), message.getRevision());
    }

    /** The preset's, and then the message's. */
    static List<Libration> librations(io.perilune.proto.ephemeris.v1.Model message) {
        return Stream.concat(
                        preset(message).librations().stream(),
                        Fields.each("model.librations", message.getLibrationsList(), Messages::libration).stream())
                .toList();
    }

    /** Everything is checked before the preset is carried to the model's epoch, which takes time and reports progress. */
    Model of(io.perilune.proto.ephemeris.v1.Model message, List<InputFile> files, DoubleConsumer progress) {
        Model start = withAsteroids(message, files);
        Model unmoved = unmoved(start, message);
        boolean stated = message.containsValues(Masses.RATE_EPOCH.name())
                && unmoved.registry().initialConditions().stream()
                        .allMatch(parameter -> message.containsValues(parameter.name()));
        if (message.getEpoch().isEmpty() || stated) {
            return unmoved;
        }
        String key = String.join(
                " ",
                preset(message).name(),
                Integer.toString(preset(message).revision()),
                message.getEpoch(),
                asteroidFile(message, files).map(InputFile::sha256).orElse(""));
        return changed(
                InvalidInputException.inField(
                        "model.epoch",
                        () -> carried.find(key)
                                .orElseGet(() -> carried.keep(key, carried(start, unmoved.epoch(), progress)))),
                message);
    }

    /** A model that serves for checks alone: it has the right terms, epoch and planets, but not the initial conditions. */
    Model outline(io.perilune.proto.ephemeris.v1.Model message, List<InputFile> files) {
        return withPlanets(message, files, () -> unmoved(message, files));
    }

    /** The same without its planets. */
    Model unmoved(io.perilune.proto.ephemeris.v1.Model message, List<InputFile> files) {
        return unmoved(withAsteroids(message, files), message);
    }

    /** At the message's epoch, but with the preset's own initial conditions where the message states none. */
    private Model unmoved(Model start, io.perilune.proto.ephemeris.v1.Model message) {
        return changed(
                message.getEpoch().isEmpty()
                        ? start
                        : InvalidInputException.inField(
                                "model.epoch",
                                () -> start.startingAt(tdb.of(message.getEpoch()), start.initialState())),
                message);
    }

    private static Model withAsteroids(io.perilune.proto.ephemeris.v1.Model message, List<InputFile> files) {
        Model preset = preset(message).model();
        return asteroidFile(message, files)
                .map(file ->
                        InvalidInputException.inField("model.asteroid_file", () -> AsteroidTable.into(preset, file)))
                .orElse(preset);
    }

    private static Optional<InputFile> asteroidFile(
            io.perilune.proto.ephemeris.v1.Model message, List<InputFile> files) {
        return Optional.of(message.getAsteroidFile())
                .filter(name -> !name.isEmpty())
                .map(name ->
                        new Glob(name).require(files, "model.asteroid_file").getLast());
    }

    /** With its planets from the files, if it names any. */
    Model withPlanets(io.perilune.proto.ephemeris.v1.Model message, List<InputFile> files, DoubleConsumer progress) {
        return withPlanets(message, files, () -> of(message, files, progress));
    }

    private Model withPlanets(
            io.perilune.proto.ephemeris.v1.Model message, List<InputFile> files, Supplier<Model> make) {
        List<InputFile> planets = Fields.each(
                        "model.planet_files",
                        message.getPlanetFilesList(),
                        pattern -> new Glob(pattern).require(files, ""))
                .stream()
                .flatMap(List::stream)
                .toList();
        Optional<FileEphemeris> source =
                planets.isEmpty() ? Optional.empty() : Optional.of(tdb.read(planets, new Flaws(true)));
        Model model = make.get();
        return source.map(model::withPlanets).orElse(model);
    }

    /** With planets from a file, a parameter that would move them cannot be estimated, and the masses move the Moon alone. */
    static Parameter asUsed(Parameter parameter, io.perilune.proto.ephemeris.v1.Model message) {
        if (message.getPlanetFilesCount() == 0 || !parameter.adjustable()) {
            return parameter;
        }
        boolean lunar = parameter.reach().compareTo(Parameter.Reach.EARTH_ORBIT) <= 0
                || List.of("emb.mass_ratio", "emb.reciprocal_mass").contains(parameter.name());
        return parameter.reaching(lunar ? Parameter.Reach.MOON : Parameter.Reach.NONE);
    }

    /** The parameters whose partials are wanted, each of which must have them. */
    static List<Parameter> partials(Model model, IntegrateRequest request) {
        List<Parameter> parameters = new ArrayList<>();
        for (String name : request.getPartialsList()) {
            Parameter parameter = asUsed(
                    InvalidInputException.inField(
                            "partials", () -> model.registry().named(name)),
                    request.getModel());
            if (!parameter.adjustable() || parameters.contains(parameter)) {
                throw new InvalidInputException(
                        "partials",
                        name
                                + (parameter.adjustable()
                                        ? " is listed twice"
                                        : " can be set, but it has no partial derivatives"));
            }
            parameters.add(parameter);
        }
        return List.copyOf(parameters);
    }

    /** The preset's G is constant, so its masses hold at the new epoch as well as any. */
    private static Model carried(Model preset, Epoch epoch, DoubleConsumer progress) {
        return Propagator.carry(preset, epoch, progress).with(Masses.RATE_EPOCH.name(), epoch.modifiedJulianDate());
    }

    /** With the preset's 16 asteroids the Earth strays by a kilometre, which laser ranges take for a change in gravity. */
    static List<String> warnings(Model model, IntegrateRequest request) {
        int asteroids = model.registry().state().asteroids().size();
        List<String> gravity = request.getPartialsList().stream()
                .filter(name -> name.startsWith("gravity."))
                .toList();
        boolean coarse = asteroids > 0
                && asteroids < ENOUGH_ASTEROIDS
                && request.getModel().getAsteroidFile().isEmpty()
                && request.getModel().getPlanetFilesCount() == 0;
        return coarse && !gravity.isEmpty()
                ? List.of("with only " + asteroids
                        + " asteroids the Earth's orbit is up to 1.5 km out, which shows as a false signal in "
                        + Names.list(gravity) + "; give `model.asteroid_file`, with the preset de440 or de430")
                : List.of();
    }

    private static Model changed(Model start, io.perilune.proto.ephemeris.v1.Model message) {
        librations(message);
        Model inForm = message.getInitialConditions().isEmpty()
                ? start
                : start.withElements(
                        Fields.choice("model.initial_conditions", "form", message.getInitialConditions(), FORMS) == 1);
        Model whole = preset(message).switchOn(inForm, message.getTermsOnList());
        message.getValuesMap().forEach((name, value) -> {
            InvalidInputException.inField(
                    "model.values." + name, () -> whole.registry().named(name));
            Messages.finite(value, "model.values." + name);
        });
        Model model = whole.with(message.getValuesMap());
        for (int i = 0; i < message.getTermsOffCount(); i++) {
            Model before = model;
            String term = message.getTermsOff(i);
            if (message.getTermsOnList().contains(term)) {
                throw new InvalidInputException("model.terms_off[" + i + "]", term + " is in `terms_on` too");
            }
            model = InvalidInputException.inField("model.terms_off[" + i + "]", () -> before.without(term));
        }
        return model;
    }
}
