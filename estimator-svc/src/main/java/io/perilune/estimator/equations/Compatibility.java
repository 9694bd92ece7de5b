package io.perilune.estimator.equations;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Refuses sets of equations whose sum would not be the equations of one fit of all their observations. */
public final class Compatibility {

    private Compatibility() {}

    /** Each must define alike whatever another defines. */
    public static void requireOneModel(List<EquationSet> sets) {
        Map<String, EquationSet> firstWithKey = new HashMap<>();
        for (EquationSet set : sets) {
            // A revision means nothing between two presets, so the preset is compared first.
            set.model().definitions().keySet().stream()
                    .sorted(Comparator.comparing(key -> !key.equals("preset")))
                    .forEach(key -> {
                        String value = set.model().definitions().getOrDefault(key, "");
                        EquationSet first = firstWithKey.computeIfAbsent(key, _ -> set);
                        String other = Objects.requireNonNull(
                                first.model().definitions().get(key));
                        if (!other.equals(value)) {
                            throw new InvalidInputException(
                                    set.name() + " is from another model: its " + key + " is " + Names.quoted(value)
                                            + ", and that of " + first.name() + " is " + Names.quoted(other)
                                            + (key.endsWith("revision")
                                                    ? "; fit both with the same `" + key
                                                            + "`, or use `perilune update`, which keeps a solution's own"
                                                    : ""));
                        }
                    });
        }
    }

    /** No observation may be in two of them. It gives a warning for each two that cannot be told apart. */
    static List<String> requireApart(List<EquationSet> sets) {
        List<String> warnings = new ArrayList<>();
        for (int i = 0; i < sets.size(); i++) {
            for (EquationSet earlier : sets.subList(0, i)) {
                requireApart(sets.get(i), earlier).ifPresent(warnings::add);
            }
        }
        return warnings;
    }

    /**
     * A bias or a motion that one set declares must not cover observations of another that was formed without it.
     *
     * @param active the parameters that are solved for, or are held at other values than zero
     */
    public static void requireCorrectionsShared(List<EquationSet> sets, Set<String> active) {
        for (EquationSet declaring : sets) {
            for (ModelIdentity.Correction correction : declaring.model().corrections()) {
                if (active.stream().anyMatch(correction::owns)) {
                    sets.forEach(set -> requireKnown(correction, declaring, set));
                }
            }
        }
    }

    private static void requireKnown(ModelIdentity.Correction correction, EquationSet declaring, EquationSet set) {
        if (set.model().corrections().stream().noneMatch(own -> own.name().equalsIgnoreCase(correction.name()))) {
            set.blocks().stream().filter(correction::actsOn).findFirst().ifPresent(block -> {
                throw new InvalidInputException(correction.name() + " of " + declaring.name()
                        + " also covers the observations of " + block.key().station() + " from " + block.firstDate()
                        + " to " + block.lastDate() + " in " + set.name()
                        + ", which were reduced without it; limit it with `from` and `to`, or fit those again with it");
            });
        }
    }

    private static Optional<String> requireApart(EquationSet set, EquationSet earlier) {
        Map<List<Object>, List<SavedBlock>> rivals = earlier.blocks().stream()
                .collect(Collectors.groupingBy(block -> block.key().withoutSeries()));
        Optional<String> warning = Optional.empty();
        for (SavedBlock block : set.blocks()) {
            for (SavedBlock other : rivals.getOrDefault(block.key().withoutSeries(), List.of())) {
                boolean known = block.coverage().isPresent() && other.coverage().isPresent();
                long shared = known
                        ? block.coverage()
                                .orElseThrow()
                                .sharedWith(other.coverage().orElseThrow())
                        : block.fingerprint().equals(other.fingerprint()) ? block.count() : 0;
                if (shared > 0) {
                    throw new InvalidInputException(
                            set.name() + " and " + earlier.name() + " hold the same observations of series "
                                    + Names.quoted(block.key().series()) + " in "
                                    + block.key().year()
                                    + ", which would count twice: " + shared + " from "
                                    + block.key().station() + ", between "
                                    + Collections.max(List.of(block.firstDate(), other.firstDate())) + " and "
                                    + Collections.min(List.of(block.lastDate(), other.lastDate()))
                                    + ". Fit one again with `from` or `to`, or add the new observations to the other with `perilune update`");
                }
                if (!known) {
                    warning = Optional.of(set.name() + " and " + earlier.name() + " both have observations from "
                            + block.key().station() + " in " + block.key().year()
                            + ", and one does not say which; any that they share count twice");
                }
            }
        }
        return warning;
    }
}
