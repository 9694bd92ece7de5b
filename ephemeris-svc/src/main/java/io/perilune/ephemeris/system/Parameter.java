package io.perilune.ephemeris.system;

/** A number of the dynamical model. Each is declared beside the term that uses it. */
public record Parameter(String name, Unit unit, String description, Reach reach) {

    /** Whose variational equations its partial derivatives need. */
    public enum Reach {
        /** The Moon's orbit and rotation. The planets hardly feel it. */
        MOON,
        /** Also the orbit of the Earth-Moon barycentre, whose change comes back to the Moon through the Sun. */
        EARTH_ORBIT,
        /** It can be set, but it has no partial derivatives. */
        NONE
    }

    public static Parameter lunar(String name, Unit unit, String description) {
        return new Parameter(name, unit, description, Reach.MOON);
    }

    public static Parameter fixed(String name, Unit unit, String description) {
        return new Parameter(name, unit, description, Reach.NONE);
    }

    public boolean adjustable() {
        return reach != Reach.NONE;
    }
}
