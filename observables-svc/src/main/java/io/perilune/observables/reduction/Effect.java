package io.perilune.observables.reduction;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Names;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A part of the reduction that can be switched off. */
public enum Effect {
    TROPOSPHERE,
    SOLID_TIDES,
    POLE_TIDE,
    LUNAR_TIDE,
    SUBDAILY_EOP,
    IONOSPHERE,
    OCEAN_LOADING,
    /** The part of ocean loading that moves the whole crust. */
    CENTRE_OF_MASS,
    CORNER_CUBES,
    LUNAR_SCALE,
    /** The refusal of a target that is below the horizon. */
    HORIZON;

    public static Effect named(String name) {
        List<String> names = Stream.of(values())
                .map(effect -> effect.name().toLowerCase(Locale.ROOT))
                .toList();
        if (!names.contains(name)) {
            throw new InvalidInputException(Names.unknown("effect", name, names));
        }
        return values()[names.indexOf(name)];
    }
}
