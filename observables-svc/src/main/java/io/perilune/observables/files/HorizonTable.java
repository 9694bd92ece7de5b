package io.perilune.observables.files;

import io.perilune.common.text.Cells;
import io.perilune.common.text.Flaws;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Line;
import io.perilune.common.text.TextFile;
import io.perilune.observables.sky.Horizon;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads a skyline from a CSV of azimuths and elevations in degrees. Columns of other names are passed over. */
public final class HorizonTable {

    private static final String AZIMUTH = "azimuth_deg";

    private HorizonTable() {}

    public static Horizon read(InputFile file, Flaws flaws) {
        List<Line> lines = TextFile.withoutTitle(
                TextFile.lines(file).stream().filter(line -> !line.isComment()).toList(),
                text -> text.toLowerCase(Locale.ROOT).contains(AZIMUTH),
                flaws);
        if (lines.size() < 2
                || !lines.getFirst().text().toLowerCase(Locale.ROOT).contains(AZIMUTH)) {
            throw file.error(
                    "a horizon is a CSV with the header azimuth_deg,elevation_deg and at least one row, or a LOLA grid whose name ends in .img");
        }
        Map<Double, Double> skyline = new HashMap<>();
        Cells.forEach(lines, flaws, _ -> {}, cells -> {
            Double elevation = cells.angle("elevation_deg", -Horizon.STEEPEST_DEG, Horizon.STEEPEST_DEG, false);
            Double earlier = skyline.put((cells.angle(AZIMUTH, -180, 360, false) + 360) % 360, elevation);
            if (earlier != null && !earlier.equals(elevation)) {
                throw cells.line()
                        .error("an earlier row has another elevation at this azimuth")
                        .asAmbiguous();
            }
        });
        if (skyline.isEmpty()) {
            throw flaws.refusal(file, "it has no row under its header");
        }
        return new Horizon(skyline);
    }
}
