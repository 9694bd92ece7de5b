package io.perilune.ephemeris.files;

import io.perilune.common.InvalidInputException;
import io.perilune.common.frame.MeanEarth;
import io.perilune.ephemeris.table.Ephemeris;
import java.util.List;
import java.util.Locale;

/** The text kernel with which a program that was written for NAIF's kernels runs on ours. Loaded after NAIF's, it takes their place. */
public final class NamesKernel {

    /** NAIF's own number for MOON_ME. */
    static final int MEAN_EARTH_ID = 31_001;

    private static final int TOPOCENTRIC_OFFSET = 1_000_000;

    private NamesKernel() {}

    public static String of(Ephemeris ephemeris, List<SpiceSite> sites) {
        if (ephemeris.meanEarth().isEmpty()) {
            throw new InvalidInputException(
                    "format", "the mean-Earth axes of this ephemeris are not known, so SPICE cannot be given MOON_ME");
        }
        MeanEarth de440 = MeanEarth.of("DE440").orElseThrow();
        StringBuilder text = new StringBuilder("""
        KPL/FK
        Ties NAIF's names to Perilune's frames. Load it after moon_pa.tf, and after any of NAIF's.
        The radii are the IAU's (Archinal et al. 2018).
        \\begindata
        BODY301_RADII = ( 1737.4 1737.4 1737.4 )
        BODY399_RADII = ( 6378.1366 6378.1366 6356.7519 )
        BODY10_RADII = ( 695700 695700 695700 )
        OBJECT_MOON_FRAME = 'MOON_ME'
        """)
                .append(frame("MOON_PA", 31_000, 301, "MOON_PA_PERILUNE", "3 2 1", 0, 0, 0))
                .append(frame("MOON_ME", MEAN_EARTH_ID, 301, "MOON_ME_PERILUNE", "3 2 1", 0, 0, 0))
                .append(frame("MOON_ME_DE440_ME421", 31_009, 301, "MOON_ME_PERILUNE", "3 2 1", 0, 0, 0))
                .append(frame(
                        "MOON_PA_DE440",
                        31_008,
                        301,
                        "MOON_ME_PERILUNE",
                        "1 2 3",
                        -de440.aboutX() / 3600,
                        -de440.aboutY() / 3600,
                        -de440.aboutZ() / 3600));
        SpiceSite.numbered(sites)
                .forEach((id, site) -> text.append(
                                "NAIF_BODY_NAME += '" + site.name() + "'\nNAIF_BODY_CODE += " + id + "\n")
                        .append(frame(
                                site.name() + "_TOPO",
                                TOPOCENTRIC_OFFSET + id,
                                id,
                                "MOON_ME",
                                "3 2 3",
                                -site.location().longitudeDeg(),
                                site.location().latitudeDeg() - 90,
                                180)));
        return text + "\\begintext\n";
    }

    /** The angles, in degrees, turn it into the frame that it is fixed to. */
    private static String frame(String name, int id, int center, String fixedTo, String axes, double... angles) {
        return String.format(Locale.ROOT, """
        FRAME_%1$s = %2$d
        FRAME_%2$d_NAME = '%1$s'
        FRAME_%2$d_CLASS = 4
        FRAME_%2$d_CLASS_ID = %2$d
        FRAME_%2$d_CENTER = %3$d
        TKFRAME_%2$d_SPEC = 'ANGLES'
        TKFRAME_%2$d_RELATIVE = '%4$s'
        TKFRAME_%2$d_AXES = ( %5$s )
        TKFRAME_%2$d_ANGLES = ( %6$.13f %7$.13f %8$.13f )
        TKFRAME_%2$d_UNITS = 'DEGREES'
        """, name, id, center, fixedTo, axes, angles[0], angles[1], angles[2]);
    }
}
