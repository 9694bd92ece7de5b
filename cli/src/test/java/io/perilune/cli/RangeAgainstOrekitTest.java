package io.perilune.cli;

import static io.perilune.cli.Geocentric.C;
import static io.perilune.cli.Geocentric.GCRF;
import static io.perilune.cli.Geocentric.SCALES;
import static io.perilune.cli.Geocentric.reflector;
import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.Figures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.orekit.attitudes.Attitude;
import org.orekit.estimation.measurements.GroundStation;
import org.orekit.estimation.measurements.ObservableSatellite;
import org.orekit.estimation.measurements.Range;
import org.orekit.estimation.measurements.modifiers.RangeTroposphericDelayModifier;
import org.orekit.estimation.measurements.modifiers.ShapiroRangeModifier;
import org.orekit.models.earth.troposphere.MendesPavlisModel;
import org.orekit.models.earth.troposphere.TroposphericModelUtils;
import org.orekit.models.earth.weather.ConstantPressureTemperatureHumidityProvider;
import org.orekit.models.earth.weather.PressureTemperatureHumidity;
import org.orekit.propagation.SpacecraftState;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.AbsolutePVCoordinates;
import org.orekit.utils.AngularCoordinates;
import org.orekit.utils.Constants;

/**
 * Orekit's two-way range, solved in the geocentric frame and TT, against ours, solved in the barycentric frame and TDB. The two
 * share only the ephemeris. The EOP and the weather are made up, so this check needs no data folder.
 */
class RangeAgainstOrekitTest {

    private static final String JOB = """
            model: {preset: de430}
            observations: [{files: [ranges.csv]}]
            earth_orientation: {files: [c04.txt]}
            reduction:
              stations: [{name: A, geodetic: {longitude_deg: -104, latitude_deg: 30, height_m: 2000}}]
              reflectors: [{name: R, position_m: {x: 1554678, y: 98095, z: 765005}}]
              effects_off: [solid_tides, pole_tide, lunar_tide, subdaily_eop]
            """;

    @Test
    void roundTripsAgreeToMillimetres(@TempDir Path folder) throws IOException {
        StringBuilder csv = new StringBuilder(
                "# SIMULATED\ntime,kind,station,target,value,sigma,pressure_hpa,temperature_c,humidity_percent,wavelength_nm\n");
        try (Embedded services = new Embedded()) {
            Geocentric.States states = Geocentric.states(services);
            // The receptions run from three hours before the Moon's transit to about three hours after it.
            for (int i = 0; i < 8; i++) {
                AbsoluteDate reception =
                        new AbsoluteDate(1975, 1, 20, 21, 30, 0.0, SCALES.getUTC()).shiftedBy(i * 25.85 * 3600);
                csv.append(row(reception, states));
            }
        }
        Files.writeString(folder.resolve("ranges.csv"), csv);
        Geocentric.writeEop(folder);
        double[] sizes = Jobs.residuals(JOB, folder, Optional.empty()).stream()
                .mapToDouble(row -> Math.abs(Double.parseDouble(row.get("residual"))))
                .toArray();

        double worst = Arrays.stream(sizes).max().orElseThrow();
        Figures.report("%d round trips against Orekit: within %.1f mm", sizes.length, 1000 * worst);
        assertThat(sizes).hasSize(8);
        assertThat(worst).isLessThan(0.003);
    }

    private static String row(AbsoluteDate reception, Geocentric.States states) {
        GroundStation station = new GroundStation(Geocentric.station(30, -104));
        Range range = new Range(station, true, reception, 0, 1, 1, new ObservableSatellite(0));
        range.addModifier(new ShapiroRangeModifier(Constants.IERS2010_EARTH_MU));
        // The air is dry, at 800 hPa and 10 C.
        range.addModifier(new RangeTroposphericDelayModifier(new MendesPavlisModel(
                new ConstantPressureTemperatureHumidityProvider(
                        new PressureTemperatureHumidity(2000, 80_000, 283.15, 0, Double.NaN, Double.NaN)),
                0.532,
                TroposphericModelUtils.MICRO_M)));
        range.getParametersDrivers().forEach(driver -> driver.setReferenceDate(reception));

        AbsoluteDate bounce = reception.shiftedBy(-1.25);
        Vector3D velocity =
                reflector(bounce.shiftedBy(0.5), states).subtract(reflector(bounce.shiftedBy(-0.5), states));
        SpacecraftState reflector = new SpacecraftState(
                new AbsolutePVCoordinates(GCRF, bounce, reflector(bounce, states), velocity),
                new Attitude(bounce, GCRF, AngularCoordinates.IDENTITY));
        var computed = range.estimateWithoutDerivatives(new SpacecraftState[] {reflector});
        return String.format(
                Locale.ROOT,
                "%s UTC,laser_range,A,R,%.14f,1e-10,800,10,0,532%n",
                computed.getParticipants()[0].getDate().toStringWithoutUtcOffset(SCALES.getUTC(), 9),
                2 * computed.getEstimatedValue()[0] / C);
    }
}
