package io.perilune.observables.reduction;

import io.perilune.common.Parameter;
import io.perilune.common.frame.Libration;
import io.perilune.common.time.Epoch;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.data.BodiesElements;

/** A term of the Moon's libration whose amplitudes are parameters: that of its cosine, and perhaps that of its sine. */
public record LibrationTerm(Libration wave, List<Parameter> parameters) {

    private static final String PREFIX = "moon.libration.";

    /** Every reduction has these, at zero unless a job sets them. */
    public static final List<LibrationTerm> JPL = Libration.JPL_ARGUMENTS.entrySet().stream()
            .map(term -> new LibrationTerm(
                    Libration.of("z", term.getValue(), OptionalDouble.empty(), 0, 0),
                    List.of(new Parameter(
                            PREFIX + term.getKey(),
                            "mas",
                            "Extra libration in longitude, times cos(" + term.getValue() + ")",
                            0))))
            .toList();

    public static LibrationTerm of(String name, Libration wave) {
        return new LibrationTerm(
                wave,
                List.of(
                        new Parameter(
                                PREFIX + name + ".cos",
                                "mas",
                                "Extra libration, times the cosine of its argument",
                                wave.cosMas()),
                        new Parameter(
                                PREFIX + name + ".sin",
                                "mas",
                                "Extra libration, times the sine of its argument",
                                wave.sinMas())));
    }

    /** Gives each parameter the turn that a unit of it makes, in radians about the principal axes. */
    void turns(BodiesElements at, Epoch time, BiConsumer<Parameter, Vector3D> each) {
        double phase = wave.phase(at, time);
        for (int i = 0; i < parameters.size(); i++) {
            each.accept(
                    parameters.get(i),
                    wave.axis()
                            .scalarMultiply(Libration.RADIANS_PER_MAS * (i == 0 ? Math.cos(phase) : Math.sin(phase))));
        }
    }
}
