package io.perilune.common.message;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.TextFile;

/** The one JSON form of messages, for files and for REST: the field names of the contracts, with zeros written out. */
public final class Json {

    private static final JsonFormat.Printer PRINTER = JsonFormat.printer()
            .preservingProtoFieldNames()
            .alwaysPrintFieldsWithNoPresence()
            .sortingMapKeys();

    private Json() {}

    public static String pretty(Message message) {
        return print(PRINTER, message) + "\n";
    }

    public static String oneLine(Message message) {
        return print(PRINTER.omittingInsignificantWhitespace(), message);
    }

    /** Fills the builder. An unknown key is an error. */
    public static <B extends Message.Builder> B read(InputFile file, B builder) {
        try {
            JsonFormat.parser().merge(TextFile.text(file), builder);
            return builder;
        } catch (InvalidProtocolBufferException e) {
            throw file.error(String.valueOf(e.getMessage()).lines().findFirst().orElse("it is not JSON"));
        }
    }

    private static String print(JsonFormat.Printer printer, Message message) {
        try {
            return printer.print(message);
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException(e);
        }
    }
}
