package io.perilune.observables.ranging;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Flaws;
import io.perilune.common.text.Line;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.Reflector;
import io.perilune.observables.reduction.Station;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The MINI form of lunar normal points: one to a line, in fixed columns. Lines that start with # are comments. */
public final class MiniFormat {

    /** The version and the duration, in columns 74 to 78, are not needed. */
    private static final int COLUMNS = 73;

    private static final int MAX_COLUMNS = 90;
    private static final double TICKS_PER_SECOND = 1e13;
    private static final int LAUNCH_TICKS_PER_SECOND = 10_000_000;
    private static final Pattern START = Pattern.compile("[\\d ]{37}");
    private static final Pattern DIGITS = Pattern.compile(" *\\d+");

    private MiniFormat() {}

    public static boolean recognizes(String line) {
        return START.matcher(line).lookingAt();
    }

    public static List<NormalPoint> read(List<Line> lines, Reduction reduction, Flaws flaws) {
        List<NormalPoint> points = new ArrayList<>();
        List<String> lacking = new ArrayList<>();
        boolean simulated = false;
        for (Line line : lines) {
            if (line.isComment()) {
                simulated |= line.marksSimulated();
            } else {
                boolean made = simulated;
                flaws.attempt(line, () -> {
                    points.add(point(line, reduction, made));
                    if (!new MiniWeather(line).isWhole()) {
                        lacking.add(line.place());
                    }
                });
            }
        }
        if (!lacking.isEmpty()) {
            flaws.passOver(lacking.size()
                    + " points lack weather or a wavelength. They take a standard atmosphere or their laser's colour, and "
                    + Names.plain(NormalPoint.UNKNOWN_AIR_M) + " m more in their sigmas: " + Names.list(lacking));
        }

        return points;
    }

    public static String line(Shot shot, double roundTripSeconds, double sigmaSeconds) {
        Air air = shot.air();
        return String.format(
                Locale.ROOT,
                "51%s%14d%d%05d  1%6d  0 %6d%4d%2d%5d %4d",
                TimeText.iso(shot.launch(), 7).replaceAll("\\D", ""),
                Math.round(roundTripSeconds * TICKS_PER_SECOND),
                shot.reflector()
                        .miniCode()
                        .orElseThrow(() -> lacks("reflector " + shot.reflector().name(), "mini_code")),
                shot.station()
                        .miniId()
                        .orElseThrow(() -> lacks("station " + shot.station().name(), "mini_id")),
                Math.round(sigmaSeconds * TICKS_PER_SECOND),
                Math.round(air.pressureHpa() * 100),
                Math.round(air.celsius() * 10),
                Math.round(air.humidityPercent()),
                Math.round(air.wavelengthNm() * 10),
                0);
    }

    private static NormalPoint point(Line line, Reduction reduction, boolean simulated) {
        int length = line.text().length();
        if (length < COLUMNS || length > MAX_COLUMNS) {
            throw line.error("the line has " + length + " columns, and a MINI normal point has " + COLUMNS + " to "
                    + MAX_COLUMNS + (length < COLUMNS ? ": it is cut short, or of another format" : ""));
        }
        MiniWeather weather = new MiniWeather(line);
        Station station = coded(
                line,
                digits(line, 39, 43, "the station"),
                reduction.sites().stations().values(),
                Station::miniId,
                "station");
        Shot shot = new Shot(
                launch(line),
                station,
                coded(
                        line,
                        digits(line, 38, 38, "the reflector"),
                        reduction.sites().knownReflectors(),
                        Reflector::miniCode,
                        "reflector"),
                weather.at(station));
        double sigma = line.columns(47, 52).isBlank() ? 0 : digits(line, 47, 52, "the sigma") / TICKS_PER_SECOND;
        return new NormalPoint(
                shot,
                line.within(digits(line, 24, 37, "the round trip") / TICKS_PER_SECOND, 2.2, 2.9, "the round trip (s)"),
                weather.isWhole() ? sigma : NormalPoint.withUnknownAir(sigma),
                line.place(),
                simulated);
    }

    /** A blank inside the date or the time is a zero. */
    private static Epoch launch(Line line) {
        Line zeroed = new Line(line.file(), line.number(), line.text().replace(' ', '0'));
        int date = (int) digits(zeroed, 3, 10, "the date");
        int clock = (int) digits(zeroed, 11, 16, "the time");
        double fraction = (double) digits(zeroed, 17, 23, "the time") / LAUNCH_TICKS_PER_SECOND;
        return line.locate(() -> TimeText.of(
                TimeScale.UTC,
                TimeText.date(date / 10_000, date / 100 % 100, date % 100),
                clock / 10_000,
                clock / 100 % 100,
                clock % 100,
                fraction));
    }

    static long digits(Line line, int first, int last, String what) {
        String field = line.columns(first, last);
        if (!DIGITS.matcher(field).matches()) {
            throw line.error(
                    what + " (columns " + first + "-" + last + ") is not a whole number: " + Names.quoted(field));
        }
        return Long.parseLong(field.strip());
    }

    private static <T> T coded(
            Line line, long code, Collection<T> known, Function<T, OptionalInt> codeOf, String what) {
        return known.stream()
                .filter(candidate -> codeOf.apply(candidate).equals(OptionalInt.of((int) code)))
                .findFirst()
                .orElseThrow(() -> {
                    List<String> codes = known.stream()
                            .flatMapToInt(other -> codeOf.apply(other).stream())
                            .sorted()
                            .mapToObj(Integer::toString)
                            .toList();
                    return line.error(what + " code " + code + " is not in the catalogue (known: " + Names.list(codes)
                            + "); add it under `reduction." + what + "s` in a job");
                });
    }

    private static InvalidInputException lacks(String what, String key) {
        return new InvalidInputException(what + " needs a `" + key + "` to be written to a MINI file");
    }
}
