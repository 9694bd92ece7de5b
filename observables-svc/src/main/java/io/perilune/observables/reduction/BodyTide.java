package io.perilune.observables.reduction;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The tide at a place on a body, its constant part included, in metres for Love numbers of 1. It is of degree 2 unless it says otherwise.
 *
 * @param up the place's direction from the centre
 */
public record BodyTide(double gm, double radiusM, Vector3D up) {

    public Vector3D vertical(double raiserGm, Vector3D toRaiser) {
        double cosine = up.dotProduct(toRaiser.normalize());
        return up.scalarMultiply(strength(raiserGm, toRaiser) * (3 * cosine * cosine - 1) / 2);
    }

    public Vector3D horizontal(double raiserGm, Vector3D toRaiser) {
        double cosine = up.dotProduct(toRaiser.normalize());
        return toRaiser.normalize().subtract(cosine, up).scalarMultiply(strength(raiserGm, toRaiser) * 3 * cosine);
    }

    Vector3D verticalOfDegree3(double raiserGm, Vector3D toRaiser) {
        double cosine = up.dotProduct(toRaiser.normalize());
        return up.scalarMultiply(
                strength(raiserGm, toRaiser) * radiusM / toRaiser.getNorm() * cosine * (5 * cosine * cosine - 3) / 2);
    }

    Vector3D horizontalOfDegree3(double raiserGm, Vector3D toRaiser) {
        double cosine = up.dotProduct(toRaiser.normalize());
        return toRaiser.normalize()
                .subtract(cosine, up)
                .scalarMultiply(
                        strength(raiserGm, toRaiser) * radiusM / toRaiser.getNorm() * (15 * cosine * cosine - 3) / 2);
    }

    private double strength(double raiserGm, Vector3D toRaiser) {
        return raiserGm / gm * radiusM * Math.pow(radiusM / toRaiser.getNorm(), 3);
    }
}
