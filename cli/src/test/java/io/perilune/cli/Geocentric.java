package io.perilune.cli;

import static io.perilune.proto.ephemeris.v1.Frame.FRAME_ICRF_VALUE;
import static io.perilune.proto.ephemeris.v1.Frame.FRAME_MOON_PA_VALUE;

import io.perilune.common.message.Messages;
import io.perilune.common.time.TimeText;
import io.perilune.proto.ephemeris.v1.Body;
import io.perilune.proto.ephemeris.v1.GetStatesRequest;
import io.perilune.proto.ephemeris.v1.State;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.bodies.GeodeticPoint;
import org.orekit.bodies.OneAxisEllipsoid;
import org.orekit.frames.EOPEntry;
import org.orekit.frames.Frame;
import org.orekit.frames.Frames;
import org.orekit.frames.ITRFVersion;
import org.orekit.frames.TopocentricFrame;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.DateComponents;
import org.orekit.time.OffsetModel;
import org.orekit.time.TimeScales;
import org.orekit.utils.Constants;
import org.orekit.utils.IERSConventions;

/** A made-up station and a made-up site on the Moon in 1975, in the geocentric frame and TT, with Orekit's Earth. */
final class Geocentric {

    static final double C = Constants.SPEED_OF_LIGHT;
    private static final double SUN_GM = Constants.IAU_2015_NOMINAL_SUN_GM;
    /** The mean rate of TCB against TCG (IERS Conventions 2010, table 1.1). */
    private static final double L_C = 1.480_826_867_41e-8;

    private static final Vector3D REFLECTOR = new Vector3D(1_554_678, 98_095, 765_005);
    static final TimeScales SCALES = TimeScales.of(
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
    static final Frame GCRF = FRAMES.getGCRF();

    private Geocentric() {}

    /** Of the preset de430, over the weeks that the EOP cover. */
    static States states(Embedded services) {
        Client client = Jobs.client(services);
        Inputs none = new Inputs(Optional.empty());
        return new States(
                client,
                client.integrate(JobSource.ofModel("de430"), client.span("1975-01-10", "1975-02-10", none), none)
                        .getId());
    }

    /** The same EOP as Orekit is given, as c04.txt. */
    static void writeEop(Path folder) throws IOException {
        Files.write(
                folder.resolve("c04.txt"),
                IntStream.range(0, 31)
                        .mapToObj(
                                day -> "1975 1 " + (day + 1) + " " + (42_413 + day) + " 0.1 0.4 0.3 0 0 0 0 0 0 0 0 0")
                        .toList());
    }

    /** At 2000 m. */
    static TopocentricFrame station(double latitudeDeg, double longitudeDeg) {
        OneAxisEllipsoid earth = new OneAxisEllipsoid(
                Constants.GRS80_EARTH_EQUATORIAL_RADIUS,
                Constants.GRS80_EARTH_FLATTENING,
                FRAMES.getITRF(IERSConventions.IERS_2010, true));
        return new TopocentricFrame(
                earth, new GeodeticPoint(Math.toRadians(latitudeDeg), Math.toRadians(longitudeDeg), 2000), "A");
    }

    /** The reflector in the geocentric frame, by the transformation of IAU 2000 resolution B1.3 in the units of TT and TDB. */
    static Vector3D reflector(AbsoluteDate date, States states) {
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

    record States(Client client, String id) {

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
