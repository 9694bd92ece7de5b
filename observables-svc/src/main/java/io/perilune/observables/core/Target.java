package io.perilune.observables.core;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Names;
import java.util.List;

/** A body that can be observed. */
public enum Target {
    MOON(1_737_400),
    SUN(696_000_000),
    MERCURY(2_439_400),
    VENUS(6_051_800),
    MARS(3_396_000),
    JUPITER(71_492_000),
    SATURN(60_268_000),
    URANUS(25_559_000),
    NEPTUNE(24_764_000);

    private final double radiusM;

    Target(double radiusM) {
        this.radiusM = radiusM;
    }

    /** In any letter case. */
    public static Target named(String name, List<Target> allowed) {
        return allowed.stream()
                .filter(target -> target.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(Names.unknown(
                        "target", name, allowed.stream().map(Enum::name).toList())));
    }

    public double radiusM() {
        return radiusM;
    }
}
