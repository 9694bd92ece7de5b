package io.perilune.timescale.workflow;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Version;
import io.perilune.common.frame.Koziel;
import io.perilune.common.memory.MemoryBudget;
import io.perilune.common.message.Messages;
import io.perilune.common.resource.Resources;
import io.perilune.common.resource.Stored;
import io.perilune.common.server.Host;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.TextFile;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.proto.timescale.v1.ConvertTimesRequest;
import io.perilune.proto.timescale.v1.ConvertTimesResponse;
import io.perilune.proto.timescale.v1.DeleteTimeDataRequest;
import io.perilune.proto.timescale.v1.DeleteTimeDataResponse;
import io.perilune.proto.timescale.v1.GetEarthOrientationsRequest;
import io.perilune.proto.timescale.v1.GetEarthOrientationsResponse;
import io.perilune.proto.timescale.v1.GetLunarOrientationsRequest;
import io.perilune.proto.timescale.v1.GetLunarOrientationsResponse;
import io.perilune.proto.timescale.v1.ListTimeDataRequest;
import io.perilune.proto.timescale.v1.ListTimeDataResponse;
import io.perilune.proto.timescale.v1.ListTimeParametersRequest;
import io.perilune.proto.timescale.v1.ListTimeParametersResponse;
import io.perilune.proto.timescale.v1.LoadTimeDataRequest;
import io.perilune.proto.timescale.v1.LoadTimeDataResponse;
import io.perilune.proto.timescale.v1.TimeDataSet;
import io.perilune.proto.type.v1.Instant;
import io.perilune.timescale.rotation.RotationModel;
import io.perilune.timescale.scales.Clocks;
import io.perilune.timescale.scales.TimeData;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Answers the requests for times and orientations, and keeps the time data that they name. */
public final class TimeRequests {

    private static final int BYTES_PER_DAY = 400;

    private static final int BYTES_PER_ORIENTATION = 1500;
    private static final Stored<TimeDataSet> KIND = new Stored<>("time data", TimeDataSet.getDefaultInstance(), 1);

    private final MemoryBudget memory;

    /** What is stored is the request, with its files. */
    private final Resources<TimeDataSet, TimeData> loaded;

    public TimeRequests(Host host) {
        memory = host.memory();
        loaded = new Resources<>(
                KIND,
                host.store("timescale"),
                (set, stored) -> load(set.getId(), LoadTimeDataRequest.parseFrom(stored)));
    }

    public LoadTimeDataResponse loadTimeData(LoadTimeDataRequest request) {
        return LoadTimeDataResponse.newBuilder()
                .setTimeData(loaded.obtain(
                        request,
                        request.getTemporary(),
                        id -> new Resources.Made<>(load(id, request), request::writeTo)))
                .build();
    }

    public ListTimeDataResponse listTimeData(ListTimeDataRequest request) {
        var page = loaded.list(request.getPageSize(), request.getPageToken());
        return ListTimeDataResponse.newBuilder()
                .addAllTimeData(page.descriptions())
                .setNextPageToken(page.nextToken())
                .build();
    }

    public DeleteTimeDataResponse deleteTimeData(DeleteTimeDataRequest request) {
        loaded.delete(request.getTimeDataId());
        return DeleteTimeDataResponse.getDefaultInstance();
    }

    public ConvertTimesResponse convertTimes(ConvertTimesRequest request) {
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
    }

    public GetEarthOrientationsResponse getEarthOrientations(GetEarthOrientationsRequest request) {
        return memory.with((long) BYTES_PER_ORIENTATION * request.getTimesCount(), "the orientations", () -> {
            Orientations orientations = new Orientations(request, data(request.getTimeDataId()));
            GetEarthOrientationsResponse.Builder response = GetEarthOrientationsResponse.newBuilder();
            Fields.forEach("times", request.getTimesList(), time -> {
                try {
                    response.addOrientations(orientations.at(Messages.epoch(time)));
                } catch (InvalidInputException e) {
                    if (!request.getLeaveOutRefused()) {
                        throw e;
                    }
                    response.putRefused(response.getOrientationsCount() + response.getRefusedCount(), e.reason());
                }
            });
            return response.addAllWarnings(orientations.warnings()).build();
        });
    }

    public ListTimeParametersResponse listTimeParameters(ListTimeParametersRequest request) {
        TimeModels.conventions(request.getModel());
        ListTimeParametersResponse.Builder response = ListTimeParametersResponse.newBuilder();
        TimeModels.rotation(request.getModel(), Map.of())
                .parameters()
                .forEach(parameter -> response.addParameters(Messages.parameter(
                        parameter.name(), parameter.unit(), parameter.description(), parameter.value(), true)));
        return response.build();
    }

    public GetLunarOrientationsResponse getLunarOrientations(GetLunarOrientationsRequest request) {
        Clocks clocks = new Clocks(TimeData.BUILT_IN, RotationModel.THESIS, Clocks.Source.EOP_OR_MODEL);
        GetLunarOrientationsResponse.Builder response = GetLunarOrientationsResponse.newBuilder();
        Koziel koziel = new Koziel();
        double[] angles = new double[3];
        for (Epoch tdb : each(request.getTimesList(), time -> clocks.convert(time, TimeScale.TDB))) {
            koziel.angles(tdb.daysSinceJ2000(), angles, 0);
            Arrays.stream(angles).forEach(response::addAnglesRad);
        }
        return response.addAllWarnings(clocks.warnings()).build();
    }

    private TimeData data(String id) {
        return id.isEmpty() ? TimeData.BUILT_IN : loaded.get(id);
    }

    private Resources.Result<TimeDataSet, TimeData> load(String id, LoadTimeDataRequest request) {
        List<InputFile> files = Messages.files(request.getFilesList());
        TimeData data = memory.with(
                BYTES_PER_DAY * TextFile.lineCount(files),
                "reading the time data",
                () -> TimeData.read(
                        files,
                        new TimeData.Rules(
                                request.getSkipOtherFormats(), request.getPreferFinals(), request.getStrict())));
        TimeDataSet.Builder description = TimeDataSet.newBuilder().setId(id).setBuild(Version.BUILD);
        data.sources().forEach(file -> description.addInputs(Messages.digest(file)));
        data.eop()
                .runs()
                .forEach(run -> description
                        .addEopSourcesBuilder()
                        .setFile(run.file())
                        .setFirstDate(run.first().toString())
                        .setLastDate(run.last().toString())
                        .setForecast(run.forecast()));
        description
                .addAllWarnings(data.warnings())
                .setLeapSecondsUntil(data.leapSeconds().expiry().toString());
        data.eop().span().ifPresent(span -> description.setEopSpan(Messages.of(span)));
        return new Resources.Result<>(
                description.build(), data, BYTES_PER_DAY * (1L + data.eop().dayCount()));
    }

    /** A refusal names the instant by its index, so that the caller can say where it came from. */
    private static <T> List<T> each(List<Instant> times, Function<Epoch, T> work) {
        return Fields.each("times", times, time -> work.apply(Messages.epoch(time)));
    }
}
