package io.perilune.ephemeris.force;

import io.perilune.ephemeris.system.Body;

/** The asteroids' pull on the other bodies, as {@link AsteroidBelt} sums it. It is Newton's law, as in {@link PointMasses}. */
final class Asteroids implements Term {

    @Override
    public String name() {
        return "asteroids";
    }

    @Override
    public void addTo(Forces sum, SymbolicState system) {
        Body.MASSES.forEach(body -> sum.accelerate(body, system.asteroidPull(body)));
    }
}
