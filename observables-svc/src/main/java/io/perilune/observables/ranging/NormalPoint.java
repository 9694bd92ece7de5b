package io.perilune.observables.ranging;

/**
 * A laser range as a file gives it. The round trip and its sigma are in the station's seconds.
 *
 * @param place the file and line
 */
public record NormalPoint(Shot shot, double roundTripSeconds, double sigmaSeconds, String place, boolean simulated) {}
