package io.perilune.gateway.relay;

import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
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
import io.perilune.common.grpc.Mishaps;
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
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Makes a client's call again on the service that answers it, for gRPC and for REST. It holds the request to the limits,
 * puts in the uploads that it names, and waits for a service that is away. Statuses, deadlines and cancellation pass through.
 */
public record Relay(Backends backends) {

    /** A file is held here, framed for the wire, and decoded by a service that may have no more memory than this. */
    private static final int COPIES_OF_A_FILE = 4;

    /** A request is held as objects here, and again by its service. */
    private static final long GROWTH_OF_A_MESSAGE = 8;

    /** Text is first parsed into a tree. */
    private static final long GROWTH_OF_TEXT = 16;

    /** A request up to this size claims nothing, so that even a full server can be told to cancel or delete. */
    private static final int SMALL_BYTES = 1 << 16;

    /** Streams that can begin again after some of their messages, since those say only how things stand. */
    private static final Set<MethodDescriptor<?, ?>> RESUMABLE =
            Set.of(EstimatorServiceGrpc.getWatchFitMethod(), EphemerisServiceGrpc.getIntegrateMethod());

    /** For a method that takes one request. A single response is a stream of one. */
    public <Q, R> void call(MethodDescriptor<Q, R> method, Q request, Consumer<R> send) {
        var _ = backends.warden().guard(method, (Message) request, () -> {
            requireShortLists((Message) request);
            List<MemoryBudget.Claim> claims = new ArrayList<>();
            try {
                int bytes = ((Message) request).getSerializedSize();
                if (bytes > SMALL_BYTES) {
                    claims.add(backends.memory().claim(GROWTH_OF_A_MESSAGE * bytes, "the request"));
                }
                return resumed(method, Messages.withFiles(request, files -> withUploads(files, claims)), send);
            } finally {
                claims.forEach(MemoryBudget.Claim::close);
            }
        });
    }

    /** For a method that takes a stream of requests, which cannot be sent twice. */
    public <Q, R> R send(MethodDescriptor<Q, R> method, Iterator<Q> requests) {
        PeekingIterator<Q> all = Iterators.peekingIterator(requests);
        Q first = all.hasNext() ? all.peek() : method.parseRequest(InputStream.nullInputStream());
        return backends.warden().guard(method, (Message) first, () -> Calls.send(backends.of(method), method, all));
    }

    /** Parses a request's text under a claim of the memory that this takes. */
    public <T> T parsing(int bytes, Supplier<T> parse) {
        return bytes > SMALL_BYTES
                ? backends.memory().with(GROWTH_OF_TEXT * bytes, "reading the request", parse)
                : parse.get();
    }

    /** Gives the last response, which is empty if there was none. */
    private <Q, R> R resumed(MethodDescriptor<Q, R> method, Q request, Consumer<R> send) {
        Mishaps ofCall = new Mishaps();
        while (true) {
            // A watch does no work, so it cannot be what ends a replica, and it may last through many.
            Mishaps mishaps = method.equals(EstimatorServiceGrpc.getWatchFitMethod()) ? new Mishaps() : ofCall;
            Iterator<R> responses = Retries.whileUnavailable(() -> mishaps.attempt(() -> {
                Iterator<R> begun = ClientCalls.blockingServerStreamingCall(
                        backends.of(method), method, CallOptions.DEFAULT, request);
                var _ = begun.hasNext();
                return begun;
            }));
            try {
                return mishaps.attempt(() -> responses.hasNext()
                        ? Calls.result(responses, send)
                        : method.parseResponse(InputStream.nullInputStream()));
            } catch (StatusRuntimeException e) {
                if (!Errors.isUnavailable(e) || !RESUMABLE.contains(method)) {
                    throw e;
                }
            }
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
