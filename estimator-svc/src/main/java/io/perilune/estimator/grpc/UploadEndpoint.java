package io.perilune.estimator.grpc;

import io.grpc.stub.StreamObserver;
import io.perilune.common.grpc.Calls;
import io.perilune.common.server.Host;
import io.perilune.estimator.operation.Uploads;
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
import io.perilune.proto.estimator.v1.UploadServiceGrpc.UploadServiceImplBase;
import io.quarkus.grpc.GrpcService;
import jakarta.inject.Inject;

/** Answers {@code perilune.estimator.v1.UploadService}. */
@GrpcService
public final class UploadEndpoint extends UploadServiceImplBase {

    private final Uploads requests;

    @Inject
    public UploadEndpoint(Host host) {
        requests = new Uploads(host);
    }

    @Override
    public StreamObserver<CreateUploadRequest> createUpload(StreamObserver<CreateUploadResponse> observer) {
        return Calls.receive(observer, requests::createUpload);
    }

    @Override
    public void getUpload(GetUploadRequest request, StreamObserver<GetUploadResponse> observer) {
        Calls.unary(observer, () -> requests.getUpload(request));
    }

    @Override
    public void downloadUpload(DownloadUploadRequest request, StreamObserver<DownloadUploadResponse> observer) {
        Calls.stream(observer, send -> requests.downloadUpload(request, send));
    }

    @Override
    public void listUploads(ListUploadsRequest request, StreamObserver<ListUploadsResponse> observer) {
        Calls.unary(observer, () -> requests.listUploads(request));
    }

    @Override
    public void deleteUpload(DeleteUploadRequest request, StreamObserver<DeleteUploadResponse> observer) {
        Calls.unary(observer, () -> requests.deleteUpload(request));
    }
}
