package io.perilune.estimator.job;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.message.Messages;
import io.perilune.common.text.Names;
import io.perilune.estimator.fit.Priors;
import io.perilune.proto.estimator.v1.Constraint;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;

/** Reads the entries of {@code constraints}. */
public final class Constraints {

    private Constraints() {}

    /** Checked, and each with its value. The map has the nominal value of every parameter that they may name. */
    public static List<Constraint> resolved(List<Constraint> entries, Map<String, Double> nominal) {
        return Fields.each("constraints", entries, entry -> {
            if (entry.getTermsCount() == 0) {
                throw new InvalidInputException("`terms` must name at least one parameter");
            }
            Fields.within(entry.getSigma(), 1e-100, 1e100, "sigma");
            double sum = 0;
            for (var term : new TreeMap<>(entry.getTermsMap()).entrySet()) {
                Double value = nominal.get(term.getKey());
                if (value == null) {
                    throw new InvalidInputException(
                            Names.unknown("estimated parameter", term.getKey(), new TreeSet<>(nominal.keySet())));
                }
                sum += Messages.finite(term.getValue(), "") * value;
            }
            return entry.toBuilder()
                    .setValue(Messages.finite(entry.hasValue() ? entry.getValue() : sum, ""))
                    .build();
        });
    }

    /** The terms of parameters that are held move to the other side. */
    public static List<Priors.Relation> relations(List<Constraint> resolved, Map<String, Double> held) {
        return resolved.stream()
                .map(entry ->
                        new Priors.Relation(entry.getTermsMap(), entry.getValue(), entry.getSigma()).holding(held))
                .toList();
    }
}
