package io.perilune.gateway.rest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.perilune.common.Contracts;
import io.perilune.proto.ephemeris.v1.ExportEphemerisRequest;
import io.perilune.proto.estimator.v1.ListFitsRequest;
import io.perilune.proto.type.v1.Libration;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.ParseOptions;
import io.swagger.v3.parser.core.models.SwaggerParseResult;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoutesTest {

    @Test
    void everyRpcHasOneRoute() throws IOException {
        assertThat(Route.ALL)
                .extracting(route -> route.method().getFullMethodName())
                .containsExactlyInAnyOrderElementsOf(Contracts.rpcs());
        assertThat(Route.ALL).extracting(route -> route.verb() + route.path()).doesNotHaveDuplicates();
    }

    @Test
    void aUrlCanHoldEveryFieldOfARequestThatHasNoBody() {
        assertThat(Route.ALL)
                .filteredOn(route -> !route.verb().equals("POST"))
                .allSatisfy(route -> assertThat(Queries.fields(route.rpc().getInputType()))
                        .isEqualTo(route.rpc().getInputType().getFields()));
    }

    @Test
    void swaggersParserAcceptsTheDocument() {
        SwaggerParseResult read =
                new OpenAPIV3Parser().readContents(new OpenApi().document().encode(), null, new ParseOptions());
        assertThat(read.getMessages()).isEmpty();
        assertThat(read.getOpenAPI().getPaths().values().stream().flatMap(path -> path.readOperations().stream()))
                .hasSameSizeAs(Route.ALL)
                .allSatisfy(operation -> assertThat(operation.getDescription()).isNotBlank());
        Schema<?> upload = read.getOpenAPI().getComponents().getSchemas().get("perilune.estimator.v1.Upload");
        Schema<?> size = upload.getProperties().get("size_bytes");
        assertThat(size.getDescription()).isEqualTo("Its length.");
        assertThat(size.getTypes()).containsExactly("string");
    }

    @ParameterizedTest
    @CsvSource({
        "page_size, ten, must be a whole number",
        "page_size, 99999999999, must be a whole number",
        "pagesize, 1, page_size"
    })
    void aBadQueryIsRefusedByName(String name, String value, String message) {
        assertThatThrownBy(() -> Queries.fill(ListFitsRequest.newBuilder(), Map.of(name, value)))
                .hasMessageContainingAll(name, message);
    }

    @Test
    void aListOfMessagesIsJsonInAQuery() {
        ExportEphemerisRequest.Builder request = ExportEphemerisRequest.newBuilder();
        Queries.fill(request, Map.of("librations", "[{\"argument\": \"F\", \"cos_mas\": 2}]"));
        assertThat(request.getLibrationsList())
                .containsExactly(
                        Libration.newBuilder().setArgument("F").setCosMas(2).build());
        assertThatThrownBy(() -> Queries.fill(request, Map.of("librations", "F")))
                .hasMessageStartingWith("librations: ");
    }
}
