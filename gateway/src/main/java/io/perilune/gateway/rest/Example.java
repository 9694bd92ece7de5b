package io.perilune.gateway.rest;

import com.google.common.base.Splitter;
import io.perilune.common.text.Line;
import io.perilune.common.text.TextFile;
import io.vertx.core.json.JsonObject;
import java.util.List;

/**
 * One request to a route, for the OpenAPI document and the explorer.
 *
 * @param order its place among the examples, which can be sent one after another
 */
record Example(int order, String verb, String url, String body) {

    private static final List<Example> ALL = TextFile.resource(Example.class, "examples.txt").stream()
            .map(Example::of)
            .toList();

    static Example of(Route route) {
        String path = route.path().replaceAll("\\{\\w+}", "[^/?]+") + "(\\?.*)?";
        return ALL.stream()
                .filter(one -> one.verb.equals(route.verb()) && one.url.matches(path))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(route.path() + " has no example"));
    }

    JsonObject json() {
        return JsonObject.of("order", order, "url", url, "body", body);
    }

    private static Example of(Line line) {
        List<String> parts = Splitter.on(' ').limit(3).splitToList(line.text());
        return new Example(
                line.number(),
                parts.get(0),
                parts.get(1),
                parts.size() > 2 ? parts.get(2).replace('|', '\n') : "");
    }
}
