package io.perilune.estimator.output;

import com.google.protobuf.ByteString;
import io.perilune.common.Version;
import io.perilune.common.message.Json;
import io.perilune.common.message.Messages;
import io.perilune.common.text.Flaws;
import io.perilune.estimator.equations.Distance;
import io.perilune.estimator.equations.EquationSet;
import io.perilune.estimator.equations.Grouping;
import io.perilune.estimator.fit.GaussNewton;
import io.perilune.estimator.fit.Unknown;
import io.perilune.estimator.job.FittedLibrations;
import io.perilune.estimator.job.FittedModel;
import io.perilune.estimator.job.Solvers;
import io.perilune.estimator.leastsquares.Conditioning;
import io.perilune.estimator.leastsquares.Histogram;
import io.perilune.estimator.solution.Ellipsoid;
import io.perilune.estimator.solution.Estimates;
import io.perilune.estimator.solution.MapPlace;
import io.perilune.estimator.solution.Solved;
import io.perilune.estimator.solution.Statistics;
import io.perilune.proto.ephemeris.v1.Model;
import io.perilune.proto.estimator.v1.Combination;
import io.perilune.proto.estimator.v1.CorrelationRow;
import io.perilune.proto.estimator.v1.Estimate;
import io.perilune.proto.estimator.v1.Iteration;
import io.perilune.proto.estimator.v1.SeriesStatistics;
import io.perilune.proto.estimator.v1.Solution;
import io.perilune.proto.estimator.v1.StopReason;
import io.perilune.proto.estimator.v1.VarianceComponent;
import io.perilune.proto.type.v1.EopSource;
import io.perilune.proto.type.v1.LeftOut;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Builds the message of a solution, which {@code solution.json} holds, and the files that go with it. */
public final class SolutionBuilder {

    public static final String FILE = "solution.json";

    private final Solved solved;
    private final Provenance provenance;
    private final Solution.Builder solution = Solution.newBuilder();

    public SolutionBuilder(Solved solved, Provenance provenance) {
        this.solved = solved;
        this.provenance = provenance;
        Estimates estimates = solved.estimates();
        solution.setFormatVersion(FittedModel.FORMAT_VERSION)
                .setConverged(solved.stop().converged())
                .setStopReason(StopReason.valueOf("STOP_REASON_" + solved.stop()))
                .setSimulated(solved.statistics().stream().anyMatch(Statistics::simulated))
                .addAllSeries(messages(solved.statistics()))
                .setJob(provenance.job())
                .addAllInputs(provenance.inputs())
                .putVersions("perilune", Version.NUMBER)
                .putVersions("build", Version.BUILD)
                .putVersions("java", Runtime.version().toString())
                .setRank(estimates.conditioning().rank())
                .setConditionNumber(estimates.conditioning().conditionNumber())
                .addAllWarnings(estimates.warnings())
                .addAllWarnings(solved.warnings())
                .addAllWarnings(provenance.warnings());
        List<Flaws.LeftOut> marked = solved.residuals().leftOut();
        solution.addAllLeftOut(marked.stream().map(Messages::of).toList()).addAllWarnings(Flaws.warnings(marked));
        addEstimates(estimates);
        addModel();
        estimates.ellipsoids().forEach(this::add);
        MapPlace.all(estimates, solved.equations().model().definitions().getOrDefault("reflector_frame", ""))
                .forEach(this::add);
        estimates.conditioning().weakCombinations().forEach(this::add);
        solved.residuals().histograms().forEach(this::add);
        solved.scales().forEach(this::add);
        solved.sets().forEach(this::add);
        RangeMessages.addTo(solution, solved, Solvers.apparatus(provenance.job().getSolver()));
    }

    public static List<SeriesStatistics> messages(List<Statistics> statistics) {
        return statistics.stream()
                .map(one -> {
                    SeriesStatistics.Builder message = SeriesStatistics.newBuilder()
                            .setSeries(one.of().series())
                            .setKind(one.of().kind())
                            .setUnit(one.of().unit())
                            .setSimulated(one.simulated())
                            .setCount(one.count())
                            .setUsed(one.used())
                            .setWeightedRms(one.weightedRms())
                            .setScatter(one.scatter())
                            .setSigmaScale(one.sigmaScale());
                    one.mean().ifPresent(message::setMean);
                    one.rms().ifPresent(message::setRms);
                    return message.build();
                })
                .toList();
    }

    public static Iteration message(GaussNewton.Step step) {
        return Iteration.newBuilder()
                .setNumber(step.number())
                .setCount(step.rows().size())
                .setUsed(step.solution().used().cardinality())
                .setScatterBefore(step.solution().scatterBefore())
                .setScatterAfter(step.solution().scatterAfter())
                .setLargestAdjustmentSigmas(step.largestSigmas())
                .setLargestAdjustmentParameter(step.largest())
                .setHalvings(step.halvings())
                .build();
    }

    /** For a solution that was iterated, from where the unknowns start. */
    public SolutionBuilder iterated(List<Iteration> history, List<Unknown> unknowns) {
        solution.setIterations(history.size()).addAllHistory(history);
        for (int j = 0; j < unknowns.size(); j++) {
            solution.getParametersBuilder(j).setStartValue(unknowns.get(j).start());
        }
        return this;
    }

