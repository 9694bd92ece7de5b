package io.perilune.ephemeris.thesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.perilune.common.Thesis;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.ephemeris.integration.Propagator;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.preset.Presets;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Elements;
import io.perilune.ephemeris.system.Frame;
import io.perilune.ephemeris.system.Unit;
import io.perilune.ephemeris.table.Ephemeris;
import io.perilune.ephemeris.table.Pair;
import io.perilune.ephemeris.table.TabulatedEphemeris;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.stat.regression.SimpleRegression;
import org.hipparchus.util.MathUtils;
import org.junit.jupiter.api.Test;

/** The thesis's check of each force: the central force and one other, and what that does to the osculating elements. */
class OneForceThesisTest {

    private static final Model PRESET = Presets.named("slade1971");
    private static final double CENTURY = 36_525;
    private static final double ARCSEC_PER_DEGREE = 3600;

    @Test
    void theCentralForceAloneKeepsTheElements() {
        Ephemeris orbit = run(only(), 1);
        plot("figure-2", "Figure 2: the central force alone. What changes is the error of the integration", orbit);
        double[] axis = changes(orbit, Frame.B1950, Elements::a, 1, 1);
        Thesis.row(10, "Figure 2: change of a in a year, central force alone", "not given", "%.0e au", largest(axis));
        // The table of half a day is good to 3 cm in 380,000 km between its rows, and a little less in velocity.
        assertThat(largest(axis)).isLessThan(1e-11);
    }

    @Test
    void relativityTurnsTheNodeAtDeSittersRate() {
        plot("figure-3", "Figure 3: relativity", run(only("relativity"), 1));
        // Relativity also weakens the Sun's tide by 3e-8, which stays when Newton's tide is switched off. It turns the
        // node the other way for a Moon that goes backward, and de Sitter's precession does not, so the mean is his.
        Model backward = only("relativity").withElements(false);
        for (String axis : List.of("vx", "vy", "vz")) {
            backward = backward.with("moon.state." + axis, -backward.values().get("moon.state." + axis));
        }
        double[] ahead = changes(run(only("relativity"), 20), Frame.ECLIPTIC, Elements::node, 20, 1);
        double[] reversed = changes(run(backward, 20), Frame.ECLIPTIC, Elements::node, 20, 1);
        double[] node = IntStream.range(0, ahead.length)
                .mapToDouble(i -> (ahead[i] + reversed[i]) / 2)
                .toArray();
        double rate = ARCSEC_PER_DEGREE * CENTURY * slope(node);
        Thesis.row(11, "Geodetic precession", "1.92″/cy", "%.3f″/cy", rate);
        Thesis.row(
                11,
                "Figure 3: the node's whole trend",
                "1.94″/cy",
                "%.2f″/cy",
                ARCSEC_PER_DEGREE * CENTURY * slope(ahead));
        assertThat(rate).isCloseTo(1.92, within(0.005));
        // The Sun's tide turns the node back by 3/4 of n'²/n, which is 7.27e6" a century, and it is weaker by 3 GM /
        // (c² a).
        assertThat(ARCSEC_PER_DEGREE * CENTURY * slope(ahead)).isCloseTo(1.92 + 7.27e6 * 2.96e-8, within(0.02));

        // The rate goes as 1 + 3e cos(anomaly), with e = 0.0167.

        double annual = ARCSEC_PER_DEGREE * CENTURY * amplitude(node, 365.2596) * MathUtils.TWO_PI / 365.2596;
        Thesis.row(11, "Figure 3: annual term in that rate", "about 0.1″/cy", "%.3f″/cy", annual);
        assertThat(annual).isCloseTo(3 * 0.0167 * 1.92, within(0.03));
    }

