package io.perilune.estimator.equations;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * What an observation is, and where it came from.
 *
 * @param channel what tells it from another measurement of the same time, station and target, or empty
 * @param source its file and line
 * @param replacedBy the source of the observation that counts instead of it, or empty
 * @param leftOut why it must not be used, or empty
 */
public record Label(
        Epoch time,
        String series,
        String kind,
        String station,
        String target,
        String channel,
        String unit,
        double statedSigma,
        OptionalDouble elevationDeg,
        String source,
        boolean simulated,
        String replacedBy,
        String leftOut) {

    /** The kind whose errors are shared by a night, and which biases apply to. */
    public static final String LASER_RANGE = "laser_range";

    private static final int TEXTS = 9;

    /** The reverse of {@link #bytes}. */
    public static Label of(ByteBuffer bytes) {
        String[] texts = new String[TEXTS + 1];
        for (int i = 0; i < texts.length; i++) {
            byte[] text = new byte[bytes.getInt()];
            bytes.get(text);
            texts[i] = new String(text, UTF_8);
        }
        Epoch time = new Epoch(TimeScale.valueOf(texts[TEXTS]), bytes.getInt(), bytes.getInt(), bytes.getDouble());
        double elevation = bytes.getDouble();
        return new Label(
                time,
                texts[0],
                texts[1],
                texts[2],
                texts[3],
                texts[4],
                texts[5],
                bytes.getDouble(),
                Double.isNaN(elevation) ? OptionalDouble.empty() : OptionalDouble.of(elevation),
                texts[6],
                bytes.get() != 0,
                texts[7],
                texts[8]);
    }

    /** For this process only, so that the labels of a large fit can wait on disk. */
    public byte[] bytes() {
        List<byte[]> texts = Stream.of(
                        series,
                        kind,
                        station,
                        target,
                        channel,
                        unit,
                        source,
                        replacedBy,
                        leftOut,
                        time.scale().name())
                .map(text -> text.getBytes(UTF_8))
                .toList();
        ByteBuffer bytes = ByteBuffer.allocate(
                texts.stream().mapToInt(text -> Integer.BYTES + text.length).sum()
                        + 2 * Integer.BYTES
                        + 3 * Double.BYTES
                        + 1);
        texts.forEach(text -> bytes.putInt(text.length).put(text));
        return bytes.putInt(time.mjd())
                .putInt(time.second())
                .putDouble(time.fraction())
                .putDouble(elevationDeg.orElse(Double.NaN))
                .putDouble(statedSigma)
                .put((byte) (simulated ? 1 : 0))
                .array();
    }

    /** ISO 8601, to the tenth of a microsecond that a MINI file has. */
    public String timeText() {
        return TimeText.iso(time, 7);
    }

    public int year() {
        return time.date().getYear();
    }

    public boolean isLaserRange() {
        return kind.equals(LASER_RANGE);
    }

    /** False for an observation that came again or is left out, which must never be used. */
    public boolean counts() {
        return replacedBy.isEmpty() && leftOut.isEmpty();
    }

    public Label leftOut(String reason) {
        return new Label(
                time,
                series,
                kind,
                station,
                target,
                channel,
                unit,
                statedSigma,
                elevationDeg,
                source,
                simulated,
                replacedBy,
                reason);
    }

    /** The same for one observation in any format. It is stored, so it must stay as it is. */
    long key() {
        long millis =
                1000 * ((long) time.mjd() * Epoch.SECONDS_PER_DAY + time.second()) + Math.round(1000 * time.fraction());
        return (millis << 16) + target.hashCode();
    }
}
