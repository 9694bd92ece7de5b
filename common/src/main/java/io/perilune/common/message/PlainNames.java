package io.perilune.common.message;

import com.google.protobuf.Descriptors.EnumDescriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Names;
import io.perilune.proto.ephemeris.v1.Body;
import io.perilune.proto.ephemeris.v1.Frame;
import java.util.Locale;
import java.util.Map;

/** The values of the contracts' enums by the names that people type, such as {@code moon} for {@code BODY_MOON}. */
public final class PlainNames {

    private static final Map<String, String> SHORT_NAMES =
            Map.of("ssb", "solar_system_barycenter", "emb", "earth_moon_barycenter");

    private PlainNames() {}

    public static Body body(String name) {
        return Body.valueOf(value(Body.getDescriptor(), name, "body"));
    }

    public static Frame frame(String name) {
        return Frame.valueOf(value(Frame.getDescriptor(), name, "frame"));
    }

    /** With or without its prefix, and in any letter case. A refusal calls it by the last argument. */
    public static EnumValueDescriptor value(EnumDescriptor type, String name, String what) {
        String plain = name.strip().toLowerCase(Locale.ROOT).replace('-', '_');
        return type.getValues().stream()
                .filter(one -> one.getName().equalsIgnoreCase(plain)
                        || (one.getNumber() > 0 && of(one).equalsIgnoreCase(SHORT_NAMES.getOrDefault(plain, plain))))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(Names.unknown(
                        what,
                        name,
                        type.getValues().stream().skip(1).map(PlainNames::of).toList())));
    }

    /** Without the prefix that every value of its enum has. */
    public static String of(EnumValueDescriptor value) {
        return value.getName()
                .substring(value.getType().getValues().getFirst().getName().length() - "UNSPECIFIED".length());
    }
}
