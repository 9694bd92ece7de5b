package io.perilune.estimator.grpc;

import com.google.protobuf.ByteString;
import io.perilune.common.Version;
import io.perilune.common.grpc.Json;
import io.perilune.common.text.Names;
import io.perilune.estimator.fit.Unknown;
import io.perilune.estimator.leastsquares.Adjustment;
import io.perilune.estimator.leastsquares.Conditioning;
import io.perilune.proto.estimator.v1.Combination;
import io.perilune.proto.estimator.v1.CorrelationRow;
import io.perilune.proto.estimator.v1.Estimate;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.SeriesStatistics;
import io.perilune.proto.estimator.v1.Solution;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Builds the message of a solution, for a fit and for saved equations alike. */
final class Solutions {

    static final String FILE = "solution.json";

    private static final int FORMAT_VERSION = 1;

    private Solutions() {}

    /** The adjustment is from the given values. */
    static Solution.Builder of(
            Job job,
            List<Unknown> unknowns,
            Map<String, Double> from,
            Adjustment adjustment,
            List<SeriesStatistics> statistics) {
        Solution.Builder solution = Solution.newBuilder()
                .setFormatVersion(FORMAT_VERSION)
                .setSimulated(statistics.stream().anyMatch(SeriesStatistics::getSimulated))
                .addAllSeries(statistics)
                .setJob(job)
                .putVersions("perilune", Version.NUMBER)
                .putVersions("java", Runtime.version().toString());
        for (int i = 0; i < unknowns.size(); i++) {
            Unknown unknown = unknowns.get(i);
            Estimate.Builder estimate = solution.addParametersBuilder()
                    .setName(unknown.name())
                    .setValue(Objects.requireNonNull(from.get(unknown.name())) + adjustment.step(i))
                    .setSigma(adjustment.sigma(i))
                    .setUnit(unknown.unit())
                    .setStartValue(unknown.start());
            unknown.truth().ifPresent(estimate::setTrueValue);
            CorrelationRow.Builder row = solution.addCorrelationsBuilder();
            for (int j = 0; j < unknowns.size(); j++) {
                row.addValues(adjustment.correlation(i, j));
            }
        }
        for (Conditioning.Combination weak : adjustment.conditioning().weakCombinations()) {
            Combination.Builder combination =
                    solution.addWeakCombinationsBuilder().setInflation(weak.inflation());
            weak.members()
                    .forEach(member -> combination
                            .addMembersBuilder()
                            .setName(member.name())
                            .setShift(member.shift())
                            .setShare(member.share()));
        }
        return solution;
    }

    /** A warning, if some unknowns are left to their priors. */
    static Optional<String> unseen(List<Unknown> unknowns, IntStream columnsWithData) {
        BitSet seen = columnsWithData.collect(BitSet::new, BitSet::set, BitSet::or);
        List<String> unseen = IntStream.range(0, unknowns.size())
                .filter(j -> !seen.get(j))
                .mapToObj(j -> unknowns.get(j).name())
                .toList();
        return unseen.isEmpty()
                ? Optional.empty()
                : Optional.of("no observation depends on " + Names.list(unseen) + ", so the priors alone give them");
    }

    static ByteString json(Solution solution) {
        return ByteString.copyFromUtf8(Json.pretty(solution));
    }
}
