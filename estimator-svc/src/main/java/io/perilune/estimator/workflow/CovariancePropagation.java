package io.perilune.estimator.workflow;

import com.google.protobuf.ByteString;
import io.perilune.common.InvalidInputException;
import io.perilune.common.message.Messages;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.estimator.job.FittedModel;
import io.perilune.estimator.leastsquares.Row;
import io.perilune.proto.ephemeris.v1.Body;
import io.perilune.proto.ephemeris.v1.Ephemeris;
import io.perilune.proto.ephemeris.v1.GetStatesRequest;
import io.perilune.proto.ephemeris.v1.State;
import io.perilune.proto.estimator.v1.EarthOrientationSource;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.PropagateCovarianceRequest;
import io.perilune.proto.estimator.v1.PropagateCovarianceResponse;
import io.perilune.proto.estimator.v1.Uncertainty;
import io.perilune.proto.observables.v1.Series;
import io.perilune.proto.timescale.v1.ConvertTimesRequest;
import io.perilune.proto.type.v1.File;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Carries a solution's covariance to the Moon's position and to a range, through their partial derivatives. */
public final class CovariancePropagation {

    private static final int MAX_TIMES = 10_000;
    private static final double METRES_PER_KM = 1000;
    private static final String RANGES = "(ranges).csv";

    private final PropagateCovarianceRequest request;
    private final FittedModel fitted;
    private final List<String> names;
    private final JobContext context;
    private final List<Epoch> tdb;

    public CovariancePropagation(PropagateCovarianceRequest request, Peers peers) {
        this.request = request;
        fitted = new FittedModel(request.getSolution());
        names = fitted.names();
        if (request.getTimesCount() == 0 || request.getTimesCount() > MAX_TIMES) {
            throw new InvalidInputException("times", "give from 1 to " + MAX_TIMES + " times");
        }
        if (request.getStation().isEmpty() != request.getReflector().isEmpty()) {
            throw new InvalidInputException("station", "a range needs both a station and a reflector");
        }
        tdb = times(peers, TimeScale.TDB);
        List<File> files = new ArrayList<>(request.getFilesList());
        if (!request.getStation().isEmpty()) {
            files.add(ranges(times(peers, TimeScale.UTC)));
        }
        context = new JobContext(job(), files, peers, _ -> {});
    }

    public PropagateCovarianceResponse run() {
        List<Integer> order = IntStream.range(0, tdb.size())
                .boxed()
                .sorted(Comparator.comparing(tdb::get))
                .toList();
        Map<String, Double> values = context.parameters().start();
        Span span = new Span(tdb.get(order.getFirst()), tdb.get(order.getLast())).widenedByDays(2);
        List<String> wanted =
                names.stream().filter(name -> !FittedModel.ofSeries(name)).toList();
        List<Row> rows = List.of();
        Ephemeris ephemeris;
        if (request.getStation().isEmpty()) {
            ephemeris = context.ephemeris(Messages.of(span), values, names);
        } else {
            Observations.Linearized ranges = new Observations(context).linearize(span, values, wanted, false);
            rows = ranges.rows();
            ephemeris = ranges.ephemeris();
        }
        List<State> states = context.peers()
                .ephemeris()
                .getStates(GetStatesRequest.newBuilder()
                        .setEphemerisId(ephemeris.getId())
                        .setBody(Body.BODY_MOON)
                        .setCenter(Body.BODY_EARTH)
                        .addAllTimes(tdb.stream().map(Messages::of).toList())
                        .setWithPartials(true)
                        .build())
                .getStatesList();
        PropagateCovarianceResponse.Builder response = PropagateCovarianceResponse.newBuilder();
        states.forEach(state -> response.addUncertainties(ofPosition(state, ephemeris.getPartialsList())));
        for (int k = 0; k < rows.size(); k++) {
            double[] partials = rows.get(k)
                    .moved(_ -> 0, j -> names.indexOf(wanted.get(j)), 1)
                    .dense(names.size());
            response.getUncertaintiesBuilder(order.get(k)).setRangeM(sigma(partials));
        }
        return response.build();
    }

    private Uncertainty ofPosition(State state, List<String> dynamic) {
        Function<Vector3D, double[]> toward = direction -> names.stream()
                .mapToInt(dynamic::indexOf)
                .mapToDouble(
                        j -> j < 0 ? 0 : METRES_PER_KM * direction.dotProduct(Messages.vector(state.getPartialsKm(j))))
                .toArray();
        Vector3D outward = Messages.vector(state.getPositionKm()).normalize();
        Vector3D pole =
                outward.crossProduct(Messages.vector(state.getVelocityKmS())).normalize();
        Uncertainty.Builder uncertainty = Uncertainty.newBuilder()
                .setTime(state.getTime())
                .setRadialM(sigma(toward.apply(outward)))
                .setAlongM(sigma(toward.apply(pole.crossProduct(outward))))
                .setAcrossM(sigma(toward.apply(pole)));
        List<double[]> axes = Stream.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K)
                .map(toward)
                .toList();
        axes.forEach(row -> uncertainty.addCovarianceM2(Messages.of(
                new Vector3D(Messages.doubles(3, j -> covariance(row, axes.get(j)))))));
        return uncertainty.build();
    }

    private double sigma(double[] partials) {
        return Math.sqrt(Math.max(0, covariance(partials, partials)));
    }

    private double covariance(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            for (int j = 0; one[i] != 0 && j < other.length; j++) {
                sum += one[i] * fitted.covariance(i, j) * other[j];
            }
        }
        return sum;
    }

    /** The solution's, at its values. Partial derivatives need no EOP or loading, so any date will do. */
    private Job job() {
        Job.Builder job = fitted.appliedTo(fitted.solution().getJob())
                .setEarthOrientation(EarthOrientationSource.newBuilder().setNone(true));
        job.getReductionBuilder()
                .clearOceanLoading()
                .clearLimbProfile()
                .addEffectsOff("horizon")
                .addEffectsOff("troposphere");
        return job.addObservations(Series.newBuilder().addFiles(RANGES)).build();
    }

    private File ranges(List<Epoch> launches) {
        String ends = Names.requireSimple(request.getStation(), "station") + ","
                + Names.requireSimple(request.getReflector(), "reflector");
        return File.newBuilder()
                .setName(RANGES)
                .setContent(ByteString.copyFromUtf8(launches.stream()
                        .map(time -> TimeText.iso(time, 6) + " UTC,laser_range," + ends + ",2.5,1,1000,0,0,532\n")
                        .collect(Collectors.joining(
                                "",
                                "# SIMULATED\ntime,kind,station,target,value,sigma,pressure_hpa,temperature_c,humidity_percent,wavelength_nm\n",
                                ""))))
                .build();
    }

    private List<Epoch> times(Peers peers, TimeScale scale) {
        return peers
                .timescale()
                .convertTimes(ConvertTimesRequest.newBuilder()
                        .addAllTimes(request.getTimesList())
                        .setToScale(Messages.of(scale))
                        .build())
                .getTimesList()
                .stream()
                .map(Messages::epoch)
                .toList();
    }
}
