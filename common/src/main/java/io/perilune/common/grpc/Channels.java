package io.perilune.common.grpc;

import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Names;
import java.util.regex.Pattern;

/** Opens channels to services in other processes. */
public final class Channels {

    /** The largest message, and so the most that a job's files may add up to. */
    public static final int MAX_MESSAGE_BYTES = 256 << 20;

    private static final Pattern ADDRESS = Pattern.compile("([\\w.-]+|\\[[0-9a-fA-F:]+]):\\d{1,5}");

    private Channels() {}

    /** To HOST:PORT. Nothing is connected before the first call. */
    public static ManagedChannel to(String address) {
        if (!ADDRESS.matcher(address).matches()) {
            throw new InvalidInputException(Names.quoted(address) + " is not an address of the form HOST:PORT");
        }
        return Grpc.newChannelBuilder("dns:///" + address, InsecureChannelCredentials.create())
                .maxInboundMessageSize(MAX_MESSAGE_BYTES)
                .build();
    }
}
