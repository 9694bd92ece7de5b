package io.perilune.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.grpc.CallOptions;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.MetadataUtils;
import io.perilune.common.Contracts;
import io.perilune.common.Figures;
import io.perilune.common.grpc.Calls;
import io.perilune.common.message.Json;
import io.perilune.gateway.rest.Route;
import io.perilune.proto.estimator.v1.GetFitRequest;
import io.perilune.proto.type.v1.File;
import io.vertx.core.json.JsonObject;
import java.io.InputStream;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;

/** What one owner can learn of another, and do to it. */
@ExtendWith(Suite.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class OwnersIT {
    private static final String UNKNOWN = "0123456789abcdef0123456789abcdef";
    private static final List<String> LISTS =
            List.of("uploads", "time-data", "ephemerides", "observation-sets", "fits");

    private final Deployed system;
    private final Examples alice;
    private final Examples bob;

    OwnersIT(Deployed system) throws Exception {
        this.system = system;
        alice = new Examples(system.web("alice:writer"));
        bob = new Examples(system.web("bob:writer"));
    }

    /** Bob sends each of his own requests with one id changed: to Alice's, and to one that nobody has. */
    @Test
    void anothersIdIsAnsweredAsOneThatDoesNotExist() throws Exception {
        assertThat(bob.all)
                .extracting(sent -> sent.route().method().getFullMethodName())
                .containsExactlyInAnyOrderElementsOf(Contracts.rpcs());
        assertThat(bob.ids.values()).doesNotContainAnyElementsOf(alice.ids.values());
        String before = everything("alice:writer");
        int places = 0;
        try (Caller caller = system.caller("bob:writer")) {
            for (Examples.Sent sent : bob.all) {
                for (FieldDescriptor field :
                        sent.message().getDescriptorForType().getFields()) {
                    if (!field.getName().matches(".*_ids?|files")) {
                        continue;
                    }
                    String hers = alice.ids.get(
                            Map.of("files", "upload_id", "reference_id", "ephemeris_id", "fit_ids", "fit_id")
                                    .getOrDefault(field.getName(), field.getName()));
                    String where = sent.route().method().getFullMethodName() + " " + field.getName();
                    String overGrpc = grpc(caller, sent.route(), with(sent.message(), field, hers));
                    assertThat(overGrpc.replace(hers, UNKNOWN))
                            .as(where)
                            .isEqualTo(grpc(caller, sent.route(), with(sent.message(), field, UNKNOWN)));
                    assertThat(rest(sent, field, hers).replace(hers, UNKNOWN))
                            .as(where)
                            .isEqualTo(rest(sent, field, UNKNOWN));
                    // A delete never says, and time data are looked up only when they are needed.
                    if (!sent.route().verb().equals("DELETE")
                            && !field.getName().equals("time_data_id")) {
                        assertThat(overGrpc).as(where).startsWith("NOT_FOUND");
                    }
                    places++;
                }
            }
        }
        assertThat(everything("alice:writer")).isEqualTo(before).contains(alice.ids.values());
        assertThat(everything("bob:writer")).contains(bob.ids.values()).doesNotContain(alice.ids.values());
        assertThat(Web.at(system.gateway(), Deployed.KEY).get("/v1/fits").body()
                        + system.web("bob:writer").get("/q/metrics").body())
                .doesNotContain(alice.ids.values());
        Figures.report(
                "%d places for an id in %d RPCs, and in their routes, tell another owner nothing",
                places, bob.all.size());
    }

    @Test
    void aClientCannotNameItsOwnOwner() {
        Metadata headers = new Metadata();
        Map.of("perilune-owner", "alice", "perilune-sees-all", "true")
                .forEach((name, value) -> headers.put(Metadata.Key.of(name, Metadata.ASCII_STRING_MARSHALLER), value));
        try (Caller caller = system.caller("bob:writer")) {
            assertThatThrownBy(() -> caller.estimator()
                            .withInterceptors(MetadataUtils.newAttachHeadersInterceptor(headers))
                            .getFit(GetFitRequest.newBuilder()
                                    .setFitId(alice.ids.get("fit_id"))
                                    .build()))
                    .hasMessageStartingWith("NOT_FOUND");
        }
    }

    @Test
    void aReaderSeesItsOwnersThingsAndChangesNone() throws Exception {
        String before = everything("alice:writer");
        List<String> refused = new ArrayList<>();
        for (Examples.Sent sent : alice.all) {
            // With a short deadline, since only the refusal is of interest and that comes first.
            HttpResponse<String> answer = sent.to(system.web("alice:reader")
                    .with("grpc-timeout", sent.route().verb().equals("POST") ? "300m" : "60S"));
            if (answer.statusCode() == 403) {
                refused.add(sent.route().method().getBareMethodName());
            }
        }
        assertThat(refused)
                .containsExactlyInAnyOrder(
                        "CreateUpload",
                        "LoadTimeData",
                        "ImportEphemeris",
                        "Integrate",
                        "CreateObservationSet",
                        "StartFit",
                        "CancelFit",
                        "DeleteFit",
                        "DeleteObservationSet",
                        "DeleteEphemeris",
                        "DeleteTimeData",
                        "DeleteUpload");
        assertThat(everything("alice:reader")).isEqualTo(before);
        assertThat(system.web("alice:reader").get("/v1/state?at=2001-01-01").statusCode())
                .isEqualTo(200);
    }

    @Test
    void anAdministratorSeesAndDeletesAnyonesAndAllOfItIsAudited() throws Exception {
        String id;
        try (Caller caller = system.caller("bob:writer")) {
            id = caller.upload("a \"name\"\n", InputStream.nullInputStream());
        }
        assertThat(everything("ops:admin")).contains(id, "\"owner\":\"alice\"").contains(alice.ids.values());
        assertThat(system.web("ops:admin")
                        .send("DELETE", "/v1/uploads/" + id, HttpRequest.BodyPublishers.noBody())
                        .statusCode())
                .isEqualTo(200);
        assertThat(system.web("bob:writer").get("/v1/uploads/" + id).statusCode())
                .isEqualTo(404);
        assertThat(system.web("nobody:writer").get("/v1/fits").statusCode()).isEqualTo(401);

        List<JsonObject> audit = system.log("gateway")
                .lines()
                .filter(line -> line.contains("\"perilune.audit\""))
                .map(line -> new JsonObject(new JsonObject(line).getString("message")))
                .toList();
        assertThat(audit)
                .filteredOn(entry -> id.equals(entry.getString("id")))
                .extracting(entry -> entry.getString("owner") + " "
                        + entry.getString("call").replaceFirst(".*/", "") + " " + entry.getString("outcome"))
                .containsExactly("bob CreateUpload OK", "ops DeleteUpload OK");
        assertThat(audit.getLast().getString("outcome")).isEqualTo("UNAUTHENTICATED");
        assertThat(system.log("gateway")).doesNotContain("a-test-key-of");
    }

    @Test
    void onlyAListedSitesPagesMayCall() throws Exception {
        for (String origin : List.of("https://ops.example.org", "https://other.example.org")) {
            boolean listed = origin.contains("ops");
            HttpResponse<String> asked = Web.at(system.gateway(), "")
                    .with("Origin", origin)
                    .with("Access-Control-Request-Method", "DELETE")
                    .send("OPTIONS", "/v1/fits/0", HttpRequest.BodyPublishers.noBody());
            assertThat(asked.statusCode()).isEqualTo(listed ? 204 : 401);
            assertThat(system.web("bob:writer")
                            .with("Origin", origin)
                            .get("/v1/fits")
                            .headers()
                            .firstValue("Access-Control-Allow-Origin"))
                    .isEqualTo(Optional.of(origin).filter(_ -> listed));
            assertThat(Web.at(system.gateway(), "")
                            .with("Origin", origin)
                            .get("/v1/fits")
                            .statusCode())
                    .isEqualTo(401);
        }
    }

    private static Message with(Message.Builder request, FieldDescriptor field, String id) {
        Object value = field.getName().equals("files")
                ? File.newBuilder().setUploadId(id).build()
                : id;
        return request.setField(field, field.isRepeated() ? List.of(value) : value)
                .build();
    }

    @SuppressWarnings("unchecked")
    private static String grpc(Caller caller, Route route, Message request) {
        try {
            return Calls.result(
                            ClientCalls.blockingServerStreamingCall(
                                    caller.channel(),
                                    (MethodDescriptor<Message, Message>) route.method(),
                                    CallOptions.DEFAULT,
                                    request),
                            _ -> {})
                    .toString();
        } catch (StatusRuntimeException e) {
            return e.getMessage();
        }
    }

    private String rest(Examples.Sent sent, FieldDescriptor field, String id) throws Exception {
        String url = sent.route().variables().contains(field.getName())
                ? sent.url().replace(bob.ids.get(field.getName()), id)
                : sent.url();
        HttpResponse<String> answer = new Examples.Sent(
                        sent.route(),
                        url,
                        sent.route().verb().equals("POST") ? Json.oneLine(with(sent.message(), field, id)) : "")
                .to(system.web("bob:writer"));
        return answer.statusCode() + answer.body();
    }

    /** All that is listed, but for what is temporary. */
    private String everything(String holder) throws Exception {
        StringBuilder all = new StringBuilder();
        for (String list : LISTS) {
            JsonObject page = new JsonObject(
                    system.web(holder).get("/v1/" + list + "?page_size=1000").body());
            page.getJsonArray(list.replace('-', '_')).stream()
                    .map(Object::toString)
                    .filter(thing -> thing.contains("\"expire_time\":\"\""))
                    .forEach(all::append);
        }
        return all.toString();
    }
}
