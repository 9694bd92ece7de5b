package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perilune.common.Figures;
import io.perilune.common.Parallel;
import io.perilune.common.SharedFiles;
import io.perilune.common.message.Messages;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.Solution;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fits of simulated ranges, whose truth is known. */
@Tag("long")
class SimulationTest {

    private static final int SEEDS = 100;

    @Test
    void overManySeedsTheErrorsScatterAsTheCovarianceSays() {
        List<Solution> solutions;
        try (Embedded services = new Embedded()) {
            solutions = Parallel.map(SEEDS, seed -> {
                Job.Builder job = Jobs.parse(Jobs.SMALL).toBuilder();
                job.getSimulationBuilder().setSeed(seed);
                return Jobs.fit(services.gateway(), job.build());
            });
        }
        assertThat(solutions).allMatch(Solution::getConverged).allMatch(Solution::getSimulated);
        Solution first = solutions.getFirst();
        int count = first.getParametersCount();
        DoubleSummaryStatistics scatters = new DoubleSummaryStatistics();
        for (int j = 0; j < count; j++) {
            int column = j;
            double[] errors = solutions.stream()
                    .mapToDouble(solution -> errorsInSigmas(solution).getEntry(column))
                    .toArray();
            double squares = Arrays.stream(errors).map(z -> z * z).sum();
            assertThat(Arrays.stream(errors).sum() / Math.sqrt(SEEDS))
                    .as("the mean of " + first.getParameters(j).getName())
                    .isBetween(-3.5, 3.5);
            assertThat(new ChiSquaredDistribution(SEEDS).cumulativeProbability(squares))
                    .as(first.getParameters(j).getName())
                    .isBetween(0.0005, 0.9995);
            scatters.accept(Math.sqrt(squares / SEEDS));
        }

        // Some correlations are over 0.99, so this fails if they are even slightly wrong.
        double whitened =
                solutions.stream().mapToDouble(SimulationTest::chiSquared).sum();
        Figures.report(
                "%d seeds, %d parameters: error/sigma has rms %.2f to %.2f; chi-squared per degree with the correlations is %.3f",
                SEEDS, count, scatters.getMin(), scatters.getMax(), whitened / (SEEDS * count));
        assertThat(new ChiSquaredDistribution(SEEDS * count).cumulativeProbability(whitened))
                .isBetween(0.001, 0.999);
    }

    @Test
    void theDemoRecoversItsTruthAndSaysThatItIsSimulated(@TempDir Path out) throws IOException {
        Run run = Run.ok("fit", SharedFiles.PROJECT.resolve("examples/simulated.yaml"), "--out", out);
        assertThat(run.out()).contains("recovered", "true (simulated)", "on SIMULATED observations");
        Solution solution = Run.solution(out);
        assertThat(errorsInSigmas(solution).getLInfNorm()).isLessThan(3.5);
        // The truth that the fit reports is the job's: the catalogue's z of Apollo 15, plus 0.4 m.
        assertThat(solution.getParametersList())
                .filteredOn(estimate -> estimate.getName().equals("reflector.APOLLO15.z"))
                .singleElement()
                .satisfies(estimate -> assertThat(estimate.getValue()).isCloseTo(765_005.755, within(0.03)));
        assertThat(Run.rows(Files.readString(out.resolve("residuals.csv"))))
                .allMatch(row -> row.get("simulated").equals("true"));
        assertThat(Files.readString(out.resolve("ephemeris.bsp"), StandardCharsets.ISO_8859_1))
                .contains("Fitted to SIMULATED observations");
    }

    private static RealVector errorsInSigmas(Solution solution) {
        return MatrixUtils.createRealVector(solution.getParametersList().stream()
                .mapToDouble(estimate -> (estimate.getValue() - estimate.getTrueValue()) / estimate.getSigma())
                .toArray());
    }

    private static double chiSquared(Solution solution) {
        RealMatrix correlations = MatrixUtils.createRealMatrix(solution.getCorrelationsList().stream()
                .map(row -> Messages.doubles(row.getValuesCount(), row::getValues))
                .toArray(double[][]::new));
        return MatrixUtils.inverse(correlations)
                .operate(errorsInSigmas(solution))
                .dotProduct(errorsInSigmas(solution));
    }
}
