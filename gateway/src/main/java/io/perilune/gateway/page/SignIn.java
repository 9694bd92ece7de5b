package io.perilune.gateway.page;

import io.perilune.common.server.Settings;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.util.Optional;

/** The OIDC client as which the web page signs its users in. None of this is secret. */
public record SignIn(String issuer, String clientId, String audience, String scope) {

    public static final String CLIENT_ID = "perilune.auth.oidc.client-id";

    /** Empty if no client is set. */
    static Optional<SignIn> of(Settings settings) {
        return settings.text(CLIENT_ID)
                .map(client -> new SignIn(
                        settings.required(Settings.OIDC_ISSUER),
                        client,
                        settings.required("perilune.auth.oidc.audience"),
                        settings.text("perilune.auth.oidc.scope").orElse("openid")));
    }

    /** The one place besides the gateway that the page may call. */
    String origin() {
        URI uri = URI.create(issuer);
        return uri.getScheme() + "://" + uri.getRawAuthority();
    }

    /** It is safe inside a script element. */
    String json() {
        return JsonObject.of("issuer", issuer, "client_id", clientId, "audience", audience, "scope", scope)
                .encode()
                .replace("<", "\\u003c");
    }
}
