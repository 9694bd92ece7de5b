package io.perilune.gateway.rest;

import com.google.protobuf.Descriptors;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import io.perilune.common.Version;
import io.perilune.proto.estimator.v1.Failure;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Writes the OpenAPI document of the routes from the contracts, so that REST and gRPC have one schema. */
final class OpenApi {

    private final Comments comments = new Comments();
    private final Map<String, Object> schemas = new TreeMap<>();

    JsonObject document() {
        Map<String, JsonObject> paths = new LinkedHashMap<>();
        for (Route route : Route.ALL) {
            paths.computeIfAbsent(route.path(), _ -> new JsonObject())
                    .put(route.verb().toLowerCase(Locale.ROOT), operation(route));
        }
        return JsonObject.of(
                "openapi", "3.1.0",
                "info",
                        JsonObject.of(
                                "title",
                                "Perilune",
                                "version",
                                Version.NUMBER,
                                "description",
                                "The orbit and rotation of the Moon. Each body is the JSON form of a gRPC message."),
                "paths", new JsonObject(new LinkedHashMap<>(paths)),
                "security", JsonArray.of(JsonObject.of("bearer", JsonArray.of()), JsonObject.of()),
                "components",
                        JsonObject.of(
                                "schemas",
                                new JsonObject(schemas),
                                "securitySchemes",
                                JsonObject.of("bearer", JsonObject.of("type", "http", "scheme", "bearer"))));
    }

    private JsonObject operation(Route route) {
        Descriptors.MethodDescriptor rpc = route.rpc();
        JsonObject answer = route.mediaType().equals(Exchange.BYTES) ? bytes() : reference(rpc.getOutputType());
        JsonObject operation = JsonObject.of(
                "operationId", rpc.getService().getName() + "_" + rpc.getName(),
                "tags", JsonArray.of(rpc.getService().getName()),
                "description", comments.of(rpc),
                "parameters", parameters(route),
                "responses",
                        JsonObject.of(
                                "200",
                                        response(
                                                route.mediaType(),
                                                answer,
                                                route.mediaType().equals(Exchange.LINES)
                                                        ? "A message on each line. If the call fails midway, the last line is {\"error\": Failure}."
                                                        : comments.of(rpc.getOutputType())),
                                "default",
                                        response(
                                                Exchange.JSON,
                                                reference(Failure.getDescriptor()),
                                                "The call failed.")));
        operation.put("x-example", Example.of(route).json());
        if (route.verb().equals("POST")) {
            JsonObject content = route.uploads()
                    ? content(Exchange.BYTES, bytes())
                    : content(Exchange.JSON, reference(rpc.getInputType()));
            if (route.takesForm()) {
                content.mergeIn(content(
                        Exchange.FORM,
                        JsonObject.of(
                                "type",
                                "object",
                                "required",
                                JsonArray.of("job"),
                                "properties",
                                JsonObject.of(
                                        "job", bytes(), "files", JsonObject.of("type", "array", "items", bytes())))));
            }
            operation.put("requestBody", JsonObject.of("content", content));
        }
        return operation;
    }

    private JsonArray parameters(Route route) {
        JsonArray parameters = new JsonArray();
        for (FieldDescriptor field : Queries.fields(route.rpc().getInputType())) {
            boolean inPath = route.variables().contains(field.getName());
            if (inPath || !route.takesJson()) {
                parameters.add(JsonObject.of(
                                "name",
                                field.getName(),
                                "in",
                                inPath ? "path" : "query",
                                "required",
                                inPath,
                                "description",
                                comments.of(field))
                        .mergeIn(
                                Queries.isJson(field)
                                        ? JsonObject.of(
                                                "content",
                                                content(
                                                        "application/json",
                                                        JsonObject.of("type", "array", "items", element(field))))
                                        : JsonObject.of("schema", element(field))));
            }
        }
        if (route.isTable()) {
            parameters.add(JsonObject.of(
                    "name",
                    "format",
                    "in",
                    "query",
                    "description",
                    "`csv` gives the rows of every page as CSV, as `Accept: text/csv` does.",
                    "schema",
                    JsonObject.of("type", "string", "enum", JsonArray.of("json", "csv"))));
        }
        return parameters;
    }

    private JsonObject reference(Descriptor message) {
        if (!schemas.containsKey(message.getFullName())) {
            JsonObject properties = new JsonObject();
            schemas.put(
                    message.getFullName(),
                    JsonObject.of("type", "object", "description", comments.of(message), "properties", properties));
            message.getFields()
                    .forEach(field -> properties.put(
                            field.getName(),
                            JobSchema.ofField(field, this::element).put("description", comments.of(field))));
        }
        return JsonObject.of("$ref", "#/components/schemas/" + message.getFullName());
    }

    /** As Protobuf maps it to JSON. */
    private JsonObject element(FieldDescriptor field) {
        return switch (field.getJavaType()) {
            case INT -> JsonObject.of("type", "integer", "format", "int32");
            case LONG -> JsonObject.of("type", "string", "format", "int64");
            case FLOAT, DOUBLE -> JsonObject.of("type", "number", "format", "double");
            case BOOLEAN -> JsonObject.of("type", "boolean");
            case STRING -> JsonObject.of("type", "string");
            case BYTE_STRING -> JsonObject.of("type", "string", "format", "byte");
            case ENUM ->
                JsonObject.of(
                        "type",
                        "string",
                        "enum",
                        new JsonArray(field.getEnumType().getValues().stream()
                                .map(Descriptors.EnumValueDescriptor::getName)
                                .toList()));
            case MESSAGE -> reference(field.getMessageType());
        };
    }

    private static JsonObject response(String mediaType, JsonObject schema, String description) {
        return JsonObject.of("description", description, "content", content(mediaType, schema));
    }

    private static JsonObject content(String mediaType, JsonObject schema) {
        return JsonObject.of(mediaType, JsonObject.of("schema", schema));
    }

    private static JsonObject bytes() {
        return JsonObject.of("type", "string", "format", "binary");
    }
}
