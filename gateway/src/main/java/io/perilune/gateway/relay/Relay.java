package io.perilune.gateway.relay;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.grpc.CallOptions;
import io.grpc.MethodDescriptor;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.ClientCalls;
import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Limits;
import io.perilune.common.grpc.Calls;
import io.perilune.common.grpc.Errors;
import io.perilune.common.grpc.Retries;
import io.perilune.common.memory.MemoryBudget;
import io.perilune.common.message.Messages;
import io.perilune.proto.ephemeris.v1.EphemerisServiceGrpc;
import io.perilune.proto.estimator.v1.DownloadUploadRequest;
import io.perilune.proto.estimator.v1.DownloadUploadResponse;
import io.perilune.proto.estimator.v1.EstimatorServiceGrpc;
import io.perilune.proto.estimator.v1.GetUploadRequest;
import io.perilune.proto.estimator.v1.Upload;
import io.perilune.proto.estimator.v1.UploadServiceGrpc;
import io.perilune.proto.estimator.v1.UploadServiceGrpc.UploadServiceBlockingStub;
import io.perilune.proto.type.v1.File;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Makes a client's call again on the service that answers it, for gRPC and for REST. It holds the request to the limits,
 * puts in the uploads that it names, and waits for a service that is away. Statuses, deadlines and cancellation pass through.
 */
public record Relay(Backends backends) {

    /** A file is held here, framed for the wire, and decoded by a service that may have no more memory than this. */
    private static final int COPIES_OF_A_FILE = 4;

    /** Streams that can begin again after some of their messages, since those say only how things stand. */
    private static final Set<MethodDescriptor<?, ?>> RESUMABLE =
            Set.of(EstimatorServiceGrpc.getWatchFitMethod(), EphemerisServiceGrpc.getIntegrateMethod());

    /** For a method that takes one request. A single response is a stream of one. */
    public <Q, R> void call(MethodDescriptor<Q, R> method, Q request, Consumer<R> send) {
        requireShortLists((Message) request);
        List<MemoryBudget.Claim> claims = new ArrayList<>();
        try {
            Q whole = Messages.withFiles(request, files -> withUploads(files, claims));
            boolean ended = false;
            while (!ended) {
                ended = attempts(method, whole, send);
            }
        } finally {
            claims.forEach(MemoryBudget.Claim::close);
        }
    }

    /** For a method that takes a stream of requests, which cannot be sent twice. */
    public <Q, R> R send(MethodDescriptor<Q, R> method, Iterator<Q> requests) {
        return Calls.send(backends.of(method), method, requests);
    }

    /** False if the stream was cut, and can begin again. */
    private <Q, R> boolean attempts(MethodDescriptor<Q, R> method, Q request, Consumer<R> send) {
        Iterator<R> responses = Retries.whileUnavailable(() -> {
            Iterator<R> begun =
                    ClientCalls.blockingServerStreamingCall(backends.of(method), method, CallOptions.DEFAULT, request);
            var _ = begun.hasNext();
            return begun;
        });
        try {
            responses.forEachRemaining(send);
            return true;
        } catch (StatusRuntimeException e) {
            if (Errors.isUnavailable(e) && RESUMABLE.contains(method)) {
                return false;
            }
            throw e;
        }
    }

    private List<File> withUploads(List<File> files, List<MemoryBudget.Claim> claims) {
        UploadServiceBlockingStub uploads = UploadServiceGrpc.newBlockingStub(backends.estimator());
        List<Upload> named = Fields.each("files", files, file -> {
            if (file.getUploadId().isEmpty()) {
                return Upload.newBuilder()
                        .setSizeBytes(file.getContent().size())
                        .build();
            }
            if (!file.getContent().isEmpty()) {
                throw new InvalidInputException("a file has either `content` or an `upload_id`, not both");
            }
            return Retries.whileUnavailable(() -> uploads.getUpload(GetUploadRequest.newBuilder()
                            .setUploadId(file.getUploadId())
                            .build()))
                    .getUpload();
        });
        long bytes = named.stream().mapToLong(Upload::getSizeBytes).sum();
        if (bytes > Limits.FILE_BYTES) {
            throw Errors.tooLarge("the sum of the files", Limits.FILE_BYTES);
        }
        claims.add(backends.memory().claim(COPIES_OF_A_FILE * bytes, "passing on " + (bytes >> 20) + " MB of files"));
        List<File> whole = new ArrayList<>();
        for (Upload upload : named) {
            File file = files.get(whole.size());
            DownloadUploadRequest download = DownloadUploadRequest.newBuilder()
                    .setUploadId(upload.getId())
                    .build();
            whole.add(
                    upload.getId().isEmpty()
                            ? file
                            : File.newBuilder()
                                    .setName(file.getName().isEmpty() ? upload.getName() : file.getName())
                                    .setContent(Retries.whileUnavailable(() -> Calls.joined(
                                            uploads.downloadUpload(download), DownloadUploadResponse::getChunk)))
                                    .build());
        }
        return whole;
    }

    private static void requireShortLists(Message request) {
        for (FieldDescriptor field : request.getDescriptorForType().getFields()) {
            int count = field.isRepeated() ? request.getRepeatedFieldCount(field) : 0;
            if (count > Limits.LIST_ELEMENTS) {
                throw new InvalidInputException(
                        field.getName(),
                        "`" + field.getName() + "` has " + count + " elements, and " + Limits.LIST_ELEMENTS
                                + " are allowed");
            }
        }
    }
}
