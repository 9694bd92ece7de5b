package io.perilune.gateway.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.perilune.common.owner.Owner;
import io.perilune.common.server.Settings;
import io.perilune.gateway.access.Bearer;
import io.perilune.gateway.access.Role;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;

/** Finds the owner and the role in the claims of a token that has been verified. */
final class Subjects {
    private final boolean shared;
    private final List<String> rolesClaim;

    Subjects(Settings settings) {
        shared = settings.is("perilune.auth.oidc.shared", "true");
        rolesClaim = List.of(
                settings.text("perilune.auth.oidc.roles-claim").orElse("roles").split("\\s+", -1));
    }

    /** A subject's name is set apart from those of keys, which can hold no colon. */
    Bearer bearer(Map<String, Object> claims) {
        String name = claims.get("sub") instanceof String subject
                ? "oidc:" + URLEncoder.encode(subject, UTF_8)
                : Owner.SHARED.name();
        List<?> roles = roles(claims);
        Role role = roles.contains("perilune-admin")
                ? Role.ADMIN
                : roles.contains("perilune-reader") ? Role.READER : Role.WRITER;
        return new Bearer(shared ? Owner.SHARED.name() : name, role, "token of " + name);
    }

    /** A list, or words with spaces between them as in {@code scope}. */
    private List<?> roles(Map<String, Object> claims) {
        Object found = claims;
        for (String key : rolesClaim) {
            found = found instanceof Map<?, ?> object ? object.get(key) : null;
        }
        return found instanceof List<?> list
                ? list
                : found instanceof String words ? List.of(words.split(" ", -1)) : List.of();
    }
}
