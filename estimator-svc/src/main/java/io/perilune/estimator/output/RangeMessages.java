package io.perilune.estimator.output;

import io.perilune.estimator.equations.Apparatus;
import io.perilune.estimator.solution.Solved;
import io.perilune.proto.estimator.v1.Solution;
import java.time.LocalDate;

/** Adds what a solution says of each apparatus: its estimated errors, and its residuals. */
final class RangeMessages {

    private RangeMessages() {}

    static void addTo(Solution.Builder solution, Solved solved, Apparatus.Changes changes) {
        solved.noise()
                .forEach(one -> solution.addRangeNoiseBuilder()
                        .setApparatus(message(one.apparatus()))
                        .setColour(one.colour())
                        .setUsed(one.used())
                        .setSigmaScale(one.scale())
                        .setFloorM(one.floorM())
                        .setNightM(one.nightM()));
        solved.residuals()
                .ofRanges(changes)
                .forEach((apparatus, byTarget) -> byTarget.forEach((target, one) -> solution.addRangeResidualsBuilder()
                        .setApparatus(message(apparatus))
                        .setTarget(target)
                        .setCount(one.count())
                        .setUsed(one.used())
                        .setMeanM(one.mean().orElseThrow())
                        .setRmsM(one.rms().orElseThrow())
                        .setWeightedRmsM(one.weightedRms())));
    }

    private static io.perilune.proto.estimator.v1.Apparatus message(Apparatus apparatus) {
        return io.perilune.proto.estimator.v1.Apparatus.newBuilder()
                .setStation(apparatus.station())
                .setFrom(apparatus.from().map(LocalDate::toString).orElse(""))
                .setTo(apparatus.to().map(LocalDate::toString).orElse(""))
                .build();
    }
}
