package io.perilune.ephemeris.preset;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.frame.Libration;
import io.perilune.common.text.Names;
import io.perilune.common.text.TextFile;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.ephemeris.force.Dynamics;
import io.perilune.ephemeris.force.InitialState;
import io.perilune.ephemeris.force.MassTable;
import io.perilune.ephemeris.integration.Propagator;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.model.Registry;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One revision of a built-in model.
 *
 * @param optionalTerms the ids of the terms that it lacks, and that a job may switch on
 * @param stated the values that its file gives, those of the optional terms among them
 * @param librations added to the orientation once it is integrated
 */
public record Preset(
        String name,
        int revision,
        Model model,
        List<String> optionalTerms,
        Map<String, Double> stated,
        List<Libration> librations) {

    static Preset read(String name, int revision) {
        PresetFile file = new PresetFile(name, revision);
        Dynamics dynamics = Dynamics.of(
                MassTable.valueOf(file.word("masses").toUpperCase(Locale.ROOT)),
                file.word("rotation").equals("integrated"),
                file.words("terms"));
        boolean elements = file.words("initial_conditions").contains("elements");
        Dynamics withOptions =
                file.words("optional_terms").stream().reduce(dynamics, Dynamics::with, (_, last) -> last);
        Map<String, Double> stated = file.values(new Registry(new InitialState(withOptions, List.of(), elements)));
        Epoch epoch = TimeText.parse(file.word("epoch"), TimeScale.TDB);

        Map<String, Double> values = new HashMap<>();
        List<String> planets = file.words("planets_from");
        if (!planets.isEmpty()) {
            Model source = Presets.find(planets.get(0), Integer.parseInt(planets.get(1))).model;
            values.putAll(Propagator.carry(source, epoch, _ -> {}).values());
        }
        values.putAll(stated);
        Model model = new Model(
                        file.word("family"),
                        Integer.parseInt(file.word("steps_per_row")),
                        new Registry(new InitialState(dynamics, List.of(), false)),
                        epoch,
                        values,
                        Set.of(),
                        Optional.empty())
                .withElements(elements)
                .withDynamics(dynamics, stated);
        for (String table : file.words("asteroids")) {
            model = AsteroidTable.with(model, TextFile.resource(Preset.class, table), 0);
        }
        return new Preset(name, revision, model, file.words("optional_terms"), Map.copyOf(stated), file.librations());
    }

    /** A model that comes from this preset, with these terms too. A term that it has already is no error. */
    public Model switchOn(Model from, List<String> ids) {
        List<String> known = Stream.concat(optionalTerms.stream(), model.dynamics().termNames().stream())
                .toList();
        Fields.forEach("model.terms_on", ids, id -> {
            if (!known.contains(id)) {
                throw new InvalidInputException(name + " has no term " + Names.quoted(id)
                        + " to switch on (it can add: " + Names.list(optionalTerms) + ")");
            }
        });
        // The preset's order, so that the order in a job changes no digit.
        Dynamics dynamics =
                optionalTerms.stream().filter(ids::contains).reduce(from.dynamics(), Dynamics::with, (_, last) -> last);
        Map<String, Double> added = new HashMap<>(stated);
        added.keySet().removeAll(from.values().keySet());
        return from.withDynamics(dynamics, added);
    }
}