    /** With the rows that never became equations, and the files that gave the EOP. */
    public SolutionBuilder read(List<LeftOut> leftOut, List<EopSource> eop) {
        List<LeftOut> all = Stream.concat(leftOut.stream(), solution.getLeftOutList().stream())
                .distinct()
                .toList();
        solution.clearLeftOut().addAllLeftOut(all).addAllEopSources(eop);
        return this;
    }

    /** By name. */
    public Map<String, ByteString> files() {
        return files(Integer.MAX_VALUE);
    }

    /** Saved equations that would be longer than the most, which is what a message can hold, are saved without their rows. */
    Map<String, ByteString> files(long most) {
        SavedEquations saved = new SavedEquations(solved.equations(), provenance);
        ByteString equations = saved.bytes(most).orElseGet(() -> {
            solution.addWarnings(
                    SavedEquations.FILE + " has no rows, as with `save_rows: false`, since they would not fit in it");
            return saved.withoutRows().bytes(Integer.MAX_VALUE).orElseThrow();
        });
        Solution built = solution.build();
        Map<String, ByteString> files = new TreeMap<>();
        files.put(FILE, ByteString.copyFromUtf8(Json.pretty(built)));
        files.put(Report.FILE, Report.of(built, solved.residuals()));
        files.put(SavedEquations.FILE, equations);
        if (!solved.residuals().all().isEmpty()) {
            files.put(ResidualsCsv.FILE, ResidualsCsv.of(solved.residuals()));
        }
        return files;
    }

    private void addEstimates(Estimates estimates) {
        List<Unknown> columns = solved.equations().columns();
        for (int i = 0; i < columns.size(); i++) {
            Unknown unknown = columns.get(i);
            solution.addParameters(message(unknown.name(), unknown.unit(), estimates.of(0, Map.of(unknown.name(), 1.0)))
                    .setConsidered(unknown.considered()));
            CorrelationRow.Builder row = solution.addCorrelationsBuilder();
            for (int j = 0; j < columns.size(); j++) {
                row.addValues(estimates.covariance().correlation(i, j));
            }
        }
        provenance
                .derived()
                .forEach(one -> solution.addDerived(
                        message(one.getName(), one.getUnit(), estimates.of(one.getOffset(), one.getPartialsMap()))));
    }

    private void addModel() {
        if (!provenance.modelParameters().isEmpty()) {
            Map<String, Double> values = new TreeMap<>(solved.equations().held());
            values.putAll(solved.estimates().values());
            Model.Builder model = provenance.job().getModel().toBuilder()
                    .addAllLibrations(FittedLibrations.of(provenance.job(), values));
            values.keySet().retainAll(Set.copyOf(provenance.modelParameters()));
            solution.setModel(model.clearValues().putAllValues(values));
        }
    }

    private static Estimate.Builder message(String name, String unit, Estimates.Estimate estimate) {
        Estimate.Builder message = Estimate.newBuilder()
                .setName(name)
                .setUnit(unit)
                .setValue(estimate.value())
                .setSigma(estimate.sigma())
                .setStartValue(estimate.nominal());
        estimate.truth().ifPresent(message::setTrueValue);
        estimate.noiseSigma().ifPresent(message::setNoiseSigma);
        estimate.realisticSigma().ifPresent(message::setRealisticSigma);
        return message;
    }

    private void add(Ellipsoid ellipsoid) {
        solution.addEllipsoidsBuilder()
                .setName(ellipsoid.place())
                .addAllAxesM(ellipsoid.axesM().stream().map(Messages::of).toList());
    }

    private void add(MapPlace place) {
        solution.addLunarPlacesBuilder()
                .setName(place.name())
                .setLatitudeDeg(place.latitudeDeg())
                .setLongitudeDeg(place.longitudeDeg())
                .setHeightM(place.heightM())
                .setNorthSigmaM(place.sigmasM().get(0))
                .setEastSigmaM(place.sigmasM().get(1))
                .setUpSigmaM(place.sigmasM().get(2));
    }

    private void add(Conditioning.Combination weak) {
        Combination.Builder combination = solution.addWeakCombinationsBuilder().setInflation(weak.inflation());
        weak.members()
                .forEach(member -> combination
                        .addMembersBuilder()
                        .setName(member.name())
                        .setShift(member.shift())
                        .setShare(member.share()));
    }

    private void add(String kind, Histogram histogram) {
        var message = solution.addHistogramsBuilder()
                .setKind(kind)
                .setStart(Histogram.START)
                .setWidth(Histogram.WIDTH)
                .addAllCounts(histogram.counts())
                .setOutside(histogram.outside());
        histogram
                .gaussian()
                .ifPresent(fit -> message.getGaussianBuilder()
                        .setAmplitude(fit.amplitude())
                        .setMean(fit.mean())
                        .setSigma(fit.sigma()));
    }

    private void add(Grouping.Key group, double scale) {
        VarianceComponent.Builder component = solution.addVarianceComponentsBuilder()
                .setSeries(group.series())
                .setKind(group.kind())
                .setStation(group.station())
                .setUsed(solved.used(group))
                .setSigmaScale(scale);
        group.year().ifPresent(component::setYear);
    }

    private void add(Distance distance) {
        EquationSet set = distance.set();
        solution.addSetsBuilder()
                .setName(set.name())
                .setUsed(set.used())
                .setFirstDate(set.firstDate().toString())
                .setLastDate(set.lastDate().toString())
                .setLinearizationErrorSigmas(distance.greatestError())
                .setScatter(distance.scatter());
    }
}
