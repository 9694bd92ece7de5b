package io.perilune.common.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.perilune.common.InvalidInputException;
import java.nio.ByteBuffer;
import java.util.List;

/** A user's file: the name that messages cite, and its bytes. */
public record InputFile(String name, ByteBuffer content) {

    public static InputFile of(String name, String text) {
        return new InputFile(name, ByteBuffer.wrap(text.getBytes(UTF_8)));
    }

    /** A view with its own position and byte order. */
    @Override
    public ByteBuffer content() {
        return content.slice();
    }

    public byte[] bytes() {
        byte[] bytes = new byte[content.remaining()];
        content().get(bytes);
        return bytes;
    }

    public String sha256() {
        return Sha256.of(List.of(content()));
    }

    /** The name without its folders. */
    public String baseName() {
        return name.substring(name.lastIndexOf('/') + 1);
    }

    public InvalidInputException error(String cause) {
        return new InvalidInputException(name + ": " + cause);
    }
}
