package io.perilune.estimator.job;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.message.Messages;
import io.perilune.estimator.fit.Unknown;
import io.perilune.proto.estimator.v1.Selection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Reads the entries of {@code estimate}. */
public final class Selections {

    private Selections() {}

    /** For each parameter that any entry selects, the last such entry. The function gives the names that a pattern matches. */
    public static Map<String, Selection> byName(List<Selection> entries, Function<String, List<String>> matching) {
        Map<String, Selection> selected = new HashMap<>();
        for (int i = 0; i < entries.size(); i++) {
            Selection selection = entries.get(i);
            String field = "estimate[" + i + "]";
            InvalidInputException.inField(field, () -> checked(selection));
            Fields.forEach(
                    field + ".parameters",
                    selection.getParametersList(),
                    pattern -> matching.apply(pattern).forEach(name -> selected.put(name, selection)));
        }
        return selected;
    }

    public static Optional<Unknown.Prior> prior(Selection selection, double nominal) {
        return selection.hasPriorSigma()
                ? Optional.of(new Unknown.Prior(
                        selection.hasPriorValue() ? selection.getPriorValue() : nominal,
                        selection.getPriorSigma(),
                        selection.getConsider()))
                : Optional.empty();
    }

    private static Selection checked(Selection selection) {
        if (selection.getParametersCount() == 0) {
            throw new InvalidInputException("`parameters` must name at least one");
        }
        if (selection.hasPriorSigma() && !(selection.getPriorSigma() > 1e-100 && selection.getPriorSigma() < 1e100)) {
            throw new InvalidInputException(
                    "`prior_sigma` must be positive; to hold a parameter fixed, leave it out of `estimate`");
        }
        if (selection.hasPriorValue() && !selection.hasPriorSigma()) {
            throw new InvalidInputException("`prior_value` needs a `prior_sigma`");
        }
        if (selection.getConsider() && !selection.hasPriorSigma()) {
            throw new InvalidInputException("`consider` needs a `prior_sigma`");
        }
        Messages.finite(selection.getPriorValue(), "");
        return selection;
    }
}
