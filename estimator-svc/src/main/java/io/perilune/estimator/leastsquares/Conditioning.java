package io.perilune.estimator.leastsquares;

import com.google.common.base.Suppliers;
import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Names;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/** How well a triangle of equations separates its unknowns, from the singular values of its columns scaled to unit length. */
public final class Conditioning {

    /** A combination counts as undetermined when its singular value is under this fraction of the largest: round-off would leave it under four digits. */
    private static final double MIN_SINGULAR_VALUE = 1e-12;

    /** A bound on the condition number under this is far enough from that limit for its own round-off not to matter. */
    private static final double SURELY_FULL_RANK = 0.01 / MIN_SINGULAR_VALUE;

    /** The part of an undetermined combination above which an unknown is named. */
    private static final double NAMED_PART = 1e-3;

    private static final double MEMBER_SHARE = 0.25;
    private static final double WEAK_INFLATION = 30;
    private static final int MAX_COMBINATIONS = 12;

    /**
     * Unknowns that can move together with little effect on the residuals.
     *
     * @param inflation its sigma, over what its members' would be if each were solved alone
     */
    public record Combination(double inflation, List<Member> members) {}

    /**
     * An unknown in a combination.
     *
     * @param shift when the combination moves by its sigma
     * @param share of its variance
     */
    public record Member(String name, double shift, double share) {}

    private final List<String> names;
    private final double[] lengths;
    private final double[] singular;
    private final RealMatrix directions;

    private Conditioning(double[][] scaled, double[] lengths, List<String> names) {
        this.names = names;
        this.lengths = lengths;
        SingularValueDecomposition svd = new SingularValueDecomposition(MatrixUtils.createRealMatrix(scaled));
        singular = svd.getSingularValues();
        directions = svd.getV();
        requireFullRank();
    }

    /**
     * Refuses equations that do not determine every unknown, and names those that they do not.
     *
     * <p>The singular values take far longer than a solution, so they are put off until they are asked for if the unknowns' sigmas prove the rank full.
     * With unit columns, the largest is at most √n, and the least at least 1 / √Σ (length × sigma)².
     */
    static Supplier<Conditioning> of(SquareRootInformation equations, Covariance covariance, List<String> names) {
        int n = equations.size();
        double[] lengths = new double[n];
        double[][] scaled = new double[n][n];
        double inflation = 0;
        for (int j = 0; j < n; j++) {
            for (int i = 0; i <= j; i++) {
                lengths[j] = Math.hypot(lengths[j], equations.row(i)[j]);
            }
            if (!Double.isFinite(lengths[j])) {
                throw new InvalidInputException(
                        "the equations for " + names.get(j) + " overflow; a sigma is too small");
            }
            for (int i = 0; i <= j && lengths[j] > 0; i++) {
                scaled[i][j] = equations.row(i)[j] / lengths[j];
            }
            inflation = Math.hypot(inflation, lengths[j] * covariance.sigma(j));
        }
        Supplier<Conditioning> whole = Suppliers.memoize(() -> new Conditioning(scaled, lengths, names));
        if (!(inflation >= 1 && Math.sqrt(n) * inflation < SURELY_FULL_RANK)) {
            var _ = whole.get();
        }
        return whole;
    }

    public int rank() {
        return (int) Arrays.stream(singular)
                .filter(value -> value > MIN_SINGULAR_VALUE * singular[0])
                .count();
    }

    public double conditionNumber() {
        return singular[0] / singular[singular.length - 1];
    }

    /** The weakest first. Each has the unknowns of which it makes up at least a quarter of the variance, and there are two or more. */
    public List<Combination> weakCombinations() {
        double[] variances = new double[singular.length];
        Arrays.setAll(
                variances,
                j -> IntStream.range(0, singular.length)
                        .mapToDouble(k -> Math.pow(reach(j, k), 2))
                        .sum());
        return IntStream.range(0, singular.length)
                .map(k -> singular.length - 1 - k)
                .filter(k -> 1 / singular[k] > WEAK_INFLATION)
                .mapToObj(k -> new Combination(
                        1 / singular[k],
                        IntStream.range(0, singular.length)
                                .mapToObj(j ->
                                        new Member(names.get(j), reach(j, k), Math.pow(reach(j, k), 2) / variances[j]))
                                .filter(member -> member.share >= MEMBER_SHARE)
                                .sorted(Comparator.comparingDouble(member -> -member.share))
                                .toList()))
                .filter(combination -> combination.members.size() > 1)
                .limit(MAX_COMBINATIONS)
                .toList();
    }

    private double reach(int unknown, int combination) {
        return directions.getEntry(unknown, combination) / singular[combination] / lengths[unknown];
    }

    private void requireFullRank() {
        int n = singular.length;
        int rank = rank();
        if (rank < n) {
            List<String> undetermined = IntStream.range(0, n)
                    .filter(j -> directions
                                    .getRowVector(j)
                                    .getSubVector(rank, n - rank)
                                    .getNorm()
                            > NAMED_PART)
                    .mapToObj(names::get)
                    .toList();
            boolean unseen = IntStream.range(0, n).filter(j -> lengths[j] == 0).count() == undetermined.size();
            throw new InvalidInputException(
                    "the equations have rank " + rank + " for " + n + " parameters, and do not determine "
                            + Names.list(undetermined) + (unseen ? "; no observation depends on them" : "")
                            + "; add observations, give priors, or estimate fewer parameters");
        }
    }
}
