package io.perilune.observables.workflow;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.message.Messages;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Names;
import io.perilune.observables.reduction.Catalogue;
import io.perilune.observables.reduction.Coordinates;
import io.perilune.observables.reduction.HeightGrid;
import io.perilune.observables.reduction.LunarFrame;
import io.perilune.observables.reduction.LunarSite;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.Reflector;
import io.perilune.observables.reduction.SinexSite;
import io.perilune.observables.reduction.Station;
import io.perilune.proto.observables.v1.Cylindrical;
import io.perilune.proto.observables.v1.Geodetic;
import io.perilune.proto.observables.v1.Sinex;
import io.perilune.proto.observables.v1.Spherical;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Turns the messages that describe places into the places, added to the catalogue's. */
final class SiteMessages {

    private static final String DEFAULT_FRAME = "DE430";
    private static final int LARGEST_MINI_ID = 99_999;
    private static final int LARGEST_ILRS_ID = 9999;

    private SiteMessages() {}

    static Reduction.Sites sites(io.perilune.proto.observables.v1.Reduction message, Function<String, InputFile> open) {
        LunarFrame frame = InvalidInputException.inField(
                "reduction.reflector_frame",
                () -> new LunarFrame(
                        message.getReflectorFrame().isEmpty() ? DEFAULT_FRAME : message.getReflectorFrame()));
        return new Reduction.Sites(
                merged(
                        "reduction.stations",
                        Reductions.revision(message) > 1
                                ? Stream.concat(Catalogue.STATIONS.stream(), Catalogue.DEEP_SPACE.stream())
                                        .toList()
                                : Catalogue.STATIONS,
                        message.getStationsList(),
                        one -> station(one, open),
                        Station::name,
                        List.of(Station::miniId, Station::ilrsId)),
                frame,
                merged(
                        "reduction.reflectors",
                        frame.reflectors(),
                        message.getReflectorsList(),
                        one -> onMoon("reflector", one, frame),
                        Reflector::name,
                        List.of(Reflector::miniCode)),
                merged(
                        "reduction.landers",
                        frame.landers(),
                        message.getLandersList(),
                        one -> onMoon("lander", one, frame),
                        Reflector::name,
                        List.of(Reflector::miniCode)));
    }

    private static Station station(io.perilune.proto.observables.v1.Station message, Function<String, InputFile> open) {
        List<Vector3D> forms = new ArrayList<>();
        if (message.hasPositionM()) {
            forms.add(Messages.vector(message.getPositionM()));
        }
        if (message.hasGeodetic()) {
            Geodetic at = message.getGeodetic();
            forms.add(Coordinates.geodetic(at.getLongitudeDeg(), at.getLatitudeDeg(), at.getHeightM()));
        }
        if (message.hasSpherical()) {
            forms.add(spherical(message.getSpherical()));
        }
        if (message.hasCylindrical()) {
            Cylindrical at = message.getCylindrical();
            forms.add(Coordinates.cylindrical(at.getLongitudeDeg(), at.getAxisDistanceM(), at.getZM()));
        }
        Vector3D velocity = Messages.vector(message.getVelocityMYr());
        if (message.hasSinex()) {
            if (message.hasVelocityMYr()) {
                throw new InvalidInputException("the SINEX file gives the velocity; leave out `velocity_m_yr`");
            }
            Sinex at = message.getSinex();
            if (!at.getEccentricityFile().isEmpty()
                    && (at.getUpM() != 0 || at.getNorthM() != 0 || at.getEastM() != 0)) {
                throw new InvalidInputException(
                        "the `eccentricity_file` gives the offset; leave out `up_m`, `north_m` and `east_m`");
            }
            SinexSite site = SinexSite.read(open.apply(at.getFile()), at.getSite(), at.getSolution());
            forms.add(site.positionOf(
                    Fields.within(at.getUpM(), -1000, 1000, "up_m"),
                    Fields.within(at.getNorthM(), -1000, 1000, "north_m"),
                    Fields.within(at.getEastM(), -1000, 1000, "east_m")));
            velocity = site.velocityMPerYear();
        }
        if (forms.size() != 1) {
            throw new InvalidInputException(
                    "give exactly one of `position_m`, `geodetic`, `spherical`, `cylindrical` and `sinex`");
        }
        Station.geodetic(forms.getFirst());
        Fields.within(velocity.getNorm(), 0, 10, "velocity_m_yr");
        return Station.of(
                        Names.requireSimple(message.getName(), ""),
                        code(message.hasMiniId(), message.getMiniId(), LARGEST_MINI_ID, "mini_id"),
                        forms.getFirst(),
                        velocity)
                .withIlrsId(code(message.hasIlrsId(), message.getIlrsId(), LARGEST_ILRS_ID, "ilrs_id"));
    }

