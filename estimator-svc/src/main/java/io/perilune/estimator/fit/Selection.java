package io.perilune.estimator.fit;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * Parameters to estimate, and what is known of them beforehand.
 *
 * @param priorValue absent for each parameter's own value
 */
public record Selection(List<String> patterns, OptionalDouble priorSigma, OptionalDouble priorValue, boolean consider) {

    public Selection {
        if (patterns.isEmpty()) {
            throw new InvalidInputException("`parameters` must name at least one");
        }
        if (priorSigma.stream().anyMatch(sigma -> !(sigma > 1e-100 && sigma < 1e100))) {
            throw new InvalidInputException(
                    "`prior_sigma` must be positive; to hold a parameter fixed, leave it out of `estimate`");
        }
        if (priorSigma.isEmpty() && (priorValue.isPresent() || consider)) {
            throw new InvalidInputException((consider ? "`consider`" : "`prior_value`") + " needs a `prior_sigma`");
        }
    }

    /** For each parameter that any entry selects, the last such entry. The function gives the names that a pattern matches. */
    public static Map<String, Selection> byName(List<Selection> entries, Function<String, List<String>> matching) {
        Map<String, Selection> selected = new HashMap<>();
        for (int i = 0; i < entries.size(); i++) {
            Selection selection = entries.get(i);
            Fields.forEach(
                    "estimate[" + i + "].parameters",
                    selection.patterns,
                    pattern -> matching.apply(pattern).forEach(name -> selected.put(name, selection)));
        }
        return selected;
    }

    public Optional<Unknown.Prior> prior(double nominal) {
        return priorSigma.stream()
                .mapToObj(sigma -> new Unknown.Prior(priorValue.orElse(nominal), sigma, consider))
                .findFirst();
    }
}
