package io.perilune.gateway.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.perilune.common.InvalidInputException;
import io.perilune.common.message.Json;
import io.perilune.common.text.InputFile;
import io.perilune.proto.estimator.v1.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class YamlFileTest {

    private static final String JOB = """
            model: {preset: de430, epoch: 2013-07-01}
            values:
              emb.gm: 4.035e5
            estimate:
              - parameters: moon.state.*
              - parameters:
                  - bias.*
                  - NO
                prior_sigma: .05
            """;

    @Test
    void aJobIsItsMessageAndTextStaysText() {
        Job.Builder expected = Job.newBuilder().putValues("emb.gm", 403_500);
        expected.getModelBuilder().setPreset("de430").setEpoch("2013-07-01");
        expected.addEstimateBuilder().addParameters("moon.state.*");
        expected.addEstimateBuilder()
                .addParameters("bias.*")
                .addParameters("NO")
                .setPriorSigma(0.05);
        assertThat(read(JOB)).isEqualTo(expected.build());
        assertThat(read(Json.pretty(expected.build()))).isEqualTo(expected.build());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "prior_sigma|prior_sigam|job.yaml:9: unknown key 'prior_sigam' (known: parameters, prior_sigma, prior_value, consider)",
                ".05|5 cm|job.yaml:9: `estimate[1].prior_sigma` is not a number: '5 cm'",
                ".05|.nan|job.yaml:9: `estimate[1].prior_sigma` is not a number",
                "4.035e5|\"\"|job.yaml:3: `values.emb.gm` has no value",
                "values:|estimate:|job.yaml:4: the key 'estimate' is given twice",
                "de430|[de430]|job.yaml:1: `model.preset` must be a single value",
                "{preset: de430, epoch: 2013-07-01}|de430|job.yaml:1: `model` must hold keys",
                "moon.state.*|*.x|job.yaml:5: this is not valid YAML"
            })
    void aMistakeIsNamedWithItsLine(String good, String bad, String message) {
        assertThatThrownBy(() -> read(JOB.replace(good, bad)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith(message);
    }

    @ParameterizedTest
    @CsvSource({
        "estimate[1].parameters[1], job.yaml:8",
        "values.emb.gm, job.yaml:3",
        "estimate[0].prior_sigma, job.yaml:5",
        "solver, job.yaml"
    })
    void aServicesRefusalIsTracedToTheLine(String field, String place) {
        YamlFile file = new YamlFile(InputFile.of("job.yaml", JOB), Job.newBuilder());
        assertThat(file.locate(new InvalidInputException(field, "no"))).hasMessage(place + ": " + field + ": no");
    }

    @Test
    void aFileCutAnywhereIsReadOrRefusedButNeverCrashes() {
        int refused = 0;
        for (int length = 0; length < JOB.length(); length++) {
            try {
                assertThat(read(JOB.substring(0, length)).hasModel()).isTrue();
            } catch (InvalidInputException e) {
                assertThat(e).hasMessageStartingWith("job.yaml:");
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(JOB.length() / 2);
    }

    private static Job read(String text) {
        Job.Builder job = Job.newBuilder();
        new YamlFile(InputFile.of("job.yaml", text), job);
        return job.build();
    }

    @Test
    void aliasesThatNeverEndOrGrowPastAnyMemoryAreRefused() {
        assertThatThrownBy(() -> read("model: &a {<<: *a}"))
                .hasMessageContaining("job.yaml:1: the alias 'a' stands inside what it refers to");
        String aliases =
                "estimate: [{parameters: &a [" + "x,".repeat(100_000) + "]}" + ", {parameters: *a}".repeat(450) + "]";
        assertThatThrownBy(() -> read(aliases)).hasMessageContaining("with its aliases written out");
    }
}
