package io.perilune.estimator.equations;

import io.perilune.common.InvalidInputException;
import io.perilune.estimator.leastsquares.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;

/**
 * How far a solution lies from where a set of equations was formed, and so how much its linear equations leave out. Changes of
 * correlated parameters cancel in those equations, but not in what they leave out, so each parameter's effect counts alone.
 *
 * @param leastError an estimate from below of what forming the set again would change, in sigmas
 * @param greatestError the same from above
 * @param scatter the root mean square of residual over sigma that the equations predict at the solution
 * @param scatterAsFormed the same at their own point
 */
public record Distance(
        EquationSet set, double leastError, double greatestError, double scatter, double scatterAsFormed) {

    /** In sigmas: an error that is not worth another iteration, one that the user must hear of, and one that spoils a solution. */
    private static final double NEGLIGIBLE = 0.02;

    private static final double DOUBTFUL = 1;
    private static final double SPOILT = 3;

    /** A set that scatters this many times more than it did is contradicted by the rest. */
    private static final double DISAGREEMENT = 3;

    /** The values must include every column of the set. */
    public static Distance of(EquationSet set, Map<String, Double> values) {
        double least = 0;
        double greatest = 0;
        for (SavedBlock block :
                set.blocks().stream().filter(one -> one.used() > 0).toList()) {
            double[] sensitivities = block.equations().sensitivities();
            Map<String, Double> formed = set.formedAt(block);
            double squares = 0;
            for (int k = 0; k < sensitivities.length; k++) {
                String name =
                        set.columns().get(block.equations().columns().get(k)).name();
                squares += Math.pow(
                        sensitivities[k]
                                * (Objects.requireNonNull(values.get(name)) - Objects.requireNonNull(formed.get(name))),
                        2);
            }
            Curvature curvature =
                    Curvature.of(block.key().kind(), block.key().unit(), Math.sqrt(block.used() / block.weightSum()));
            double perLength = squares / (2 * Math.sqrt(block.weightSum()));
            least = Math.hypot(least, perLength / curvature.longest());
            greatest = Math.hypot(greatest, perLength / curvature.shortest());
        }
        return new Distance(set, least, greatest, set.scatterAt(values), set.scatterAt(set.values()));
    }

    /** Whether rows hold as well once each unknown has moved by its step. */
    public static boolean isNear(List<Row> rows, List<Label> labels, IntToDoubleFunction step) {
        double error = 0;
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            error = Math.hypot(
                    error,
                    row.squaredEffects(step)
                            * row.sigma()
                            / (2
                                    * Curvature.of(
                                                    labels.get(i).kind(),
                                                    labels.get(i).unit(),
                                                    row.sigma())
                                            .shortest()));
        }
        return error < NEGLIGIBLE;
    }

    /**
     * Refuses a solution that the farthest of the sets cannot speak for, and gives what the user should know of the others.
     *
     * @param alone whether one set made the solution, so that nothing could disagree with it. It is then never refused, since
     *     a study of what a part of the data can determine needs only the errors
     */
    public static List<String> judge(List<Distance> all, boolean alone) {
        Distance farthest = Collections.max(all, Comparator.comparingDouble(Distance::leastError));
        if (!alone && !(farthest.leastError < SPOILT)) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "%s was formed too far from the solution: its linear equations would be wrong there by %.0f sigmas or more. Fit its observations again from nearer values, or add them to a solution with `perilune update`",
                    farthest.set.name(),
                    farthest.leastError));
        }
        List<String> warnings = new ArrayList<>();
        for (Distance one : all) {
            if (one.greatestError > DOUBTFUL) {
                warnings.add(String.format(
                        Locale.ROOT,
                        "%s was formed far from the solution, where its linear equations may be wrong by up to %.0f sigmas; check the result with a fit",
                        one.set.name(),
                        one.greatestError));
            }
            if (!alone && one.scatter > DISAGREEMENT * Math.max(1, one.scatterAsFormed)) {
                warnings.add(String.format(
                        Locale.ROOT,
                        "%s disagrees with this solution: its residuals scatter by %.3g sigmas, where they did by %.3g",
                        one.set.name(),
                        one.scatter,
                        one.scatterAsFormed));
            }
        }
        return warnings;
    }
}
