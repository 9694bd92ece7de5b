package io.perilune.ephemeris.table;

import io.perilune.ephemeris.system.Body;

/** A position vector, from a centre to a body. */
public record Pair(Body body, Body center) {}
