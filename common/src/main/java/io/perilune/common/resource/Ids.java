package io.perilune.common.resource;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.Message;
import io.perilune.common.Version;
import io.perilune.common.owner.Owner;
import io.perilune.common.text.Sha256;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;

/** Names results by the requests that make them, so that a retry is safe and any replica can serve them. */
public final class Ids {

    private static final int BYTES = 16;

    private Ids() {}

    /**
     * The same for equal requests, in whatever order their maps were filled. The id of the build is part of it, so
     * that a store never answers with what an older program computed. So is the owner, so that no two share a thing.
     */
    public static String of(Message request) {
        MessageDigest digest = Sha256.digest();
        Owner owner = Owner.current();
        digest.update((Version.BUILD + " " + request.getDescriptorForType().getFullName()
                        + (owner.isShared() ? "" : " " + owner.name() + " "))
                .getBytes(UTF_8));
        CodedOutputStream out =
                CodedOutputStream.newInstance(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
        out.useDeterministicSerialization();
        try {
            request.writeTo(out);
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return HexFormat.of().formatHex(digest.digest(), 0, BYTES);
    }
}
