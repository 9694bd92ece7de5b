package io.perilune.gateway.rest;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Message;
import io.grpc.Context;
import io.grpc.MethodDescriptor;
import io.grpc.StatusRuntimeException;
import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Limits;
import io.perilune.common.grpc.Calls;
import io.perilune.common.grpc.Errors;
import io.perilune.common.message.Json;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Names;
import io.perilune.common.text.TextFile;
import io.perilune.gateway.http.CallContexts;
import io.perilune.gateway.http.Refusals;
import io.perilune.gateway.http.ResponseWriter;
import io.perilune.gateway.job.YamlFile;
import io.perilune.gateway.relay.Expansion;
import io.perilune.gateway.relay.Pieces;
import io.perilune.gateway.relay.Relay;
import io.perilune.proto.estimator.v1.CreateUploadRequest;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.Upload;
import io.perilune.proto.estimator.v1.UploadServiceGrpc;
import io.perilune.proto.type.v1.File;
import io.quarkus.vertx.http.runtime.VertxInputStream;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.FileUpload;
import io.vertx.ext.web.RoutingContext;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** One REST call: it reads the request, relays it, and writes each response as it comes. */
final class Exchange {

    static final String JSON = "application/json";
    static final String LINES = "application/x-ndjson";
    static final String BYTES = "application/octet-stream";
    static final String FORM = "multipart/form-data";

    private static final String JOB_PART = "job";
    private static final long SILENCE_MILLIS = 60_000;

    private final Route route;
    private final Relay relay;
    private final RoutingContext call;
    private final HttpServerResponse response;
    private final ResponseWriter writer;
    private final InputStream body;

    /** Made on the event loop, before any of the body can be missed. */
    Exchange(Route route, Relay relay, RoutingContext call) {
        this.route = route;
        this.relay = relay;
        this.call = call;
        response = call.response();
        writer = ResponseWriter.of(call);
        body = route.verb().equals("POST") && !(route.takesForm() && isForm(call))
                ? new VertxInputStream(call, SILENCE_MILLIS)
                : InputStream.nullInputStream();
    }

    static boolean isForm(RoutingContext call) {
        return Objects.requireNonNullElse(call.request().getHeader("Content-Type"), "")
                .startsWith(FORM);
    }

    void start() {
        Calls.execute(
                CallContexts.current(),
                () -> {
                    try {
                        answer(route.method());
                    } catch (IOException | UncheckedIOException e) {
                        throw new InvalidInputException("the body could not be read: " + e.getMessage());
                    }
                    writer.write(() -> response.end());
                },
                failure -> writer.write(() -> fail(failure)));
    }

    @SuppressWarnings("unchecked") // The builder is the method's own.
    private <Q, R> void answer(MethodDescriptor<Q, R> method) throws IOException {
        Message.Builder request = ((Message) method.parseRequest(InputStream.nullInputStream())).toBuilder();
        Map<String, String> fields = fields();
        if (route.uploads()) {
            requireAtMost(Limits.FILE_BYTES, () -> Errors.tooLarge("the upload", Limits.FILE_BYTES));
            if (isForm(call)) {
                throw new InvalidInputException("the body must be the file itself, as in curl --data-binary @FILE");
            }
            CreateUploadRequest first =
                    (CreateUploadRequest) Queries.fill(request, fields).build();
            write(relay.send(
                    UploadServiceGrpc.getCreateUploadMethod(), Pieces.of(first.getName(), first.getTemporary(), body)));
            return;
        }
        if (route.isTable() && wantsCsv(fields.remove("format"))) {
            writeCsv(method, Queries.fill(request, fields));
            return;
        }
        UnaryOperator<InvalidInputException> locate = UnaryOperator.identity();
        if (route.takesForm() && isForm(call)) {
            locate = readForm(request)::locate;
        } else if (route.takesJson()) {
            requireAtMost(Limits.MESSAGE_BYTES, Refusals::messageTooLarge);
            InputFile json = small("the request", body);
            if (json.content().hasRemaining()) {
                Expansion.requireSmall(TextFile.text(json));
                var _ = relay.parsing(
                        json.content().remaining(),
                        () -> Json.read(PlainJson.restated(json, request.getDescriptorForType()), request));
            }
        }
        Q whole = (Q) Queries.fill(request, fields).build();
        var _ = Errors.restating(
                () -> {
                    relay.call(method, whole, message -> write((Message) message));
                    return whole;
                },
                locate);
    }

    private boolean wantsCsv(@Nullable String format) {
        return format != null
                ? Fields.choice("format", "format", format.toLowerCase(Locale.ROOT), List.of("json", "csv")) == 1
                : Objects.requireNonNullElse(call.request().getHeader("Accept"), "")
                        .startsWith(CsvPages.TYPE);
    }

