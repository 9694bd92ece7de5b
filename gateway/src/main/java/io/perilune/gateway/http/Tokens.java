package io.perilune.gateway.http;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.jwk.source.JWKSourceBuilder;
import com.nimbusds.jose.jwk.source.RateLimitReachedException;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.DefaultJOSEObjectTypeVerifier;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.jose.util.JSONObjectUtils;
import com.nimbusds.jose.util.ResourceRetriever;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.jwt.proc.DefaultJWTClaimsVerifier;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.perilune.common.InvalidInputException;
import io.perilune.common.server.Settings;
import io.perilune.common.text.Names;
import io.perilune.gateway.access.Bearer;
import java.io.IOException;
import java.net.URI;
import java.text.ParseException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Checks OIDC access tokens: their signature by the issuer's published keys, their issuer, audience and expiry. */
final class Tokens {

    private static final int WAIT_MILLIS = 5000;
    private static final int LONGEST_DOCUMENT = 1 << 20;

    private final String issuer;
    private final String audience;
    private final Subjects subjects;
    private final ResourceRetriever documents =
            new DefaultResourceRetriever(WAIT_MILLIS, WAIT_MILLIS, LONGEST_DOCUMENT);
    private @Nullable DefaultJWTProcessor<SecurityContext> processor;

    /** The issuer is not asked for its keys before the first token comes. */
    Tokens(String issuer, Settings settings) {
        if (!issuer.matches("https://[\\w.:/~-]+|http://(127\\.0\\.0\\.1|localhost)(:\\d+)?(/[\\w./~-]*)?")) {
            throw new InvalidInputException(
                    Settings.OIDC_ISSUER + " must be an https URL, not " + Names.quoted(issuer));
        }
        this.issuer = issuer;
        audience = settings.required("perilune.auth.oidc.audience");
        subjects = new Subjects(settings);
    }

    Optional<Bearer> bearer(String token) {
        try {
            return Optional.of(subjects.bearer(
                    processor().process(SignedJWT.parse(token), null).getClaims()));
        } catch (RateLimitReachedException e) {
            // Its key is not among those that the issuer has just published.
            return Optional.empty();
        } catch (KeySourceException e) {
            throw away(e);
        } catch (ParseException | BadJOSEException | JOSEException e) {
            return Optional.empty();
        }
    }

    private synchronized DefaultJWTProcessor<SecurityContext> processor() {
        if (processor == null) {
            try {
                URI discovery = URI.create(issuer.replaceFirst("/$", "") + "/.well-known/openid-configuration");
                URI keys = JSONObjectUtils.getURI(
                        JSONObjectUtils.parse(
                                documents.retrieveResource(discovery.toURL()).getContent()),
                        "jwks_uri");
                if (keys == null) {
                    throw new IOException("it publishes no jwks_uri");
                }
                DefaultJWTProcessor<SecurityContext> made = new DefaultJWTProcessor<>();
                made.setJWSTypeVerifier(
                        new DefaultJOSEObjectTypeVerifier<>(JOSEObjectType.JWT, new JOSEObjectType("at+jwt"), null));
                made.setJWSKeySelector(new JWSVerificationKeySelector<>(
                        JWSAlgorithm.Family.SIGNATURE,
                        JWKSourceBuilder.create(keys.toURL(), documents).build()));
                made.setJWTClaimsSetVerifier(new DefaultJWTClaimsVerifier<>(
                        audience, new JWTClaimsSet.Builder().issuer(issuer).build(), new HashSet<>(List.of("exp"))));
                processor = made;
            } catch (IOException | ParseException e) {
                throw away(e);
            }
        }
        return processor;
    }

    private static StatusRuntimeException away(Exception cause) {
        return Status.UNAVAILABLE
                .withDescription("the OIDC issuer's keys cannot be read: " + cause.getMessage())
                .asRuntimeException();
    }
}
