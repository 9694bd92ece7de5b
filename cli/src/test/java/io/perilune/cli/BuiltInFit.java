package io.perilune.cli;

import io.perilune.common.message.Json;
import io.perilune.ephemeris.preset.Preset;
import io.perilune.ephemeris.preset.Presets;
import io.perilune.estimator.job.FittedModel;
import io.perilune.proto.ephemeris.v1.Model;
import io.perilune.proto.estimator.v1.Solution;
import io.perilune.proto.type.v1.Libration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns a solution into the files that build it in: a preset, its asteroids, its reflectors, and the solution restated on that preset. */
record BuiltInFit(String name, Solution fit) {
    private static final List<String> BY_MINI_CODE =
            List.of("APOLLO11", "LUNOKHOD1", "APOLLO14", "APOLLO15", "LUNOKHOD2", "NGLR1");

    /** By file name. */
    Map<String, String> files() {
        return Map.of(
                name + ".1.txt",
                preset(),
                name + "-asteroids.txt",
                asteroids(),
                "reflectors.txt",
                reflectors(),
                name + ".json",
                Json.oneLine(restated()) + "\n");
    }

    private Preset base() {
        return Presets.find(fit.getModel().getPreset(), fit.getModel().getRevision());
    }

    private String preset() {
        Model model = fit.getModel();
        var base = base().model();
        StringBuilder text = new StringBuilder("""
                # Written by `make %1$s` from the fit of examples/%1$s.yaml, which credits the ranges. Do not edit it.
                base: %2$s %3$d
                family: %4$s
                epoch: %5$s
                asteroids: %1$s-asteroids.txt
                # Columns: axis, argument or period (days), cosine and sine (mas).
                """.formatted(
                        name, model.getPreset(), model.getRevision(), name.toUpperCase(Locale.ROOT), model.getEpoch()));
        for (Libration term : model.getLibrationsList()) {
            text.append("libration: %s %s %s %s\n"
                    .formatted(
                            term.getAxis().isEmpty() ? "z" : term.getAxis(),
                            term.hasPeriodDays()
                                    ? term.getPeriodDays()
                                    : term.getArgument().replace(" ", ""),
                            term.getCosMas(),
                            term.getSinMas()));
        }
        text.append("# Columns: parameter, value, unit.\n");
        new TreeMap<>(model.getValuesMap()).forEach((parameter, value) -> {
            if (!parameter.startsWith("asteroid.")
                    && !value.equals(base.values().get(parameter))) {
                text.append("%-28s %-25s %s\n"
                        .formatted(
                                parameter,
                                value,
                                base.registry().named(parameter).unit().symbol()));
            }
        });
        return text.toString();
    }

    private String asteroids() {
        var registry = base().model().registry();
        return "# The asteroids of the preset " + fit.getModel().getPreset() + ", integrated to "
                + fit.getModel().getEpoch() + " TDB.\n"
                + "# Columns: number, GM (au3/day2), x y z (au), vx vy vz (au/day).\n"
                + registry.state().asteroids().stream()
                        .map(number -> Stream.of(
                                        "gm", "state.x", "state.y", "state.z", "state.vx", "state.vy", "state.vz")
                                .map(part -> "asteroid." + number + "." + part)
                                .map(parameter -> Double.toString(fit.getModel().getValuesOrThrow(parameter)
                                        * registry.named(parameter).unit().inEquations()))
                                .collect(Collectors.joining(" ", number + " ", "\n")))
                        .collect(Collectors.joining());
    }

    private String reflectors() {
        Map<String, Double> values = new FittedModel(fit).values();
        return BY_MINI_CODE.stream()
                .map(reflector -> String.format(
                        Locale.ROOT,
                        "%s %-9s %d %13.4f %13.4f %13.4f\n",
                        name.toUpperCase(Locale.ROOT),
                        reflector,
                        BY_MINI_CODE.indexOf(reflector),
                        values.get("reflector." + reflector + ".x"),
                        values.get("reflector." + reflector + ".y"),
                        values.get("reflector." + reflector + ".z")))
                .collect(Collectors.joining());
    }

    /** The preset has the librations, so their parameters are now corrections to it, with the same errors. */
    private Solution restated() {
        Model preset = Model.newBuilder().setPreset(name).setRevision(1).build();
        Solution.Builder solution = fit.toBuilder()
                .setModel(preset.toBuilder().putAllValues(fit.getModel().getValuesMap()))
                .clearWarnings();
        solution.getJobBuilder().setModel(preset).getReductionBuilder().clearReflectors();
        solution.getParametersBuilderList().stream()
                .filter(one -> one.getName().startsWith("moon.libration."))
                .forEach(one ->
                        one.setStartValue(one.getStartValue() - one.getValue()).setValue(0));
        return solution.build();
    }
}
