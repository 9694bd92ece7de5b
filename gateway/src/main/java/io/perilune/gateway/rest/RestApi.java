package io.perilune.gateway.rest;

import io.perilune.common.InvalidInputException;
import io.perilune.common.Limits;
import io.perilune.common.grpc.Errors;
import io.perilune.gateway.http.Refusals;
import io.perilune.gateway.relay.Backends;
import io.perilune.gateway.relay.Relay;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.handler.BodyHandler;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.nio.file.Path;

/** Serves every {@link Route}, and their OpenAPI document. */
@Singleton
final class RestApi {

    private static final int TOO_LARGE = 413;

    void install(@Observes Router router, Backends backends) {
        Relay relay = new Relay(backends);
        BodyHandler forms = BodyHandler.create(Path.of(System.getProperty("java.io.tmpdir"), "perilune-forms")
                        .toString())
                .setBodyLimit(Limits.FILE_BYTES)
                .setMergeFormAttributes(false)
                .setDeleteUploadedFilesOnEnd(true);
        for (Route route : Route.ALL) {
            router.route(HttpMethod.valueOf(route.verb()), route.pattern())
                    .handler(call -> {
                        if (route.takesForm() && Exchange.isForm(call)) {
                            call.request().resume();
                            forms.handle(call);
                        } else {
                            call.next();
                        }
                    })
                    .handler(call -> new Exchange(route, relay, call).start());
        }
        String openApi = new OpenApi().document().encodePrettily();
        router.get("/v1/openapi.json")
                .handler(call ->
                        call.response().putHeader("Content-Type", Exchange.JSON).end(openApi));
        String jobSchema = JobSchema.text();
        router.get("/v1/job.schema.json")
                .handler(call ->
                        call.response().putHeader("Content-Type", Exchange.JSON).end(jobSchema));
        router.route("/v1/*")
                .handler(call -> Refusals.send(
                        call,
                        Errors.notFound(
                                "route",
                                call.request().method() + " " + call.request().path())))
                .failureHandler(call -> Refusals.send(
                        call,
                        call.statusCode() == TOO_LARGE
                                ? Errors.tooLarge("the form", Limits.FILE_BYTES)
                                : Errors.toStatus(new InvalidInputException("the request is malformed"
                                        + (call.failure() == null
                                                ? ""
                                                : ": " + call.failure().getMessage())))));
    }
}
