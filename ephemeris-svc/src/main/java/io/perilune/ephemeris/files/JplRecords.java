package io.perilune.ephemeris.files;

import io.perilune.common.text.InputFile;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.ephemeris.system.Body;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Records of Chebyshev coefficients as JPL and INPOP lay them out: one for each block of days, starting with its two dates.
 *
 * @param words of one record
 */
record JplRecords(InputFile file, DoubleBuffer data, int words, double firstJd, double blockDays, int blocks) {

    /** The order of the first pointers. The Moon is geocentric. */
    static final List<Body> ORDER = List.of(
            Body.MERCURY,
            Body.VENUS,
            Body.EARTH_MOON_BARYCENTER,
            Body.MARS,
            Body.JUPITER,
            Body.SATURN,
            Body.URANUS,
            Body.NEPTUNE,
            Body.PLUTO,
            Body.MOON,
            Body.SUN);

    static final double JD_OF_J2000 = 2_451_545;

    /** Where an item's coefficients start in a record, counted from 1, and how they are laid out. */
    record Pointer(int first, int coefficients, int parts, int components) {

        double end() {
            return first - 1 + (double) coefficients * parts * components;
        }

        boolean isPresent() {
            return first > 2 && coefficients > 0 && parts > 0;
        }
    }

    /** Each record starts with its first date, which shows that the records are as long as the pointers imply. */
    JplRecords {
        if (!(blocks > 0 && blockDays >= 1 && Math.abs(firstJd) + blocks * blockDays < 1e7 && words > 2)) {
            throw file.error("the file is damaged: its header is garbled");
        }
        if (data.limit() < (long) blocks * words) {
            throw file.error("the file is cut short: it has " + data.limit() / words + " records of " + blocks);
        }
        for (int block = 0; block < blocks; block++) {
            if (data.get(block * words) != firstJd + block * blockDays) {
                throw file.error("the file is damaged: record " + (block + 1)
                        + " of its coefficients does not start on its date");
            }
        }
    }

    /** The positions are in units of so many km. Times and lengths go with TCB if it says so, and else with TDB. */
    Contents contents(
            List<Pointer> bodies, Pointer librations, double massRatio, double km, boolean tcb, String family) {
        double[] all = new double[blocks * words];
        data.get(0, all);
        BiFunction<Curve, Boolean, Curve> inTdb = (curve, lengths) -> tcb ? new TcbCurve(curve, lengths) : curve;
        double lunarShare = 1 / (1 + massRatio);
        List<Segment> positions = new ArrayList<>();
        for (int i = 0; i < ORDER.size(); i++) {
            if (bodies.get(i).isPresent()) {
                Curve curve = inTdb.apply(curve(bodies.get(i), all), true);
                if (ORDER.get(i) == Body.MOON) {
                    positions.add(segment(curve, Body.MOON, Body.EARTH_MOON_BARYCENTER, km * (1 - lunarShare)));
                    positions.add(segment(curve, Body.EARTH, Body.EARTH_MOON_BARYCENTER, -km * lunarShare));
                } else {
                    positions.add(segment(curve, ORDER.get(i), Body.SOLAR_SYSTEM_BARYCENTER, km));
                }
            }
        }
        return new Contents(
                positions,
                librations.isPresent()
                        ? List.of(segment(inTdb.apply(curve(librations, all), false), Body.MOON, Body.MOON, 1))
                        : List.of(),
                family);
    }

    private Curve curve(Pointer pointer, double[] all) {
        if (pointer.end() > words) {
            throw file.error("the file is damaged: its header points beyond a record");
        }
        return new ChebyshevCurve(
                (firstJd - JD_OF_J2000) * Epoch.SECONDS_PER_DAY,
                blockDays * Epoch.SECONDS_PER_DAY / pointer.parts,
                blocks * pointer.parts,
                pointer.coefficients,
                all,
                i -> i / pointer.parts * words
                        + pointer.first
                        - 1
                        + i % pointer.parts * pointer.components * pointer.coefficients);
    }

    private Segment segment(Curve curve, Body body, Body center, double scale) {
        return new Segment(
                file.name(),
                body.naifId(),
                center.naifId(),
                new Span(KernelReader.epoch(curve.startSeconds()), KernelReader.epoch(curve.endSeconds())),
                curve,
                scale);
    }
}
