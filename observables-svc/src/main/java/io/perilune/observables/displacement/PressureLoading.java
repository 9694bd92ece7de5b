package io.perilune.observables.displacement;

import io.perilune.common.Parameter;
import io.perilune.observables.reduction.Displacement;
import io.perilune.observables.reduction.StationDisplacement;
import java.util.List;

/** A station's height in proportion to the pressure there, for the observations that give it. */
public record PressureLoading(String station, double referenceHpa, Parameter admittance)
        implements StationDisplacement {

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
    public void addTo(Displacement sum, Site site) {
        if (site.is(station)) {
            site.observed()
                    .pressureHpa()
                    .ifPresent(hpa ->
                            sum.add(admittance, site.upEastNorth().getFirst().scalarMultiply(hpa - referenceHpa)));
        }
    }
}
