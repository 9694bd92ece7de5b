package io.perilune.estimator.output;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.perilune.estimator.equations.Grouping;
import io.perilune.estimator.equations.MadeUpSets;
import io.perilune.estimator.equations.Merge;
import io.perilune.estimator.solution.LinearSolution;
import io.perilune.estimator.solution.Solved;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.NormalEquations;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SolutionBuilderTest {
    @Test
    void rowsThatWouldNotFitAreLeftOutOfTheEquationsWithAWarning() throws Exception {
        Merge merge = new Merge(List.of(MadeUpSets.of("made up", 0, 5000, 3, 0.02)), Merge.Choice.ALL);
        Solved solved = LinearSolution.of(merge, merge.merged(), List.of(), new Grouping(false, false, false), false);
        Provenance provenance =
                new Provenance(Job.getDefaultInstance(), List.of(), List.of(), List.of("a build"), List.of());
        Map<String, ByteString> whole = new SolutionBuilder(solved, provenance).files();
        NormalEquations withRows = NormalEquations.parseFrom(whole.get(SavedEquations.FILE));
        assertThat(withRows.getRowsCount()).isEqualTo(5000);
        assertThat(whole.get(SavedEquations.FILE)).isEqualTo(withRows.toByteString());
        assertThat(whole.get(SolutionBuilder.FILE).toStringUtf8()).doesNotContain("has no rows");

        Map<String, ByteString> cut = new SolutionBuilder(solved, provenance).files(withRows.getSerializedSize() - 1);
        assertThat(NormalEquations.parseFrom(cut.get(SavedEquations.FILE)))
                .isEqualTo(withRows.toBuilder().clearRows().build());
        assertThat(cut.get(SolutionBuilder.FILE).toStringUtf8()).contains("normals.binpb has no rows");
    }
}
