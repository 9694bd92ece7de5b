package io.perilune.cli;

import com.google.protobuf.ByteString;
import com.google.protobuf.StringValue;
import io.perilune.common.InvalidInputException;
import io.perilune.common.message.Json;
import io.perilune.common.message.Messages;
import io.perilune.common.page.Page;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeText;
import io.perilune.proto.ephemeris.v1.CompareEphemeridesRequest;
import io.perilune.proto.ephemeris.v1.CompareEphemeridesResponse;
import io.perilune.proto.estimator.v1.Job;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "compare",
        description = {
            "Gives one ephemeris minus another: radial, along and across the orbit, and in orientation. Times are TDB unless they name a scale, a day apart by default. For two solutions with no times, it sets their parameters side by side, in sigmas.",
            "Example: perilune compare slade1971 de430 --from 1969-01-01 --to 1970-01-01"
        })
final class CompareCommand extends ClientCommand {
    @Parameters(
            index = "0",
            paramLabel = "EPHEMERIS",
            description =
                    "A preset, a model's YAML file, the folder of a fit, or ephemeris files with commas between them.")
    private String one = "";

    @Parameters(index = "1", paramLabel = "REFERENCE", description = "The one to subtract, given in the same way.")
    private String reference = "";

    @ArgGroup(exclusive = false)
    private @Nullable SpanOptions times;

    @Mixin
    private BodyOptions bodies = new BodyOptions();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "The folder for differences.csv and their plot, differences.html, and for two solutions parameters.csv.")
    private @Nullable Path out;

    @Override
    int run(Client client, Inputs inputs) {
        Optional<OutputFolder> folder = Optional.ofNullable(out).map(OutputFolder::new);
        Optional<ParameterComparison> parameters = hasParameters(one) && hasParameters(reference)
                ? Optional.of(new ParameterComparison(
                        Solved.read(Path.of(one)).solution(),
                        Solved.read(Path.of(reference)).solution()))
                : Optional.empty();
        Map<String, ByteString> files = new TreeMap<>();
        parameters.ifPresent(both -> files.put("parameters.csv", ByteString.copyFromUtf8(both.csv())));
        String text;
        if (times != null) {
            text = compareEphemerides(client, inputs, times, files);
        } else {
            ParameterComparison both = parameters.orElseThrow(() ->
                    new InvalidInputException("give --from and --to; only two solutions can be compared without them"));
            client.terminal().warn(both.warnings());
            text = both.text();
        }
        folder.ifPresent(place -> place.write(files));
        client.terminal().out().print(text);
        return Perilune.SUCCESS;
    }

    /** Adds the files, and gives the summary. */
    private String compareEphemerides(Client client, Inputs inputs, SpanOptions times, Map<String, ByteString> files) {
        Span span = client.span(times.from(), times.to(), inputs);
        int step = times.stepSeconds(86_400);
        CompareEphemeridesResponse differences = client.ephemeris()
                .compareEphemerides(CompareEphemeridesRequest.newBuilder()
                        .setBody(bodies.body())
                        .setCenter(bodies.center())
                        .setSpan(Messages.of(span))
                        .setStepS(step)
                        .setEphemerisId(
                                client.obtain(source(client, one), span, inputs).getId())
                        .setReferenceId(client.obtain(source(client, reference), span, inputs)
                                .getId())
                        .build());
        Map<String, List<Double>> columns = columns(differences);
        Epoch start = Messages.epoch(differences.getStart());
        String json = "{\"title\":" + Json.oneLine(StringValue.of(one + " minus " + reference)) + ",\"mjd\":"
                + start.modifiedJulianDate() + ",\"step_s\":" + step + ",\"differences\":" + Json.oneLine(differences)
                + "}";
        files.putAll(Map.of(
                "differences.csv", ByteString.copyFromUtf8(csv(columns, start, step, differences.getRadialMCount())),
                "differences.html",
                        ByteString.copyFromUtf8(Page.of(
                                "Perilune: two ephemerides", json, CompareCommand.class, List.of("differences.js")))));
        client.terminal().warn(differences.getWarningsList());
        return Tables.aligned(
                List.of("difference", "mean", "rms", "largest"),
                columns.entrySet().stream().map(column -> summary(column.getKey(), column.getValue())));
    }

    private static boolean hasParameters(String name) {
        return isSolution(name) || Solved.isBuiltIn(Path.of(name));
    }

    private static boolean isSolution(String name) {
        return Files.isDirectory(Path.of(name)) || name.endsWith(".json");
    }

    private static JobSource source(Client client, String name) {
        if (isSolution(name)) {
            return JobSource.ofSolution(client, Path.of(name));
        }
        return name.matches("(?i).*\\.ya?ml") || (name.matches("\\w+") && !Files.exists(Path.of(name)))
                ? JobSource.ofModel(name)
                : JobSource.of(Job.newBuilder()
                        .addAllEphemerisFiles(List.of(name.split(",", -1)))
                        .build());
    }

    private static Map<String, List<Double>> columns(CompareEphemeridesResponse differences) {
        Map<String, List<Double>> columns = new LinkedHashMap<>();
        columns.put("radial_m", differences.getRadialMList());
        columns.put("along_m", differences.getAlongMList());
        columns.put("across_m", differences.getAcrossMList());
        if (differences.getTurnMasCount() > 0) {
            IntStream.range(0, 3)
                    .forEach(axis -> columns.put(
                            "turn_" + "xyz".charAt(axis) + "_mas",
                            IntStream.range(0, differences.getRadialMCount())
                                    .mapToObj(i -> differences.getTurnMas(3 * i + axis))
                                    .toList()));
        }
        return columns;
    }

    private static List<String> summary(String name, List<Double> values) {
        return List.of(
                name,
                Tables.significant(values.stream().mapToDouble(value -> value).sum() / values.size(), 4),
                Tables.significant(
                        Math.sqrt(values.stream()
                                        .mapToDouble(value -> value * value)
                                        .sum()
                                / values.size()),
                        4),
                Tables.significant(Collections.max(values, Comparator.comparingDouble(Math::abs)), 4));
    }

    private static String csv(Map<String, List<Double>> columns, Epoch start, int step, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> TimeText.iso(start.plusSeconds((double) i * step), 3) + ","
                        + Tables.plain(
                                ",",
                                columns.values().stream()
                                        .mapToDouble(column -> column.get(i))
                                        .toArray()) + "\n")
                .collect(Collectors.joining("", "time_tdb," + String.join(",", columns.keySet()) + "\n", ""));
    }
}
