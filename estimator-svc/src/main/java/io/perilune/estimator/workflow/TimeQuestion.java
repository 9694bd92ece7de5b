package io.perilune.estimator.workflow;

import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Errors;
import io.perilune.common.message.Messages;
import io.perilune.common.time.CoordinateTimes;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.proto.ephemeris.v1.GetLunarTimeRequest;
import io.perilune.proto.ephemeris.v1.GetLunarTimeResponse;
import io.perilune.proto.estimator.v1.GetTimeRequest;
import io.perilune.proto.estimator.v1.GetTimeResponse;
import io.perilune.proto.timescale.v1.ConvertTimesRequest;
import io.perilune.proto.timescale.v1.ConvertTimesResponse;
import io.perilune.proto.timescale.v1.TimeDataSet;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Converts one instant. TCL is no {@link TimeScale}, since it takes an ephemeris, so its readings are held here as if they were of TDB. */
final class TimeQuestion {

    private static final Pattern IN_TCL = Pattern.compile("(?i)(.*?)\\s*TCL\\s*");

    /** TCL gains under a part in 10⁸ on TDB, so each pass gains eight digits. */
    private static final int PASSES = 2;

    private final GetTimeRequest request;
    private final Sources sources;
    private final List<String> warnings = new ArrayList<>();

    TimeQuestion(GetTimeRequest request, Sources sources) {
        this.request = request;
        this.sources = request.getTimeDataId().isEmpty()
                ? sources
                : sources.with(
                        TimeDataSet.newBuilder().setId(request.getTimeDataId()).build());
    }

    GetTimeResponse answer() {
        boolean toTcl = request.getTo().strip().equalsIgnoreCase("TCL");
        TimeScale to =
                toTcl ? TimeScale.TDB : InvalidInputException.inField("to", () -> TimeScale.named(request.getTo()));
        Epoch time = InvalidInputException.inField("at", this::asked);
        ConvertTimesResponse converted = convert(time, to);
        GetTimeResponse.Builder answer = GetTimeResponse.newBuilder().setTime(converted.getTexts(0));
        if (toTcl || !request.getLunarSite().isEmpty()) {
            Epoch tdb = Messages.epoch((to == TimeScale.TDB ? converted : convert(time, TimeScale.TDB)).getTimes(0));
            GetLunarTimeResponse lunar = lunar(tdb);
            if (toTcl) {
                answer.setTime(TimeText.iso(tdb.plusSeconds(lunar.getTclMinusTdbS()), 9) + " TCL");
            }
            if (lunar.hasClockMinusTdbS()) {
                answer.setClockMinusTtS(lunar.getClockMinusTdbS()
                        + tdb.secondsSince(
                                Messages.epoch(convert(tdb, TimeScale.TT).getTimes(0))
                                        .relabelled(TimeScale.TDB)));
            }
        }
        return sources.sign(answer, warnings).build();
    }

    private Epoch asked() {
        Matcher inTcl = IN_TCL.matcher(request.getAt());
        if (!inTcl.matches()) {
            return TimeText.parseOrNow(request.getAt());
        }
        Epoch tcl = TimeText.parse(inTcl.group(1) + " TDB");
        Epoch tdb = tcl;
        for (int pass = 0; pass < PASSES; pass++) {
            tdb = tcl.plusSeconds(-lunar(tdb).getTclMinusTdbS());
        }
        return tdb;
    }

    private GetLunarTimeResponse lunar(Epoch tdb) {
        return sources.peers()
                .ephemeris()
                .getLunarTime(GetLunarTimeRequest.newBuilder()
                        .setEphemerisId(sources.ephemeris(CoordinateTimes.origin(TimeScale.TDB), tdb))
                        .setTime(Messages.of(tdb))
                        .setLunarSite(request.getLunarSite())
                        .build());
    }

    private ConvertTimesResponse convert(Epoch time, TimeScale to) {
        ConvertTimesResponse converted = Errors.restating(
                () -> sources.peers()
                        .timescale()
                        .convertTimes(ConvertTimesRequest.newBuilder()
                                .setTimeDataId(sources.timeData().getId())
                                .addTimes(Messages.of(time))
                                .setToScale(Messages.of(to))
                                .build()),
                e -> new InvalidInputException("at", e.reason()));
        warnings.addAll(converted.getWarningsList());
        return converted;
    }
}
