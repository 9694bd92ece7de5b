package io.perilune.gateway.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.grpc.Context;
import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Calls;
import io.perilune.common.grpc.Errors;
import io.perilune.common.grpc.Json;
import io.perilune.common.grpc.Messages;
import io.perilune.common.text.InputFile;
import io.perilune.gateway.grpc.Backends;
import io.perilune.gateway.job.YamlFile;
import io.perilune.proto.estimator.v1.CancelFitRequest;
import io.perilune.proto.estimator.v1.DownloadFitFileRequest;
import io.perilune.proto.estimator.v1.DownloadFitFileResponse;
import io.perilune.proto.estimator.v1.EstimatorServiceGrpc;
import io.perilune.proto.estimator.v1.EstimatorServiceGrpc.EstimatorServiceBlockingStub;
import io.perilune.proto.estimator.v1.Fit;
import io.perilune.proto.estimator.v1.GetFitRequest;
import io.perilune.proto.estimator.v1.GetSolutionRequest;
import io.perilune.proto.estimator.v1.StartFitRequest;
import io.perilune.proto.estimator.v1.WatchFitRequest;
import io.perilune.proto.estimator.v1.WatchFitResponse;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jboss.resteasy.reactive.server.multipart.FormValue;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;

/** Starts a fit, follows it and reads its result. */
@Path("/v1/fits")
@Produces(MediaType.APPLICATION_JSON)
public final class FitsResource {

    private static final String JOB_PART = "job";

    private final EstimatorServiceBlockingStub estimator;

    FitsResource(Backends backends) {
        estimator = EstimatorServiceGrpc.newBlockingStub(backends.estimator());
    }

    /** The body is a StartFitRequest. */
    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    public Response start(byte[] body) {
        return started(Json.read(new InputFile("the request", ByteBuffer.wrap(body)), StartFitRequest.newBuilder())
                .build());
    }

    /** The part named "job" is the job file, and every other part is a file that it names. */
    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Response upload(MultipartFormDataInput form) throws IOException {
        Collection<FormValue> jobs = form.getValues().getOrDefault(JOB_PART, List.of());
        if (jobs.size() != 1) {
            throw new InvalidInputException("the form needs one part named 'job', as in curl -F job=@job.yaml");
        }
        StartFitRequest.Builder request = StartFitRequest.newBuilder();
        YamlFile job = new YamlFile(file(JOB_PART, jobs.iterator().next()), request.getJobBuilder());
        for (Map.Entry<String, Collection<FormValue>> part : form.getValues().entrySet()) {
            for (FormValue value : part.getKey().equals(JOB_PART) ? List.<FormValue>of() : part.getValue()) {
                request.addFiles(Messages.of(file(part.getKey(), value)));
            }
        }
        return Errors.restating(() -> started(request.build()), job::locate);
    }

    @GET
    @Path("/{id}")
    public String get(@PathParam("id") String id) {
        return Json.pretty(fit(id));
    }

    /** The fit as one line of JSON, and again after each change, until it has ended. */
    @GET
    @Path("/{id}/events")
    @Produces("application/x-ndjson")
    public StreamingOutput events(@PathParam("id") String id) {
        // An unknown fit is refused here, while the status can still say so.
        WatchFitRequest request =
                WatchFitRequest.newBuilder().setFitId(fit(id).getId()).build();
        return out -> {
            try (Context.CancellableContext watching = Context.current().withCancellation()) {
                Context outer = watching.attach();
                try {
                    for (Iterator<WatchFitResponse> events = estimator.watchFit(request); events.hasNext(); ) {
                        out.write((Json.oneLine(events.next().getFit()) + "\n").getBytes(UTF_8));
                        out.flush();
                    }
                } finally {
                    watching.detach(outer);
                }
            }
        };
    }

    @POST
    @Path("/{id}/cancel")
    public String cancel(@PathParam("id") String id) {
        return Json.pretty(estimator
                .cancelFit(CancelFitRequest.newBuilder().setFitId(id).build())
                .getFit());
    }

    @GET
    @Path("/{id}/solution")
    public String solution(@PathParam("id") String id) {
        return Json.pretty(estimator
                .getSolution(GetSolutionRequest.newBuilder().setFitId(id).build())
                .getSolution());
    }

    @GET
    @Path("/{id}/files/{name}")
    @Produces(MediaType.APPLICATION_OCTET_STREAM)
    public byte[] download(@PathParam("id") String id, @PathParam("name") String name) {
        DownloadFitFileRequest request =
                DownloadFitFileRequest.newBuilder().setFitId(id).setName(name).build();
        return Calls.joined(estimator.downloadFitFile(request), DownloadFitFileResponse::getChunk)
                .toByteArray();
    }

    private Fit fit(String id) {
        return estimator.getFit(GetFitRequest.newBuilder().setFitId(id).build()).getFit();
    }

    private Response started(StartFitRequest request) {
        Fit fit = estimator.startFit(request).getFit();
        return Response.accepted(Json.pretty(fit))
                .location(URI.create("/v1/fits/" + fit.getId()))
                .build();
    }

    private static InputFile file(String partName, FormValue value) throws IOException {
        String name = value.getFileName() == null ? partName : value.getFileName();
        if (!value.isFileItem()) {
            return InputFile.of(name, value.getValue());
        }
        try (InputStream content = value.getFileItem().getInputStream()) {
            return new InputFile(name, ByteBuffer.wrap(content.readAllBytes()));
        }
    }
}
