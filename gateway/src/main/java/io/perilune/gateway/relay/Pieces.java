package io.perilune.gateway.relay;

import com.google.protobuf.ByteString;
import io.perilune.common.grpc.Calls;
import io.perilune.proto.estimator.v1.CreateUploadRequest;
import java.io.InputStream;
import java.util.Iterator;

/** Cuts a file into the requests of an upload. */
public final class Pieces {

    private Pieces() {}

    /** Each is read when it is wanted. */
    public static Iterator<CreateUploadRequest> of(String name, boolean temporary, InputStream content) {
        Iterator<ByteString> chunks = Calls.chunks(content).iterator();
        return new Iterator<>() {
            private boolean begun;

            @Override
            public boolean hasNext() {
                return !begun || chunks.hasNext();
            }

            @Override
            public CreateUploadRequest next() {
                CreateUploadRequest.Builder piece = CreateUploadRequest.newBuilder();
                if (begun) {
                    return piece.setChunk(chunks.next()).build();
                }
                begun = true;
                return piece.setName(name).setTemporary(temporary).build();
            }
        };
    }
}
