package io.perilune.observables.ranging;

/**
 * A laser range as a file gives it. The round trip and its sigma are in the station's seconds.
 *
 * @param place the file and line
 * @param doubt why its station says that it must not be used, or empty
 */
public record NormalPoint(
        Shot shot, double roundTripSeconds, double sigmaSeconds, String place, boolean simulated, String doubt) {
    /** The standard pressure is some 10 hPa from a station's, and so its delay is this far out at 35° of elevation. */
    static final double UNKNOWN_AIR_M = 0.04;

    public NormalPoint(Shot shot, double roundTripSeconds, double sigmaSeconds, String place, boolean simulated) {
        this(shot, roundTripSeconds, sigmaSeconds, place, simulated, "");
    }

    /** For a point whose weather is that of a standard atmosphere. */
    static double withUnknownAir(double sigmaSeconds) {
        return Math.hypot(sigmaSeconds, UNKNOWN_AIR_M / LaserRange.METRES_PER_SECOND_OF_ROUND_TRIP);
    }
}
