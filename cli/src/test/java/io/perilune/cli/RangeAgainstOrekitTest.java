package io.perilune.cli;

import static io.perilune.proto.ephemeris.v1.Frame.FRAME_ICRF_VALUE;
import static io.perilune.proto.ephemeris.v1.Frame.FRAME_MOON_PA_VALUE;
import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.Figures;
import io.perilune.common.message.Messages;
import io.perilune.common.time.TimeText;
import io.perilune.proto.ephemeris.v1.Body;
import io.perilune.proto.ephemeris.v1.GetStatesRequest;
import io.perilune.proto.ephemeris.v1.State;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.orekit.attitudes.Attitude;
import org.orekit.bodies.GeodeticPoint;
import org.orekit.bodies.OneAxisEllipsoid;
import org.orekit.estimation.measurements.GroundStation;
import org.orekit.estimation.measurements.ObservableSatellite;
import org.orekit.estimation.measurements.Range;
import org.orekit.estimation.measurements.modifiers.RangeTroposphericDelayModifier;
import org.orekit.estimation.measurements.modifiers.ShapiroRangeModifier;
import org.orekit.frames.EOPEntry;
import org.orekit.frames.Frame;
import org.orekit.frames.Frames;
import org.orekit.frames.ITRFVersion;
import org.orekit.frames.TopocentricFrame;
import org.orekit.models.earth.troposphere.MendesPavlisModel;
import org.orekit.models.earth.troposphere.TroposphericModelUtils;
import org.orekit.models.earth.weather.ConstantPressureTemperatureHumidityProvider;
import org.orekit.models.earth.weather.PressureTemperatureHumidity;
import org.orekit.propagation.SpacecraftState;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.DateComponents;
import org.orekit.time.OffsetModel;
import org.orekit.time.TimeScales;
import org.orekit.utils.AbsolutePVCoordinates;
import org.orekit.utils.AngularCoordinates;
import org.orekit.utils.Constants;
import org.orekit.utils.IERSConventions;

/**
 * Orekit's two-way range, solved in the geocentric frame and TT, against ours, solved in the barycentric frame and TDB. The two
 * share only the ephemeris. The EOP and the weather are made up, so this check needs no data folder.
 */
class RangeAgainstOrekitTest {

    private static final double C = Constants.SPEED_OF_LIGHT;
    private static final double SUN_GM = Constants.IAU_2015_NOMINAL_SUN_GM;
    /** The mean rate of TCB against TCG (IERS Conventions 2010, table 1.1). */
    private static final double L_C = 1.480_826_867_41e-8;

