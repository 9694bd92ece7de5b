package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.perilune.common.Figures;
import io.perilune.common.SharedFiles;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The sky of a lunar site against CSPICE, and moonrise against Skyfield, on DE440's files and on the default model. */
class SkyTest {

    private static final String DE440 =
            "--ephemeris jpl/de440s_2000_2030_excerpt.bsp --ephemeris jpl/moon_pa_de440_excerpt.bpc";
    private static final String POLE = "--lunar-site=-89.45,222.7,1900";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({DE440 + ", 0.01", "--model perilune1, 0.2"})
    void directionsAreSpices(String model, double arcseconds) {
        double worst = 0;
        for (List<Map<String, String>> checks : bySiteAndBody("lunar_site_spice.csv")) {
            List<Map<String, String>> rows = predict(withData(model)
                    + " sky --from 2027-01-01TDB --to 2027-01-23 --step 174h " + siteAndBody(checks.getFirst()));
            assertThat(rows).hasSameSizeAs(checks);
            for (int i = 0; i < rows.size(); i++) {
                assertThat(rows.get(i).get("time")).isEqualTo(checks.get(i).get("time"));
                assertThat(number(rows.get(i), "distance_km"))
                        .isCloseTo(number(checks.get(i), "distance_km"), within(10 * arcseconds));
                worst = Math.max(
                        worst, 3600 * Math.toDegrees(Vector3D.angle(direction(rows.get(i)), direction(checks.get(i)))));
            }
        }
        Figures.report("the Sun and the Earth from lunar sites against CSPICE, %s: %.4f arcsec", model, worst);
        assertThat(worst).isLessThan(arcseconds);
    }

    /** The difference in time is turned into an angle by the rate of the elevation. */
    @ParameterizedTest
    @CsvSource({DE440 + ", 0.01", "--model perilune1, 0.2"})
    void soAreRisingsAndSettings(String model, double arcseconds) {
        double worst = 0;
        for (List<Map<String, String>> checks : bySiteAndBody("lunar_site_events_spice.csv")) {
            String where = withData(model) + " " + siteAndBody(checks.getFirst());
            List<Map<String, String>> events = predict(where + " events --from 2027-01-01TDB --to 2027-03-02");
            List<Map<String, String>> hourly = predict(where + " sky --from 2027-01-01TDB --to 2027-03-02");
            assertThat(events)
                    .extracting(row -> row.get("event"))
                    .isEqualTo(checks.stream().map(row -> row.get("event")).toList());
            for (int i = 0; i < events.size(); i++) {
                int hour = (int) (time(events.get(i)).secondsSince(time(hourly.getFirst())) / 3600);
                double arcsecPerSecond =
                        number(hourly.get(hour + 1), "elevation_deg") - number(hourly.get(hour), "elevation_deg");
                worst = Math.max(
                        worst, Math.abs(arcsecPerSecond * time(events.get(i)).secondsSince(time(checks.get(i)))));
            }
        }
        Figures.report("their risings and settings, %s: the time to move %.4f arcsec", model, worst);
        assertThat(worst).isLessThan(arcseconds);
    }

    @ParameterizedTest
    @CsvSource({DE440 + ", 2", "--model perilune1, 3"})
    void moonriseIsSkyfields(String model, double seconds) {
        double worst = 0;
        for (List<Map<String, String>> checks : bySiteAndBody("moonrise_skyfield.csv")) {
            List<Map<String, String>> events = predict(withData(model) + " events --site=" + site(checks.getFirst())
                    + " --from " + TimeText.iso(time(checks.getFirst()).plusSeconds(-60), 0) + " --to "
                    + TimeText.iso(time(checks.getLast()).plusSeconds(60), 0));
            assertThat(events)
                    .extracting(row -> row.get("event"))
                    .isEqualTo(checks.stream().map(row -> row.get("event")).toList());
            for (int i = 0; i < events.size(); i++) {
                worst = Math.max(worst, Math.abs(time(events.get(i)).secondsSince(time(checks.get(i)))));
            }
        }
        Figures.report("moonrise against Skyfield, %s: %.2f s", model, worst);
        assertThat(worst).isLessThan(seconds);
    }

