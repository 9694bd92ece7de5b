package io.perilune.observables.ranging;

import io.perilune.common.text.Line;
import java.util.List;
import java.util.Locale;

/** A line of CRD. Its fields are counted from its tag, which is field 0. */
record CrdRecord(Line line, List<String> words) {

    CrdRecord(Line line) {
        this(line, line.words());
    }

    String tag() {
        return words.getFirst().toLowerCase(Locale.ROOT);
    }

    String word(int field, String what) {
        if (field >= words.size()) {
            throw line.error("the record is cut short before " + what);
        }
        return words.get(field);
    }

    double number(int field, String what) {
        if (word(field, what).equalsIgnoreCase("na")) {
            throw line.error(what + " is missing (na)");
        }
        return line.decimal(words.get(field), what);
    }

    double number(int field, String what, double least, double most) {
        return line.within(number(field, what), least, most, what);
    }

    int integer(int field, String what) {
        return line.integer(word(field, what), what);
    }

    /** Whether a positive quantity is marked as not known: by "na" in version 2, by -1 in version 1, or by a zero. */
    boolean lacks(int field, String what) {
        return word(field, what).matches("(?i)-?na|-1(\\.0*)?|0(\\.0*)?");
    }
}