    @Test
    void theTideGivesTable4() {
        plot("figure-5", "Figure 5: tidal friction", run(only("tidal_friction"), 1));
        Ephemeris orbit = run(only("tidal_friction"), 18.6);
        ToDoubleFunction<ToDoubleFunction<Elements>> yearly =
                element -> 365.25 * slope(changes(orbit, Frame.B1950, element, 18.6, 1));
        double recession = 1e5 * Unit.KM_PER_AU * yearly.applyAsDouble(Elements::a);
        Thesis.row(12, "Table 4: semi-major axis", "+3.3 cm/yr", "%+.2f cm/yr", recession);
        Thesis.row(12, "Table 4: eccentricity", "+1.09e-11/yr", "%+.2e/yr", yearly.applyAsDouble(Elements::e));
        Thesis.row(
                12, "Table 4: inclination", "−8.21e-10°/yr", "%+.2e°/yr", yearly.applyAsDouble(Elements::inclination));
        Thesis.row(12, "Table 4: node", "+5.84e-9°/yr", "%+.2e°/yr", yearly.applyAsDouble(Elements::node));
        Thesis.row(12, "Table 4: perigee", "+3.2e-7°/yr", "%+.2e°/yr", yearly.applyAsDouble(Elements::periapsis));
        assertThat(recession).isCloseTo(3.3, within(0.1));
        // Averages of the printed force. MacDonald and Kaula have 0.72e-11 to 1.2e-11, and -6.2e-10 to -5.2e-10.
        assertThat(yearly.applyAsDouble(Elements::e)).isBetween(1.0e-11, 1.3e-11);
        assertThat(yearly.applyAsDouble(Elements::inclination)).isBetween(-7e-10, -5e-10);
        assertThat(yearly.applyAsDouble(Elements::periapsis)).isCloseTo(3.2e-7, withinPercentage(25));
        // The averaged force does not turn the node, so the rate is nothing beside the inclination's.
        assertThat(yearly.applyAsDouble(Elements::node)).isCloseTo(0, within(1e-11));
    }

    /** The Moon's axes follow its real orbit, so this term needs the Sun: it is the difference of two whole runs. */
    @Test
    void theLunarFigureTurnsTheNodeAndThePerigee() {
        Ephemeris with = run(PRESET, 56);
        Ephemeris without = run(PRESET.without("lunar_figure"), 56);
        ToDoubleFunction<ToDoubleFunction<Elements>> rate = element -> ARCSEC_PER_DEGREE
                * CENTURY
                * (slope(changes(with, Frame.ECLIPTIC, element, 56, 1))
                        - slope(changes(without, Frame.ECLIPTIC, element, 56, 1)));
        // The start is the same and the force is not, so the mean motions differ, and the Sun's own turning of the
        // orbit with them.
        double meanMotion = rate.applyAsDouble(e -> e.node() + e.periapsis() + e.meanAnomaly()) / 1_732_559_344;
        double node = rate.applyAsDouble(Elements::node) - 0.937 * 6_967_919 * meanMotion;
        double perigee = rate.applyAsDouble(e -> e.node() + e.periapsis()) + 1.71 * 14_643_420 * meanMotion;
        Thesis.row(13, "The lunar figure: node", "−17.3″/cy", "%+.1f″/cy", node);
        Thesis.row(13, "The lunar figure: perigee", "+1.7″/cy", "%+.1f″/cy", perigee);
        assertThat(node).isCloseTo(-17.3, within(0.6));
        // To first order in a plane, the rate is (-1.5 c20 - 15 c22) (R/a)² n = -1.4: the optical libration reverses
        // its sign.
        assertThat(perigee).isCloseTo(-1.4, within(0.7));
    }

    @Test
    void aChangingGQuickensEveryOrbitTwiceAsFast() {
        // The thesis's own case, in which G has its stated value 520 days before the epoch.
        Ephemeris plotted =
                run(only().with("gravity.g_dot_over_g", 3e-11).with("gravity.g_dot_epoch", 40_000 - 520), 1);
        plot("figure-6", "Figure 6: G growing by 3e-11 a year", plotted);
        ToDoubleFunction<ToDoubleFunction<Elements>> swing = element -> {
            double[] ours = changes(plotted, Frame.B1950, element, 0.075, 0.5);
            double[] plain = changes(run(only(), 1), Frame.B1950, element, 0.075, 0.5);
            DoubleSummaryStatistics range = IntStream.range(0, ours.length)
                    .mapToDouble(i -> ours[i] - plain[i])
                    .summaryStatistics();
            return (range.getMax() - range.getMin()) / 2;
        };
        double a = swing.applyAsDouble(Elements::a);
        Thesis.row(
                15,
                "Figure 6: first month's amplitudes in a, e and ω",
                "1.3e-14 au, 4e-11, 4e-8°",
                "%.1e au, %.1e, %.1e°",
                a,
                swing.applyAsDouble(Elements::e),
                swing.applyAsDouble(Elements::periapsis));
        assertThat(a).isCloseTo(1.3e-14, withinPercentage(20));
        assertThat(swing.applyAsDouble(Elements::e)).isCloseTo(4e-11, withinPercentage(20));
        assertThat(swing.applyAsDouble(Elements::periapsis)).isCloseTo(4e-8, withinPercentage(20));

        Ephemeris growing = run(only().with("gravity.g_dot_over_g", 1e-9), 20);
        Ephemeris steady = run(only(), 20);
        for (Pair pair : List.of(new Pair(Body.MOON, Body.EARTH), new Pair(Body.EARTH_MOON_BARYCENTER, Body.SUN))) {
            // The longitude gains n' t² / 2.
            SimpleRegression lead = new SimpleRegression(false);
            double motion = pair.body() == Body.MOON
                    ? 0.01720209895 / Math.sqrt(328_900.1 * Math.pow(0.0025715142099, 3))
                    : MathUtils.TWO_PI / 365.2564;
            for (int day = 0; day < 20 * 365; day++) {
                Epoch time = PRESET.epoch().plusDays(day);
                lead.addData(
                        day * (double) day / 2,
                        Vector3D.angle(
                                growing.state(pair.body(), pair.center(), time).position(),
                                steady.state(pair.body(), pair.center(), time).position()));
            }
            double ratio = lead.getSlope() / motion * 365.25 / 1e-9;
            Thesis.row(14, "(ṅ/n) / (Ġ/G) for " + pair.body().title(), "2", "%.3f", ratio);
            assertThat(ratio).isCloseTo(2, within(0.01));
        }
    }

