package io.perilune.cli;

import io.perilune.proto.estimator.v1.Apparatus;
import io.perilune.proto.estimator.v1.Solution;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What a solution says of each laser apparatus, as text. */
final class RangeTables {

    private RangeTables() {}

    /** The residuals are shown where the job divides its stations by apparatus. The report always has them. */
    static String of(Solution solution) {
        boolean divided = solution.getJob().getSolver().getApparatusChangesCount() > 0;
        return (divided && solution.getRangeResidualsCount() > 0 ? residuals(solution) + "\n" : "")
                + (solution.getRangeNoiseCount() > 0 ? noise(solution) + "\n" : "");
    }

    private static String residuals(Solution solution) {
        return Tables.aligned(
                List.of("station", "from", "to", "reflector", "used", "mean cm", "rms cm", "weighted rms cm"),
                solution.getRangeResidualsList().stream()
                        .map(one -> row(
                                one.getApparatus(),
                                Stream.concat(
                                        Stream.of(one.getTarget(), one.getUsed() + " of " + one.getCount()),
                                        Stream.of(one.getMeanM(), one.getRmsM(), one.getWeightedRmsM())
                                                .map(metres -> one.getUsed() > 0 ? centimetres(metres) : "-")))));
    }

    private static String noise(Solution solution) {
        return Tables.aligned(
                List.of("station", "from", "to", "colour", "used", "stated sigmas times", "floor cm", "night cm"),
                solution.getRangeNoiseList().stream()
                        .map(one -> row(
                                one.getApparatus(),
                                Stream.of(
                                        one.getColour(),
                                        Integer.toString(one.getUsed()),
                                        Tables.significant(one.getSigmaScale(), 2),
                                        centimetres(one.getFloorM()),
                                        centimetres(one.getNightM())))));
    }

    private static List<String> row(Apparatus apparatus, Stream<String> cells) {
        return Stream.concat(Stream.of(apparatus.getStation(), apparatus.getFrom(), apparatus.getTo()), cells)
                .map(cell -> cell.isEmpty() ? "-" : cell)
                .toList();
    }

    private static String centimetres(double metres) {
        return String.format(Locale.ROOT, "%.2f", 100 * metres);
    }
}
