package io.perilune.cli;

import static io.perilune.cli.Geocentric.C;
import static io.perilune.cli.Geocentric.GCRF;
import static io.perilune.cli.Geocentric.SCALES;
import static io.perilune.cli.Geocentric.reflector;
import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.Figures;
import io.perilune.proto.ephemeris.v1.Body;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.orekit.frames.TopocentricFrame;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;

/**
 * One-way Doppler, VLBI and a ramped uplink, worked out here in the geocentric frame on Orekit's Earth and written as a TDM, against
 * ours in the barycentric frame. The two share only the ephemeris.
 */
class RadioAgainstOrekitTest {

    private static final double HERTZ = 8.4e9;
    private static final double COUNT = 60;
    private static final double GM_EARTH = Constants.IERS2010_EARTH_MU;
    private static final double GM_MOON = 4.9028e12;
    private static final double L_G = 6.969290134e-10;
    private static final TopocentricFrame A = Geocentric.station(30, -104);
    private static final TopocentricFrame B = Geocentric.station(45, -60);

    private static final String JOB = """
        model: {preset: de430}
        observations: [{files: [pass.tdm], sigmas: {one_way_doppler: 1, vlbi_delay: 1, counted_doppler: 1}}]
        earth_orientation: {files: [c04.txt]}
        reduction:
          stations:
            - {name: A, geodetic: {longitude_deg: -104, latitude_deg: 30, height_m: 2000}}
            - {name: B, geodetic: {longitude_deg: -60, latitude_deg: 45, height_m: 2000}}
          landers: [{name: L, position_m: {x: 1554678, y: 98095, z: 765005}}]
          oscillators: [{name: L, epoch: 1975-01-20}]
          effects_off: [solid_tides, pole_tide, lunar_tide, subdaily_eop, troposphere]
        values: {oscillator.L.offset: 2e-9, oscillator.L.drift: -1e-10}
        """;

    private static final String SEGMENT =
            "META_START\nTIME_SYSTEM = UTC\nPARTICIPANT_1 = A\nPARTICIPANT_2 = L\nPARTICIPANT_3 = B\n%s\nMETA_STOP\nDATA_START\n%s\nDATA_STOP\n";
    private static final String COUNTED = "\nINTEGRATION_INTERVAL = 60\nINTEGRATION_REF = END\nFREQ_OFFSET = 8.4e9";

    private Geocentric.States states;

    @Test
    void eachAgrees(@TempDir Path folder) throws IOException {
        StringBuilder tdm = new StringBuilder("CCSDS_TDM_VERS = 2.0\nCOMMENT SIMULATED\n");
        try (Embedded services = new Embedded()) {
            states = Geocentric.states(services);
            for (int i = 0; i < 4; i++) {
                AbsoluteDate end =
                        new AbsoluteDate(1975, 1, 20, 22, 0, 0.0, SCALES.getUTC()).shiftedBy(i * 51.0 * 3600);
                tdm.append(oneWay(end)).append(vlbi(end)).append(ramped(end));
            }
        }
        Files.writeString(folder.resolve("pass.tdm"), tdm);
        Geocentric.writeEop(folder);

        Map<String, Double> worst = Jobs.residuals(JOB, folder, Optional.empty()).stream()
                .collect(Collectors.toMap(
                        row -> row.get("kind"),
                        row -> Math.abs(Double.parseDouble(row.get("residual"))),
                        Math::max,
                        TreeMap::new));
        Figures.report("radio observables against the geocentric calculation, in Hz at 8.4 GHz and in s: %s", worst);
        assertThat(worst.get("one_way_doppler")).isLessThan(1e-14 * HERTZ);
        assertThat(worst.get("counted_doppler")).isLessThan(1e-14 * HERTZ);
        assertThat(worst.get("vlbi_delay")).isLessThan(5e-12);
    }

