package io.perilune.observables.sky;

import io.perilune.common.text.Location;
import io.perilune.observables.core.Values;
import io.perilune.observables.reduction.Coordinates;
import io.perilune.observables.reduction.HeightGrid;
import io.perilune.observables.reduction.LunarFrame;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.Reflector;
import java.util.Optional;
import java.util.OptionalInt;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A place on the Moon in the mean-Earth axes of maps. */
public record MapSite(Vector3D positionM, double longitudeRad) {

    /** That of a lander or a reflector. */
    public static MapSite of(Reflector site, Reduction reduction, Values values) {
        Vector3D onMap = reduction.sites().frame().toMap().applyTo(values.of(site.position()));
        return new MapSite(onMap, onMap.getAlpha());
    }

    /** From {@code LAT,LON[,HEIGHT]}. With no height it is on the grid's ground, or else on the datum. */
    public static MapSite parse(String text, Optional<HeightGrid> grid) {
        Location at = Location.parse(text, "the lunar site");
        Vector3D up = Coordinates.spherical(at.longitudeDeg(), at.latitudeDeg(), 1);
        double height = at.heightM()
                .orElseGet(() -> grid.map(ground -> ground.heightM(up)).orElse(0.0));
        return new MapSite(up.scalarMultiply(HeightGrid.DATUM_M + height), Math.toRadians(at.longitudeDeg()));
    }

    /** As a point fixed in the principal axes. */
    public Reflector fixedIn(LunarFrame frame) {
        return Reflector.of("site", "SITE", OptionalInt.empty(), frame.fromMap(positionM));
    }

    /** Whether the text is a name, and not coordinates. */
    public static boolean isName(String text) {
        return text.matches("[\\w-]*[A-Za-z][\\w-]*");
    }

    Vector3D up() {
        return positionM.normalize();
    }

    public double latitudeRad() {
        return positionM.getDelta();
    }

    public double heightM() {
        return positionM.getNorm() - HeightGrid.DATUM_M;
    }

    /** To axes that point north, west and up. At a pole, north is as it is just beside it, on the site's own meridian. */
    Rotation toLocal() {
        return new Rotation(up(), new Vector3D(longitudeRad - Math.PI / 2, 0), Vector3D.PLUS_K, Vector3D.PLUS_J);
    }
}
