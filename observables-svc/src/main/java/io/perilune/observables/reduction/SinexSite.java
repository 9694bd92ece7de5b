package io.perilune.observables.reduction;

import io.perilune.common.text.InputFile;
import io.perilune.common.text.Line;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.bodies.GeodeticPoint;

/** A marker's position at J2000 and its velocity, from the SOLUTION/ESTIMATE block of a SINEX file. */
public record SinexSite(Vector3D positionM, Vector3D velocityMPerYear) {

    // The words of an estimate.
    private static final int TYPE = 1;
    private static final int SITE = 2;
    private static final int POINT = 3;
    private static final int SOLUTION = 4;
    private static final int TIME = 5;
    private static final int UNIT = 6;
    private static final int VALUE = 8;

    /** A site that has moved has several solutions, and then one must be named. */
    public static SinexSite read(InputFile file, String site, String solution) {
        List<Line> all = estimates(file, site);
        List<Line> ofSite = all.stream()
                .filter(line -> line.words().get(SITE).equalsIgnoreCase(site))
                .toList();
        if (ofSite.isEmpty()) {
            throw file.error(Names.unknown(
                    "site",
                    site,
                    all.stream().map(line -> line.words().get(SITE)).distinct().toList()));
        }
        List<String> solutions = ofSite.stream()
                .map(line -> line.words().get(SOLUTION))
                .distinct()
                .toList();
        if (solution.isEmpty() ? solutions.size() > 1 : !solutions.contains(solution)) {
            throw file.error(
                    "site " + site + " has the solutions " + Names.list(solutions) + "; name one as `solution`");
        }
        List<Line> chosen = ofSite.stream()
                .filter(line -> solution.isEmpty() || line.words().get(SOLUTION).equals(solution))
                .toList();
        double[] position = new double[3];
        double[] velocity = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            Line place = only(file, chosen, "STA" + "XYZ".charAt(axis));
            velocity[axis] = value(only(file, chosen, "VEL" + "XYZ".charAt(axis)), "m/y");
            position[axis] = value(place, "m") - velocity[axis] * yearsSinceJ2000(place);
        }
        return new SinexSite(new Vector3D(position), new Vector3D(velocity));
    }

    private static List<Line> estimates(InputFile file, String site) {
        List<Line> estimates = SinexBlocks.rows(file, "SOLUTION/ESTIMATE");
        estimates.stream()
                .filter(line -> line.words().size() <= VALUE
                        && line.words().stream().skip(SITE).limit(1).anyMatch(site::equalsIgnoreCase))
                .findFirst()
                .ifPresent(line -> {
                    throw line.error("the estimate has too few fields");
                });
        return estimates.stream().filter(line -> line.words().size() > VALUE).toList();
    }

    private static Line only(InputFile file, List<Line> ofSite, String type) {
        List<Line> found = ofSite.stream()
                .filter(line -> line.words().get(TYPE).equalsIgnoreCase(type))
                .toList();
        if (found.isEmpty()) {
            throw file.error("site " + ofSite.getFirst().words().get(SITE) + " has no " + type);
        }
        if (found.size() > 1) {
            throw found.get(1)
                    .error("the site has a second " + type + ", for point "
                            + found.get(1).words().get(POINT));
        }
        return found.getFirst();
    }

    private static double value(Line line, String unit) {
        if (!line.words().get(UNIT).equalsIgnoreCase(unit)) {
            throw line.error("the unit is " + Names.quoted(line.words().get(UNIT)) + ", not " + unit);
        }
        return line.decimal(line.words().get(VALUE), "the estimate");
    }

    private static double yearsSinceJ2000(Line line) {
        return SinexBlocks.epoch(line, line.words().get(TIME), TimeScale.TT).daysSinceJ2000() / Epoch.DAYS_PER_YEAR;
    }

    /** The place of an instrument that stands so many metres from the marker. */
    public Vector3D positionOf(double upM, double northM, double eastM) {
        GeodeticPoint marker = Station.geodetic(positionM);
        return positionM.add(new Vector3D(upM, marker.getZenith(), northM, marker.getNorth(), eastM, marker.getEast()));
    }
}
