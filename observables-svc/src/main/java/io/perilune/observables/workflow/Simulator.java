package io.perilune.observables.workflow;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Parallel;
import io.perilune.common.memory.MemoryBudget;
import io.perilune.common.message.Messages;
import io.perilune.common.text.Flaws;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeText;
import io.perilune.observables.core.EarthOrientation;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.Values;
import io.perilune.observables.core.Windows;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.simulation.Campaign;
import io.perilune.observables.simulation.CampaignKind;
import io.perilune.observables.simulation.Format;
import io.perilune.observables.simulation.Schedule;
import io.perilune.proto.observables.v1.SimulateRequest;
import io.perilune.proto.observables.v1.SimulateResponse;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;

/** Answers one request for simulated observations. The campaigns run side by side, each with noise of its own. */
final class Simulator {

    private static final int BYTES_PER_ATTEMPT = 2500;

    private final MemoryBudget memory;
    private final SimulateRequest request;
    private final TimescaleClient timescale;
    private final EphemerisClient ephemeris;
    private final Reduction reduction;
    private final Values truth;
    private final Flaws flaws;

    Simulator(SimulateRequest request, TimescaleClient timescale, EphemerisClient ephemeris, MemoryBudget memory) {
        this.memory = memory;
        flaws = new Flaws(request.getStrict());
        this.request = request;
        this.timescale = timescale;
        this.ephemeris = ephemeris;
        List<String> series = Stream.concat(
                        request.getSeriesList().stream(),
                        request.getCampaignsList().stream().map(one -> one.getSeries()))
                .toList();
        reduction = Reductions.of(
                request.getReduction(),
                series,
                timescale,
                Reductions.opener(Messages.files(request.getFilesList()), _ -> {}),
                flaws);
        truth = Reductions.values(reduction, request.getValuesMap());
    }

    SimulateResponse run() {
        Set<String> series = new HashSet<>();
        List<Campaign> campaigns = Fields.each("campaigns", request.getCampaignsList(), message -> {
            Campaign campaign = campaign(message);
            campaign.samples();
            if (!series.add(campaign.series())) {
                throw new InvalidInputException("two campaigns are named " + campaign.series());
            }
            return campaign;
        });
        if (request.getValidateOnly()) {
            Fields.forEach("campaigns", campaigns, this::check);
            return SimulateResponse.getDefaultInstance();
        }
        SimulateResponse.Builder response = SimulateResponse.newBuilder().addAllWarnings(flaws.warnings());
        Parallel.map(
                        campaigns.size(),
                        i -> InvalidInputException.inField("campaigns[" + i + "]", () -> simulate(campaigns.get(i))))
                .forEach(response::mergeFrom);
        List<String> warnings = response.getWarningsList().stream().distinct().toList();
        return response.clearWarnings().addAllWarnings(warnings).build();
    }

    /** Whether the time data reach its ends stands for whether they cover it. */
    private void check(Campaign campaign) {
        List<Epoch> attempts = campaign.schedule().attempts();
        memory.requirePossible((long) BYTES_PER_ATTEMPT * attempts.size(), attempts.size() + " attempts");
        var _ = orientations(campaign, attempts, List.of(0, attempts.size() - 1));
    }

    private TimescaleClient.Orientations orientations(Campaign campaign, List<Epoch> attempts, List<Integer> numbers) {
        return timescale.at(
                numbers.stream().map(attempts::get).toList(),
                new TimescaleClient.Setting(
                        request.getTimeDataId(),
                        request.getWithoutEop(),
                        request.getReduction().getTime(),
                        reduction),
                campaign.samples().getFirst().tag().kind().eop(),
                place(numbers));
    }

    private static IntFunction<String> place(List<Integer> numbers) {
        return i -> "attempt " + (numbers.get(i) + 1);
    }

    private SimulateResponse simulate(Campaign campaign) {
        List<Epoch> attempts = campaign.schedule().attempts();
        return memory.with(
                (long) BYTES_PER_ATTEMPT * attempts.size(),
                attempts.size() + " attempts",
                () -> simulate(campaign, attempts));
    }

    private SimulateResponse simulate(Campaign campaign, List<Epoch> attempts) {
        Set<String> warnings = new LinkedHashSet<>();
        Campaign.Sky sky = new Campaign.Sky() {
            @Override
            public List<EarthOrientation> earths(List<Integer> numbers) {
                TimescaleClient.Orientations at = orientations(campaign, attempts, numbers);
                warnings.addAll(at.warnings());
                return at.earths().stream().map(earth -> earth.with(truth)).toList();
            }

            @Override
            public Windows windows(List<Span> spans, List<Integer> numbers) {
                return ephemeris.read(request.getEphemerisId(), spans, campaign.samples(), List.of(), place(numbers));
            }
        };
        RandomGenerator noise = new Well19937c(new int[] {
            (int) request.getSeed(),
            (int) (request.getSeed() >> 32),
            campaign.series().hashCode()
        });
        return SimulateResponse.newBuilder()
                .addFiles(Messages.of(campaign.simulate(attempts, truth, sky, noise)))
                .addAllWarnings(warnings)
                .build();
    }

    private Campaign campaign(io.perilune.proto.observables.v1.Campaign message) {
        CampaignKind kind = CampaignKind.named(message.getKind());
        if ((message.getTargetsCount() > 0) != kind.needsTargets()) {
            throw new InvalidInputException(
                    "`targets` must name at least one, except for occultations, whose stars are made up");
        }
        Map<Observation.Kind, Double> sigmas = kind.sigmas(
                message.getSigma(),
                message.hasDeclinationSigma()
                        ? OptionalDouble.of(message.getDeclinationSigma())
                        : OptionalDouble.empty());
        Function<String, Epoch> time =
                text -> TimeText.parse(text, kind.scale()).requireScale(kind.scale());
        Schedule schedule = new Schedule(
                new Span(time.apply(message.getFrom()), time.apply(message.getTo())),
                Math.round(3600 * Fields.within(message.getIntervalHours(), 0.001, 1e6, "interval_hours")),
                message.getDaysList().stream()
                        .map(days -> days.split("/", 2))
                        .map(ends -> new Span(time.apply(ends[0]), time.apply(ends[ends.length - 1])))
                        .toList(),
                Math.toRadians(Fields.within(message.getMinElevationDeg(), 0, 90, "min_elevation_deg")),
                message.hasCount()
                        ? OptionalInt.of((int) Fields.within(message.getCount(), 1, 1e9, "count"))
                        : OptionalInt.empty());
        return new Campaign(
                Names.requireSimple(message.getSeries(), ""),
                reduction.sites().station(message.getStation()),
                message.getTargetsList(),
                sigmas,
                message.getColumnsMap(),
                schedule,
                Format.of(message.getFormat(), sigmas.keySet().iterator().next()),
                reduction);
    }
}
