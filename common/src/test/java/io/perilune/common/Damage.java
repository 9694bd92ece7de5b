package io.perilune.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Damages a file as a transfer, an editor or a slip of the hand would. */
public final class Damage {
    private static final List<String> WORDS = List.of(
            "NaN",
            "-1",
            "0",
            "1e308",
            "99999999999999999999",
            "2147483647",
            "\n",
            " ",
            "\"",
            ",",
            "<",
            "=",
            "-",
            ".",
            "\u0663");

    private Damage() {}

    public static byte[] of(byte[] whole, Random random) {
        int at = random.nextInt(whole.length);
        int kind = random.nextInt(5);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(whole, 0, at);
        int next = switch (kind) {
            case 0 -> whole.length;
            case 1 -> at + random.nextInt(200);
            case 2 -> Math.max(0, at - random.nextInt(200));
            case 3 -> {
                out.write(random.nextInt());
                yield at + 1;
            }
            default -> {
                out.writeBytes(WORDS.get(random.nextInt(WORDS.size())).getBytes(UTF_8));
                yield at + random.nextInt(8);
            }
        };
        out.write(whole, Math.min(next, whole.length), Math.max(0, whole.length - next));
        return out.toByteArray();
    }

    /** Overwrites a few bytes near the start and moves nothing, so that a binary file's counts and offsets are read as they now stand. */
    public static byte[] inPlace(byte[] whole, Random random) {
        byte[] bytes = whole.clone();
        int at = random.nextInt(Math.min(bytes.length, 1 << 6 + random.nextInt(8)));
        byte value = (byte)
                List.of(0, 0x7f, 0xff, 0x41, (int) '9').get(random.nextInt(5)).intValue();
        Arrays.fill(bytes, at, Math.min(bytes.length, at + 1 + random.nextInt(4)), value);
        return bytes;
    }
}
