package io.perilune.timescale.rotation;

/** A number of the time model, with its own value. */
public record Parameter(String name, String unit, String description, double value) {}
