package io.perilune.timescale.grpc;

import io.grpc.stub.StreamObserver;
import io.perilune.common.InvalidInputException;
import io.perilune.common.classical.Koziel;
import io.perilune.common.grpc.Calls;
import io.perilune.common.grpc.Fields;
import io.perilune.common.grpc.Messages;
import io.perilune.common.grpc.Resources;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.proto.timescale.v1.ConvertTimesRequest;
import io.perilune.proto.timescale.v1.ConvertTimesResponse;
import io.perilune.proto.timescale.v1.GetEarthOrientationsRequest;
import io.perilune.proto.timescale.v1.GetEarthOrientationsResponse;
import io.perilune.proto.timescale.v1.GetLunarOrientationsRequest;
import io.perilune.proto.timescale.v1.GetLunarOrientationsResponse;
import io.perilune.proto.timescale.v1.ListTimeParametersRequest;
import io.perilune.proto.timescale.v1.ListTimeParametersResponse;
import io.perilune.proto.timescale.v1.LoadTimeDataRequest;
import io.perilune.proto.timescale.v1.LoadTimeDataResponse;
import io.perilune.proto.timescale.v1.TimescaleServiceGrpc.TimescaleServiceImplBase;
import io.perilune.proto.type.v1.Instant;
import io.perilune.timescale.rotation.RotationModel;
import io.perilune.timescale.scales.Clocks;
import io.perilune.timescale.scales.TimeData;
import io.quarkus.grpc.GrpcService;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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
            Clocks clocks = new Clocks(
                    data(request.getTimeDataId()),
                    TimeModels.rotation(request.getModel(), request.getValuesMap()),
                    Clocks.Source.EOP_OR_MODEL);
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
            Orientations orientations = new Orientations(request, data(request.getTimeDataId()));
            return GetEarthOrientationsResponse.newBuilder()
                    .addAllOrientations(each(request.getTimesList(), orientations::at))
                    .addAllWarnings(orientations.warnings())
                    .build();
        });
    }

    @Override
    public void listTimeParameters(
            ListTimeParametersRequest request, StreamObserver<ListTimeParametersResponse> observer) {
        Calls.unary(observer, () -> {
            TimeModels.conventions(request.getModel());
            ListTimeParametersResponse.Builder response = ListTimeParametersResponse.newBuilder();
            TimeModels.rotation(request.getModel(), Map.of())
                    .parameters()
                    .forEach(parameter -> response.addParameters(Messages.parameter(
                            parameter.name(), parameter.unit(), parameter.description(), parameter.value(), true)));
            return response.build();
        });
    }

    @Override
    public void getLunarOrientations(
            GetLunarOrientationsRequest request, StreamObserver<GetLunarOrientationsResponse> observer) {
        Calls.unary(observer, () -> {
            Clocks clocks = new Clocks(TimeData.BUILT_IN, RotationModel.THESIS, Clocks.Source.EOP_OR_MODEL);
            GetLunarOrientationsResponse.Builder response = GetLunarOrientationsResponse.newBuilder();
            Koziel koziel = new Koziel();
            double[] angles = new double[3];
            for (Epoch tdb : each(request.getTimesList(), time -> clocks.convert(time, TimeScale.TDB))) {
                koziel.angles(tdb.daysSinceJ2000(), angles, 0);
                Arrays.stream(angles).forEach(response::addAnglesRad);
            }
            return response.addAllWarnings(clocks.warnings()).build();
        });
    }

    private TimeData data(String id) {
        return id.isEmpty() ? TimeData.BUILT_IN : loaded.get(id).data;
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
}
