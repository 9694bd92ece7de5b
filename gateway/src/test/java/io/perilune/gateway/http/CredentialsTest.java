package io.perilune.gateway.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.perilune.common.InvalidInputException;
import io.perilune.common.owner.Owner;
import io.perilune.common.server.Settings;
import io.perilune.gateway.access.Bearer;
import io.perilune.gateway.access.Role;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CredentialsTest {
    private static final String KEY = "0123456789abcdef";

    @ParameterizedTest
    @CsvSource({
        "alice:, alice, WRITER",
        "ops@moon.example:admin:, ops@moon.example, ADMIN",
        "shared:reader:, shared, READER"
    })
    void aNamedKeyHasItsOwnerAndRole(String prefix, String owner, Role role) {
        Credentials credentials = new Credentials(settings(Settings.NAMED_KEYS, prefix + KEY));
        assertThat(credentials.ofKey(KEY).orElseThrow())
                .extracting(Bearer::name, Bearer::role)
                .containsExactly(owner, role);
        assertThat(credentials.ofKey(prefix + KEY)).isEmpty();
    }

    @Test
    void anUnnamedKeyMayStillHoldAColon() {
        assertThat(new Credentials(settings(Settings.API_KEYS, "a:" + KEY))
                        .ofKey("a:" + KEY)
                        .orElseThrow()
                        .owner())
                .isEqualTo(Owner.SHARED);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                KEY,
                "alice=" + KEY,
                "alice:root:" + KEY,
                "alice:short",
                "oidc:alice:" + KEY,
                "a:" + KEY + ",b:" + KEY
            })
    void aMistakeIsRefusedWithoutShowingTheKey(String text) {
        assertThatThrownBy(() -> new Credentials(settings(Settings.NAMED_KEYS, text)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageNotContaining(KEY);
    }

    @Test
    void aTokensSubjectIsItsOwnerUnlessAllShare() {
        Map<String, Object> claims = Map.of(
                "sub",
                "auth|é 1",
                "realm_access",
                Map.of("roles", List.of("perilune-admin")),
                "scope",
                "openid perilune-reader");
        assertThat(new Subjects(Settings.NONE).bearer(claims))
                .extracting(Bearer::name, Bearer::role)
                .containsExactly("oidc:auth%7C%C3%A9+1", Role.WRITER);
        assertThat(new Subjects(settings("perilune.auth.oidc.roles-claim", "realm_access roles"))
                        .bearer(claims)
                        .role())
                .isEqualTo(Role.ADMIN);
        assertThat(new Subjects(settings("perilune.auth.oidc.roles-claim", "scope"))
                        .bearer(claims)
                        .role())
                .isEqualTo(Role.READER);
        assertThat(new Subjects(settings("perilune.auth.oidc.shared", "true"))
                        .bearer(claims)
                        .owner())
                .isEqualTo(Owner.SHARED);
    }

    private static Settings settings(String name, String value) {
        return new Settings(asked -> Optional.of(value).filter(_ -> asked.equals(name)));
    }
}
