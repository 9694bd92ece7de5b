package io.perilune.ephemeris.workflow;

import com.google.protobuf.ByteString;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Version;
import io.perilune.common.message.Messages;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeText;
import io.perilune.ephemeris.system.Body;
import io.perilune.proto.ephemeris.v1.ExportStatesRequest;
import io.perilune.proto.ephemeris.v1.ExportStatesResponse;
import io.perilune.proto.ephemeris.v1.GetStatesRequest;
import io.perilune.proto.ephemeris.v1.GetStatesResponse;
import io.perilune.proto.ephemeris.v1.StatesFormat;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Writes states as CSV or as a CCSDS OEM, a batch at a time. Orekit's writer would hold them all, in its own TDB. */
public final class StatesFile {

    private static final int MAX_STATES = 1_000_000;
    private static final int BATCH = 2000;

    private final ExportStatesRequest request;
    private final List<Epoch> times;
    private final boolean oem;

    public StatesFile(ExportStatesRequest request, Span span) {
        this.request = request;
        oem = request.getFormat() == StatesFormat.STATES_FORMAT_OEM;
        if (!oem && request.getFormat() != StatesFormat.STATES_FORMAT_CSV) {
            throw new InvalidInputException("format", "the format is missing");
        }
        times = span.every(request.getStepS(), MAX_STATES);
    }

    public void write(States states, Consumer<ExportStatesResponse> send) {
        // So that a span which runs out is refused before anything is sent.
        states.get(of(List.of(times.getLast())));
        String header = oem ? oemHeader() : "time_tdb,x_km,y_km,z_km,vx_km_s,vy_km_s,vz_km_s\n";
        for (int first = 0; first < times.size(); first += BATCH) {
            GetStatesResponse batch = states.get(of(times.subList(first, Math.min(first + BATCH, times.size()))));
            StringBuilder text = new StringBuilder(first == 0 ? header : "");
            for (var state : batch.getStatesList()) {
                text.append(TimeText.iso(Messages.epoch(state.getTime()), 9));
                Stream.of(state.getPositionKm(), state.getVelocityKmS())
                        .flatMapToDouble(
                                vector -> Arrays.stream(Messages.vector(vector).toArray()))
                        .forEach(value -> text.append(oem ? ' ' : ',')
                                .append(BigDecimal.valueOf(value)
                                        .round(MathContext.DECIMAL64)
                                        .toPlainString()));
                text.append('\n');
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
        Body body = Wire.body(request.getBody(), "body");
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
        String comment = ("Geometric states from Perilune " + Version.NUMBER + ". " + request.getComment())
                .replaceAll("[^ -~]", "?")
                .strip();
        return """
                CCSDS_OEM_VERS = 2.0
                COMMENT %.240s
                CREATION_DATE = %s
                ORIGINATOR = PERILUNE

                META_START
                OBJECT_NAME = %s
                OBJECT_ID = %s
                CENTER_NAME = %s
                REF_FRAME = %s
                TIME_SYSTEM = TDB
                START_TIME = %s
                STOP_TIME = %s
                META_STOP

                """.formatted(
                        comment,
                        java.time.Instant.now()
                                .truncatedTo(java.time.temporal.ChronoUnit.SECONDS)
                                .toString()
                                .replace("Z", ""),
                        name(body),
                        body.naifId(),
                        name(center),
                        frame,
                        TimeText.iso(times.getFirst(), 9),
                        TimeText.iso(times.getLast(), 9));
    }

    private static String name(Body body) {
        return switch (body) {
            case SUN, EARTH, MOON, MERCURY, VENUS -> body.name();
            case SOLAR_SYSTEM_BARYCENTER -> "SOLAR SYSTEM BARYCENTER";
            case EARTH_MOON_BARYCENTER -> "EARTH BARYCENTER";
            default -> body.name() + " BARYCENTER";
        };
    }
}
