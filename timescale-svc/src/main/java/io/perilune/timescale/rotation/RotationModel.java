package io.perilune.timescale.rotation;

import io.perilune.common.Parameter;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * How the Earth's rotation is modelled, beyond the EOP.
 *
 * @param spline whether the published spline stands in for ΔT'
 * @param values of the parameters that differ from their own
 */
public record RotationModel(DeltaTPrime deltaT, boolean spline, Map<String, Double> values) {

    public static final RotationModel THESIS = new RotationModel(DeltaTPrime.THESIS, false, Map.of());

    /** The registry. */
    public List<Parameter> parameters() {
        return Stream.of(
                        spline ? List.<Parameter>of() : deltaT.parameters(),
                        Seasonal.PARAMETERS,
                        FrameRotation.PARAMETERS)
                .flatMap(List::stream)
                .toList();
    }
}
