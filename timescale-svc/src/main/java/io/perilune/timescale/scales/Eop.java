package io.perilune.timescale.scales;

/**
 * Earth orientation parameters at an instant, without the sub-daily terms.
 *
 * @param predicted whether they rest on a forecast
 */
public record Eop(
        double xArcsec,
        double yArcsec,
        double ut1MinusTaiSeconds,
        double dxArcsec,
        double dyArcsec,
        boolean predicted) {}
