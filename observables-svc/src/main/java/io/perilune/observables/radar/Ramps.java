package io.perilune.observables.radar;

import com.google.common.base.Splitter;
import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Line;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** An uplink's departure from its reference frequency, against the seconds from an observation's time. It has no pieces if there is none. */
public record Ramps(List<Piece> pieces) {

    public static final Ramps NONE = new Ramps(List.of());

    /** It holds from its start until the next one's. */
    public record Piece(double startSeconds, double hertz, double hertzPerSecond) {
        public double at(double seconds) {
            return hertz + hertzPerSecond * (seconds - startSeconds);
        }
    }

    /** From the three numbers of each piece in turn, with spaces between them. */
    public static Ramps parse(String text, Line line) {
        double[] numbers = Splitter.on(' ')
                .omitEmptyStrings()
                .splitToStream(text)
                .mapToDouble(word -> line.decimal(word, "`ramps`"))
                .toArray();
        List<Piece> pieces = IntStream.range(0, numbers.length / 3)
                .mapToObj(i -> new Piece(numbers[3 * i], numbers[3 * i + 1], numbers[3 * i + 2]))
                .toList();
        if (numbers.length % 3 != 0
                || IntStream.range(1, pieces.size())
                        .anyMatch(i -> pieces.get(i).startSeconds <= pieces.get(i - 1).startSeconds)) {
            throw line.error(
                    "`ramps` needs three numbers for each ramp, in the order of time: its start (s), its offset (Hz) and its rate (Hz/s)");
        }
        return new Ramps(pieces);
    }

    /** The reverse of {@link #parse}. */
    public String text() {
        return pieces.stream()
                .map(one -> one.startSeconds + " " + one.hertz + " " + one.hertzPerSecond)
                .collect(Collectors.joining(" "));
    }

    double at(double seconds) {
        return pieces.reversed().stream()
                .filter(one -> one.startSeconds <= seconds)
                .findFirst()
                .orElseThrow(
                        () -> new InvalidInputException("the signal was sent before the uplink's first ramp starts"))
                .at(seconds);
    }

    /** The cycles that the departure adds between these times. */
    double cycles(double from, double to) {
        double[] edges = DoubleStream.concat(
                        DoubleStream.of(from, to),
                        pieces.stream().mapToDouble(Piece::startSeconds).filter(start -> start > from && start < to))
                .sorted()
                .toArray();
        return IntStream.range(1, edges.length)
                .mapToDouble(i -> (edges[i] - edges[i - 1]) * at((edges[i] + edges[i - 1]) / 2))
                .sum();
    }
}
