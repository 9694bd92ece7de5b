package io.perilune.observables.reduction;

import io.perilune.common.InvalidInputException;
import io.perilune.common.frame.MeanEarth;
import io.perilune.common.text.Line;
import io.perilune.common.text.Names;
import io.perilune.common.text.TextFile;
import io.perilune.observables.core.Target;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The Moon's axes in one ephemeris, and the built-in places in them. Reflectors differ by about a metre
 * between the principal axes of different ephemerides, and by 850 m from the mean-Earth frame of maps.
 */
public record LunarFrame(String name) {

    /** That of Cassini's laws, and of maps. */
    private static final String MEAN_EARTH = "MEAN_EARTH";

    /** DE421's. Those of later ephemerides differ by 3 m at the surface. */
    private static final Rotation PRINCIPAL_TO_MEAN_EARTH =
            MeanEarth.of("DE421").orElseThrow().fromPrincipalAxes();

    private static final List<List<String>> REFLECTORS = TextFile.resource(LunarFrame.class, "reflectors.txt").stream()
            .map(Line::words)
            .toList();

    /** The frames of other ephemerides have no reflectors, and DE421's turn to the axes of maps. */
    private static final Pattern OTHERS = Pattern.compile("(?i)DE\\d{3}|(INPOP|EPM)\\w*|UNKNOWN");

    public LunarFrame {
        List<String> known = Stream.concat(
                        REFLECTORS.stream().map(List::getFirst).distinct(), Stream.of(MEAN_EARTH))
                .toList();
        Optional<String> own = known.stream().filter(name::equalsIgnoreCase).findFirst();
        if (own.isEmpty() && !OTHERS.matcher(name).matches()) {
            throw new InvalidInputException(Names.unknown("reflector frame", name, known));
        }
        name = own.orElse(name.toUpperCase(Locale.ROOT));
    }

    /** In revision 1 every set had the elastic convention, which was wrong for DE440's. */
    ReflectorConvention convention(int revision) {
        if (revision == 1) {
            return ReflectorConvention.ELASTIC;
        }
        return List.of("DE440", "PERILUNE1").contains(name) ? ReflectorConvention.JPL_2020 : ReflectorConvention.PLAIN;
    }

    /** To the axes of maps, by this ephemeris's own angles. INPOP's are not known, so DE421's stand in for them. */
    public Rotation toMap() {
        return MeanEarth.ofMaps(name).map(MeanEarth::fromPrincipalAxes).orElse(PRINCIPAL_TO_MEAN_EARTH);
    }

    /** A place of maps, in this frame. */
    public Vector3D fromMap(Vector3D onMap) {
        return toMap().applyInverseTo(onMap);
    }

    /** To within 3 m of the axes of maps. Stored solutions rest on it, through the built-in landers and the crater. */
    public Rotation toMeanEarth() {
        return name.equals(MEAN_EARTH) ? Rotation.IDENTITY : PRINCIPAL_TO_MEAN_EARTH;
    }

    public List<Reflector> reflectors() {
        Rotation turn = name.equals(MEAN_EARTH) ? PRINCIPAL_TO_MEAN_EARTH : Rotation.IDENTITY;
        return REFLECTORS.stream()
                .filter(w -> w.getFirst().equals(name.equals(MEAN_EARTH) ? "DE430" : name))
                .map(w -> Reflector.of(
                        "reflector",
                        w.get(1),
                        OptionalInt.of(Integer.parseInt(w.get(2))),
                        turn.applyTo(Catalogue.vector(w, 3))))
                .toList();
    }

    /** The Surveyors, to a tenth of a degree: good for a simulation, or as the start of a fit. */
    public List<Reflector> landers() {
        return List.of(
                mapped("lander", "SURVEYOR1", -43.3, -2.5),
                mapped("lander", "SURVEYOR3", -23.4, -3.0),
                mapped("lander", "SURVEYOR5", 23.2, 1.4),
                mapped("lander", "SURVEYOR6", -1.4, 0.5),
                mapped("lander", "SURVEYOR7", -11.4, -41.0));
    }

    /** The crater that meridian observers set on. */
    public Reflector mostingA() {
        return mapped("crater", "MOSTING_A", -(5 + 12 / 60.0 + 39.6 / 3600), -(3 + 12 / 60.0 + 43.2 / 3600));
    }

    private Reflector mapped(String kind, String place, double longitude, double latitude) {
        return Reflector.of(
                kind,
                place,
                OptionalInt.empty(),
                toMeanEarth().applyInverseTo(Coordinates.spherical(longitude, latitude, Target.MOON.radiusM())));
    }
}
