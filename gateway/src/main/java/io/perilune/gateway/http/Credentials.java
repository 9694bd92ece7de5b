package io.perilune.gateway.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.perilune.common.InvalidInputException;
import io.perilune.common.server.Settings;
import io.perilune.common.text.Sha256;
import java.security.MessageDigest;
import java.util.List;
import java.util.Optional;

/** The API keys and the OIDC issuer whose bearers may come in. */
public final class Credentials {

    private static final int SHORTEST_KEY = 16;

    /** Digests, which are all of one length and so can be compared in constant time. */
    private final List<byte[]> keys;

    private final Optional<Tokens> tokens;

    public Credentials(Settings settings) {
        Optional<List<String>> listed =
                settings.text(Settings.API_KEYS).map(text -> List.of(text.split("[,\\s]+", -1)));
        if (listed.stream()
                .flatMap(List::stream)
                .anyMatch(key -> key.length() < SHORTEST_KEY || !key.matches("[!-~]+"))) {
            throw new InvalidInputException(
                    "each of " + Settings.API_KEYS + " must be at least " + SHORTEST_KEY + " characters of ASCII");
        }
        keys = listed.orElse(List.of()).stream().map(Credentials::digest).toList();
        tokens = settings.text(Settings.OIDC_ISSUER)
                .map(issuer -> new Tokens(issuer, settings.required("perilune.auth.oidc.audience")));
    }

    boolean areRequired() {
        return !keys.isEmpty() || tokens.isPresent();
    }

    boolean isKey(String bearer) {
        byte[] offered = digest(bearer);
        return keys.stream().anyMatch(key -> MessageDigest.isEqual(key, offered));
    }

    /** This may wait for the issuer. */
    boolean isToken(String bearer) {
        return tokens.filter(issued -> issued.accepts(bearer)).isPresent();
    }

    private static byte[] digest(String key) {
        return Sha256.digest().digest(key.getBytes(UTF_8));
    }
}
