package io.perilune.estimator.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.perilune.common.message.JobFiles;
import io.perilune.common.message.Json;
import io.perilune.common.text.InputFile;
import io.perilune.proto.ephemeris.v1.Model;
import io.perilune.proto.estimator.v1.Estimate;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.Solution;
import io.perilune.proto.observables.v1.Series;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UpdatedJobTest {

    private static final Job OLD = FittedModel.inFirstRevisions(job("""
        "model": {"preset": "de430"}, "reduction": {"biases": [{"station": "A", "name": "b"}]},
        "observations": [{"series": "one", "files": ["x/*.txt"], "sigma_floor_m": 0.012, "to": "2020-01-01"}, {"series": "two", "files": ["y/*.np2"], "sigma_scale": 2}]"""));

    @Test
    void aFileTakesTheWeightsOfTheSeriesWhosePatternItMatchesButNotItsDates() {
        assertThat(UpdatedJob.of(OLD, job("\"observations\": [{\"files\": [\"new/may.txt\"]}]"))
                        .observations())
                .containsExactly(Series.newBuilder()
                        .setSeries("one")
                        .addFiles("new/may.txt")
                        .setSigmaFloorM(0.012)
                        .build());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"observations\": [{\"files\": [\"may.csv\"]}]|one of one, two, or a new one",
                "\"model\": {\"preset\": \"slade1971\"}, @|keeps the solution's `model`",
                "\"reduction\": {\"effects_off\": [\"pole_tide\"]}, @|keeps the solution's `reduction.effects_off`",
                "\"reduction\": {\"biases\": [{\"station\": \"A\", \"name\": \"b\", \"to\": \"2020-01-01\"}]}, @|declares this otherwise"
            })
    void whatIsUnclearOrContradictsTheSolutionIsRefused(String keys, String cause) {
        assertThatThrownBy(() ->
                        UpdatedJob.of(OLD, job(keys.replace("@", "\"observations\": [{\"files\": [\"a.txt\"]}]"))))
                .hasMessageContaining(cause);
    }

    @Test
    void aSolutionIsAppliedWithItsRevisionsAndAllItsValuesButNoOtherSeriesCorrections() {
        Solution solution = Solution.newBuilder()
                .setFormatVersion(1)
                .setJob(job("\"model\": {\"preset\": \"de430\"}, \"offsets\": {\"a\": 1}"))
                .setModel(Model.newBuilder().setPreset("de430").setRevision(1).putValues("held", 7))
                .addParameters(Estimate.newBuilder().setName("a").setValue(2))
                .addParameters(Estimate.newBuilder().setName("series.s.equinox").setValue(3))
                .build();

        assertThat(new FittedModel(solution)
                        .appliedTo(solution.getJob(), List.of())
                        .build())
                .isEqualTo(
                        job(
                                "\"model\": {\"preset\": \"de430\", \"revision\": 1, \"values\": {\"held\": 7}}, \"reduction\": {\"revision\": 1}, \"values\": {\"a\": 2}"));
    }

    @Test
    void everyKeyThatNamesAFileIsFound() {
        Job job = job("""
            "model": {"asteroid_file": "a", "planet_files": ["b"]}, "ephemeris_files": ["c"], "observations": [{"series": "no", "files": ["d"]}], "earth_orientation": {"files": ["e"]},
            "reduction": {"stations": [{"sinex": {"file": "f"}}], "ocean_loading": [{"file": "g"}], "limb_profile": "h", "loading_series": [{"file": "i"}]}""");

        assertThat(JobFiles.of(job).patterns()).containsExactlyInAnyOrder("a", "b", "c", "d", "e", "f", "g", "h", "i");
        assertThat(JobFiles.of(job).ofParameters().byField())
                .containsOnlyKeys(
                        "model.asteroid_file",
                        "model.planet_files[0]",
                        "ephemeris_files[0]",
                        "reduction.stations[0].sinex.file");
    }

    private static Job job(String keys) {
        return Json.read(InputFile.of("job", "{" + keys + "}"), Job.newBuilder())
                .build();
    }
}
