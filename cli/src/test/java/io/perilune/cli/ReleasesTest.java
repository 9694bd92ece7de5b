package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import io.perilune.common.SharedFiles;
import io.perilune.common.text.InputFile;
import io.perilune.gateway.rest.Route;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.Solution;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The promises to users: what each release's commands took still works, and what it stored still gives its answers. */
@ParameterizedClass
@MethodSource("io.perilune.cli.Release#all")
record ReleasesTest(Release release) {

    @TestFactory
    Stream<DynamicTest> eachCommandAnswersAsItDid(@TempDir Path out) throws IOException {
        return release.lines("commands.txt").stream()
                .map(line -> List.of(line.split(" ")))
                .map(words ->
                        DynamicTest.dynamicTest(words.getFirst(), () -> replay(words, out.resolve(words.getFirst()))));
    }

    @Test
    void aStoredSolutionCanBeUpdated(@TempDir Path folder) throws IOException {
        Path inputs = release.folder().resolve("inputs");
        Run.ok(
                "simulate",
                Jobs.write(
                        folder,
                        Files.readString(inputs.resolve("campaigns.yaml"))
                                .replace("from: 1970-09-01, to: 1973-03-01", "from: 1973-03-02, to: 1973-04-20")),
                "--out",
                folder);

        Run run = Run.ok(
                "update",
                inputs.resolve("ranges"),
                folder.resolve("mcd.simulated.txt"),
                "--data",
                inputs,
                "--out",
                folder.resolve("updated"));

        Solution updated = Run.solution(folder.resolve("updated"));
        assertThat(updated.getSeries(0).getUsed())
                .isGreaterThan(
                        Run.solution(inputs.resolve("ranges")).getSeries(0).getUsed());
        assertThat(Jobs.difference(Run.solution(inputs.resolve("ranges")), updated))
                .isLessThan(2);
        assertThat(updated.getModel().getRevision()).isOne();
        assertThat(run.err()).contains("different builds");
    }

    @Test
    void everyOptionIsStillTaken() throws IOException {
        for (String line : release.lines("options.txt")) {
            List<String> options = Stream.of(line.split(" "))
                    .filter(word -> word.startsWith("--"))
                    .toList();
            String help = Run.ok((Object[]) (line.substring(0, line.indexOf(" --")) + " --help").split(" "))
                    .out();
            assertThat(List.of(help.split("[^\\w-]+"))).containsAll(options);
        }
    }

    @Test
    void everyRouteIsStillServed() throws IOException {
        assertThat(Route.ALL.stream().map(route -> route.verb() + " " + route.path()))
                .containsAll(release.lines("routes.txt"));
    }

    /** The keys of a job are fields of the contracts. A baseline is renewed only at a release, so its checksum is kept with that. */
    @Test
    void everyFieldAndRpcOfTheBaselineIsStillThere() throws IOException {
        InputFile baseline = SharedFiles.read("baseline", SharedFiles.PROJECT.resolve("proto/baseline.binpb"));
        List<String> released = new ArrayList<>();
        for (Release one : Release.all().toList()) {
            released.addAll(one.lines("baseline.sha256"));
        }
        assertThat(baseline.sha256()).isIn(released);
        try (InputStream now = Job.class.getResourceAsStream("/perilune/contracts.binpb")) {
            assertThat(members(FileDescriptorSet.parseFrom(now)))
                    .containsAll(members(FileDescriptorSet.parseFrom(baseline.content())));
        }
    }

    private static Set<String> members(FileDescriptorSet contracts) {
        Set<String> all = new HashSet<>();
        for (FileDescriptorProto file : contracts.getFileList()) {
            file.getMessageTypeList().forEach(message -> {
                for (FieldDescriptorProto field : message.getFieldList()) {
                    all.add(List.of(
                                    file.getName(),
                                    message.getName(),
                                    field.getName(),
                                    field.getNumber(),
                                    field.getLabel(),
                                    field.getType(),
                                    field.getTypeName())
                            .toString());
                }
            });
            file.getEnumTypeList()
                    .forEach(type ->
                            type.getValueList().forEach(value -> all.add(value.getName() + " = " + value.getNumber())));
            file.getServiceList()
                    .forEach(service -> service.getMethodList()
                            .forEach(rpc -> all.add(List.of(
                                            service.getName(),
                                            rpc.getName(),
                                            rpc.getInputType(),
                                            rpc.getOutputType(),
                                            rpc.getClientStreaming(),
                                            rpc.getServerStreaming())
                                    .toString())));
        }
        return all;
    }

    private void replay(List<String> words, Path out) throws IOException {
        Map<String, Double> tolerances = Stream.of(words.get(1).split(","))
                .map(part -> ("=" + part).split("="))
                .collect(Collectors.toMap(
                        part -> part[part.length - 2],
                        part -> Double.valueOf(part[part.length - 1].replace("form", "NaN"))));
        ToDoubleFunction<String> tolerance = key -> tolerances.getOrDefault(key, tolerances.get(""));
        Path answers = release.folder().resolve("answers").resolve(words.getFirst());

        Run run = Run.ok(words.stream()
                .skip(2)
                .map(word -> word.replaceAll("_(?=TDB|UTC)", " ")
                        .replace("{in}", release.folder().resolve("inputs").toString())
                        .replace("{out}", out.toString()))
                .toArray());

        try (Stream<Path> kept = Files.list(answers)) {
            for (Path answer : kept.toList()) {
                String name = answer.getFileName().toString();
                if (name.equals("files")) {
                    assertThat(out.toFile().list()).containsAll(Files.readAllLines(answer));
                } else {
                    Release.assertKept(
                            Release.parsed(Files.readString(answer)),
                            Release.parsed(name.equals("printed") ? run.out() : Files.readString(out.resolve(name))),
                            name,
                            tolerance);
                }
            }
        }
    }
}
