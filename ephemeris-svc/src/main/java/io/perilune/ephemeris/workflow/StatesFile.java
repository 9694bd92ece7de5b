package io.perilune.ephemeris.workflow;

import com.google.protobuf.ByteString;
import io.perilune.common.InvalidInputException;
import io.perilune.common.message.Messages;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.ephemeris.files.StatesText;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.table.StateVector;
import io.perilune.proto.ephemeris.v1.ExportStatesRequest;
import io.perilune.proto.ephemeris.v1.ExportStatesResponse;
import io.perilune.proto.ephemeris.v1.GetStatesRequest;
import io.perilune.proto.ephemeris.v1.GetStatesResponse;
import io.perilune.proto.ephemeris.v1.StatesFormat;
import java.util.List;
import java.util.function.Consumer;

/** Answers a request for states as text, a batch at a time. */
final class StatesFile {

    private static final int MAX_STATES = 1_000_000;
    private static final int BATCH = 2000;

    private final ExportStatesRequest request;
    private final List<Epoch> times;
    private final boolean oem;

    StatesFile(ExportStatesRequest request, Span span) {
        this.request = request;
        oem = request.getFormat() == StatesFormat.STATES_FORMAT_OEM;
        if (!oem && request.getFormat() != StatesFormat.STATES_FORMAT_CSV) {
            throw new InvalidInputException("format", "the format is missing");
        }
        times = span.every(request.getStepS(), MAX_STATES);
    }

    void write(States states, Consumer<ExportStatesResponse> send) {
        // So that a span which runs out is refused before anything is sent.
        states.get(of(List.of(times.getLast())));
        String header = oem ? oemHeader() : StatesText.CSV_HEADER;
        for (int first = 0; first < times.size(); first += BATCH) {
            GetStatesResponse batch = states.get(of(times.subList(first, Math.min(first + BATCH, times.size()))));
            StringBuilder text = new StringBuilder(first == 0 ? header : "");
            for (var state : batch.getStatesList()) {
                text.append(StatesText.line(
                        Messages.epoch(state.getTime()),
                        new StateVector(
                                Messages.vector(state.getPositionKm()), Messages.vector(state.getVelocityKmS())),
                        oem ? " " : ","));
            }
            send.accept(ExportStatesResponse.newBuilder()
                    .setChunk(ByteString.copyFromUtf8(text.toString()))
                    .addAllWarnings(batch.getWarningsList())
                    .build());
        }
    }

    private GetStatesRequest of(List<Epoch> batch) {
        return GetStatesRequest.newBuilder()
                .setEphemerisId(request.getEphemerisId())
                .setBody(request.getBody())
                .setCenter(request.getCenter())
                .setFrame(request.getFrame())
                .setTimeDataId(request.getTimeDataId())
                .addAllTimes(batch.stream().map(Messages::of).toList())
                .build();
    }

    private String oemHeader() {
        Body center = Wire.body(request.getCenter(), "center");
        String frame = switch (request.getFrame()) {
            // CCSDS keeps the name ICRF for other origins than the Earth.
            case FRAME_UNSPECIFIED, FRAME_ICRF -> center == Body.EARTH ? "GCRF" : "ICRF";
            case FRAME_EME2000 -> "EME2000";
            case FRAME_OF_DATE -> "TOD";
            case FRAME_EARTH_FIXED -> "ITRF2014";
            case FRAME_MOON_PA -> "MOON_PA";
            case FRAME_MOON_ME -> "MOON_ME";
            default -> throw new InvalidInputException("frame", "CCSDS has no name for that frame; write CSV");
        };
        return StatesText.oemHeader(
                Wire.body(request.getBody(), "body"),
                center,
                frame,
                new Span(times.getFirst(), times.getLast()),
                request.getComment());
    }
}
