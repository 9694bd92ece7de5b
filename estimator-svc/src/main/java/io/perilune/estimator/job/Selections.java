package io.perilune.estimator.job;

import io.perilune.common.Fields;
import io.perilune.common.message.Messages;
import io.perilune.estimator.fit.Selection;
import java.util.List;
import java.util.OptionalDouble;

/** Reads the entries of {@code estimate}. */
public final class Selections {

    private Selections() {}

    public static List<Selection> of(List<io.perilune.proto.estimator.v1.Selection> entries) {
        return Fields.each(
                "estimate",
                entries,
                entry -> new Selection(
                        entry.getParametersList(),
                        entry.hasPriorSigma() ? OptionalDouble.of(entry.getPriorSigma()) : OptionalDouble.empty(),
                        entry.hasPriorValue()
                                ? OptionalDouble.of(Messages.finite(entry.getPriorValue(), ""))
                                : OptionalDouble.empty(),
                        entry.getConsider()));
    }
}
