package io.perilune.estimator.workflow;

import io.grpc.Channel;
import io.perilune.common.InvalidInputException;
import io.perilune.common.message.Messages;
import io.perilune.common.message.PlainNames;
import io.perilune.common.server.Host;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeText;
import io.perilune.proto.ephemeris.v1.Axes;
import io.perilune.proto.ephemeris.v1.Frame;
import io.perilune.proto.ephemeris.v1.GetAxesRequest;
import io.perilune.proto.ephemeris.v1.GetAxesResponse;
import io.perilune.proto.ephemeris.v1.GetStatesRequest;
import io.perilune.proto.ephemeris.v1.GetStatesResponse;
import io.perilune.proto.ephemeris.v1.State;
import io.perilune.proto.estimator.v1.GetEclipsesRequest;
import io.perilune.proto.estimator.v1.GetEclipsesResponse;
import io.perilune.proto.estimator.v1.GetEventsRequest;
import io.perilune.proto.estimator.v1.GetEventsResponse;
import io.perilune.proto.estimator.v1.GetOrientationRequest;
import io.perilune.proto.estimator.v1.GetOrientationResponse;
import io.perilune.proto.estimator.v1.GetPhasesRequest;
import io.perilune.proto.estimator.v1.GetPhasesResponse;
import io.perilune.proto.estimator.v1.GetPlacesRequest;
import io.perilune.proto.estimator.v1.GetPlacesResponse;
import io.perilune.proto.estimator.v1.GetSkyRequest;
import io.perilune.proto.estimator.v1.GetSkyResponse;
import io.perilune.proto.estimator.v1.GetStateRequest;
import io.perilune.proto.estimator.v1.GetStateResponse;
import io.perilune.proto.estimator.v1.GetTimeRequest;
import io.perilune.proto.estimator.v1.GetTimeResponse;
import io.perilune.proto.estimator.v1.GetWindowsRequest;
import io.perilune.proto.estimator.v1.GetWindowsResponse;
import io.perilune.proto.type.v1.File;
import io.perilune.proto.type.v1.Vector3;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Answers each common question by calling the services below. */
public final class Questions {

    private final Peers peers;
    private final ServerData data;

    public Questions(Host host, Channel timescale, Channel ephemeris, Channel observables) {
        peers = new Peers(host, timescale, ephemeris, observables);
        data = new ServerData(host.settings(), peers);
    }

    public GetStateResponse getState(GetStateRequest request) {
        Epoch time = InvalidInputException.inField("at", () -> TimeText.parseOrNow(request.getAt()));
        Frame frame = named("frame", request.getFrame(), "ICRF", PlainNames::frame);
        GetStatesRequest.Builder asked = GetStatesRequest.newBuilder()
                .setBody(named("body", request.getBody(), "moon", PlainNames::body))
                .setCenter(named("center", request.getCenter(), "earth", PlainNames::body))
                .setFrame(frame)
                .addTimes(Messages.of(time));
        Sources sources = sources(request.getModel());
        GetStatesResponse found = peers.ephemeris()
                .getStates(asked.setTimeDataId(sources.timeData().getId())
                        .setEphemerisId(sources.ephemeris(time))
                        .build());
        State state = found.getStates(0);
        return sources.sign(GetStateResponse.newBuilder(), found.getWarningsList())
                .setTime(TimeText.iso(Messages.epoch(state.getTime()), 9) + " TDB")
                .setFrame(PlainNames.of(frame.getValueDescriptor()))
                .addAllPositionKm(list(state.getPositionKm()))
                .addAllVelocityKmS(list(state.getVelocityKmS()))
                .build();
    }

    public GetOrientationResponse getOrientation(GetOrientationRequest request) {
        Epoch time = InvalidInputException.inField("at", () -> TimeText.parseOrNow(request.getAt()));
        Frame frame = named("frame", request.getFrame(), "MOON_ME", PlainNames::frame);
        Sources sources = sources(request.getModel());
        GetAxesResponse found = peers.ephemeris()
                .getAxes(GetAxesRequest.newBuilder()
                        .setFrame(frame)
                        .addTimes(Messages.of(time))
                        .setTimeDataId(sources.timeData().getId())
                        .setEphemerisId(sources.ephemeris(time))
                        .build());
        Axes axes = found.getAxes(0);
        return sources.sign(GetOrientationResponse.newBuilder(), found.getWarningsList())
                .setTime(TimeText.iso(Messages.epoch(axes.getTime()), 9) + " TDB")
                .setFrame(PlainNames.of(frame.getValueDescriptor()))
                .addAllMatrix(axes.getMatrixList())
                .addAllQuaternion(axes.getQuaternionList())
                .addAllAngularVelocityRadS(axes.getAngularVelocityRadSList())
                .build();
    }

