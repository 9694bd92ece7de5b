package io.perilune.deployment;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Plain HTTP to a server of the test's own. */
record Web(HttpClient client, String base, String key, Map<String, String> headers) {
    private static final HttpClient PLAIN = builder().build();

    Web(HttpClient client, String base, String key) {
        this(client, base, key, Map.of());
    }

    static Web at(String address, String key) {
        return new Web(PLAIN, "http://" + address, key);
    }

    static HttpClient.Builder builder() {
        return HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).proxy(HttpClient.Builder.NO_PROXY);
    }

    Web with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Web(client, base, key, more);
    }

    HttpResponse<String> get(String path) throws Exception {
        return send("GET", path, HttpRequest.BodyPublishers.noBody());
    }

    HttpResponse<String> post(String path, String json) throws Exception {
        return send("POST", path, HttpRequest.BodyPublishers.ofString(json));
    }

    HttpResponse<String> send(String verb, String path, HttpRequest.BodyPublisher body) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(base + path))
                .method(verb, body)
                .timeout(Duration.ofMinutes(2));
        headers.forEach(request::header);
        if (!key.isEmpty()) {
            request.header("Authorization", "Bearer " + key);
        }
        return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    /** The sum of the Prometheus samples whose lines match. */
    double metric(String pattern) throws Exception {
        return get("/q/metrics")
                .body()
                .lines()
                .filter(Pattern.compile("^" + pattern).asPredicate())
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
                .sum();
    }
}
