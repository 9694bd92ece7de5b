package io.perilune.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.protobuf.Message;
import io.perilune.common.message.Json;
import io.perilune.common.text.InputFile;
import io.perilune.gateway.rest.PlainJson;
import io.perilune.gateway.rest.Queries;
import io.perilune.gateway.rest.Route;
import io.vertx.core.json.JsonObject;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The example of every route in the OpenAPI document, sent in turn by one owner, who then has a thing of every kind. */
final class Examples {
    /** With the owner's own ids in it. */
    record Sent(Route route, String url, String body) {
        HttpResponse<String> to(Web web) throws Exception {
            return web.send(route.verb(), url, HttpRequest.BodyPublishers.ofString(body));
        }

        /** The same request for gRPC. */
        Message.Builder message() {
            Message.Builder request =
                    ((Message) route.method().parseRequest(InputStream.nullInputStream())).toBuilder();
            if (body.startsWith("{")) {
                Json.read(PlainJson.restated(InputFile.of("body", body), request.getDescriptorForType()), request);
            }
            URI address = URI.create(url);
            Map<String, String> fields = new HashMap<>(
                    address.getQuery() == null
                            ? Map.of()
                            : Splitter.on('&').withKeyValueSeparator('=').split(address.getQuery()));
            List<String> pattern = List.of(route.path().split("/"));
            route.variables()
                    .forEach(name -> fields.put(name, address.getPath().split("/")[pattern.indexOf("{" + name + "}")]));
            return Queries.fill(request, fields);
        }
    }

    private static final Map<String, String> MAKERS = Map.of(
            "CreateUpload",
            "upload_id",
            "LoadTimeData",
            "time_data_id",
            "Integrate",
            "ephemeris_id",
            "CreateObservationSet",
            "observation_set_id",
            "StartFit",
            "fit_id");
    private static final Pattern ID = Pattern.compile("\"id\": ?\"(\\w+)\"");

    /** By the name of their field. */
    final Map<String, String> ids = new HashMap<>();

    final List<Sent> all = new ArrayList<>();

    /** Only those that make something are sent. */
    Examples(Web web) throws Exception {
        JsonObject paths = new JsonObject(web.get("/v1/openapi.json").body()).getJsonObject("paths");
        Function<Route, JsonObject> example = route -> paths.getJsonObject(route.path())
                .getJsonObject(route.verb().toLowerCase(Locale.ROOT))
                .getJsonObject("x-example");
        String solution = "";
        for (Route route : Route.ALL.stream()
                .sorted(Comparator.comparing(one -> example.apply(one).getInteger("order")))
                .toList()) {
            Sent sent = new Sent(
                    route,
                    filled(example.apply(route).getString("url")),
                    filled(example.apply(route).getString("body")).replace("\"{solution}\"", solution));
            all.add(sent);
            String rpc = route.method().getBareMethodName();
            if (MAKERS.containsKey(rpc) || List.of("WatchFit", "GetSolution").contains(rpc)) {
                HttpResponse<String> answer = sent.to(web);
                assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
                if (MAKERS.containsKey(rpc)) {
                    ids.put(
                            MAKERS.get(rpc),
                            ID.matcher(answer.body())
                                    .results()
                                    .toList()
                                    .getLast()
                                    .group(1));
                } else if (rpc.equals("GetSolution")) {
                    solution = new JsonObject(answer.body())
                            .getJsonObject("solution")
                            .encode();
                }
            }
        }
    }

    private String filled(String text) {
        return ids.entrySet().stream()
                .reduce(text, (so, id) -> so.replace("{" + id.getKey() + "}", id.getValue()), (one, _) -> one);
    }
}