    /** The made-up skyline has teeth a degree wide, which the Sun grazes for minutes. */
    @Test
    void aYearAtThePoleHasEveryEventThatAScanFinds() throws IOException {
        Random random = new Random(1);
        Path horizon = Files.writeString(
                folder.resolve("horizon.csv"),
                IntStream.range(0, 360)
                        .mapToObj(azimuth -> azimuth + "," + (2 * random.nextDouble() - 1))
                        .collect(Collectors.joining("\n", "azimuth_deg,elevation_deg\n", "\n")));
        String year = POLE + " --body sun --horizon " + horizon + " --from 2014-01-01 --to 2015-01-01";
        List<Map<String, String>> scan = predict("sky --step 6m " + year);
        List<Epoch> events =
                predict("events " + year).stream().map(SkyTest::time).toList();
        Map<Long, Long> eventsByStep = events.stream()
                .collect(Collectors.groupingBy(
                        event -> (long) (event.secondsSince(time(scan.getFirst())) / 360), Collectors.counting()));
        List<Boolean> up = scan.stream()
                .map(row -> number(row, "elevation_deg") > number(row, "horizon_deg"))
                .toList();
        int changes = 0;
        for (int i = 1; i < up.size(); i++) {
            boolean changed = !up.get(i).equals(up.get(i - 1));
            changes += changed ? 1 : 0;
            assertThat(eventsByStep.getOrDefault(i - 1L, 0L) % 2 == 1)
                    .as(scan.get(i).get("time"))
                    .isEqualTo(changed);
        }
        Figures.report(
                "a year at the pole: %d events, of which a scan every 6 minutes finds %d", events.size(), changes);
        assertThat(events).hasSizeGreaterThan(changes);

        Map<String, String> totals = predict("coverage " + year).getFirst();
        List<Map<String, String>> windows = predict("windows " + year);
        assertThat(number(totals, "in_view_fraction"))
                .isCloseTo((double) Collections.frequency(up, true) / up.size(), within(5e-4));
        assertThat(windows).hasSize((int) number(totals, "windows"));
        assertThat(windows.stream()
                        .mapToDouble(row -> number(row, "duration_h"))
                        .sum())
                .isCloseTo(number(totals, "in_view_h"), within(0.01));
        assertThat(IntStream.range(1, windows.size())
                        .mapToDouble(i -> time(windows.get(i))
                                        .secondsSince(TimeText.parse(
                                                windows.get(i - 1).get("end"), TimeScale.TDB))
                                / 3600)
                        .max()
                        .orElseThrow())
                .isCloseTo(number(totals, "longest_gap_h"), within(1e-3));
    }

    /** At the equator the Sun climbs 0.51° an hour and is 0.53° across, so it takes 63 minutes to rise. */
    @Test
    void theLimbsRiseAnHourApartAndTheCentreWithHalfTheDisc() {
        Function<String, Epoch> rise = limb ->
                time(predict("events --lunar-site 0,0 --body Sun --from 2014-04-01 --to 2014-04-10 --limb " + limb)
                        .getFirst());
        assertThat(rise.apply("lower").secondsSince(rise.apply("upper")) / 60).isCloseTo(63, within(1.0));
        String at = TimeText.iso(rise.apply("center"), 3);
        assertThat(number(
                        predict("sky --lunar-site 0,0 --body sun --from " + at + " --to " + at)
                                .getFirst(),
                        "above_horizon"))
                .isCloseTo(0.5, within(1e-4));
    }

    /** In the total lunar eclipse of 2014 April 15, the umbra touched the Moon from 05:58 to 09:33 UTC, and covered it from 07:07 to 08:25. */
    @Test
    void theEarthEclipsesTheSunWhenTheMoonIsEclipsed() {
        List<Map<String, String>> events = predict("eclipses --lunar-site 0,0 --from 2014-01-01 --to 2014-07-01");
        assertThat(events)
                .extracting(row -> row.get("event"))
                .containsExactly("partial_start", "total_start", "total_end", "partial_end");
        assertThat(events.get(1).get("time")).isBetween("2014-04-15T05:58", "2014-04-15T07:07");
        assertThat(events.get(2).get("time")).isBetween("2014-04-15T08:25", "2014-04-15T09:33");
        assertThat(predict("sky --lunar-site 0,0 --body sun --step 25m --from "
                        + events.get(0).get("time") + " --to " + events.get(2).get("time")))
                .extracting(row -> number(row, "eclipsed"))
                .startsWith(0.0)
                .endsWith(1.0)
                .isSorted()
                .anyMatch(part -> part > 0.2 && part < 0.8);
    }

    /** The almanac's, to the minute. */
    @Test
    void thePhasesComeInTurn() {
        List<Map<String, String>> phases = predict("phases --from 2014-04-01 --to 2014-05-01");
        List<String> almanac = List.of("2014-04-07T08:31", "2014-04-15T07:42", "2014-04-22T07:52", "2014-04-29T06:14");
        assertThat(phases)
                .extracting(row -> row.get("event"))
                .containsExactly("first_quarter", "full", "last_quarter", "new");
        for (int i = 0; i < almanac.size(); i++) {
            assertThat(time(phases.get(i)).secondsSince(TimeText.parse(almanac.get(i), TimeScale.TDB)))
                    .isCloseTo(0, within(32.0));
        }
    }

    /** A body that is truly 34′ below the horizon is seen on it. */
    @Test
    void refractionLiftsTheMoonByHalfADegreeAtTheHorizon() {
        String at = predict("events --site 0,0 --min-elevation=-0.5667 --from 2014-04-01 --to 2014-04-02")
                .getFirst()
                .get("time");
        assertThat(number(
                        predict("places --refraction --site 0,0 --from " + at + " --to " + at)
                                .getFirst(),
                        "elevation_deg"))
                .isCloseTo(0, within(0.015));
    }

