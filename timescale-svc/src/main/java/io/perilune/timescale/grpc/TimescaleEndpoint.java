package io.perilune.timescale.grpc;

import io.grpc.stub.StreamObserver;
import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Calls;
import io.perilune.common.grpc.Fields;
import io.perilune.common.grpc.Messages;
import io.perilune.common.grpc.Resources;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.proto.timescale.v1.ConvertTimesRequest;
import io.perilune.proto.timescale.v1.ConvertTimesResponse;
import io.perilune.proto.timescale.v1.EarthOrientation;
import io.perilune.proto.timescale.v1.GetEarthOrientationsRequest;
import io.perilune.proto.timescale.v1.GetEarthOrientationsResponse;
import io.perilune.proto.timescale.v1.LoadTimeDataRequest;
import io.perilune.proto.timescale.v1.LoadTimeDataResponse;
import io.perilune.proto.timescale.v1.TimescaleServiceGrpc.TimescaleServiceImplBase;
import io.perilune.proto.type.v1.Instant;
import io.perilune.timescale.orientation.EarthAttitude;
import io.perilune.timescale.scales.Clocks;
import io.perilune.timescale.scales.Eop;
import io.perilune.timescale.scales.TdbSeries;
import io.perilune.timescale.scales.TimeData;
import io.quarkus.grpc.GrpcService;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Answers {@code perilune.timescale.v1.TimescaleService}. */
@GrpcService
public final class TimescaleEndpoint extends TimescaleServiceImplBase {

    private static final int BYTES_PER_DAY = 400;

    private record Loaded(TimeData data, LoadTimeDataResponse description) {}

    private final Resources<Loaded> loaded = new Resources<>(
            "time data", entry -> BYTES_PER_DAY * (1L + entry.data.eop().dayCount()));

    @Override
    public void loadTimeData(LoadTimeDataRequest request, StreamObserver<LoadTimeDataResponse> observer) {
        Calls.unary(observer, () -> loaded.obtain(request, id -> load(id, request)).description);
    }

    @Override
    public void convertTimes(ConvertTimesRequest request, StreamObserver<ConvertTimesResponse> observer) {
        Calls.unary(observer, () -> {
            Clocks clocks = clocks(request.getTimeDataId());
            TimeScale to = InvalidInputException.inField("to_scale", () -> Messages.scale(request.getToScale()));
            ConvertTimesResponse.Builder response = ConvertTimesResponse.newBuilder();
            for (Epoch time : each(request.getTimesList(), from -> clocks.convert(from, to))) {
                response.addTimes(Messages.of(time)).addTexts(clocks.text(time));
            }
            return response.addAllWarnings(clocks.warnings()).build();
        });
    }

    @Override
    public void getEarthOrientations(
            GetEarthOrientationsRequest request, StreamObserver<GetEarthOrientationsResponse> observer) {
        Calls.unary(observer, () -> {
            Clocks clocks = clocks(request.getTimeDataId());
            return GetEarthOrientationsResponse.newBuilder()
                    .addAllOrientations(each(request.getTimesList(), time -> orientation(clocks, time, request)))
                    .addAllWarnings(clocks.warnings())
                    .build();
        });
    }

    private Clocks clocks(String id) {
        return new Clocks(id.isEmpty() ? TimeData.BUILT_IN : loaded.get(id).data);
    }

    private static Loaded load(String id, LoadTimeDataRequest request) {
        TimeData data = TimeData.read(Messages.files(request.getFilesList()), request.getSkipOtherFormats());
        LoadTimeDataResponse.Builder description =
                LoadTimeDataResponse.newBuilder().setTimeDataId(id);
        data.sources().forEach(file -> description.addInputs(Messages.digest(file)));
        data.eop().span().ifPresent(span -> description.setEopSpan(Messages.of(span)));
        return new Loaded(data, description.build());
    }

    /** A refusal names the instant by its index, so that the caller can say where it came from. */
    private static <T> List<T> each(List<Instant> times, Function<Epoch, T> work) {
        return Fields.each("times", times, time -> work.apply(Messages.epoch(time)));
    }

    private static EarthOrientation orientation(Clocks clocks, Epoch time, GetEarthOrientationsRequest request) {
        Eop eop = request.getWithoutEop() ? clocks.eopOfUtcAlone(time) : clocks.eop(time);
        EarthAttitude attitude = EarthAttitude.at(clocks, time, eop, !request.getWithoutSubdailyTerms());
        Epoch tt = clocks.convert(time, TimeScale.TT);
        EarthOrientation.Builder message = EarthOrientation.newBuilder()
                .setTt(Messages.of(tt))
                .setTdbMinusTtS(TdbSeries.tdbMinusTtSeconds(tt))
                .setTdbMinusTtRate(TdbSeries.tdbMinusTtRate(tt))
                .setUt1MinusTtS(attitude.ut1MinusTtSeconds())
                .setPoleXRad(attitude.poleXRad())
                .setPoleYRad(attitude.poleYRad())
                .setSpinRadS(Messages.of(attitude.spin()));
        Arrays.stream(attitude.gcrsToItrs().getMatrix())
                .flatMapToDouble(Arrays::stream)
                .forEach(message::addGcrsToItrs);
        return message.build();
    }
}
