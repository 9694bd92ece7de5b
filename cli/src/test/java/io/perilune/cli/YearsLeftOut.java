package io.perilune.cli;

import io.perilune.estimator.output.Labels;
import io.perilune.proto.estimator.v1.Column;
import io.perilune.proto.estimator.v1.NormalEquations;
import io.perilune.proto.estimator.v1.SavedRow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealVector;

/** Solves a fit's saved rows again without one year at a time, by Hipparchus's least squares, and predicts that year. */
record YearsLeftOut(NormalEquations equations) {

    static YearsLeftOut of(Path fit) throws IOException {
        return new YearsLeftOut(NormalEquations.parseFrom(Files.readAllBytes(fit.resolve("normals.binpb"))));
    }

    /** Of the used rows of a series from that year on, with the weights of the fit. */
    double weightedRms(String series, int firstYear) {
        List<SavedRow> used =
                equations.getRowsList().stream().filter(SavedRow::getUsed).toList();
        Map<Integer, List<SavedRow>> byYear = used.stream()
                .filter(row -> row.getLabel().getSeries().equals(series) && year(row) >= firstYear)
                .collect(Collectors.groupingBy(YearsLeftOut::year));
        double squares = 0;
        double weights = 0;
        for (var year : byYear.entrySet()) {
            RealVector steps = solved(
                    used.stream().filter(row -> year(row) != year.getKey()).toList());
            for (SavedRow row : year.getValue()) {
                squares += Math.pow(
                        row.getResidual() / row.getSigma() - steps.dotProduct(new ArrayRealVector(weighted(row))), 2);
                weights += Math.pow(row.getSigma(), -2);
            }
        }
        return Math.sqrt(squares / weights);
    }

    private RealVector solved(List<SavedRow> rows) {
        List<double[]> partials =
                new ArrayList<>(rows.stream().map(this::weighted).toList());
        List<Double> residuals = new ArrayList<>(
                rows.stream().map(row -> row.getResidual() / row.getSigma()).toList());
        for (int j = 0; j < equations.getColumnsCount(); j++) {
            Column column = equations.getColumns(j);
            if (column.hasPriorSigma()) {
                double[] prior = new double[equations.getColumnsCount()];
                prior[j] = 1 / column.getPriorSigma();
                partials.add(prior);
                residuals.add((column.getPriorValue() - column.getValue()) / column.getPriorSigma());
            }
        }
        return new QRDecomposition(new Array2DRowRealMatrix(partials.toArray(double[][]::new), false))
                .getSolver()
                .solve(new ArrayRealVector(residuals.toArray(Double[]::new)));
    }

    private double[] weighted(SavedRow row) {
        double[] partials = new double[equations.getColumnsCount()];
        for (int k = 0; k < row.getColumnsCount(); k++) {
            partials[row.getColumns(k)] = row.getPartials(k) / row.getSigma();
        }
        return partials;
    }

    private static int year(SavedRow row) {
        return Labels.of(row.getLabel()).year();
    }
}
