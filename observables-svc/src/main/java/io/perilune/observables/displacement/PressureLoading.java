package io.perilune.observables.displacement;

import io.perilune.common.Parameter;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.Values;
import io.perilune.observables.reduction.Correction;
import java.util.List;

/** A station's height in proportion to the pressure there. */
public record PressureLoading(String station, double referenceHpa, Parameter admittance) implements Correction {

    public static PressureLoading of(String station, double referenceHpa, double metresPerHpa) {
        return new PressureLoading(
                station,
                referenceHpa,
                new Parameter(
                        "loading." + station + ".pressure",
                        "m/hPa",
                        "Rise of " + station + " with its pressure",
                        metresPerHpa));
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(admittance);
    }

    @Override
    public double metres(Setting setting, Values values, Partials partials) {
        return setting.station().name().equals(station)
                ? Correction.part(
                        admittance,
                        (setting.pressureHpa() - referenceHpa)
                                * setting.gradient().dotProduct(setting.up()),
                        values,
                        partials)
                : 0;
    }
}