    /** On 2017 February 5 the Moon was waxing, so Aldebaran went behind its dark, eastern limb, in Madrid's night. */
    @Test
    void anOccultationSaysWhereOnTheLimbItIs() {
        List<Map<String, String>> events = predict(
                "occultations --site 40.4,-3.7 --star 4:35:55.239,+16:30:33.49 --from 2017-02-05 --to 2017-02-06");
        assertThat(events).extracting(row -> row.get("limb")).containsExactly("dark", "bright");
        for (Map<String, String> event : events) {
            Map<String, String> moon = predict(
                            "places --site 40.4,-3.7 --from " + event.get("time") + " --to " + event.get("time"))
                    .getFirst();
            // The star's apparent place that night is about 69.2272°, +16.5400°.
            double angle = Math.atan2(
                    (69.2272 - number(moon, "ra_deg")) * Math.cos(Math.toRadians(16.54)),
                    16.5400 - number(moon, "dec_deg"));
            assertThat(number(event, "position_angle_deg")).isCloseTo((Math.toDegrees(angle) + 360) % 360, within(1.5));
            assertThat(number(event, "sun_elevation_deg")).isBetween(-65.0, -35.0);
        }
    }

    /** The pointing of `predict ranges` is checked against Horizons. */
    @Test
    void aLinkOpensWhenTheSiteClearsTheStationsMask() {
        String opens = predict(
                        "windows --lunar-site apollo15 --body grasse --min-elevation 10 --from 2014-01-01 --to 2014-01-02")
                .getFirst()
                .get("time");
        String then = " --from " + opens + " --to " + opens;
        assertThat(number(
                        predict("ranges --station GRASSE --reflector APOLLO15" + then)
                                .getFirst(),
                        "elevation_deg"))
                .isCloseTo(10, within(1e-5));
        Map<String, String> station =
                predict("sky --lunar-site APOLLO15 --body GRASSE" + then).getFirst();
        Map<String, String> earth =
                predict("sky --lunar-site APOLLO15 --body earth" + then).getFirst();
        // A station that sees the site 10° up stands in from the Earth's limb by the cosine of that.
        assertThat(Math.toDegrees(Vector3D.angle(direction(station), direction(earth))))
                .isCloseTo(number(earth, "angular_radius_deg") * Math.cos(Math.toRadians(10)), withinPercentage(0.4));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sky --body sun|needs a lunar site",
                "sky --lunar-site 0,0|needs a body: sun, earth or a station",
                "sky --lunar-site 0,0 --body son|the nearest is 'sun'",
                "sky --lunar-site 95,0 --body sun|the lunar site: its latitude is 95",
                "sky --lunar-site 0,0,1737400 --body sun|its height (m) is 1737400",
                "sky --lunar-site 12 --body sun|LAT,LON or LAT,LON,HEIGHT",
                "sky --lunar-site APOLLO16 --body sun|unknown lander or reflector 'APOLLO16'",
                "events --lunar-site 0,0 --body sun --min-elevation 5|takes no least elevation",
                "events --lunar-site 0,0 --body sun --step 1h|takes no step",
                "events --lunar-site 0,0 --body sun --horizon none.csv|there is no file 'none.csv'",
                "events --site 50,0 --limb upper|takes no limb",
                "events|needs a station, or else a lunar site",
                "places --site 50,0 --body sun|takes no body, horizon or limb"
            })
    void aMistakeIsNamed(String arguments, String cause) {
        Run.of((Object[]) ("predict --from 2014-01-01 --to 2014-01-02 " + arguments).split(" "))
                .assertRefused(cause);
    }

    private static String withData(String model) {
        return model + " --data " + SharedFiles.dataFolder();
    }

    private static List<Map<String, String>> predict(String arguments) {
        return Run.rows(Run.ok((Object[]) ("predict " + arguments).split(" ")).out());
    }

    private static Collection<List<Map<String, String>>> bySiteAndBody(String checks) {
        return SharedFiles.checks(checks).stream()
                .collect(Collectors.groupingBy(SkyTest::siteAndBody))
                .values();
    }

    private static String siteAndBody(Map<String, String> row) {
        return "--lunar-site=" + site(row) + " --body " + row.get("body");
    }

    private static String site(Map<String, String> row) {
        return row.get("latitude_deg") + "," + row.get("longitude_deg") + "," + row.get("height_m");
    }

    /** Only differences are taken, so the scale does not matter. */
    private static Epoch time(Map<String, String> row) {
        return TimeText.parse(row.get("time"), TimeScale.TDB);
    }

    private static Vector3D direction(Map<String, String> row) {
        return new Vector3D(Math.toRadians(number(row, "azimuth_deg")), Math.toRadians(number(row, "elevation_deg")));
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }
}
