package io.perilune.ephemeris.workflow;

import com.google.common.collect.Lists;
import io.grpc.Channel;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Limits;
import io.perilune.common.grpc.Errors;
import io.perilune.common.message.Messages;
import io.perilune.common.text.Flaws;
import io.perilune.common.text.InputFile;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.ephemeris.files.FileEphemeris;
import io.perilune.proto.timescale.v1.ConvertTimesRequest;
import io.perilune.proto.timescale.v1.ConvertTimesResponse;
import io.perilune.proto.timescale.v1.TimescaleServiceGrpc;
import io.perilune.proto.timescale.v1.TimescaleServiceGrpc.TimescaleServiceBlockingStub;
import io.perilune.proto.type.v1.Instant;
import io.perilune.proto.type.v1.TimeSpan;
import java.util.List;

/** Brings instants to TDB, through the timescale service unless they are there already. */
final class Tdb {

    /** Instants in the order they were given, and what the user should know about them. */
    record Converted(List<Epoch> times, List<String> warnings) {}

    private final TimescaleServiceBlockingStub timescale;

    Tdb(Channel timescale) {
        this.timescale = TimescaleServiceGrpc.newBlockingStub(timescale);
    }

    Converted of(List<Instant> times) {
        return of(times, "");
    }

    /** With the leap seconds and EOP of that id. */
    Converted of(List<Instant> times, String timeDataId) {
        List<Epoch> epochs = times.stream().map(Messages::epoch).toList();
        if (epochs.stream().allMatch(time -> time.scale() == TimeScale.TDB)) {
            return new Converted(epochs, List.of());
        }
        ConvertTimesRequest request = ConvertTimesRequest.newBuilder()
                .addAllTimes(times)
                .setTimeDataId(timeDataId)
                .setToScale(Messages.of(TimeScale.TDB))
                .build();
        ConvertTimesResponse response =
                Errors.restating(() -> timescale.convertTimes(request), e -> new InvalidInputException(e.reason()));
        return new Converted(
                response.getTimesList().stream().map(Messages::epoch).toList(), response.getWarningsList());
    }

    Span of(TimeSpan span) {
        List<Epoch> ends = of(List.of(span.getStart(), span.getEnd())).times;
        return new Span(ends.getFirst(), ends.getLast());
    }

    /** TDB unless the text names a scale. */
    Epoch of(String text) {
        return of(List.of(Messages.of(TimeText.parse(text, TimeScale.TDB))))
                .times
                .getFirst();
    }

    /** With their times brought to TDB. */
    FileEphemeris read(List<InputFile> files, Flaws flaws) {
        return new FileEphemeris(
                files,
                times -> Lists.partition(times, Limits.LIST_ELEMENTS).stream()
                        .flatMap(part -> of(part.stream().map(Messages::of).toList()).times.stream())
                        .toList(),
                flaws);
    }
}
