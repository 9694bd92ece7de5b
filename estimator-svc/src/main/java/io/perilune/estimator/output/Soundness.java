package io.perilune.estimator.output;

import io.perilune.proto.estimator.v1.Block;
import io.perilune.proto.estimator.v1.Column;
import io.perilune.proto.estimator.v1.NormalEquations;
import io.perilune.proto.estimator.v1.SavedRow;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tells saved equations that can be relied on from a file that was cut short or damaged. */
final class Soundness {

    private static final int LAST_YEAR = 19_999;

    /** No true number is this large, and no true sigma this small. The square of the ratio of two such is still finite. */
    private static final double LARGEST = 1e60;

    private Soundness() {}

    static boolean of(NormalEquations equations) {
        int width = equations.getColumnsCount();
        Set<String> names =
                equations.getColumnsList().stream().map(Column::getName).collect(Collectors.toSet());
        return isWhole(equations)
                && names.size() == width
                && equations.getBlocksCount() > 0
                && equations.getColumnsList().stream().allMatch(Soundness::isSound)
                && equations.getBlocksList().stream().allMatch(block -> isSound(block, width))
                && equations.getJob().getConstraintsList().stream()
                        .allMatch(one -> one.getSigma() > 0
                                && one.getTermsMap().keySet().stream()
                                        .allMatch(name -> equations.containsHeld(name) || names.contains(name)))
                && equations.getRowsList().stream().allMatch(row -> isSound(row, width));
    }

    /** In a file of the first release the model and the derived quantities come last, so one that was cut between two fields lacks them. */
    private static boolean isWhole(NormalEquations equations) {
        return equations.getWhole()
                || (equations.getJob().getReduction().getRevision() == 0
                        && equations.containsModel("terms_off")
                        && equations.getDerivedCount() == equations.getJob().getDeriveCount());
    }

    private static boolean isSound(Column column) {
        return Double.isFinite(column.getValue() + column.getNominalValue() + column.getPriorValue())
                && (!column.hasPriorSigma() || column.getPriorSigma() > 0);
    }

    private static boolean isSound(Block block, int width) {
        long rows = block.getColumnsCount() + 1L;
        return block.getYear() >= -LAST_YEAR
                && block.getYear() <= LAST_YEAR
                && (block.getFormedAtCount() == 0 || block.getFormedAtCount() == block.getColumnsCount())
                && block.getTriangleCount() == rows * (rows + 1) / 2
                && (block.getUsed() == 0 || (block.getUsed() > 0 && isScale(block.getWeightSum())))
                && isSound(block.getColumnsList(), block.getTriangleList(), width);
    }

    private static boolean isSound(SavedRow row, int width) {
        return row.getColumnsCount() == row.getPartialsCount()
                && isScale(row.getSigma())
                && row.getSharedFraction() >= 0
                && row.getSharedFraction() <= 1
                && (!row.hasRobustWeight() || isScale(row.getRobustWeight()))
                && isOrdinary(row.getResidual()
                        + row.getLabel().getStatedSigma()
                        + row.getLabel().getElevationDeg())
                && isSound(row.getColumnsList(), row.getPartialsList(), width);
    }

    private static boolean isSound(List<Integer> columns, List<Double> numbers, int width) {
        return IntStream.range(0, columns.size())
                        .allMatch(k -> columns.get(k) > (k == 0 ? -1 : columns.get(k - 1)) && columns.get(k) < width)
                && numbers.stream().allMatch(Soundness::isOrdinary);
    }

    private static boolean isOrdinary(double number) {
        return Math.abs(number) < LARGEST;
    }

    private static boolean isScale(double number) {
        return number > 1 / LARGEST && number < LARGEST;
    }
}