    private static Reflector onMoon(String kind, io.perilune.proto.observables.v1.Reflector message, LunarFrame frame) {
        if (Stream.of(message.hasPositionM(), message.hasSpherical(), message.hasOnMap())
                        .filter(given -> given)
                        .count()
                != 1) {
            throw new InvalidInputException("give exactly one of `position_m` and `spherical`, or else `on_map`");
        }
        boolean meanEarth = Fields.choice(
                                "",
                                "axes",
                                message.getAxes().toUpperCase(Locale.ROOT),
                                message.hasOnMap() ? List.of("MOON_ME") : List.of("MOON_PA", "MOON_ME"))
                        == 1
                || message.hasOnMap();
        Geodetic onMap = message.getOnMap();
        Vector3D given = message.hasOnMap()
                ? Coordinates.spherical(
                        onMap.getLongitudeDeg(), onMap.getLatitudeDeg(), HeightGrid.DATUM_M + onMap.getHeightM())
                : message.hasSpherical() ? spherical(message.getSpherical()) : Messages.vector(message.getPositionM());
        return Reflector.of(
                kind,
                Names.requireSimple(message.getName(), ""),
                code(message.hasMiniCode(), message.getMiniCode(), 9, "mini_code"),
                LunarSite.requireOnSurface(meanEarth ? frame.fromMap(given) : given));
    }

    private static Vector3D spherical(Spherical at) {
        return Coordinates.spherical(at.getLongitudeDeg(), at.getLatitudeDeg(), at.getRadiusM());
    }

    private static OptionalInt code(boolean present, int code, int largest, String key) {
        return present ? OptionalInt.of((int) Fields.within(code, 0, largest, key)) : OptionalInt.empty();
    }

    /** The catalogue, with the user's entries added or put in the place of those of the same name. */
    private static <M, T> Map<String, T> merged(
            String field,
            List<T> builtIn,
            List<M> own,
            Function<M, T> read,
            Function<T, String> name,
            List<Function<T, OptionalInt>> codes) {
        Map<String, T> byName = new LinkedHashMap<>();
        builtIn.forEach(entry -> byName.put(name.apply(entry), entry));
        Set<String> declared = new HashSet<>();
        Fields.forEach(field, own, message -> {
            T entry = read.apply(message);
            if (!declared.add(name.apply(entry))) {
                throw new InvalidInputException(name.apply(entry) + " is declared twice");
            }
            byName.put(name.apply(entry), entry);
        });
        for (int format = 0; format < codes.size(); format++) {
            String what = format == 0 ? "MINI code " : "ILRS id ";
            Function<T, OptionalInt> code = codes.get(format);
            Map<Integer, String> owners = new HashMap<>();
            byName.forEach((key, entry) -> code.apply(entry).ifPresent(number -> {
                String other = owners.put(number, key);
                if (other != null) {
                    throw new InvalidInputException(field, other + " and " + key + " share the " + what + number);
                }
            }));
        }
        return byName;
    }
}
