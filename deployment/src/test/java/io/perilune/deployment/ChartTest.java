package io.perilune.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.marcnuri.helm.Helm;
import com.marcnuri.helm.LintResult;
import io.fabric8.kubernetes.api.model.GenericKubernetesResource;
import io.fabric8.kubernetes.api.model.KubernetesResource;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.perilune.common.Version;
import io.perilune.common.owner.Owner;
import io.perilune.common.owner.Quota;
import io.perilune.common.server.Settings;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ChartTest {

    private static final Map<String, Map<String, String>> SECRETS = Map.of(
            "perilune-api-keys",
            Map.of("keys", "k"),
            "perilune-database",
            Map.of("password", "p"),
            "perilune-gateway-tls",
            Map.of(),
            "perilune-services-tls",
            Map.of());

    static List<String> files() {
        return List.of("values.yaml", "values-minimal.yaml", "values-production.yaml");
    }

    /** The library's lint takes no values, so it gets a copy of the chart that has them as its own. */
    @ParameterizedTest
    @MethodSource("files")
    void helmLintsItStrictly(String file, @TempDir Path folder) throws IOException {
        Path copy = Files.createDirectory(folder.resolve("perilune"));
        PathUtils.copyDirectory(Chart.FOLDER, copy);
        ObjectMapper yaml = new YAMLMapper();
        JsonNode values = yaml.readerForUpdating(
                        yaml.readTree(copy.resolve("values.yaml").toFile()))
                .readValue(copy.resolve(file).toFile());
        yaml.writeValue(copy.resolve("values.yaml").toFile(), values);
        LintResult lint = new Helm(copy).lint().strict().call();
        assertThat(lint.isFailed()).as(String.join("\n", lint.getMessages())).isFalse();
    }

    @ParameterizedTest
    @MethodSource("files")
    void theManifestsHaveNoFieldThatKubernetesLacks(String file) throws ReflectiveOperationException {
        Chart chart = Chart.render(List.of(file), Map.of());
        assertThat(chart.all(Deployment.class)).hasSize(5);
        assertThat(chart.all(GenericKubernetesResource.class))
                .allMatch(one -> one.getKind().equals("HTTPRoute"));
        assertThat(chart.all(Secret.class)).isEmpty();
        assertThat(unknownFields(chart.objects())).isEmpty();
    }

    @Test
    void aMisspeltFieldWouldBeSeen() throws ReflectiveOperationException {
        Chart chart = Chart.render(List.of(), Map.of("networkPolicy.gatewayFrom[0].podSelecter.x", "y"));
        assertThat(unknownFields(chart.objects())).containsExactly("podSelecter");
    }

    @ParameterizedTest
    @MethodSource("files")
    void everyPodIsLockedDown(String file) {
        Chart chart = Chart.render(List.of(file), Map.of());
        Stream<PodSpec> pods = Stream.concat(
                chart.all(Deployment.class).stream()
                        .map(one -> one.getSpec().getTemplate().getSpec()),
                chart.all(StatefulSet.class).stream()
                        .map(one -> one.getSpec().getTemplate().getSpec()));
        assertThat(pods).allSatisfy(pod -> {
            assertThat(pod.getSecurityContext().getRunAsNonRoot()).isTrue();
            assertThat(pod.getContainers().getFirst().getSecurityContext().getReadOnlyRootFilesystem())
                    .isTrue();
            assertThat(pod.getContainers().getFirst().getResources().getLimits())
                    .containsKey("memory");
        });
    }

    /** The local pods listen on loopback, so they would start even if these did not. */
    @ParameterizedTest
    @MethodSource("files")
    void everyServiceWouldAgreeToListenWhereTheChartTellsIt(String file) {
        Chart chart = Chart.render(List.of(file), Map.of());
        for (String service : Project.SERVICES) {
            Workload pod = chart.workload(service, SECRETS);
            Map<String, String> environment = new HashMap<>(pod.environment());
            environment.put("QUARKUS_GRPC_SERVER_USE_SEPARATE_SERVER", Boolean.toString(!service.equals("gateway")));
            assertThat(environment).containsEntry("QUARKUS_HTTP_HOST", "0.0.0.0");
            assertThat(pod.image()).isEqualTo("perilune/" + service + ":" + Version.NUMBER);
            new Settings(name -> Optional.ofNullable(environment.get(Settings.variable(name)))).requireGuarded();
        }
    }

    @Test
    void eachAddressIsAHeadlessServiceWhosePolicyLetsInJustItsCallers() {
        Chart chart = Chart.render(List.of(), Map.of());
        for (String service : Project.SERVICES.subList(0, 4)) {
            Service headless = chart.find(Service.class, service).orElseThrow();
            int port = headless.getSpec().getPorts().getFirst().getPort();
            List<String> callers = Project.SERVICES.subList(Project.SERVICES.indexOf(service) + 1, 5);
            assertThat(headless.getSpec().getClusterIP()).isEqualTo("None");
            assertThat(headless.getSpec().getSelector())
                    .isEqualTo(chart.find(Deployment.class, service)
                            .orElseThrow()
                            .getSpec()
                            .getTemplate()
                            .getMetadata()
                            .getLabels());
            assertThat(callers)
                    .allSatisfy(
                            caller -> assertThat(chart.workload(caller, SECRETS).environment())
                                    .containsEntry(
                                            Settings.variable("perilune." + service + ".address"),
                                            "perilune-" + service + ":" + port));
            assertThat(admitted(chart, service, port)).containsExactlyInAnyOrderElementsOf(callers);
        }
        assertThat(admitted(chart, "postgresql", 5432))
                .containsExactlyInAnyOrderElementsOf(Project.SERVICES.subList(0, 4));
    }

    @ParameterizedTest
    @CsvSource({
        "auth.apiKeys.name, '', the gateway has no authentication",
        "auth.oidc.issuer, https://login.example.org, auth.oidc.audience",
        "ingress.enabled, true, ingress.host",
        "quotas.owners.alice.fit, 2, fit",
        "services.gateway.replica, 2, replica",
        "services.gateway.replicas, 0, replicas",
        "services.gateway.replicas, 9, maxReplicas"
    })
    void badValuesAreRefusedByName(String key, String value, String message) {
        assertThatThrownBy(() -> Chart.render(List.of(), Map.of(key, value))).hasMessageContaining(message);
    }

    @Test
    void theUsualValuesReachEveryPodAndNothingUnknownIsRendered() throws ReflectiveOperationException {
        Chart chart = Chart.render(
                List.of(),
                Map.of(
                        "nodeSelector.pool",
                        "moon",
                        "tolerations[0].key",
                        "spot",
                        "podAnnotations.team",
                        "llr",
                        "networkPolicy.egress.enabled",
                        true));
        assertThat(unknownFields(chart.objects())).isEmpty();
        assertThat(Stream.concat(
                        chart.all(Deployment.class).stream()
                                .map(one -> one.getSpec().getTemplate()),
                        chart.all(StatefulSet.class).stream()
                                .map(one -> one.getSpec().getTemplate())))
                .hasSize(6)
                .allSatisfy(pod -> {
                    assertThat(pod.getSpec().getNodeSelector()).containsEntry("pool", "moon");
                    assertThat(pod.getSpec().getTolerations()).hasSize(1);
                    assertThat(pod.getMetadata().getAnnotations()).containsEntry("team", "llr");
                });
        assertThat(chart.find(Deployment.class, "gateway")
                        .orElseThrow()
                        .getSpec()
                        .getTemplate()
                        .getMetadata()
                        .getAnnotations())
                .containsOnlyKeys("team");
        assertThat(chart.find(NetworkPolicy.class, "ephemeris")
                        .orElseThrow()
                        .getSpec()
                        .getEgress())
                .extracting(rule -> rule.getPorts().getFirst().getPort().getIntVal())
                .containsExactlyInAnyOrder(53, 5432, 9101);
    }

    @Test
    void theDatabasesAuthorityIsMountedWhereItsUrlSays() {
        Workload pod = Chart.render(
                        List.of(),
                        Map.of(
                                "database.external.host",
                                "db",
                                "database.external.sslMode",
                                "verify-full",
                                "database.external.caSecret",
                                "ca"))
                .workload(
                        "timescale",
                        Map.of("ca", Map.of("ca.crt", "PEM"), "perilune-database", Map.of("password", "p")));
        assertThat(pod.files())
                .containsEntry(
                        pod.environment().get("PERILUNE_DATABASE_URL").replaceFirst(".*sslrootcert=", ""), "PEM");
    }

    @Test
    void theRouteAndTheMonitorsNameServicesThatThereAre() {
        Chart chart = Chart.render(
                List.of(),
                Map.of(
                        "httpRoute.parentRefs[0].name",
                        "edge",
                        "serviceMonitor.enabled",
                        true,
                        "serviceMonitor.credential.name",
                        "scraper",
                        "serviceMonitor.credential.key",
                        "key"));
        assertThat(chart.yaml())
                .contains("kind: HTTPRoute", "backendRefs: [{ name: perilune-gateway, port: 8080 }]")
                .containsOnlyOnce("name: \"scraper\"");
        assertThat(chart.objects())
                .filteredOn(one -> one.getKind().equals("ServiceMonitor"))
                .hasSize(5)
                .allSatisfy(monitor -> assertThat(chart.find(
                                        Service.class,
                                        monitor.getMetadata().getLabels().get("app.kubernetes.io/component"))
                                .orElseThrow()
                                .getSpec()
                                .getPorts())
                        .anyMatch(port -> port.getName().equals("http")));
    }

    @Test
    void theQuotasAreThoseOfTheServicesButForTheExceptions() {
        Map<String, String> environment = Chart.render(List.of(), Map.of("quotas.owners.alice.storageMb", 9_000_000))
                .workload("estimator", SECRETS)
                .environment();
        Settings settings = new Settings(name -> Optional.ofNullable(environment.get(Settings.variable(name))));
        for (Quota.Of kind : Quota.Of.values()) {
            assertThat(settings.text(kind.setting())).isPresent();
            assertThat(settings.quota(kind).usual())
                    .isEqualTo(Settings.NONE.quota(kind).usual());
        }
        assertThat(settings.quota(Quota.Of.STORAGE_MB).of(Owner.named("alice"))).isEqualTo(9_000_000);
    }

    /** No container engine has run it, so it is held to the chart, whose pods are run. */
    @Test
    void theComposeFileSetsEachServiceUpAsTheChartDoes() throws IOException {
        Object file = new org.yaml.snakeyaml.Yaml().load(Files.readString(Project.ROOT.resolve("compose.yaml")));
        JsonNode services = new ObjectMapper().valueToTree(file).get("services");
        Chart chart = Chart.render(List.of("values-minimal.yaml"), Map.of());
        for (String service : Project.SERVICES) {
            Workload pod = chart.workload(service, SECRETS);
            assertThat(services.at("/" + service + "/image").asText()).isEqualTo(pod.image());
            pod.environment().forEach((name, value) -> {
                JsonNode own = services.at("/" + service + "/environment/" + name);
                if (name.matches(".*(PASSWORD|KEYS)")) {
                    assertThat(own.asText()).as(name).startsWith("${");
                } else if (name.matches(".*(_ADDRESS|_HOST|_DATABASE_.*|_AUTHENTICATION)")) {
                    assertThat(own.asText()).as(name).isEqualTo(value.replace("perilune-", ""));
                }
            });
        }
    }

    private static List<String> admitted(Chart chart, String component, int port) {
        var rules = chart.find(NetworkPolicy.class, component)
                .orElseThrow()
                .getSpec()
                .getIngress();
        assertThat(rules)
                .singleElement()
                .satisfies(
                        rule -> assertThat(rule.getPorts().getFirst().getPort().getIntVal())
                                .isEqualTo(port));
        return rules.getFirst().getFrom().stream()
                .map(peer -> peer.getPodSelector().getMatchLabels().get("app.kubernetes.io/component"))
                .toList();
    }

    /** fabric8's models, which are generated from Kubernetes's schemas, keep what they do not know in a map of its own. */
    private static List<Object> unknownFields(Object value) throws ReflectiveOperationException {
        List<Object> unknown = new ArrayList<>();
        if (value instanceof Collection<?> elements) {
            for (Object element : elements) {
                unknown.addAll(unknownFields(element));
            }
        } else if (value instanceof KubernetesResource) {
            for (Field field : value.getClass().getDeclaredFields()) {
                field.setAccessible(true);
                unknown.addAll(
                        field.getName().equals("additionalProperties")
                                ? ((Map<?, ?>) field.get(value)).keySet()
                                : unknownFields(field.get(value)));
            }
        }
        return unknown;
    }
}
