package io.perilune.estimator.solution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.perilune.estimator.equations.EquationSet;
import io.perilune.estimator.equations.Grouping;
import io.perilune.estimator.equations.Label;
import io.perilune.estimator.equations.MadeUpSets;
import io.perilune.estimator.fit.GaussNewton;
import io.perilune.estimator.fit.Priors;
import io.perilune.estimator.fit.Stop;
import io.perilune.estimator.fit.Unknown;
import io.perilune.estimator.leastsquares.EditedSolution;
import io.perilune.estimator.leastsquares.Row;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UpdateTest {

    private static final EquationSet SAVED = MadeUpSets.of("saved", 0, 400, 3, 0.02);
    private static final SolverOptions OPTIONS = new SolverOptions(
            new GaussNewton(10, 0.05, 4, new EditedSolution.Rules(5, false, 0)),
            new Grouping(false, false, false),
            0,
            Optional.empty(),
            false,
            true);

    /** New days of the line. With a third unknown, they have an offset of their own. */
    private record Days(int from, int to) implements Update.Observed {
        @Override
        public List<Row> linearize(Map<String, Double> values) {
            return IntStream.range(from, to)
                    .mapToObj(day -> Row.of(
                            values.size(),
                            j -> j == 1 ? day : 1,
                            MadeUpSets.row(day, values.get("a") + values.getOrDefault("offset", 0.0), values.get("b"))
                                    .residual(),
                            MadeUpSets.SIGMA))
                    .toList();
        }

        @Override
        public List<Label> labels() {
            return IntStream.range(from, to)
                    .mapToObj(day -> MadeUpSets.label(day, "green"))
                    .toList();
        }

        @Override
        public Map<String, Double> held() {
            return Map.of();
        }
    }

    /** One new point cannot give a line by itself. */
    @ParameterizedTest
    @CsvSource({"401, true", "430, true", "430, false"})
    void itGivesTheLineThroughAllThePointsInOneIteration(int end, boolean rows) {
        Solved solved = update(rows ? SAVED : MadeUpSets.withoutRows(SAVED), new Days(400, end));

        assertThat(solved.estimates().values().get("b"))
                .isCloseTo(MadeUpSets.line(0, end).getSlope(), within(1e-12));
        assertThat(solved.equations().used()).isEqualTo(end);
        assertThat(solved.stop()).isEqualTo(Stop.LINEAR);
    }

    @Test
    void observationsThatComeAgainCountOnceAndAreNamed() {
        Solved solved = update(SAVED, new Days(390, 430));

        assertThat(solved.estimates().values().get("a"))
                .isCloseTo(MadeUpSets.line(0, 430).getIntercept(), within(1e-10));
        assertThat(solved.warnings())
                .singleElement()
                .asString()
                .startsWith("10 observations are in the solution already")
                .contains("made-up:390");
        assertThatThrownBy(() -> update(SAVED, new Days(0, 30)))
                .hasMessage("the solution has all 30 of these observations already");
    }

    /** The new point's own offset takes all that it says, so the line stays. */
    @Test
    void aNewParameterJoinsAndIsIteratedFromFarAway() {
        Solved solved = update(SAVED, new Days(400, 401), Unknown.of("offset", 1000, Optional.empty()));

        assertThat(solved.estimates().values().get("offset"))
                .isCloseTo(MadeUpSets.measured(400) - MadeUpSets.line(0, 400).predict(400), within(1e-9));
        assertThat(solved.stop()).isEqualTo(Stop.SMALL_STEPS);
    }

    @Test
    void aParameterThatWasHeldCannotJoin() {
        assertThatThrownBy(() -> update(SAVED, new Days(400, 430), Unknown.of("c", 1, Optional.empty())))
                .hasMessageContaining("depend on c, which was held fixed");
    }

    private static Solved update(EquationSet saved, Days days, Unknown... joining) {
        return new Update(
                        saved,
                        new Priors(
                                Stream.concat(saved.columns().stream(), Stream.of(joining))
                                        .toList(),
                                List.of()),
                        days,
                        OPTIONS)
                .solve(saved.model(), _ -> {});
    }
}
