package io.perilune.observables.files;

import io.perilune.common.text.InputFile;
import io.perilune.common.text.Line;
import io.perilune.common.text.Names;
import io.perilune.common.text.TextFile;
import io.perilune.observables.core.Values;
import io.perilune.observables.displacement.TidalLoad;
import io.perilune.observables.reduction.Station;
import java.io.StringReader;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.orekit.data.DataSource;
import org.orekit.errors.OrekitException;
import org.orekit.models.earth.displacement.OceanLoadingCoefficients;
import org.orekit.models.earth.displacement.OceanLoadingCoefficientsBlqParser;
import org.orekit.models.earth.displacement.Tide;

/** Onsala's format for the coefficients of ocean loading, as Orekit reads it. */
public final class BlqFile {

    private static final double FARTHEST_M = 50_000;
    private static final int TIDES = 11;
    private static final Pattern ROW = Pattern.compile("\\s*-?\\d*\\.");
    private static final Pattern CENTRE_OF_MASS = Pattern.compile("(?i)\\s*\\$\\$\\s*CMC\\s*:\\s*YES");

    private BlqFile() {}

    /** The file's site must lie near the station, which catches a wrong name. */
    public static TidalLoad read(InputFile blq, String site, Station station) {
        List<Line> lines = ofSite(blq, site);
        lines.forEach(BlqFile::requireWhole);
        Map<String, OceanLoadingCoefficients> sites = new LinkedHashMap<>();
        DataSource.ReaderOpener text = () ->
                new StringReader(lines.stream().map(line -> line.text() + "\n").collect(Collectors.joining()));
        try {
            new OceanLoadingCoefficientsBlqParser()
                    .parse(new DataSource(blq.name(), text))
                    .forEach(
                            coefficients -> sites.put(coefficients.getSiteName().strip(), coefficients));
        } catch (OrekitException e) {
            throw blq.error(String.valueOf(e.getMessage(Locale.ENGLISH)));
        }
        OceanLoadingCoefficients found = sites.get(site);
        if (found == null) {
            throw blq.error("it is cut short in the coefficients of " + Names.quoted(site));
        }
        double distance =
                Station.ELLIPSOID.transform(found.getSiteLocation()).distance(Values.CATALOGUE.of(station.position()));
        if (distance > FARTHEST_M) {
            throw blq.error("site " + site + " is " + Math.round(distance / 1000) + " km from " + station.name());
        }

        Map<Tide, List<TidalLoad.Wave>> waves = new HashMap<>();
        for (int i = 0; i < found.getNbSpecies(); i++) {
            for (int j = 0; j < found.getNbTides(i); j++) {
                // Orekit's phases are minus the file's lags.
                waves.put(
                        found.getTide(i, j),
                        List.of(
                                new TidalLoad.Wave(found.getZenithAmplitude(i, j), -found.getZenithPhase(i, j)),
                                new TidalLoad.Wave(found.getWestAmplitude(i, j), -found.getWestPhase(i, j)),
                                new TidalLoad.Wave(found.getSouthAmplitude(i, j), -found.getSouthPhase(i, j))));
            }
        }
        return TidalLoad.of(
                station,
                tide -> Objects.requireNonNull(waves.get(tide)),
                lines.stream()
                        .anyMatch(line -> CENTRE_OF_MASS.matcher(line.text()).lookingAt()));
    }

    /** Orekit would split a number in two to make up a short row. */
    private static void requireWhole(Line line) {
        if (ROW.matcher(line.text()).lookingAt()) {
            line.words().forEach(word -> line.decimal(word, "a coefficient"));
            if (line.words().size() != TIDES) {
                throw line.error("the row has " + line.words().size() + " numbers instead of " + TIDES);
            }
        }
    }

    /** The comments above the first site, and the lines of this one. A flaw in another site does not matter. */
    private static List<Line> ofSite(InputFile blq, String site) {
        List<Line> lines = TextFile.lines(blq);
        Predicate<Line> names = line -> !line.text().strip().startsWith("$$")
                && !ROW.matcher(line.text()).lookingAt();
        Line own = lines.stream()
                .filter(line -> line.text().strip().equals(site))
                .reduce((_, later) -> later)
                .orElseThrow(() -> blq.error(
                        lines.stream()
                                        .noneMatch(
                                                line -> ROW.matcher(line.text()).lookingAt())
                                ? "it holds no site in the BLQ format"
                                : Names.unknown(
                                        "site",
                                        site,
                                        lines.stream()
                                                .filter(names)
                                                .map(line -> line.text().strip())
                                                .distinct()
                                                .toList())));
        return Stream.of(
                        lines.stream()
                                .takeWhile(line -> !ROW.matcher(line.text()).lookingAt())
                                .filter(line -> line.number() < own.number()
                                        && !names.test(line)
                                        && !line.text().contains("lon/lat")),
                        Stream.of(own),
                        lines.stream().skip(lines.indexOf(own) + 1L).takeWhile(names.negate()))
                .flatMap(Function.identity())
                .toList();
    }
}
