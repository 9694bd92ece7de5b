package io.perilune.cli;

import io.perilune.common.message.Json;
import io.perilune.common.text.InputFile;
import io.perilune.ephemeris.preset.Presets;
import io.perilune.proto.estimator.v1.ListJobParametersResponse;
import io.perilune.proto.type.v1.Parameter;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import java.util.stream.Stream;

/** The reference of parameters, from what `perilune parameters` lists. */
final class ParameterPage {

    /** A job that adds one of everything that has parameters. */
    private static final String ADDITIONS = """
            model: {preset: de430}
            observations: [{series: USNO, files: [transits.csv]}]
            reduction:
              biases: [{station: APOLLO, name: late}]
              station_motion: [{station: APOLLO, name: jump}, {station: APOLLO, wave: M2}]
              eop_corrections: [{name: all}]
              pressure_loading: [{station: APOLLO, reference_hpa: 728, m_per_hpa: -0.0004}]
            """;

    /** Of many that are alike, the page shows one. */
    private static final Pattern ALIKE = Pattern.compile(
            "(station\\.(?!APOLLO\\.)|reflector\\.(?!APOLLO15)|lander\\.(?!SURVEYOR1)|troposphere\\.(?!APOLLO\\.SURVEYOR1)"
                    + "|asteroid\\.(?!1\\.)|delta_t\\.(?!19[0-3])|(venus|mars|jupiter|saturn|uranus|neptune|pluto)\\.(state|elements)).*");

    private ParameterPage() {}

    static String text(Path folder) throws IOException {
        Markdown page = new Markdown("Parameters", "the parameters' declarations", """
                A job sets a parameter under `values`, as in `values: {moon.tide.k2: 0.0242}`. It estimates one under `estimate`, as in
                `estimate: [{parameters: [moon.state.*]}]`. Values, offsets and priors are all in the parameter's own unit.

                The defaults below are rounded to seven digits, and initial conditions are at the preset's own epoch. Of the stations,
                reflectors, landers, asteroids and planets' orbits, one of each is shown, and the others are named alike. So are the other
                knots of ΔT′. `perilune parameters --job JOB.yaml` lists all that a job has, with every digit.""");
        List<Parameter> de430 = listed("--model", "de430");
        List<Parameter> slade = listed("--model", "slade1971");
        List<Parameter> reduction = listed("--job", Jobs.write(folder, ADDITIONS));
        List<String> ofModel = ofModel();
        section(page, "The preset de430", de430.stream().filter(one -> ofModel.contains(one.getName())));
        Set<Parameter> everyJob =
                de430.stream().filter(one -> !ofModel.contains(one.getName())).collect(Collectors.toSet());
        Set<String> common = everyJob.stream().map(Parameter::getName).collect(Collectors.toSet());
        section(page, "The preset slade1971", slade.stream().filter(one -> !common.contains(one.getName())));
        section(page, "The reduction and time", de430.stream().filter(everyJob::contains));
        section(page, "What a job can add", reduction.stream().filter(one -> !de430.contains(one)));
        page.paragraph("Those last come from this job:");
        page.paragraph("```yaml\n" + ADDITIONS + "```");
        return page.toString();
    }

    private static List<String> ofModel() {
        return List.copyOf(Presets.named("de430").values().keySet());
    }

    private static List<Parameter> listed(String option, Object source) {
        return Json.read(
                        InputFile.of(
                                "parameters.json",
                                Run.ok("parameters", option, source, "--json").out()),
                        ListJobParametersResponse.newBuilder())
                .getParametersList();
    }

    /** Parameters that differ only in the last part of their name share a row, six at most. */
    private static void section(Markdown page, String title, Stream<Parameter> parameters) {
        Map<Object, List<Parameter>> groups = parameters
                .filter(one -> !ALIKE.matcher(one.getName()).matches())
                .collect(Collectors.groupingBy(
                        one -> List.of(stem(one), one.getUnit(), one.getDescription(), one.getAdjustable()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        page.paragraph("## " + title);
        page.table(
                List.of("Parameter", "Meaning", "Unit", "Default", "Can be estimated"),
                groups.values().stream()
                        .flatMap(group -> group.stream().gather(Gatherers.windowFixed(6)))
                        .map(ParameterPage::row)
                        .toList());
    }

    private static List<String> row(List<Parameter> group) {
        Parameter first = group.getFirst();
        return List.of(
                stem(first).isEmpty() || group.size() == 1
                        ? Markdown.code(first.getName())
                        : group.stream()
                                .map(one -> Markdown.code(
                                        one.equals(first)
                                                ? one.getName()
                                                : one.getName()
                                                        .substring(stem(one).length())))
                                .collect(Collectors.joining(", ")),
                first.getDescription(),
                first.getUnit(),
                group.stream()
                        .map(one -> new BigDecimal(one.getValue(), MathContext.DECIMAL32).stripTrailingZeros())
                        .map(value ->
                                value.scale() < 0 && value.scale() > -7 ? value.toPlainString() : value.toString())
                        .collect(Collectors.joining(", ")),
                first.getAdjustable() ? "yes" : "no");
    }

    private static String stem(Parameter parameter) {
        return parameter.getName().substring(0, parameter.getName().lastIndexOf('.') + 1);
    }
}
