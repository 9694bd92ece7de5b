package io.perilune.cli;

import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Errors;
import io.perilune.common.message.Messages;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Names;
import io.perilune.common.text.OtherFormats;
import io.perilune.common.time.Span;
import io.perilune.proto.ephemeris.v1.ImportEphemerisRequest;
import io.perilune.proto.observables.v1.DescribeObservationsRequest;
import io.perilune.proto.observables.v1.ObservationFile;
import io.perilune.proto.timescale.v1.LoadTimeDataRequest;
import io.perilune.proto.timescale.v1.TimeDataSet;
import io.perilune.proto.type.v1.EopSource;
import io.perilune.proto.type.v1.File;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Command;

@Command(
        name = "status",
        description = {
            "Says what a data folder holds, with its spans and its gaps.",
            "Example: perilune data status --data data"
        })
final class StatusCommand extends ClientCommand {
    /** Nobody observes the Moon all through its month, so a shorter pause is no gap. */
    private static final int GAP_DAYS = 60;

    private static final String FIRST_EOP = "1962";

    private final List<List<String>> rows = new ArrayList<>();
    private final List<String> remarks = new ArrayList<>();

    @Override
    int run(Client client, Inputs inputs) {
        Path data = inputs.data()
                .orElseThrow(() -> new InvalidInputException(
                        "there is no data folder; name one with --data, or make one with `perilune data fetch`"));
        List<EopSource> eop = addEop(client.loadTimeData(inputs, true));
        Map<String, List<ObservationFile>> observations = new TreeMap<>();
        for (Path path : Inputs.filesUnder(data)) {
            String name = data.relativize(path).toString();
            if (!name.matches("eop/[^/]*")) {
                client.terminal().show(Messages.progress(name, 0));
                read(path, name, client)
                        .ifPresent(file -> observations
                                .computeIfAbsent(
                                        name.startsWith("llr/") ? name.replaceFirst("[^/]*$", "") : name,
                                        _ -> new ArrayList<>())
                                .add(file));
            }
        }
        observations.forEach((name, files) -> addObservations(name, files, eop));
        rows.sort(Comparator.comparing(row -> row.getFirst().startsWith("eop") ? "" : row.getFirst()));
        client.terminal().out().print(Tables.aligned(List.of("file", "from", "to", "holds"), rows.stream()));
        remarks.forEach(remark -> client.terminal().out().println(Names.printable(remark)));
        return Perilune.SUCCESS;
    }

    private List<EopSource> addEop(TimeDataSet loaded) {
        List<EopSource> runs = loaded.getEopSourcesList();
        runs.forEach(run -> rows.add(List.of(
                run.getFile(), run.getFirstDate(), run.getLastDate(), run.getForecast() ? "EOP, forecast" : "EOP")));
        loaded.getInputsList().stream()
                .filter(input -> runs.stream().noneMatch(run -> run.getFile().equals(input.getName())))
                .forEach(input -> rows.add(
                        List.of(input.getName(), "-", "-", "leap seconds, delta T, or EOP that another file covers")));
        for (int i = 1; i < runs.size(); i++) {
            gap("the EOP", runs.get(i - 1).getLastDate(), runs.get(i).getFirstDate(), 1);
        }
        remarks.add(
                runs.isEmpty()
                        ? "There are no EOP; `perilune data fetch eop` gets them."
                        : "The leap seconds are known until " + loaded.getLeapSecondsUntil() + ".");
        return runs;
    }

    /** Gives a file of observations, and adds the row of any other. */
    private Optional<ObservationFile> read(Path path, String name, Client client) {
        try {
            InputFile content = Inputs.read(path);
            File file = Messages.of(content).toBuilder().setName(name).build();
            ObservationFile held = client.observables()
                    .describeObservations(DescribeObservationsRequest.newBuilder()
                            .addFiles(file)
                            .setKeepUnusableFiles(true)
                            .setReduction(Archives.REDUCTION)
                            .build())
                    .getDescriptions(0);
            if (held.getCount() > 0 || !held.getLeftOut(0).getSource().equals(name)) {
                return Optional.of(held);
            }
            rows.add(other(content, file, client));
        } catch (InvalidInputException e) {
            rows.add(List.of(name, "-", "-", e.reason()));
        }
        return Optional.empty();
    }

    private static List<String> other(InputFile content, File file, Client client) {
        Optional<Span> ephemeris = ifRead(() -> client.ephemeris()
                        .importEphemeris(ImportEphemerisRequest.newBuilder()
                                .addFiles(file)
                                .setTemporary(true)
                                .build())
                        .getEphemeris())
                .map(read -> Messages.span(read.hasTableSpan() ? read.getTableSpan() : read.getSpan()));
        if (ephemeris.isPresent()) {
            return List.of(
                    file.getName(),
                    ephemeris.get().start().date().toString(),
                    ephemeris.get().end().date().toString(),
                    "an ephemeris");
        }
        return List.of(
                file.getName(),
                "-",
                "-",
                OtherFormats.kindOf(content)
                        .or(() -> ifRead(() -> client.timescale()
                                        .loadTimeData(LoadTimeDataRequest.newBuilder()
                                                .addFiles(file)
                                                .setTemporary(true)
                                                .build()))
                                .map(_ -> "EOP or leap seconds, which are read only in eop/"))
                        .orElse("neither observations nor, by itself, an ephemeris"));
    }

    private static <T> Optional<T> ifRead(Supplier<T> call) {
        try {
            return Optional.of(Errors.restating(call, UnaryOperator.identity()));
        } catch (InvalidInputException _) {
            return Optional.empty();
        }
    }

    private void addObservations(String name, List<ObservationFile> files, List<EopSource> eop) {
        List<String> dates = files.stream()
                .flatMap(file -> file.getDatesList().stream())
                .distinct()
                .sorted()
                .toList();
        int leftOut = files.stream().mapToInt(ObservationFile::getLeftOutCount).sum();
        rows.add(List.of(
                name,
                dates.isEmpty() ? "-" : dates.getFirst(),
                dates.isEmpty() ? "-" : dates.getLast(),
                files.stream().mapToInt(ObservationFile::getCount).sum() + " observations"
                        + (files.size() > 1 ? " in " + files.size() + " files" : "")
                        + (dates.isEmpty()
                                ? ""
                                : ", from "
                                        + Names.list(files.stream()
                                                .flatMap(file -> file.getStationsList().stream())
                                                .distinct()
                                                .sorted()
                                                .toList()))
                        + (leftOut > 0
                                ? "; " + leftOut + " left out, the first because "
                                        + files.stream()
                                                .flatMap(file -> file.getLeftOutList().stream())
                                                .findFirst()
                                                .orElseThrow()
                                                .getReason()
                                : "")));
        for (int i = 1; i < dates.size(); i++) {
            gap(name, dates.get(i - 1), dates.get(i), GAP_DAYS);
        }
        List<String> without = dates.stream()
                .filter(date -> date.compareTo(FIRST_EOP) >= 0
                        && eop.stream()
                                .noneMatch(run -> run.getFirstDate().compareTo(date) <= 0
                                        && date.compareTo(run.getLastDate()) <= 0))
                .toList();
        if (!without.isEmpty()) {
            remarks.add("No EOP for " + without.size() + " dates of " + name + ", from " + without.getFirst() + " to "
                    + without.getLast() + ".");
        }
    }

    private void gap(String what, String last, String next, int longestDays) {
        if (ChronoUnit.DAYS.between(LocalDate.parse(last), LocalDate.parse(next)) > longestDays) {
            remarks.add("Gap in " + what + ": nothing between " + last + " and " + next + ".");
        }
    }
}