    private static Model only(String... terms) {
        Model model = PRESET;
        for (String term : PRESET.dynamics().termNames()) {
            model = term.equals("point_masses") || List.of(terms).contains(term) ? model : model.without(term);
        }
        return model;
    }

    private static Ephemeris run(Model model, double years) {
        return Propagator.integrate(
                model, new Span(model.epoch(), model.epoch().plusDays(years * 365.25)), List.of(), _ -> {});
    }

    /** An element's change from the epoch, every so many days, with whole turns put back. */
    private static double[] changes(
            Ephemeris orbit, Frame frame, ToDoubleFunction<Elements> element, double years, double stepDays) {
        double[] values = IntStream.range(0, (int) (years * 365.25 / stepDays))
                .mapToDouble(i -> element.applyAsDouble(((TabulatedEphemeris) orbit)
                        .elements(Body.MOON, Body.EARTH, PRESET.epoch().plusDays(i * stepDays), frame)))
                .toArray();
        double[] changes = new double[values.length];
        double turns = 0;
        for (int i = 1; i < values.length; i++) {
            turns += Math.rint((values[i] - values[i - 1]) / 360);
            changes[i] = values[i] - values[0] - 360 * turns;
        }
        return changes;
    }

    private static void plot(String name, String title, Ephemeris orbit) {
        Map<String, double[]> curves = new LinkedHashMap<>();
        curves.put("a - a0 (au)", changes(orbit, Frame.ECLIPTIC, Elements::a, 1, 0.5));
        curves.put("e - e0", changes(orbit, Frame.ECLIPTIC, Elements::e, 1, 0.5));
        curves.put(
                "inclination to the ecliptic (degrees)", changes(orbit, Frame.ECLIPTIC, Elements::inclination, 1, 0.5));
        curves.put("node on the ecliptic (degrees)", changes(orbit, Frame.ECLIPTIC, Elements::node, 1, 0.5));
        curves.put("argument of perigee (degrees)", changes(orbit, Frame.ECLIPTIC, Elements::periapsis, 1, 0.5));
        Thesis.file(name + ".svg", Plot.svg(title, 365, curves));
    }

    /** Per sample. */
    private static double slope(double[] values) {
        SimpleRegression line = new SimpleRegression();
        IntStream.range(0, values.length).forEach(i -> line.addData(i, values[i]));
        return line.getSlope();
    }

    /** Of the wave of this period in daily values, once their trend is gone. */
    private static double amplitude(double[] values, double periodDays) {
        double slope = slope(values);
        double mean = IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] - slope * i)
                .average()
                .orElseThrow();
        DoubleUnaryOperator part = phase -> IntStream.range(0, values.length)
                .mapToDouble(
                        i -> 2 * (values[i] - slope * i - mean) * Math.cos(MathUtils.TWO_PI * i / periodDays + phase))
                .average()
                .orElseThrow();
        return Math.hypot(part.applyAsDouble(0), part.applyAsDouble(Math.PI / 2));
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElseThrow();
    }
}
