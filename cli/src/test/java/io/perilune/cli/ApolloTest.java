package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perilune.common.Figures;
import io.perilune.common.SharedFiles;
import io.perilune.proto.estimator.v1.Estimate;
import io.perilune.proto.estimator.v1.Solution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The main job, on the real ranges. */
class ApolloTest {

    @Test
    void itConvergesToCentimetresFromEitherStart(@TempDir Path folder) throws IOException {
        Path data = SharedFiles.dataFolder();
        Path out = folder.resolve("fit");
        Run.ok("fit", Jobs.APOLLO, "--data", data, "--out", out);
        Solution solution = Run.solution(out);
        List<Map<String, String>> rows = Run.rows(Files.readString(out.resolve("residuals.csv")));
        double[] used = rows.stream()
                .filter(row -> row.get("used").equals("true"))
                .mapToDouble(row -> Double.parseDouble(row.get("residual")))
                .toArray();
        double rms = Math.sqrt(Arrays.stream(used).map(x -> x * x).average().orElseThrow());
        Figures.report(
                "APOLLO: %d parameters, %d iterations, %d of %d used, rms %.2f cm, weighted %.2f cm",
                solution.getParametersCount(),
                solution.getIterations(),
                used.length,
                rows.size(),
                100 * rms,
                100 * solution.getSeries(0).getWeightedRms());
        assertThat(solution.getConverged()).isTrue();
        assertThat(solution.getSimulated()).isFalse();
        assertThat(rows).hasSize(3846);
        assertThat(used.length).isGreaterThanOrEqualTo((int) Math.ceil(0.99 * 3846));
        assertThat(rms)
                .isLessThanOrEqualTo(0.025)
                .isCloseTo(solution.getSeries(0).getRms(), within(1e-8));

        Run.ok(
                "fit",
                Jobs.write(folder, Files.readString(Jobs.APOLLO) + displacement(solution)),
                "--data",
                data,
                "--out",
                folder.resolve("displaced"));
        Solution displaced = Run.solution(folder.resolve("displaced"));
        Figures.report(
                "APOLLO from a displaced start: %d iterations, the same within %.3f sigma",
                displaced.getIterations(), Jobs.difference(solution, displaced));
        assertThat(displaced.getHistory(0).getScatterBefore())
                .isGreaterThan(100 * solution.getHistory(0).getScatterBefore());
        assertThat(Jobs.difference(solution, displaced)).isLessThan(0.1);
        assertThat(displaced.getSeries(0).getUsed()).isEqualTo(used.length);

        // Saved partials that were kept over the first, long step would leave 0.003.
        assertThat(Jobs.difference(solution, updatedWithTheLastMonth(folder, data)))
                .isLessThan(0.001);
    }

    /** The last file is given whole, though the fit has all of it but December 2020. */
    private static Solution updatedWithTheLastMonth(Path folder, Path data) throws IOException {
        Path earlier = folder.resolve("earlier");
        Run.ok(
                "fit",
                Jobs.write(
                        folder,
                        Files.readString(Jobs.APOLLO)
                                .replace("    sigma_floor_m:", "    to: 2020-12-01\n    sigma_floor_m:")),
                "--data",
                data,
                "--out",
                earlier);
        Run.ok(
                "update",
                earlier,
                "llr/apollo/190823f_apollo_np2.txt",
                "--data",
                data,
                "--out",
                folder.resolve("updated"));
        Solution whole = Run.solution(folder.resolve("fit"));
        Solution updated = Run.solution(folder.resolve("updated"));
        Figures.report(
                "APOLLO without December 2020 is %.2f sigma from the whole fit, and updated with it %.3f",
                Jobs.difference(whole, Run.solution(earlier)), Jobs.difference(whole, updated));
        assertThat(Jobs.difference(whole, Run.solution(earlier))).isGreaterThan(0.5);
        assertThat(updated.getSeries(0).getCount()).isEqualTo(3846);
        return updated;
    }

    /** 100 m along the orbit and 1 m outward, as the offsets of a job. */
    private static String displacement(Solution solution) {
        double[] state = solution.getParametersList().stream()
                .limit(6)
                .mapToDouble(Estimate::getStartValue)
                .toArray();
        Vector3D outward = new Vector3D(Arrays.copyOf(state, 3)).normalize();
        Vector3D along = outward.crossProduct(new Vector3D(Arrays.copyOfRange(state, 3, 6)))
                .crossProduct(outward)
                .normalize();
        Vector3D km = new Vector3D(0.1, along, 0.001, outward);
        return "offsets: {moon.state.x: " + km.getX() + ", moon.state.y: " + km.getY() + ", moon.state.z: " + km.getZ()
                + "}\n";
    }
}
