package io.perilune.cli;

import com.google.common.base.Splitter;
import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Names;
import io.perilune.common.text.TextFile;
import io.perilune.estimator.job.Exclusions;
import io.perilune.proto.estimator.v1.Exclusion;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options that leave observations out. */
final class ExcludeOptions {
    private static final List<String> KEYS = List.of("station", "target", "reflector", "night", "from", "to", "point");
    private static final Pattern TARGET = Pattern.compile(
            "(APOLLO|LUNOKHOD|NGLR|SURVEYOR)\\d+|MOON|SUN|MERCURY|VENUS|MARS|JUPITER|SATURN|URANUS|NEPTUNE");

    @Option(
            names = "--exclude",
            paramLabel = "WHAT",
            description =
                    "Leave out a station, a reflector, the nights that start on a date, or a point by its FILE:LINE or its time. Or what meets all of several of station=, target=, night=, from=, to= and point=, with commas between them.")
    private List<String> typed = new ArrayList<>();

    @Option(names = "--exclude-from", paramLabel = "FILE", description = "The same, one to a line.")
    private List<Path> lists = new ArrayList<>();

    List<Exclusion> exclusions() {
        return Stream.concat(
                        typed.stream().map(ExcludeOptions::of),
                        lists.stream()
                                .flatMap(path -> TextFile.lines(Inputs.read(path)).stream())
                                .filter(line -> !line.isComment())
                                .map(line -> line.locate(() -> of(line.text()))))
                .toList();
    }

    private static Exclusion of(String text) {
        Exclusion.Builder exclusion = Exclusion.newBuilder();
        for (String part : Splitter.on(',').trimResults().omitEmptyStrings().split(text)) {
            int equals = part.indexOf('=');
            String key = equals < 1
                    ? guess(part)
                    : KEYS.get(Fields.choice(
                            "",
                            "key of --exclude",
                            part.substring(0, equals).strip().toLowerCase(Locale.ROOT),
                            KEYS));
            String value = part.substring(equals + 1).strip();
            var field = Exclusion.getDescriptor()
                    .findFieldByName(key.replace("reflector", "target").replace("point", "points"));
            if (field.isRepeated()) {
                exclusion.addRepeatedField(field, value);
            } else if (exclusion.hasField(field)) {
                throw new InvalidInputException(
                        Names.quoted(text) + " gives two of " + key + "; repeat --exclude for each");
            } else {
                exclusion.setField(field, value);
            }
        }
        try {
            Exclusions.of(List.of(exclusion.build()));
        } catch (InvalidInputException e) {
            throw new InvalidInputException("--exclude: " + e.reason());
        }
        return exclusion.build();
    }

    private static String guess(String value) {
        if (value.contains(":")) {
            return "point";
        }
        return value.matches("\\d{4}\\W.*")
                ? "night"
                : TARGET.matcher(Names.key(value)).matches() ? "target" : "station";
    }
}