    public GetPlacesResponse getPlaces(GetPlacesRequest request) {
        TableQuestion question = new TableQuestion(sources(request.getModel()), request.getFrom(), request.getTo())
                .onEarth(request.getSite(), request.getStation());
        question.plan().setRefraction(request.getRefraction());
        if (request.hasMinElevationDeg()) {
            question.plan().setMinElevationDeg(request.getMinElevationDeg());
        }
        String next = question.page(request.getStep(), request.getPageToken());
        return question.rows("places", GetPlacesResponse.newBuilder())
                .setNextPageToken(next)
                .build();
    }

    public GetSkyResponse getSky(GetSkyRequest request) {
        TableQuestion question = new TableQuestion(sources(request.getModel()), request.getFrom(), request.getTo())
                .onMoon(request.getLunarSite(), request.getBody(), horizon(request.getHorizon()));
        String next = question.page(request.getStep(), request.getPageToken());
        return question.rows("sky", GetSkyResponse.newBuilder())
                .setNextPageToken(next)
                .build();
    }

    public GetEventsResponse getEvents(GetEventsRequest request) {
        return watch(request).rows("events", GetEventsResponse.newBuilder()).build();
    }

    /** Its request has the same fields as that for events. */
    public GetWindowsResponse getWindows(GetWindowsRequest request) {
        TableQuestion question = watch(Messages.parsed(
                GetEventsRequest.parser(), request.toByteString().asReadOnlyByteBuffer()));
        Map<String, String> totals = question.predict("coverage").getFirst();
        ToDoubleFunction<String> total = name -> Double.parseDouble(Objects.requireNonNull(totals.get(name)));
        return question.rows("windows", GetWindowsResponse.newBuilder())
                .setInViewH(total.applyAsDouble("in_view_h"))
                .setInViewFraction(total.applyAsDouble("in_view_fraction"))
                .setLongestWindowH(total.applyAsDouble("longest_window_h"))
                .setLongestGapH(total.applyAsDouble("longest_gap_h"))
                .build();
    }

    public GetEclipsesResponse getEclipses(GetEclipsesRequest request) {
        return new TableQuestion(sources(request.getModel()), request.getFrom(), request.getTo())
                .onMoon(request.getLunarSite(), "", Optional.empty())
                .rows("eclipses", GetEclipsesResponse.newBuilder())
                .build();
    }

    public GetPhasesResponse getPhases(GetPhasesRequest request) {
        return new TableQuestion(sources(request.getModel()), request.getFrom(), request.getTo())
                .rows("phases", GetPhasesResponse.newBuilder())
                .build();
    }

    public GetTimeResponse getTime(GetTimeRequest request) {
        return new TimeQuestion(request, sources(request.getModel())).answer();
    }

    private TableQuestion watch(GetEventsRequest request) {
        TableQuestion question = new TableQuestion(sources(request.getModel()), request.getFrom(), request.getTo())
                .onEarth(request.getSite(), request.getStation())
                .onMoon(request.getLunarSite(), request.getBody(), horizon(request.getHorizon()));
        question.plan().setLimb(request.getLimb());
        if (request.hasMinElevationDeg()) {
            question.plan().setMinElevationDeg(request.getMinElevationDeg());
        }
        return question;
    }

    private Sources sources(String model) {
        return Sources.of(model, data, peers);
    }

    private Optional<File> horizon(String name) {
        return Optional.of(name).filter(given -> !given.isEmpty()).map(data::horizon);
    }

    private static <T> T named(String field, String name, String unlessGiven, Function<String, T> read) {
        return InvalidInputException.inField(field, () -> read.apply(name.isEmpty() ? unlessGiven : name));
    }

    private static List<Double> list(Vector3 xyz) {
        return List.of(xyz.getX(), xyz.getY(), xyz.getZ());
    }
}
