package io.perilune.estimator.job;

import io.perilune.common.Fields;
import io.perilune.estimator.equations.Exclusion;
import java.util.List;

/** Reads the entries of {@code exclude}. */
public final class Exclusions {
    private Exclusions() {}

    public static List<Exclusion> of(List<io.perilune.proto.estimator.v1.Exclusion> entries) {
        return Fields.each(
                "exclude",
                entries,
                one -> new Exclusion(
                        one.getStation(),
                        one.getTarget(),
                        one.getNight(),
                        one.getFrom(),
                        one.getTo(),
                        one.getPointsList()));
    }
}
