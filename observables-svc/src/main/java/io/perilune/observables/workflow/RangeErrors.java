package io.perilune.observables.workflow;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.message.Messages;
import io.perilune.common.time.Epoch;
import io.perilune.observables.core.EarthOrientation;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.Values;
import io.perilune.observables.core.Windows;
import io.perilune.observables.prediction.PredictionEpoch;
import io.perilune.observables.prediction.PredictionErrors;
import io.perilune.observables.ranging.LaserRange;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.Reflector;
import io.perilune.observables.reduction.Station;
import io.perilune.observables.set.Entry;
import io.perilune.proto.observables.v1.GetRangeErrorsRequest;
import io.perilune.proto.observables.v1.GetRangeErrorsResponse;
import java.util.List;
import java.util.function.IntFunction;

/** Answers a request for the formal errors of laser ranges. Partial derivatives need no EOP or loading, so any date will do. */
final class RangeErrors {

    private RangeErrors() {}

    static GetRangeErrorsResponse of(
            GetRangeErrorsRequest request, TimescaleClient timescale, EphemerisClient ephemeris) {
        Reduction reduction = Reductions.bare(
                request.getReduction().toBuilder().addEffectsOff("troposphere").build(),
                List.of(),
                timescale,
                Reductions.opener(Messages.files(request.getFilesList()), _ -> {}));
        Station station = reduction.sites().station(request.getStation());
        Reflector reflector = reduction.sites().reflector(request.getReflector());
        Values values = Reductions.values(reduction, request.getValuesMap());
        List<String> dynamic = Reductions.dynamic(Reductions.names(reduction), request.getPartialsList());
        PredictionErrors errors = PredictionErrors.of(request.getPartialsList(), dynamic, request.getCovarianceList());
        List<Epoch> launches = Fields.each("launches", request.getLaunchesList(), Messages::epoch);
        if (launches.isEmpty()) {
            throw new InvalidInputException("launches", "give at least one time");
        }
        List<Observation> ranges =
                Fields.each("launches", launches, launch -> LaserRange.planned(launch, station, reflector, reduction));
        if (request.getValidateOnly()) {
            return GetRangeErrorsResponse.getDefaultInstance();
        }
        IntFunction<String> place = i -> "launch " + (i + 1);
        List<EarthOrientation> earths = timescale
                .at(
                        launches,
                        new TimescaleClient.Setting(
                                "", true, request.getReduction().getTime(), reduction),
                        Observation.Eop.OPTIONAL,
                        place)
                .earths();
        Windows windows = ephemeris.read(
                request.getEphemerisId(),
                earths.stream()
                        .map(earth -> Entry.needs(ranges.getFirst(), earth))
                        .toList(),
                ranges,
                dynamic,
                place);
        GetRangeErrorsResponse.Builder response = GetRangeErrorsResponse.newBuilder();
        for (int i = 0; i < launches.size(); i++) {
            response.addSigmasM(
                    new PredictionEpoch(launches.get(i), earths.get(i).with(values), windows, values, errors)
                            .sigmaOf(ranges.get(i)));
        }
        return response.build();
    }
}
