package io.perilune.common.server;

import io.grpc.Channel;
import io.grpc.ClientInterceptors;
import io.grpc.InsecureChannelCredentials;
import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Channels;
import io.perilune.common.owner.OwnerHeader;
import io.perilune.common.owner.Quota;
import io.perilune.common.text.Names;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The settings of a server, by name. docs/operating.md lists them. */
public record Settings(Function<String, Optional<String>> source) {

    public static final Settings NONE = new Settings(_ -> Optional.empty());

    public static final String DATA = "perilune.data";
    public static final String API_KEYS = "perilune.auth.api-keys";
    public static final String NAMED_KEYS = "perilune.auth.named-keys";
    public static final String OIDC_ISSUER = "perilune.auth.oidc.issuer";
    static final String AUTHORITY = "perilune.services.ca";
    static final String CERTIFICATE = "perilune.services.certificate";
    static final String KEY = "perilune.services.key";
    public static final String UNAUTHENTICATED = "perilune.listen-without-authentication";

    /** From system properties and then the environment, as Quarkus reads them, for use before it has started. */
    public static Settings ofProcess() {
        return new Settings(name -> Optional.ofNullable(System.getProperty(name, System.getenv(variable(name)))));
    }

    /** The name of a setting in the environment. */
    public static String variable(String name) {
        return name.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_");
    }

    public Optional<String> text(String name) {
        return source.apply(name).map(String::strip).filter(text -> !text.isEmpty());
    }

    /** Entries with commas or white space between them. */
    public List<String> list(String name) {
        return text(name).map(text -> List.of(text.split("[,\\s]+", -1))).orElse(List.of());
    }

    public String required(String name) {
        return text(name).orElseThrow(() -> new InvalidInputException("the setting " + name + " is missing"));
    }

    public boolean is(String name, String value) {
        return text(name).filter(value::equalsIgnoreCase).isPresent();
    }

    public int count(String name, int usual) {
        String text = text(name).orElse(Integer.toString(usual));
        if (!text.matches("[1-9]\\d{0,8}")) {
            throw new InvalidInputException(
                    "the setting " + name + " must be a whole number from 1, not " + Names.quoted(text));
        }
        return Integer.parseInt(text);
    }

    public Quota quota(Quota.Of kind) {
        return Quota.parse(kind, list(kind.setting()));
    }

    /** The four services behind the gateway serve gRPC on a port of its own. */
    boolean isBehindGateway() {
        return is("quarkus.grpc.server.use-separate-server", "true");
    }

    /** To the replicas of another service, with mutual TLS if an authority is set. */
    public Channel channel(String service) {
        return ClientInterceptors.intercept(
                Channels.to(
                        required("perilune." + service + ".address"),
                        text(AUTHORITY)
                                .map(authority -> Channels.tls(
                                        Optional.of(Path.of(authority)),
                                        List.of(Path.of(required(CERTIFICATE)), Path.of(required(KEY)))))
                                .orElseGet(InsecureChannelCredentials::create)),
                new OwnerHeader());
    }

    /**
     * Refuses to listen beyond this machine for callers who need not prove who they are, unless told to. The gateway asks
     * for a key or a token. The others ask for a certificate.
     */
    public void requireGuarded() {
        if (Stream.of(AUTHORITY, CERTIFICATE, KEY)
                        .map(name -> text(name).isPresent())
                        .distinct()
                        .count()
                > 1) {
            throw new InvalidInputException(
                    "mutual TLS needs all of " + AUTHORITY + ", " + CERTIFICATE + " and " + KEY);
        }
        boolean inner = isBehindGateway();
        boolean guarded = inner
                ? text(AUTHORITY).isPresent()
                : Stream.of(API_KEYS, NAMED_KEYS, OIDC_ISSUER)
                        .anyMatch(name -> text(name).isPresent());
        Stream.of("quarkus.http.host", inner ? "quarkus.grpc.server.host" : "quarkus.http.host")
                .flatMap(name -> text(name).stream())
                .filter(host -> !isLoopback(host) && !guarded && !is(UNAUTHENTICATED, "true"))
                .findFirst()
                .ifPresent(host -> {
                    throw new InvalidInputException("refusing to listen on " + host + " without authentication; set up "
                            + (inner ? "mutual TLS" : "API keys or OIDC") + ", or set " + variable(UNAUTHENTICATED)
                            + "=true");
                });
    }

    private static boolean isLoopback(String host) {
        try {
            return Stream.of(InetAddress.getAllByName(host)).allMatch(InetAddress::isLoopbackAddress);
        } catch (UnknownHostException e) {
            throw new InvalidInputException("there is no host " + Names.quoted(host) + " to listen on");
        }
    }
}
