package io.perilune.gateway.page;

import io.perilune.common.page.Page;
import io.perilune.common.server.Beans;
import io.perilune.common.server.Settings;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;

/** Serves the web page. It is one file, and calls the REST routes as any client does. */
@Singleton
final class WebPage {
    /** The report is shown in a frame that inherits this, and its scripts are inline. */
    private static final String POLICY =
            "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:; form-action 'none'; frame-ancestors 'none'; connect-src 'self'";

    /** They share one scope, and each may use the constants of those before it. */
    private static final List<String> SCRIPTS = List.of(
            "api.js",
            "storage.js",
            "sign-in.js",
            "forms.js",
            "questions.js",
            "same-data.js",
            "disc.js",
            "moon.js",
            "places.js",
            "sky.js",
            "windows.js",
            "files.js",
            "job.js",
            "sample.js",
            "new-fit.js",
            "fits.js",
            "result.js",
            "changes.js",
            "compare.js",
            "explorer.js",
            "views.js");

    void install(@Observes Router router, Settings settings) {
        Optional<SignIn> signIn = Beans.configured(() -> SignIn.of(settings));
        String policy = POLICY + signIn.map(one -> " " + one.origin()).orElse("");
        String page = Page.text(WebPage.class, "index.html")
                .replace("/* styles */", Page.styles() + Page.text(WebPage.class, "index.css"))
                .replace("<!-- library -->", Page.library())
                .replace("/* scripts */", Page.joined(WebPage.class, SCRIPTS))
                .replace("/* issuer */", signIn.map(SignIn::json).orElse("null"));
        for (String path : List.of("/", "/explorer")) {
            router.get(path)
                    .handler(call -> call.response()
                            .putHeader("Content-Type", "text/html; charset=utf-8")
                            .putHeader("Content-Security-Policy", policy)
                            .putHeader("Referrer-Policy", "same-origin")
                            .end(page));
        }
    }
}
