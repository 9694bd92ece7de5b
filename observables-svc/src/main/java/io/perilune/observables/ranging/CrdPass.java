package io.perilune.observables.ranging;

import io.perilune.common.text.Flaws;
import io.perilune.common.text.Line;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.Reflector;
import io.perilune.observables.reduction.Station;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.regex.Pattern;

/** One pass of a CRD file, from its H4 to its H8. */
final class CrdPass {

    /** This station gives the sigma of a point in a comment after it, or else in record 11, where the others give the rms of its photons. */
    private static final int APOLLO = 7045;

    private static final Pattern SIGMA_IN_COMMENT =
            Pattern.compile("(?i)normal point uncertainty of\\s+(\\S+)\\s*\\[ps]");

    private static final int LAUNCH_EVENT = 2;
    private static final int RETURN_EVENT = 0;
    private static final int QUALITY_FIELD = 21;

    /** Weather may be read before the pass starts, but not by this many seconds. A time so much earlier is on the next day. */
    private static final int NEXT_DAY_SECONDS = 36_000;

    private final Map<String, CrdRecord> systems;
    private final CrdRecord session;
    private final Station station;
    private final Reflector reflector;
    private final LocalDate day;
    private final int startSecond;

    private final List<CrdRecord> records;
    private final CrdWeather weather = new CrdWeather();
    private final String doubt;

    /** The records are its 11, 20 and 00. */
    CrdPass(
            Map<String, CrdRecord> headers,
            Map<String, CrdRecord> systems,
            List<CrdRecord> records,
            Reduction reduction,
            Line end,
            Flaws flaws) {
        this.records = records;
        Function<String, CrdRecord> header = tag -> Optional.ofNullable(headers.get(tag))
                .orElseThrow(() -> end.error("the pass that ends here has no " + tag.toUpperCase(Locale.ROOT)));
        this.systems = systems;
        header.apply("h1").number(2, "the version of CRD", 1, 2);
        reflector = reflector(header.apply("h3"), reduction);
        station = station(header.apply("h2"), reduction);
        session = header.apply("h4");
        day = session.line()
                .locate(() -> TimeText.date(
                        session.integer(2, "the year"),
                        session.integer(3, "the month"),
                        session.integer(4, "the day")));
        startSecond = 3600 * session.integer(5, "the hour") + 60 * session.integer(6, "the minute");
        requireFlag(15, 0, "the troposphere has been taken out of these ranges already");
        requireFlag(18, 1, "the station's system delay has not been taken out of these ranges");
        requireFlag(20, 2, "these ranges are not two-way");
        records.stream()
                .filter(one -> one.tag().equals("20"))
                .forEach(one -> weather.add(one, () -> secondsFromFirstMidnight(one), flaws));
        if (!weather.hasPressure()) {
            flaws.passOver(session.line().place()
                    + ": the pass has no weather (record 20), so it takes a standard atmosphere, and "
                    + Names.plain(NormalPoint.UNKNOWN_AIR_M) + " m more in its sigmas");
        }
        String alert = session.words().size() > QUALITY_FIELD ? session.words().get(QUALITY_FIELD) : "0";
        if (alert.equals("1")) {
            flaws.passOver(session.line().place()
                    + ": the station marks the pass as suspect (quality alert 1), and it is used");
        }
        doubt = alert.equals("2") ? "the station marks its pass as of poor or unknown quality (alert 2 in H4)" : "";
    }

    /** From one of its records 11. */
    NormalPoint point(CrdRecord record, boolean rmsOfPoint, boolean simulated) {
        double roundTrip = record.number(2, "the round trip (s)", 2.2, 2.9);
        double sigma = sigmaSeconds(record, rmsOfPoint);
        return new NormalPoint(
                new Shot(launch(record, roundTrip), station, reflector, air(record)),
                roundTrip,
                weather.hasPressure() ? sigma : NormalPoint.withUnknownAir(sigma),
                record.line().place(),
                simulated,
                doubt);
    }

