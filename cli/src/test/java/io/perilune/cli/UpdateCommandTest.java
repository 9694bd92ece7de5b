package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perilune.common.Version;
import io.perilune.common.message.Json;
import io.perilune.proto.estimator.v1.Solution;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Updates and comparisons of solutions, against one fit of the same SIMULATED ranges. */
class UpdateCommandTest {

    private static final String MODEL = "model: {preset: de430, epoch: 1969-09-01}\nearth_orientation: {none: true}\n";
    private static final String PLACES = """
        stations: [{name: NEW, mini_id: 12345, geodetic: {longitude_deg: 10, latitude_deg: 45, height_m: 500}}],
          reflectors: [{name: FRESH, mini_code: 7, spherical: {longitude_deg: 60, latitude_deg: 18, radius_m: 1735000}}]""";
    private static final String NEW = "reduction: {" + PLACES + ", biases: [{station: NEW, name: all}]}\n";
    private static final String OLD = "{series: old, files: [old.*], sigma_floor_m: 0.01%s}";
    private static final String SOLVER = "solver: {reweight: true, night_sigma_m: 0.005, convergence: 0.01}\n";
    private static final String JOINING =
            "{parameters: [reflector.FRESH.*]}, {parameters: ['station.NEW.?', bias.*], prior_sigma: 0.1}";

    @TempDir
    private static Path folder;

    @BeforeAll
    static void simulateAndFit() throws IOException {
        Run.ok("simulate", Jobs.write(folder, MODEL + NEW + """
            simulation:
              truth_offsets: {moon.state.x: 0.001, reflector.FRESH.y: 800, bias.NEW.all: 0.05}
              campaigns:
                - {series: old, station: MCDONALD, targets: [APOLLO11, APOLLO15], from: 1969-04-01, to: 1969-12-01, interval_hours: 5, min_elevation_deg: 20, sigma: 0.03}
                - {series: new, station: NEW, targets: [APOLLO11, FRESH], from: 1969-11-01, to: 1969-12-01, interval_hours: 2, min_elevation_deg: 20, sigma: 0.03}
            """), "--out", folder);
        fit(
                "earlier",
                "observations: [" + OLD.formatted(", to: 1969-11-01") + "]\nestimate: [{parameters: [moon.state.*]}]");
    }

    @Test
    void aMonthGivesWhatOneFitDoesAndCanBeComparedWithIt() throws IOException {
        Solution whole =
                fit("whole", "observations: [" + OLD.formatted("") + "]\nestimate: [{parameters: [moon.state.*]}]");

        Run update = Run.ok(
                "update",
                folder.resolve("earlier"),
                folder.resolve("old.simulated.txt"),
                "--out",
                folder.resolve("month"));

        assertThat(update.err()).contains("observations are in the solution already");
        assertThat(Jobs.difference(whole, Run.solution(folder.resolve("month"))))
                .isLessThan(0.01);
        assertThat(Run.solution(folder.resolve("month")).getVersionsMap()).containsEntry("build", Version.BUILD);
        Run.of("update", folder.resolve("month"), folder.resolve("old.simulated.txt"))
                .assertRefused("the solution has all");

        Run compared = Run.ok(
                "compare", folder.resolve("earlier"), folder.resolve("whole"), "--out", folder.resolve("compared"));
        double x = (Run.solution(folder.resolve("earlier")).getParameters(0).getValue()
                        - whole.getParameters(0).getValue())
                / whole.getParameters(0).getSigma();
        assertThat(Double.parseDouble(Run.rows(Files.readString(folder.resolve("compared/parameters.csv")))
                        .getFirst()
                        .get("difference_sigmas")))
                .isEqualTo(x);
        assertThat(compared.out()).contains(String.format(Locale.ROOT, "%+.2f", x));
        Run.of("compare", folder.resolve("whole"), "de430").assertRefused("give --from and --to");
    }

    @Test
    void aNewStationReflectorAndBiasJoin() throws IOException {
        String added = "{series: new, files: [new.*]}";
        Solution whole = fit(
                "joined",
                NEW + "observations: [" + OLD.formatted(", to: 1969-11-01") + ", " + added
                        + "]\nestimate: [{parameters: [moon.state.*]}, " + JOINING + "]");
        Path more = Files.writeString(
                folder.resolve("more.yaml"), NEW + "observations: [" + added + "]\nestimate: [" + JOINING + "]");

        Run.ok("update", folder.resolve("earlier"), "--job", more, "--out", folder.resolve("grown"));

        assertThat(Run.solution(folder.resolve("grown")).getParametersCount()).isEqualTo(13);
        assertThat(Jobs.difference(whole, Run.solution(folder.resolve("grown"))))
                .isLessThan(0.05);
        assertThat(Run.ok(
                                "predict",
                                "ranges",
                                "--solution",
                                folder.resolve("grown"),
                                "--station",
                                "NEW",
                                "--reflector",
                                "FRESH",
                                "--from",
                                "1970-01-01",
                                "--to",
                                "1970-01-01")
                        .out())
                .hasLineCount(2);
    }

    @Test
    void whatWouldChangeTheOldObservationsIsRefused() throws IOException {
        Path earlier = folder.resolve("earlier");
        Path file = folder.resolve("old.simulated.txt");
        Path bias = Files.writeString(
                folder.resolve("bias.yaml"),
                "reduction: {biases: [{station: MCDONALD, name: all}]}\nestimate: [{parameters: [bias.*], prior_sigma: 1}]");

        Run.of("update", earlier, file, "--job", bias)
                .assertRefused("bias.MCDONALD.all of the update also covers the observations of MCDONALD from 1969-04");
        Run.of("update", earlier, file, "--estimate", "emb.gm").assertRefused("depend on emb.gm, which was held fixed");
        Run.of("update", earlier, file, "--out", earlier).assertRefused("holds ephemeris.bsp");
    }

    @Test
    void aSpanThatCannotBeWrittenIsRefusedBeforeTheFirstIteration() throws IOException {
        Run.of("fit", Jobs.write(folder, Jobs.SMALL + "ephemeris_span: {from: 2019-01-01, to: 9019-01-01}"))
                .assertRefused("ephemeris_span: ", "more than 3000 years");
    }

    /** The recorded values must win over the preset's, as they must once a later build carries it to the epoch differently. */
    @Test
    void aSolutionPredictsFromTheModelThatItRecords() throws IOException {
        Solution.Builder solution = Run.solution(folder.resolve("earlier")).toBuilder();
        assertThat(solution.getModel().getRevision())
                .isEqualTo(solution.getJob().getModel().getRevision())
                .isPositive();
        double x = solution.getModel().getValuesOrThrow("mars.state.x");
        solution.getModelBuilder().putValues("mars.state.x", x + 1000);
        Path edited = Files.writeString(folder.resolve("edited.json"), Json.pretty(solution.build()));

        String state = Run.ok(
                        "state",
                        "--solution",
                        edited,
                        "--body",
                        "mars",
                        "--center",
                        "ssb",
                        "--at",
                        "1969-09-01 TDB",
                        "--json")
                .out();

        assertThat(new JsonObject(state).getJsonArray("position_km").getDouble(0))
                .isCloseTo(x + 1000, within(1e-6));
    }

    private static Solution fit(String name, String keys) throws IOException {
        Run.ok(
                "fit",
                Files.writeString(folder.resolve(name + ".yaml"), MODEL + SOLVER + keys),
                "--out",
                folder.resolve(name));
        return Run.solution(folder.resolve(name));
    }
}