    private static final Vector3D REFLECTOR = new Vector3D(1_554_678, 98_095, 765_005);
    private static final TimeScales SCALES = TimeScales.of(
            List.of(new OffsetModel(new DateComponents(1975, 1, 1), 14)),
            (_, scales) -> IntStream.range(42_420, 42_460)
                    .mapToObj(mjd -> new EOPEntry(
                            mjd,
                            0.3,
                            0,
                            arcsec(0.1),
                            arcsec(0.4),
                            0,
                            0,
                            0,
                            0,
                            0,
                            0,
                            ITRFVersion.ITRF_2020,
                            AbsoluteDate.createMJDDate(mjd, 0, scales.getUTC())))
                    .toList());
    private static final Frames FRAMES = Frames.of(SCALES, Frame::getRoot);
    private static final Frame GCRF = FRAMES.getGCRF();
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
            Client client = Jobs.client(services);
            Inputs none = new Inputs(Optional.empty());
            String id = client.integrate(
                            JobSource.ofModel("de430"), client.span("1975-01-10", "1975-02-10", none), none)
                    .getId();
            // The receptions run from three hours before the Moon's transit to about three hours after it.
            for (int i = 0; i < 8; i++) {
                AbsoluteDate reception =
                        new AbsoluteDate(1975, 1, 20, 21, 30, 0.0, SCALES.getUTC()).shiftedBy(i * 25.85 * 3600);
                csv.append(row(reception, new States(client, id)));
            }
        }
        Files.writeString(folder.resolve("ranges.csv"), csv);
        Files.write(
                folder.resolve("c04.txt"),
                IntStream.range(0, 31)
                        .mapToObj(
                                day -> "1975 1 " + (day + 1) + " " + (42_413 + day) + " 0.1 0.4 0.3 0 0 0 0 0 0 0 0 0")
                        .toList());

        double[] sizes = Jobs.residuals(JOB, folder, Optional.empty()).stream()
                .mapToDouble(row -> Math.abs(Double.parseDouble(row.get("residual"))))
                .toArray();

        double worst = Arrays.stream(sizes).max().orElseThrow();
        Figures.report("%d round trips against Orekit: within %.1f mm", sizes.length, 1000 * worst);
        assertThat(sizes).hasSize(8);
        assertThat(worst).isLessThan(0.003);
    }

    private static String row(AbsoluteDate reception, States states) {
        OneAxisEllipsoid earth = new OneAxisEllipsoid(
                Constants.GRS80_EARTH_EQUATORIAL_RADIUS,
                Constants.GRS80_EARTH_FLATTENING,
                FRAMES.getITRF(IERSConventions.IERS_2010, true));
        GroundStation station = new GroundStation(
                new TopocentricFrame(earth, new GeodeticPoint(Math.toRadians(30), Math.toRadians(-104), 2000), "A"));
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

    /** The reflector in the geocentric frame, by the transformation of IAU 2000 resolution B1.3 in the units of TT and TDB. */
    private static Vector3D reflector(AbsoluteDate date, States states) {
        Vector3D earthVelocity = Messages.vector(
                        states.of(Body.BODY_EARTH, Body.BODY_SOLAR_SYSTEM_BARYCENTER, date, false)
                                .getVelocityKmS())
                .scalarMultiply(1000);
        // What is simultaneous for the Earth is not so for the barycentre.
        AbsoluteDate then = date.shiftedBy(
                earthVelocity.dotProduct(states.position(Body.BODY_MOON, Body.BODY_EARTH, date, false)) / (C * C));
        Vector3D moon = states.position(Body.BODY_MOON, Body.BODY_EARTH, then, false);
        Vector3D sun = states.position(Body.BODY_SUN, Body.BODY_EARTH, then, false);
        Rotation fromMoon = new Rotation(
                states.position(Body.BODY_EARTH, Body.BODY_MOON, then, true),
                states.position(Body.BODY_SUN, Body.BODY_MOON, then, true),
                moon.negate(),
                sun.subtract(moon));
        Vector3D falling = sun.scalarMultiply(SUN_GM / Math.pow(sun.getNorm(), 3));
        Vector3D center = new Vector3D(
                1 + L_C + (SUN_GM / sun.getNorm() + falling.dotProduct(moon)) / (C * C),
                moon,
                earthVelocity.dotProduct(moon) / (2 * C * C),
                earthVelocity,
                -moon.getNormSq() / (2 * C * C),
                falling);
        // The Moon moves nearly as the Earth does, so its own frame differs from the Earth's by the unit of length
        // alone.
        return center.add(1 + L_C, fromMoon.applyTo(REFLECTOR));
    }

    private static double arcsec(double angle) {
        return angle * Constants.ARC_SECONDS_TO_RADIANS;
    }

    private record States(Client client, String id) {

        Vector3D position(Body body, Body center, AbsoluteDate date, boolean lunarAxes) {
            return Messages.vector(of(body, center, date, lunarAxes).getPositionKm())
                    .scalarMultiply(1000);
        }

        State of(Body body, Body center, AbsoluteDate date, boolean lunarAxes) {
            return client.ephemeris()
                    .getStates(GetStatesRequest.newBuilder()
                            .setEphemerisId(id)
                            .setBody(body)
                            .setCenter(center)
                            .setFrameValue(lunarAxes ? FRAME_MOON_PA_VALUE : FRAME_ICRF_VALUE)
                            .addTimes(Messages.of(
                                    TimeText.parse(date.toStringWithoutUtcOffset(SCALES.getTDB(), 12) + " TDB")))
                            .build())
                    .getStates(0);
        }
    }
}