    private Epoch launch(CrdRecord point, double roundTrip) {
        int event = point.integer(4, "the epoch event");
        if (event != LAUNCH_EVENT && event != RETURN_EVENT) {
            throw point.line()
                    .error("its epoch event is " + event + ", and only launch (2) and return (0) times are read");
        }
        boolean nextDay = isNextDay(point);
        BigDecimal seconds = new BigDecimal(point.word(1, "the time").strip());
        // Some stations count on past midnight. Second 86,400 itself is a leap second only at the end of a half-year.
        boolean mayLeap = day.plusDays(1).getDayOfMonth() == 1 && day.getMonthValue() % 6 == 0;
        if (seconds.intValue() >= Epoch.SECONDS_PER_DAY + (mayLeap ? 1 : 0)) {
            seconds = seconds.subtract(BigDecimal.valueOf(Epoch.SECONDS_PER_DAY));
            nextDay = true;
        }
        LocalDate date = day.plusDays(nextDay ? 1 : 0);
        BigDecimal fraction = seconds.remainder(BigDecimal.ONE);
        int whole = seconds.intValue();
        int minute = Math.min(whole / 60, 1439);
        Epoch time = point.line()
                .locate(() -> TimeText.of(
                        TimeScale.UTC, date, minute / 60, minute % 60, whole - 60 * minute, fraction.doubleValue()));
        return event == LAUNCH_EVENT ? time : time.plusSeconds(-roundTrip);
    }

    /** Zero if it states none. Without a count of photons, the rms stands as it is. */
    private double sigmaSeconds(CrdRecord point, boolean rmsOfPoint) {
        double rms = point.lacks(7, "the rms (ps)") ? 0 : 1e-12 * point.number(7, "the rms (ps)", 0, 1e7);
        if (!station.ilrsId().equals(OptionalInt.of(APOLLO))) {
            return rmsOfPoint || point.lacks(6, "the number of photons")
                    ? rms
                    : rms / Math.sqrt(point.number(6, "the number of photons", 1, 1e9));
        }
        return records.stream()
                .skip(records.indexOf(point) + 1L)
                .takeWhile(one -> !one.tag().equals("11"))
                .map(CrdRecord::line)
                .flatMap(line -> SIGMA_IN_COMMENT
                        .matcher(line.text())
                        .results()
                        .map(stated -> 1e-12
                                * line.within(
                                        line.decimal(stated.group(1), "the uncertainty"),
                                        0,
                                        1e7,
                                        "the uncertainty (ps)")))
                .findFirst()
                .orElse(rms);
    }

    private Air air(CrdRecord point) {
        CrdRecord system = systems.get(point.word(3, "the system's id"));
        if (system == null) {
            throw point.line()
                    .error("no C0 record gives the wavelength of system "
                            + Names.quoted(point.words().get(3)));
        }
        return weather.at(secondsFromFirstMidnight(point), station, system.number(2, "the wavelength (nm)", 300, 1700));
    }

    private double secondsFromFirstMidnight(CrdRecord record) {
        return record.number(1, "the time") + (isNextDay(record) ? Epoch.SECONDS_PER_DAY : 0);
    }

    private boolean isNextDay(CrdRecord record) {
        return record.number(1, "the time (s of the day)", 0, Epoch.SECONDS_PER_DAY + NEXT_DAY_SECONDS)
                < startSecond - NEXT_DAY_SECONDS;
    }

    private void requireFlag(int field, int wanted, String otherwise) {
        if (session.integer(field, "the flag in field " + field) != wanted) {
            throw session.line().error(otherwise);
        }
    }

    private static Station station(CrdRecord header, Reduction reduction) {
        int id = header.integer(2, "the station's number");
        return reduction.sites().stations().values().stream()
                .filter(one -> one.ilrsId().equals(OptionalInt.of(id)))
                .findFirst()
                .orElseThrow(() -> header.line()
                        .error("the station " + Names.quoted(header.words().get(1)) + " (" + id
                                + ") is unknown; add it under `reduction.stations` in a job, with `ilrs_id: " + id
                                + "`"));
    }

    /** By its number, since some stations mark the Moon's reflectors as being in orbit about the Earth. */
    private static Reflector reflector(CrdRecord header, Reduction reduction) {
        int id = header.integer(2, "the target's number");
        String name = header.words().get(1);
        boolean lunar = id >= Reflector.FIRST_ILRS_ID && id < 2 * Reflector.FIRST_ILRS_ID;
        return reduction.sites().knownReflectors().stream()
                .filter(one -> one.miniCode().equals(OptionalInt.of(id - Reflector.FIRST_ILRS_ID))
                        || (lunar && Names.key(one.name()).equals(Names.key(name))))
                .findFirst()
                .orElseThrow(() -> header.line()
                        .error("the target " + Names.quoted(name) + " (" + id + ") "
                                + (lunar
                                        ? "is an unknown reflector; add it by that name under `reduction.reflectors` in a job"
                                        : "is an Earth satellite or a spacecraft, not a reflector on the Moon")));
    }
}
