package io.perilune.estimator.equations;

import static io.perilune.estimator.equations.MadeUpSets.of;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeText;
import io.perilune.estimator.job.FittedModel;
import io.perilune.estimator.job.ModelIdentities;
import io.perilune.estimator.solution.LinearSolution;
import io.perilune.estimator.solution.Solved;
import io.perilune.estimator.solution.Statistics;
import io.perilune.proto.ephemeris.v1.Model;
import io.perilune.proto.estimator.v1.Job;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MergeTest {

    private static final EquationSet TO_JULY = of("to-july", 0, 182, 3, 0.02);

    @Test
    void setsFormedAtDifferentValuesGiveTheLineThroughAllTheirPoints() {
        Solved solved = solve(TO_JULY, of("from-july", 182, 500, 2.9, 0.021));

        assertThat(solved.estimates().values().get("a"))
                .isCloseTo(MadeUpSets.line(0, 500).getIntercept(), within(1e-10));
        assertThat(solved.estimates().values().get("b"))
                .isCloseTo(MadeUpSets.line(0, 500).getSlope(), within(1e-12));
        assertThat(solved.statistics())
                .singleElement()
                .extracting(Statistics::used)
                .isEqualTo(500);
        assertThat(solved.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anOverlapIsRefusedAndNamedWithOrWithoutTheRows(boolean rows) {
        EquationSet fromJune = of("from-june", 152, 300, 3, 0.02);

        assertThatThrownBy(() -> solve(TO_JULY, rows ? fromJune : MadeUpSets.withoutRows(fromJune)))
                .hasMessageContainingAll("from-june and to-july", "30 from HERE, between 2020-06-01 and 2020-06-30");
    }

    @Test
    void otherDaysOrAnotherColourWithinTheSameSpanAreNoOverlap() {
        IntFunction<EquationSet> everyOther = first -> of(
                "days " + first,
                IntStream.iterate(first, day -> day < 100, day -> day + 2)
                        .mapToObj(day -> row(day, "green"))
                        .toList(),
                3,
                0.02);
        EquationSet infrared = of(
                "infrared",
                IntStream.range(0, 100).mapToObj(day -> row(day, "infrared")).toList(),
                3,
                0.02);

        assertThat(solve(everyOther.apply(0), everyOther.apply(1), infrared)
                        .equations()
                        .used())
                .isEqualTo(200);
    }

    @Test
    void aSetThatCannotSayWhatItHoldsIsWarnedOf() {
        EquationSet later = of("old", 200, 300, 3, 0.02);
        SavedBlock block = later.blocks().getFirst();
        EquationSet blind = new EquationSet(
                "old",
                later.columns(),
                later.held(),
                List.of(new SavedBlock(
                        block.key(),
                        block.equations(),
                        true,
                        block.count(),
                        block.weightSum(),
                        block.fingerprint(),
                        Optional.empty(),
                        Map.of())),
                List.of(),
                later.model());

        assertThat(solve(TO_JULY, blind).warnings())
                .anyMatch(warning -> warning.contains("both have observations from HERE in 2020"));
        assertThatThrownBy(() -> solve(later, blind)).hasMessageContaining("would count twice");
    }

    @Test
    void coordinatesAndElementsOfOneOrbitAreNotTwelveParameters() {
        Job job = FittedModel.inFirstRevisions(
                Job.newBuilder().setModel(Model.newBuilder().setPreset("de430")).build());
        EquationSet cartesian = MadeUpSets.with(TO_JULY, ModelIdentities.saved(Map.of(), job, Set.of("moon.state.x")));
        EquationSet elements = MadeUpSets.with(
                of("elements", 182, 300, 3, 0.02), ModelIdentities.saved(Map.of(), job, Set.of("moon.elements.a")));

        assertThatThrownBy(() -> solve(cartesian, elements))
                .hasMessageContaining(
                        "elements is from another model: its initial_conditions is 'elements', and that of to-july is 'cartesian'");
    }

    /** The error of a range is at least e² / (2 × 4e7 m), so 100 km leaves over 100 m. */
    @Test
    void aSetThatWasFormedFarFromTheSolutionIsRefused() {
        assertThatThrownBy(() -> solve(TO_JULY, of("wild", 182, 212, 1e5, 0.02)))
                .hasMessageStartingWith("wild was formed too far from the solution");
        assertThat(solve(TO_JULY, of("doubtful", 182, 212, 300, 0.02)).warnings())
                .singleElement()
                .asString()
                .startsWith("doubtful was formed far from the solution");
    }

    @Test
    void aSetThatIsSolvedAloneIsWarnedOfAndNotRefused() {
        assertThat(solve(of("wild", 182, 212, 1e5, 0.02)).warnings())
                .singleElement()
                .asString()
                .startsWith("wild was formed far from the solution");
    }

    @Test
    void mergedEquationsRememberWhereEachSetWasFormed() {
        assertThat(solve(solve(TO_JULY, of("doubtful", 182, 212, 300, 0.02)).equations())
                        .warnings())
                .singleElement()
                .asString()
                .contains("was formed far from the solution");
    }

    @Test
    void setsThatContradictEachOtherAreWarnedOf() {
        List<SavedRow> shifted = IntStream.range(182, 300)
                .mapToObj(day -> new SavedRow(
                        MadeUpSets.label(day, ""), MadeUpSets.row(day, 3, 0.02), true, 1, OptionalDouble.of(0)))
                .toList();

        // Its residuals are those at a = 3, but it says that they are at a = 4.
        assertThat(solve(TO_JULY, of("shifted", shifted, 4, 0.02)).warnings())
                .anyMatch(warning -> warning.startsWith("to-july disagrees with this solution"));
    }

    @ParameterizedTest
    @CsvSource({"59000, true", "59031, false"})
    void aCorrectionMustNotCoverObservationsThatWereReducedWithoutIt(double fromMjd, boolean refused) {
        EquationSet later = of("later", 182, 300, 3, 0.02);
        EquationSet declaring = MadeUpSets.with(
                later,
                new ModelIdentity(
                        later.model().definitions(),
                        List.of(new ModelIdentity.Correction("a", "here", true, fromMjd, Double.POSITIVE_INFINITY))));

        if (refused) {
            assertThatThrownBy(() -> solve(TO_JULY, declaring))
                    .hasMessageContaining(
                            "a of later also covers the observations of HERE from 2020-01-01 to 2020-06-30 in to-july");
        } else {
            assertThat(solve(TO_JULY, declaring).equations().used()).isEqualTo(300);
        }
    }

    @Test
    void aLabelComesBackFromItsBytes() {
        Label label = new Label(
                TimeText.parse("2016-12-31T23:59:60.25 UTC"),
                "série",
                "k",
                "s",
                "t",
                "c",
                "u",
                0.5,
                OptionalDouble.of(-3),
                "f:1",
                true,
                "g:2",
                "");

        assertThat(Label.of(ByteBuffer.wrap(label.bytes()))).isEqualTo(label);
    }

    @Test
    void aNightEndsAtAGapOfSixHoursInWhateverOrderItsRangesCome() {
        Epoch dusk = TimeText.parse("2020-03-01T22:00:00 UTC");
        List<Label> labels = DoubleStream.of(9, 0, 3.1, 15.1)
                .mapToObj(hours -> new Label(
                        dusk.plusSeconds(3600 * hours),
                        "s",
                        Label.LASER_RANGE,
                        "HERE",
                        "",
                        "",
                        "m",
                        1,
                        OptionalDouble.empty(),
                        "",
                        true,
                        "",
                        ""))
                .toList();

        assertThat(Nights.of(labels)).containsExactly(1, 1, 1, 3);
    }

    private static SavedRow row(int day, String channel) {
        return new SavedRow(
                MadeUpSets.label(day, channel), MadeUpSets.row(day, 3, 0.02), true, 1, OptionalDouble.of(0));
    }

    private static Solved solve(EquationSet... sets) {
        Merge merge = new Merge(List.of(sets), Merge.Choice.ALL);
        return LinearSolution.of(merge, merge.merged(), List.of(), new Grouping(false, false, false), false);
    }
}
