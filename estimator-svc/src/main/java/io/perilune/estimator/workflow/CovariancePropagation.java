package io.perilune.estimator.workflow;

import io.perilune.common.CovarianceMatrix;
import io.perilune.common.InvalidInputException;
import io.perilune.common.frame.OrbitalAxes;
import io.perilune.common.message.Messages;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeScale;
import io.perilune.estimator.job.FittedModel;
import io.perilune.estimator.solution.PositionError;
import io.perilune.proto.ephemeris.v1.Body;
import io.perilune.proto.ephemeris.v1.Ephemeris;
import io.perilune.proto.ephemeris.v1.GetStatesRequest;
import io.perilune.proto.ephemeris.v1.State;
import io.perilune.proto.estimator.v1.PropagateCovarianceRequest;
import io.perilune.proto.estimator.v1.PropagateCovarianceResponse;
import io.perilune.proto.estimator.v1.Uncertainty;
import io.perilune.proto.observables.v1.GetRangeErrorsRequest;
import io.perilune.proto.timescale.v1.ConvertTimesRequest;
import io.perilune.proto.type.v1.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Carries a solution's covariance to the Moon's position and to a range, through their partial derivatives. */
public final class CovariancePropagation {

    private static final int MAX_TIMES = 10_000;

    private final PropagateCovarianceRequest request;
    private final Peers peers;
    private final List<String> names;
    private final CovarianceMatrix covariance;
    private final List<Epoch> tdb;
    private final JobContext context;

    public CovariancePropagation(PropagateCovarianceRequest request, Peers peers) {
        this.request = request;
        this.peers = peers;
        FittedModel fitted = new FittedModel(request.getSolution());
        names = fitted.carried();
        covariance = fitted.covariance();
        if (request.getTimesCount() == 0 || request.getTimesCount() > MAX_TIMES) {
            throw new InvalidInputException("times", "give from 1 to " + MAX_TIMES + " times");
        }
        if (request.getStation().isEmpty() != request.getReflector().isEmpty()) {
            throw new InvalidInputException("station", "a range needs both a station and a reflector");
        }
        tdb = times(TimeScale.TDB).stream().map(Messages::epoch).toList();
        context = JobContext.checked(
                fitted.appliedTo(fitted.job(), List.of()).build(), request.getFilesList(), peers, _ -> {}, outline -> {
                    if (!request.getStation().isEmpty()) {
                        Peers.validate(() -> peers.observables()
                                .getRangeErrors(
                                        ranges(outline).setValidateOnly(true).build()));
                    }
                });
    }

    public PropagateCovarianceResponse run() {
        Map<String, Double> values = context.parameters().start();
        Ephemeris ephemeris = context.ephemeris(
                Messages.of(new Span(Collections.min(tdb), Collections.max(tdb)).widenedByDays(2)), values, names);
        PropagateCovarianceResponse.Builder response = PropagateCovarianceResponse.newBuilder();
        peers.ephemeris()
                .getStates(GetStatesRequest.newBuilder()
                        .setEphemerisId(ephemeris.getId())
                        .setBody(Body.BODY_MOON)
                        .setCenter(Body.BODY_EARTH)
                        .addAllTimes(tdb.stream().map(Messages::of).toList())
                        .setWithPartials(true)
                        .build())
                .getStatesList()
                .forEach(state -> response.addUncertainties(ofPosition(state, ephemeris.getPartialsList())));
        if (!request.getStation().isEmpty()) {
            List<Double> sigmas = peers.observables()
                    .getRangeErrors(
                            ranges(context).setEphemerisId(ephemeris.getId()).build())
                    .getSigmasMList();
            for (int k = 0; k < sigmas.size(); k++) {
                response.getUncertaintiesBuilder(k).setRangeM(sigmas.get(k));
            }
        }
        return response.build();
    }

    private GetRangeErrorsRequest.Builder ranges(JobContext job) {
        return GetRangeErrorsRequest.newBuilder()
                .setStation(request.getStation())
                .setReflector(request.getReflector())
                .addAllLaunches(times(TimeScale.UTC))
                .setReduction(job.reduction())
                .addAllFiles(job.filesOf("reduction.stations"))
                .putAllValues(job.reductionValues(job.parameters().start()))
                .addAllPartials(names)
                .addAllCovariance(covariance.elements());
    }

    private Uncertainty ofPosition(State state, List<String> dynamic) {
        PositionError error = PositionError.of(
                OrbitalAxes.of(Messages.vector(state.getPositionKm()), Messages.vector(state.getVelocityKmS())),
                names.stream()
                        .map(dynamic::indexOf)
                        .map(j -> j < 0 ? Vector3D.ZERO : Messages.vector(state.getPartialsKm(j)))
                        .toList(),
                covariance);
        return Uncertainty.newBuilder()
                .setTime(state.getTime())
                .setRadialM(error.radialM())
                .setAlongM(error.alongM())
                .setAcrossM(error.acrossM())
                .addAllCovarianceM2(
                        error.covarianceM2().stream().map(Messages::of).toList())
                .build();
    }

    private List<Instant> times(TimeScale scale) {
        return peers.timescale()
                .convertTimes(ConvertTimesRequest.newBuilder()
                        .addAllTimes(request.getTimesList())
                        .setToScale(Messages.of(scale))
                        .build())
                .getTimesList();
    }
}
