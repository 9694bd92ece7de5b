package io.perilune.gateway.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.perilune.common.InvalidInputException;
import io.perilune.common.owner.Owner;
import io.perilune.common.server.Settings;
import io.perilune.common.text.Sha256;
import io.perilune.gateway.access.Bearer;
import io.perilune.gateway.access.Role;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The API keys and the OIDC issuer whose bearers may come in. */
public final class Credentials {
    private static final int SHORTEST_KEY = 16;
    private static final int FINGERPRINT_BYTES = 4;
    private static final Pattern NAMED =
            Pattern.compile("([A-Za-z0-9][\\w.@-]{0,63}):(?:(reader|writer|admin):)?([^:]*)");

    /** By their digests, from which the time of a look-up can tell nothing of a key. */
    private final Map<String, Bearer> keys = new HashMap<>();

    private final Optional<Tokens> tokens;

    public Credentials(Settings settings) {
        settings.list(Settings.API_KEYS).forEach(key -> add(Settings.API_KEYS, Owner.SHARED.name(), Role.WRITER, key));
        List<String> named = settings.list(Settings.NAMED_KEYS);
        for (int i = 0; i < named.size(); i++) {
            Matcher parts = NAMED.matcher(named.get(i));
            if (!parts.matches()) {
                // It may hold a key, so it is not quoted.
                throw new InvalidInputException(
                        "entry " + (i + 1) + " of " + Settings.NAMED_KEYS
                                + " must be OWNER:KEY or OWNER:ROLE:KEY, with the role reader, writer or admin, and an owner of letters, digits and . _ @ -");
            }
            add(
                    Settings.NAMED_KEYS,
                    parts.group(1),
                    parts.group(2) == null
                            ? Role.WRITER
                            : Role.valueOf(parts.group(2).toUpperCase(Locale.ROOT)),
                    parts.group(3));
        }
        tokens = settings.text(Settings.OIDC_ISSUER).map(issuer -> new Tokens(issuer, settings));
    }

    boolean areRequired() {
        return !keys.isEmpty() || tokens.isPresent();
    }

    Optional<Bearer> ofKey(String key) {
        return Optional.ofNullable(keys.get(digest(key)));
    }

    /** This may wait for the issuer. */
    Optional<Bearer> ofToken(String token) {
        return tokens.flatMap(issued -> issued.bearer(token));
    }

    private void add(String setting, String owner, Role role, String key) {
        if (key.length() < SHORTEST_KEY || !key.matches("[!-~]+")) {
            throw new InvalidInputException(
                    "each of " + setting + " must be at least " + SHORTEST_KEY + " characters of ASCII");
        }
        Bearer bearer = new Bearer(owner, role, "key " + digest(key).substring(0, 2 * FINGERPRINT_BYTES));
        Bearer before = keys.put(digest(key), bearer);
        if (before != null && !before.equals(bearer)) {
            throw new InvalidInputException("one key is given to both " + before.name() + " as "
                    + before.role().word() + " and " + owner + " as " + role.word());
        }
    }

    private static String digest(String key) {
        return HexFormat.of().formatHex(Sha256.digest().digest(key.getBytes(UTF_8)));
    }
}
