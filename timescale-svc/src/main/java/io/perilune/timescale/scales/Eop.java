package io.perilune.timescale.scales;

import io.perilune.common.Parameter;
import java.util.Map;

/**
 * Earth orientation parameters at an instant, without the sub-daily terms.
 *
 * @param ut1MinusTaiPartials its derivatives by the parameters of the time model, where that gave it
 * @param predicted whether they rest on a forecast
 */
public record Eop(
        double xArcsec,
        double yArcsec,
        double ut1MinusTaiSeconds,
        double dxArcsec,
        double dyArcsec,
        boolean predicted,
        Map<Parameter, Double> ut1MinusTaiPartials) {

    /** As they were measured or forecast. */
    public Eop(
            double xArcsec,
            double yArcsec,
            double ut1MinusTaiSeconds,
            double dxArcsec,
            double dyArcsec,
            boolean predicted) {
        this(xArcsec, yArcsec, ut1MinusTaiSeconds, dxArcsec, dyArcsec, predicted, Map.of());
    }
}
