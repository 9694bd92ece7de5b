package io.perilune.common.message;

import io.perilune.common.text.Location;
import io.perilune.proto.observables.v1.Geodetic;
import io.perilune.proto.observables.v1.Reduction;

/** Adds places to a reduction as people type them: {@code LAT,LON[,HEIGHT]}, perhaps after {@code NAME=}. */
public final class TypedSites {
    private TypedSites() {}

    /** Gives the station's name. A text with no comma is one already, and adds nothing. */
    public static String station(String text, String what, Reduction.Builder reduction) {
        if (text.matches("([\\w -]*[A-Za-z][\\w -]*|\\d{4})?")) {
            return text;
        }
        reduction.addStationsBuilder().setName(name(text)).setGeodetic(place(text, what));
        return name(text);
    }

    /** In the axes of maps. */
    public static void lander(String text, String what, Reduction.Builder reduction) {
        reduction.addLandersBuilder().setName(name(text)).setOnMap(place(text, what));
    }

    private static String name(String text) {
        return text.contains("=") ? text.substring(0, text.indexOf('=')).strip() : "SITE";
    }

    private static Geodetic place(String text, String what) {
        Location at = Location.parse(text.substring(text.indexOf('=') + 1), what);
        return Geodetic.newBuilder()
                .setLatitudeDeg(at.latitudeDeg())
                .setLongitudeDeg(at.longitudeDeg())
                .setHeightM(at.heightM().orElse(0))
                .build();
    }
}
