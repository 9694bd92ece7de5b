package io.perilune.estimator.job;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.estimator.equations.Apparatus;
import io.perilune.estimator.equations.Grouping;
import io.perilune.estimator.fit.GaussNewton;
import io.perilune.estimator.leastsquares.EditedSolution;
import io.perilune.estimator.solution.SolverOptions;
import io.perilune.proto.estimator.v1.Solver;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Reads a job's {@code solver}. */
public final class Solvers {

    private static final String CHANGES = "solver.apparatus_changes";

    private Solvers() {}

    public static SolverOptions of(Solver message) {
        Grouping grouping = Grouping.of(message.getReweight(), message.getReweightByList(), "solver.reweight_by");
        Apparatus.Changes changes = apparatus(message);
        return InvalidInputException.inField(
                "solver",
                () -> new SolverOptions(
                        iteration(message, grouping),
                        grouping,
                        Fields.within(message.getNightSigmaM(), 0, 1e6, "night_sigma_m"),
                        Optional.of(changes).filter(_ -> message.getEstimateWeights()),
                        message.getJackknife(),
                        !message.hasSaveRows() || message.getSaveRows()));
    }

    public static Apparatus.Changes apparatus(Solver message) {
        Map<String, NavigableSet<LocalDate>> byStation = new HashMap<>();
        Fields.forEach(
                CHANGES,
                message.getApparatusChangesList(),
                entry -> entry.getDatesList()
                        .forEach(text -> byStation
                                .computeIfAbsent(entry.getStation(), _ -> new TreeSet<>())
                                .add(day(text))));
        return new Apparatus.Changes(byStation);
    }

    /** Refuses a change of apparatus at a station that the reduction lacks. It takes the names of that reduction's parameters. */
    public static void requireStations(Solver message, Set<String> parameters) {
        List<String> stations = parameters.stream()
                .filter(name -> name.startsWith("station.") && name.endsWith(".x"))
                .map(name -> name.substring("station.".length(), name.length() - ".x".length()))
                .sorted()
                .toList();
        Fields.forEach(
                CHANGES,
                message.getApparatusChangesList(),
                entry -> Fields.choice(
                        "", "station", entry.getStation().isEmpty() ? " " : entry.getStation(), stations));
    }

    private static LocalDate day(String text) {
        Epoch time = TimeText.parse(text, TimeScale.UTC).requireScale(TimeScale.UTC);
        if (time.second() + time.fraction() > 0) {
            throw new InvalidInputException(Names.quoted(text) + " has a time of day; give the date alone");
        }
        return time.date();
    }

    private static GaussNewton iteration(Solver message, Grouping grouping) {
        double threshold = message.hasOutlierThreshold() ? message.getOutlierThreshold() : 5;
        return new GaussNewton(
                (int) Fields.within(
                        message.hasMaxIterations() ? message.getMaxIterations() : 10, 1, 1000, "max_iterations"),
                Fields.within(message.hasConvergence() ? message.getConvergence() : 0.05, 1e-9, 1, "convergence"),
                (int) Fields.within(
                        message.hasMaxStalledIterations() ? message.getMaxStalledIterations() : 4,
                        0,
                        1000,
                        "max_stalled_iterations"),
                new EditedSolution.Rules(
                        threshold == 0 ? 0 : Fields.within(threshold, 2, 1e9, "outlier_threshold"),
                        grouping.reweight(),
                        message.getHuberThreshold() == 0
                                ? 0
                                : Fields.within(message.getHuberThreshold(), 0.5, 100, "huber_threshold")));
    }
}
