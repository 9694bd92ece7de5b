package io.perilune.ephemeris.integration;

/**
 * The Earth's central pull on the Moon, -GM r / |r|³. It is a hundred times the other forces, so its round-off would be nearly all of
 * the orbit's. Each quantity is therefore carried as a double and a remainder, which fused multiply-adds give exactly. The numbers of
 * double-double libraries are objects, and a step must allocate nothing.
 */
final class CentralForce {

    private CentralForce() {}

    /** Adds it to the first three accelerations in plain doubles, which is enough for a predictor or a starter. */
    static void addRoughly(double gm, double[] r, double[] accelerations) {
        double squared = r[0] * r[0] + r[1] * r[1] + r[2] * r[2];
        double scale = gm / (squared * Math.sqrt(squared));
        for (int i = 0; i < 3; i++) {
            accelerations[i] -= scale * r[i];
        }
    }

    /** The same with the position's remainders. It also writes those of the sum. */
    static void add(double gm, double[] r, double[] accelerations, Remainders remainders) {
        double[] rest = remainders.positions;
        double squared = 0;
        double squaredRest = 0;
        for (int i = 0; i < 3; i++) {
            double term = r[i] * r[i];
            double sum = squared + term;
            squaredRest += CompensatedSum.lost(squared, term, sum) + Math.fma(r[i], r[i], -term) + 2 * r[i] * rest[i];
            squared = sum;
        }
        double length = Math.sqrt(squared);
        double lengthRest = (Math.fma(-length, length, squared) + squaredRest) / (2 * length);
        double cubed = squared * length;
        double cubedRest = Math.fma(squared, length, -cubed) + squared * lengthRest + squaredRest * length;
        double scale = gm / cubed;
        double scaleRest = (Math.fma(-scale, cubed, gm) - scale * cubedRest) / cubed;
        for (int i = 0; i < 3; i++) {
            double pull = -scale * r[i];
            double pullRest = Math.fma(-scale, r[i], -pull) - scale * rest[i] - scaleRest * r[i];
            double sum = pull + accelerations[i];
            remainders.accelerations[i] = CompensatedSum.lost(pull, accelerations[i], sum) + pullRest;
            accelerations[i] = sum;
        }
    }
}
