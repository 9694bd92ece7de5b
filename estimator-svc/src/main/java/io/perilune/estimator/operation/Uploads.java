package io.perilune.estimator.operation;

import io.grpc.Status;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Limits;
import io.perilune.common.grpc.Calls;
import io.perilune.common.grpc.Errors;
import io.perilune.common.grpc.Retries;
import io.perilune.common.resource.Ids;
import io.perilune.common.resource.Stored;
import io.perilune.common.server.Host;
import io.perilune.common.store.ResultStore;
import io.perilune.common.text.Names;
import io.perilune.common.text.Sha256;
import io.perilune.estimator.store.FitTable;
import io.perilune.proto.estimator.v1.CreateUploadRequest;
import io.perilune.proto.estimator.v1.CreateUploadResponse;
import io.perilune.proto.estimator.v1.DeleteUploadRequest;
import io.perilune.proto.estimator.v1.DeleteUploadResponse;
import io.perilune.proto.estimator.v1.DownloadUploadRequest;
import io.perilune.proto.estimator.v1.DownloadUploadResponse;
import io.perilune.proto.estimator.v1.GetUploadRequest;
import io.perilune.proto.estimator.v1.GetUploadResponse;
import io.perilune.proto.estimator.v1.ListUploadsRequest;
import io.perilune.proto.estimator.v1.ListUploadsResponse;
import io.perilune.proto.estimator.v1.Upload;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.Optional;
import java.util.function.Consumer;

/** Stores the files that callers upload. No file is ever held whole in memory. */
public final class Uploads {

    private static final Stored<Upload> KIND = new Stored<>("upload", Upload.getDefaultInstance(), 1);
    private static final int LONGEST_NAME = 1000;

    private final Optional<ResultStore> store;

    public Uploads(Host host) {
        store = host.store(FitTable.SCHEMA);
    }

    public CreateUploadResponse createUpload(Iterator<CreateUploadRequest> pieces) {
        // Its id is known only at its end, and a slow sender must not hold a connection to the database.
        try (FileChannel spool = FileChannel.open(
                Files.createTempFile("perilune-", ".upload"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE)) {
            return CreateUploadResponse.newBuilder()
                    .setUpload(store(pieces, spool))
                    .build();
        } catch (IOException e) {
            throw Status.RESOURCE_EXHAUSTED
                    .withDescription("the server cannot hold the upload: " + e.getMessage())
                    .asRuntimeException();
        }
    }

    public GetUploadResponse getUpload(GetUploadRequest request) {
        return GetUploadResponse.newBuilder()
                .setUpload(find(request.getUploadId()))
                .build();
    }

    public void downloadUpload(DownloadUploadRequest request, Consumer<DownloadUploadResponse> send) {
        String id = find(request.getUploadId()).getId();
        Calls.chunks(store().read(id, () -> KIND.notFound(id)))
                .forEachOrdered(chunk -> send.accept(
                        DownloadUploadResponse.newBuilder().setChunk(chunk).build()));
    }

    public ListUploadsResponse listUploads(ListUploadsRequest request) {
        Stored.Page<Upload> page = KIND.page(request.getPageSize(), request.getPageToken(), store()::list);
        return ListUploadsResponse.newBuilder()
                .addAllUploads(page.descriptions())
                .setNextPageToken(page.nextToken())
                .build();
    }

    public DeleteUploadResponse deleteUpload(DeleteUploadRequest request) {
        store().delete(request.getUploadId());
        return DeleteUploadResponse.getDefaultInstance();
    }

    private Upload store(Iterator<CreateUploadRequest> pieces, FileChannel spool) throws IOException {
        CreateUploadRequest first = pieces.hasNext() ? pieces.next() : CreateUploadRequest.getDefaultInstance();
        if (first.getName().isEmpty() || first.getName().length() > LONGEST_NAME) {
            throw new InvalidInputException("name", "an upload needs a `name` of 1 to " + LONGEST_NAME + " characters");
        }
        MessageDigest digest = Sha256.digest();
        OutputStream out = new DigestOutputStream(Channels.newOutputStream(spool), digest);
        first.getChunk().writeTo(out);
        while (Math.max(spool.size(), first.getSizeBytes()) <= Limits.FILE_BYTES && pieces.hasNext()) {
            pieces.next().getChunk().writeTo(out);
        }
        if (Math.max(spool.size(), first.getSizeBytes()) > Limits.FILE_BYTES) {
            throw Errors.tooLarge(Names.quoted(first.getName()), Limits.FILE_BYTES);
        }
        if (first.hasSizeBytes() && first.getSizeBytes() != spool.size()) {
            throw new InvalidInputException(
                    "size_bytes", "`size_bytes` is " + first.getSizeBytes() + ", but " + spool.size() + " bytes came");
        }
        Upload.Builder upload = Upload.newBuilder()
                .setName(first.getName())
                .setSizeBytes(spool.size())
                .setSha256(HexFormat.of().formatHex(digest.digest()));
        upload.setId(Ids.of(first.toBuilder()
                .clearSizeBytes()
                .setChunk(upload.getSha256Bytes())
                .build()));
        return Retries.whileUnavailable(() -> {
            store().put(
                            upload.getId(),
                            KIND.formatVersion(),
                            upload.build().toByteArray(),
                            first.getTemporary(),
                            content ->
                                    Channels.newInputStream(spool.position(0)).transferTo(content));
            return upload.build();
        });
    }

    private Upload find(String id) {
        return KIND.description(store().find(id).orElseThrow(() -> KIND.notFound(id)));
    }

    private ResultStore store() {
        return store.orElseThrow(Errors::noStore);
    }
}
