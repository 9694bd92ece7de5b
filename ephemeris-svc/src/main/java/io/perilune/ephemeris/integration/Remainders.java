package io.perilune.ephemeris.integration;

/**
 * What the first few positions and their accelerations lack for being rounded to doubles. The integrator writes the former before
 * the second evaluation of a step, and that evaluation writes the latter.
 */
final class Remainders {

    final double[] positions;
    final double[] accelerations;

    Remainders(int count) {
        positions = new double[count];
        accelerations = new double[count];
    }
}
