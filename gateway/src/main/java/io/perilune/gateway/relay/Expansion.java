package io.perilune.gateway.relay;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.WireFormat;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Limits;
import java.io.IOException;

/** Counts the objects that a request would be parsed into, without making them. What is malformed is left for its parser to refuse. */
public final class Expansion {
    private static final JsonFactory JSON = new JsonFactory();

    private Expansion() {}

    public static InvalidInputException refusal() {
        return new InvalidInputException("the request holds more than " + Limits.OBJECTS
                + " objects and texts, or nests them more than " + Limits.DEPTH + " deep");
    }

    /** Protobuf's own JSON parser takes what is not quite JSON, so only a short text of that kind is left to it. */
    public static void requireSmall(String json) {
        long objects = 0;
        try (JsonParser parser = JSON.createParser(json)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                objects += token.isStructStart() || token == JsonToken.VALUE_STRING ? 1 : 0;
                if (objects > Limits.OBJECTS || parser.getParsingContext().getNestingDepth() > Limits.DEPTH) {
                    throw refusal();
                }
            }
        } catch (IOException notJson) {
            if (json.length() / 2 > Limits.OBJECTS) {
                throw new InvalidInputException("the request is not JSON: "
                        + String.valueOf(notJson.getMessage()).replaceAll("\\s+", " "));
            }
        }
    }

    static boolean isSmall(byte[] message, Descriptor type) {
        try {
            return objects(CodedInputStream.newInstance(message), type) <= Limits.OBJECTS;
        } catch (IOException malformed) {
            return message.length / 2 <= Limits.OBJECTS;
        }
    }

    /** A field that the contract lacks is kept too, and a group of them may hold any number. */
    private static long objects(CodedInputStream in, Descriptor type) throws IOException {
        long objects = 0;
        for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
            FieldDescriptor field = type.findFieldByNumber(WireFormat.getTagFieldNumber(tag));
            boolean delimited = WireFormat.getTagWireType(tag) == WireFormat.WIRETYPE_LENGTH_DELIMITED;
            if (delimited && field != null && field.getJavaType() == FieldDescriptor.JavaType.MESSAGE) {
                int outer = in.pushLimit(in.readRawVarint32());
                objects += 1 + objects(in, field.getMessageType());
                in.popLimit(outer);
            } else {
                int start = in.getTotalBytesRead();
                var _ = in.skipField(tag);
                boolean group = WireFormat.getTagWireType(tag) == WireFormat.WIRETYPE_START_GROUP;
                objects += group ? in.getTotalBytesRead() - start : delimited || field == null ? 1 : 0;
            }
        }
        return objects;
    }
}