    private String oneWay(AbsoluteDate end) {
        double travel = (down(A, end) - down(A, end.shiftedBy(-COUNT))) / COUNT;
        AbsoluteDate middle = end.shiftedBy(-COUNT / 2);
        double speed = reflector(middle.shiftedBy(0.5), states).distance(reflector(middle.shiftedBy(-0.5), states));
        Vector3D lander = reflector(middle, states);
        Vector3D sun = states.position(Body.BODY_SUN, Body.BODY_EARTH, middle, false);
        // The frame falls with the Earth, so the Moon and the Sun count only by their tidal potentials.
        double tides = GM_MOON * (1 / 1_735_477.0 - 2 / lander.getNorm())
                + Constants.IAU_2015_NOMINAL_SUN_GM
                        * (3 * Math.pow(lander.dotProduct(sun.normalize()), 2) - lander.getNormSq())
                        / (2 * Math.pow(sun.getNorm(), 3));
        double clock = L_G
                - (speed * speed / 2 + GM_EARTH / lander.getNorm() + tides) / (C * C)
                + 2e-9
                - 1e-10 * middle.durationFrom(new AbsoluteDate(1975, 1, 20, SCALES.getUTC())) / 86_400;
        return SEGMENT.formatted(
                "PATH = 2,1" + COUNTED,
                datum("TRANSMIT_FREQ_2", end, HERTZ)
                        + datum("RECEIVE_FREQ_1", end, HERTZ * (clock - travel - clock * travel)));
    }

    private String vlbi(AbsoluteDate arrival) {
        double first = down(A, arrival);
        return SEGMENT.formatted(
                "MODE = SINGLE_DIFF\nPATH_1 = 2,1\nPATH_2 = 2,3",
                datum("VLBI_DELAY", arrival, between(B, arrival.shiftedBy(-first), 1) - first));
    }

    /** B's uplink climbs at 0.4 Hz/s, and from 20 s before the count ends falls at 0.25 Hz/s. It is in a segment of its own, after the count. */
    private String ramped(AbsoluteDate end) {
        DoubleUnaryOperator sent = received -> {
            double down = down(A, end.shiftedBy(received));
            return received - down - between(B, end.shiftedBy(received - down), -1);
        };
        double first = sent.applyAsDouble(-COUNT);
        double last = sent.applyAsDouble(0);
        double cycles = 0.2 * (80 * 80 - Math.pow(first + 100, 2)) + 32 * (last + 20) - 0.125 * Math.pow(last + 20, 2);
        double ratio = 880.0 / 749;
        double uplink = 7_149_545_454.5;
        double offset = (ratio * uplink - HERTZ) + ratio * (uplink * (last - first - COUNT) + cycles) / COUNT;
        return SEGMENT.formatted(
                        "PATH = 3,2,1\nTURNAROUND_NUMERATOR = 880\nTURNAROUND_DENOMINATOR = 749" + COUNTED,
                        datum("RECEIVE_FREQ_1", end, offset))
                + SEGMENT.formatted(
                        "PATH = 3,2",
                        datum("TRANSMIT_FREQ_3", end.shiftedBy(-100), uplink)
                                + datum("TRANSMIT_FREQ_RATE_3", end.shiftedBy(-100), 0.4)
                                + datum("TRANSMIT_FREQ_RATE_3", end.shiftedBy(-20), -0.25));
    }

    private double down(TopocentricFrame station, AbsoluteDate reception) {
        double seconds = 1.25;
        for (int pass = 0; pass < 4; pass++) {
            seconds = flight(station.getPosition(reception, GCRF), reflector(reception.shiftedBy(-seconds), states));
        }
        return seconds;
    }

    /** From the lander at that time to the station, or with a sense of −1 the other way. */
    private double between(TopocentricFrame station, AbsoluteDate atLander, int sense) {
        Vector3D lander = reflector(atLander, states);
        double seconds = 1.25;
        for (int pass = 0; pass < 4; pass++) {
            seconds = flight(station.getPosition(atLander.shiftedBy(sense * seconds), GCRF), lander);
        }
        return seconds;
    }

    private static double flight(Vector3D station, Vector3D lander) {
        double ends = station.getNorm() + lander.getNorm();
        double length = station.distance(lander);
        return (length + 2 * GM_EARTH / (C * C) * Math.log((ends + length) / (ends - length))) / C;
    }

    private static String datum(String key, AbsoluteDate time, double value) {
        return key + " = " + time.toStringWithoutUtcOffset(SCALES.getUTC(), 3) + " " + value + "\n";
    }
}
