package io.perilune.common;

import java.util.Locale;

/** Prints what a test measured, so that each figure in the docs can be found again in the output of {@code make test}. */
public final class Figures {

    private Figures() {}

    public static void report(String format, Object... values) {
        System.out.println("figure: " + String.format(Locale.ROOT, format, values));
    }
}
