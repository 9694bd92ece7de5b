package io.perilune.gateway.page;

import io.perilune.common.page.Page;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Serves the web page and the explorer of the API. Each is one file, and calls the REST routes as any client does. */
@Singleton
final class WebPage {
    /** The report is shown in a frame that inherits this, and its scripts are inline. */
    private static final String POLICY =
            "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:; connect-src 'self'; form-action 'none'; frame-ancestors 'none'";

    void install(@Observes Router router) {
        serve(router, "/", "index.html", "api.js", "files.js", "job.js", "results.js");
        serve(router, "/explorer", "explorer.html", "explorer.js");
    }

    private static void serve(Router router, String path, String html, String... scriptNames) {
        String scripts = Stream.of(scriptNames)
                .map(name -> Page.text(WebPage.class, name))
                .collect(Collectors.joining());
        String page = Page.text(WebPage.class, html)
                .replace("/* page.css */", Page.text(Page.class, "page.css"))
                .replace(
                        "/* scripts */",
                        Page.joined(Page.class, List.of("elements.js", "text.js", "tables.js")) + scripts);
        router.get(path)
                .handler(call -> call.response()
                        .putHeader("Content-Type", "text/html; charset=utf-8")
                        .putHeader("Content-Security-Policy", POLICY)
                        .end(page));
    }
}