    /** Every page in turn. */
    @SuppressWarnings("unchecked") // The builder is the method's own.
    private <Q, R> void writeCsv(MethodDescriptor<Q, R> method, Message.Builder request) {
        CsvPages csv = new CsvPages();
        while (true) {
            List<R> answers = new ArrayList<>();
            relay.call(method, (Q) request.build(), answers::add);
            Message answer = (Message) answers.getFirst();
            write(Buffer.buffer(csv.text(answer)), CsvPages.TYPE, CsvPages.headers(answer));
            if (CsvPages.nextToken(answer).isEmpty()) {
                return;
            }
            request.setField(request.getDescriptorForType().findFieldByName("page_token"), CsvPages.nextToken(answer));
        }
    }

    /** Those of the path and the query. */
    private Map<String, String> fields() {
        Map<String, String> fields = new HashMap<>(call.pathParams());
        for (Map.Entry<String, String> field : call.queryParams()) {
            if (fields.put(field.getKey(), field.getValue()) != null) {
                throw new InvalidInputException(field.getKey(), Names.quoted(field.getKey()) + " is given twice");
            }
        }
        return fields;
    }

    /** The part named "job" is the job file, and every other part is a file that it names. */
    private YamlFile readForm(Message.Builder request) throws IOException {
        List<FileUpload> jobs = call.fileUploads().stream()
                .filter(part -> part.name().equals(JOB_PART))
                .toList();
        if (jobs.size() != 1 || !call.request().formAttributes().isEmpty()) {
            throw new InvalidInputException(
                    "the form must hold only files, and one of them named 'job', as in curl -F job=@job.yaml");
        }
        Job.Builder job = Job.newBuilder();
        YamlFile yaml;
        try (InputStream content = Files.newInputStream(Path.of(jobs.getFirst().uploadedFileName()))) {
            InputFile text = small(jobs.getFirst().fileName(), content);
            yaml = relay.parsing(text.content().remaining(), () -> new YamlFile(text, job));
        }
        Descriptor type = request.getDescriptorForType();
        request.setField(type.findFieldByName("job"), job.build());
        for (FileUpload part : call.fileUploads()) {
            if (!part.name().equals(JOB_PART)) {
                try (InputStream content = Files.newInputStream(Path.of(part.uploadedFileName()))) {
                    Upload upload = relay.send(
                                    UploadServiceGrpc.getCreateUploadMethod(),
                                    Pieces.of(part.fileName(), true, content))
                            .getUpload();
                    request.addRepeatedField(
                            type.findFieldByName("files"),
                            File.newBuilder().setUploadId(upload.getId()).build());
                }
            }
        }
        return yaml;
    }

    /** Refuses by the declared length, before any of the body is read. */
    private void requireAtMost(long bytes, Supplier<StatusRuntimeException> refusal) {
        String length = call.request().getHeader("Content-Length");
        if (length != null && Long.parseLong(length) > bytes) {
            throw refusal.get();
        }
    }

    /** The limit holds for what it unpacks to, as well. */
    private static InputFile small(String name, InputStream content) throws IOException {
        byte[] bytes = content.readNBytes(Limits.MESSAGE_BYTES + 1);
        if (bytes.length > Limits.MESSAGE_BYTES) {
            throw Refusals.messageTooLarge();
        }
        if (!TextFile.isPacked(bytes)) {
            return new InputFile(name, ByteBuffer.wrap(bytes));
        }
        if (content instanceof GZIPInputStream) {
            throw new InvalidInputException(name + " is gzipped twice");
        }
        try (InputStream unpacked = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
            return small(name, unpacked);
        }
    }

    private void write(Message message) {

        Buffer bytes = switch (route.mediaType()) {
            case BYTES ->
                Buffer.buffer(((ByteString)
                                message.getField(message.getDescriptorForType().findFieldByName("chunk")))
                        .toByteArray());
            case LINES -> Buffer.buffer(Json.oneLine(message) + "\n");
            default -> Buffer.buffer(Json.pretty(message));
        };
        write(bytes, route.mediaType(), Map.of());
    }

    /** Returns once the bytes have left, so that a slow caller slows the service instead of filling the memory. */
    private void write(Buffer bytes, String mediaType, Map<String, String> headers) {
        CompletableFuture<Boolean> written = new CompletableFuture<>();
        Context.CancellationListener gone = _ -> written.complete(false);
        Context.current().addListener(gone, Runnable::run);
        boolean sent = writer.write(() -> {
                    if (!response.headWritten()) {
                        response.headers().addAll(headers);
                        response.setChunked(true)
                                .putHeader("Content-Type", mediaType)
                                .putHeader("X-Content-Type-Options", "nosniff");
                    }
                    response.write(bytes, result -> written.complete(result.succeeded()));
                })
                && written.join();
        Context.current().removeListener(gone);
        if (!sent) {
            throw new CancellationException();
        }
    }

    /** Once the status has gone, a stream of lines ends with the failure, and a file is cut off so that it cannot pass for whole. */
    private void fail(StatusRuntimeException failure) {
        if (!response.headWritten()) {
            Refusals.send(call, failure);
        } else if (route.mediaType().equals(LINES)) {
            var _ = response.end("{\"error\":" + Json.oneLine(Refusals.failure(failure)) + "}\n");
        } else {
            response.reset();
        }
    }
}
