package io.perilune.ephemeris.system;

import java.util.List;
import java.util.Locale;

/** A point whose motion an ephemeris gives. A planet stands for the barycentre of its system. */
public enum Body {
    SOLAR_SYSTEM_BARYCENTER(0),
    SUN(10),
    MERCURY(1),
    VENUS(2),
    EARTH_MOON_BARYCENTER(3),
    EARTH(399),
    MOON(301),
    MARS(4),
    JUPITER(5),
    SATURN(6),
    URANUS(7),
    NEPTUNE(8),
    PLUTO(9);

    /** The bodies that attract one another. */
    public static final List<Body> MASSES =
            List.of(SUN, MERCURY, VENUS, EARTH, MOON, MARS, JUPITER, SATURN, URANUS, NEPTUNE, PLUTO);

    /**
     * The vectors that are integrated and tabulated, in their order. The Moon's is geocentric, since a
     * difference of barycentric positions loses metres to round-off. The others are barycentric.
     */
    public static final List<Body> INTEGRATED =
            List.of(MOON, EARTH_MOON_BARYCENTER, SUN, MERCURY, VENUS, MARS, JUPITER, SATURN, URANUS, NEPTUNE, PLUTO);

    private final int naifId;

    Body(int naifId) {
        this.naifId = naifId;
    }

    /** Its number in SPICE. */
    public int naifId() {
        return naifId;
    }

    /** The first part of its parameters' names. */
    public String key() {
        return this == EARTH_MOON_BARYCENTER ? "emb" : name().toLowerCase(Locale.ROOT);
    }

    /** For a sentence. */
    public String title() {
        return switch (this) {
            case SOLAR_SYSTEM_BARYCENTER -> "the solar system's barycentre";
            case EARTH_MOON_BARYCENTER -> "the Earth-Moon barycentre";
            case SUN, EARTH, MOON -> "the " + name().charAt(0) + key().substring(1);
            default -> name().charAt(0) + key().substring(1);
        };
    }

    /** The multiple of each {@link #INTEGRATED} vector in its barycentric position, for an Earth of this many lunar masses. */
    public double[] weights(double massRatio) {
        double[] weights = new double[INTEGRATED.size()];
        if (this == EARTH || this == MOON) {
            weights[INTEGRATED.indexOf(EARTH_MOON_BARYCENTER)] = 1;
            weights[INTEGRATED.indexOf(MOON)] = (this == MOON ? 1 : 0) - 1 / (1 + massRatio);
        } else if (this != SOLAR_SYSTEM_BARYCENTER) {
            weights[INTEGRATED.indexOf(this)] = 1;
        }
        return weights;
    }
}
