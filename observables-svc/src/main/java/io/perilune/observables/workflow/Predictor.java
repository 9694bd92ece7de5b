package io.perilune.observables.workflow;

import com.google.common.collect.Lists;
import com.google.protobuf.ByteString;
import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Parallel;
import io.perilune.common.message.Messages;
import io.perilune.common.text.Flaws;
import io.perilune.common.text.InputFile;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.observables.core.EarthOrientation;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.Values;
import io.perilune.observables.core.Windows;
import io.perilune.observables.occultation.Star;
import io.perilune.observables.prediction.Cpf;
import io.perilune.observables.prediction.Events;
import io.perilune.observables.prediction.ObservingWindow;
import io.perilune.observables.prediction.Occultations;
import io.perilune.observables.prediction.Places;
import io.perilune.observables.prediction.Prediction;
import io.perilune.observables.prediction.PredictionEpoch;
import io.perilune.observables.prediction.PredictionErrors;
import io.perilune.observables.prediction.Ranges;
import io.perilune.observables.prediction.Tracking;
import io.perilune.observables.prediction.Transits;
import io.perilune.observables.reduction.Effect;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.Reflector;
import io.perilune.observables.set.Entry;
import io.perilune.observables.sky.Condition;
import io.perilune.observables.sky.MapSite;
import io.perilune.proto.observables.v1.CatalogueStar;
import io.perilune.proto.observables.v1.Plan;
import io.perilune.proto.observables.v1.PredictRequest;
import io.perilune.proto.observables.v1.PredictResponse;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Answers one request for a prediction, a batch of times after another. */
final class Predictor {

    private static final List<String> KINDS = Stream.concat(
                    Stream.of("places", "transits", "ranges", "occultations", "cpf", "phases", "tracking", "tdm"),
                    SkyPlans.KINDS.stream())
            .toList();
    private static final int BATCH = 1000;

    private final PredictRequest request;
    private final TimescaleClient timescale;
    private final Reduction reduction;
    private final Values values;
    private final Prediction prediction;
    private final Flaws flaws;

    Predictor(PredictRequest request, TimescaleClient timescale) {
        this.request = request;
        this.timescale = timescale;
        flaws = new Flaws(request.getStrict());

        Function<String, InputFile> open = Reductions.opener(Messages.files(request.getFilesList()), _ -> {});
        reduction = Reductions.of(request.getReduction(), List.of(), timescale, open, flaws);
        values = Reductions.values(reduction, request.getValuesMap());
        prediction = InvalidInputException.inField("plan", () -> prediction(request.getPlan(), open));
    }

    void run(EphemerisClient ephemeris, Consumer<PredictResponse> send) {
        List<String> dynamic = Reductions.dynamic(Reductions.names(reduction), request.getPartialsList());
        var _ = PredictionErrors.of(request.getPartialsList(), dynamic, request.getCovarianceList());
        TimescaleClient.Setting setting = new TimescaleClient.Setting(
                request.getTimeDataId(),
                !prediction.needsEop(),
                request.getReduction().getTime(),
                reduction,
                prediction.needsEop() && reduction.has(Effect.SUBDAILY_EOP));

        List<Epoch> all = prediction.times();
        if (request.getValidateOnly()) {
            return;
        }
        boolean empty = true;
        int cores = prediction.remembers() ? 1 : Runtime.getRuntime().availableProcessors();
        List<List<Epoch>> batches = Lists.partition(all, BATCH);
        for (int first = 0; first < batches.size(); first += cores) {
            int start = first;
            List<Batch> done = Parallel.map(
                    Math.min(cores, batches.size() - first),
                    k -> batch(batches.get(start + k), setting, dynamic, ephemeris));
            for (int k = 0; k < done.size(); k++) {
                boolean opens = first + k == 0;
                boolean closes = first + k == batches.size() - 1;
                String text = done.get(k).lines + (closes ? prediction.footer() : "");
                empty &= text.isEmpty();
                send.accept(PredictResponse.newBuilder()
                        .setUsesEop(prediction.needsEop())
                        .setChunk(ByteString.copyFromUtf8(
                                (opens ? prediction.header(request.getPartialsCount() > 0) : "") + text))
                        .addAllWarnings(done.get(k).warnings)
                        .addAllWarnings(opens ? flaws.warnings() : List.of())
                        .addAllWarnings(empty && closes ? List.of(prediction.whyEmpty()) : List.of())
                        .build());
            }
        }
    }

    private record Batch(String lines, List<String> warnings) {}

    private Batch batch(
            List<Epoch> times, TimescaleClient.Setting setting, List<String> dynamic, EphemerisClient ephemeris) {
        PredictionErrors errors = PredictionErrors.of(request.getPartialsList(), dynamic, request.getCovarianceList());
        IntFunction<String> place = _ -> "the prediction";
        TimescaleClient.Orientations at = timescale.at(times, setting, Observation.Eop.OPTIONAL, place);
        List<EarthOrientation> earths =
                at.earths().stream().map(earth -> earth.with(values)).toList();
        Windows windows = ephemeris.read(
                request.getEphemerisId(),
                earths.stream()
                        .map(earth -> Entry.needs(times.getFirst().scale(), prediction.reachSeconds(), earth))
                        .toList(),
                List.of(),
                dynamic,
                place);
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < times.size(); i++) {
            text.append(prediction.lines(new PredictionEpoch(times.get(i), earths.get(i), windows, values, errors)));
        }
        return new Batch(text.toString(), at.warnings());
    }

    private Prediction prediction(Plan plan, Function<String, InputFile> open) {
        String kind = KINDS.get(Fields.choice("", "kind", plan.getKind().toLowerCase(Locale.ROOT), KINDS));
        requireOnlyIf(
                List.of("cpf", "ranges").contains(kind), !plan.getReflector().isEmpty(), "reflector", kind);
        requireOnlyIf(kind.equals("occultations"), plan.hasStar(), "star", kind);
        requireOnlyIf(
                plan.getStepS() != 0
                        && List.of("places", "ranges", "cpf", "sky", "tracking", "tdm")
                                .contains(kind),
                plan.getStepS() != 0,
                "step",
                kind);
        requireOnlyIf(plan.getRefraction() && kind.equals("places"), plan.getRefraction(), "refraction", kind);
        Epoch from = TimeText.typed(plan.getFrom(), TimeScale.UTC);
        Span span = new Span(from, TimeText.typed(plan.getTo(), from.scale()).requireScale(from.scale()));
        return SkyPlans.KINDS.contains(kind)
                ? new SkyPlans(plan, reduction, values, open, flaws)
                        .of(kind, span, plan.getStepS() == 0 ? 3600 : plan.getStepS())
                : ofMoon(plan, kind, span);
    }

    private Prediction ofMoon(Plan plan, String kind, Span span) {
        boolean cpf = kind.equals("cpf");
        boolean geocentric = cpf || kind.equals("phases");
        requireOnlyIf(
                List.of("tracking", "tdm").contains(kind), !plan.getLunarSite().isEmpty(), "lunar site", kind);
        requireOnlyIf(
                false,
                !(plan.getBody() + plan.getHorizonFile() + plan.getLimb()).isEmpty(),
                "body, horizon or limb",
                kind);
        requireOnlyIf(!geocentric, !plan.getStation().isEmpty(), "station", kind);
        requireOnlyIf(plan.hasMinElevationDeg() && !geocentric, plan.hasMinElevationDeg(), "least elevation", kind);
        if (kind.equals("phases")) {
            return new Events(span, Condition.phases(), false);
        }
        if (cpf) {
            return new Cpf(
                    span,
                    reduction.sites().reflector(plan.getReflector()),
                    plan.getStepS() == 0 ? 900 : plan.getStepS(),
                    reduction);
        }
        ObservingWindow watch = new ObservingWindow(
                reduction.sites().station(plan.getStation()),
                span,
                plan.hasMinElevationDeg()
                        ? Fields.within(plan.getMinElevationDeg(), -90, 90, "min_elevation_deg")
                        : -90,
                reduction);
        int step = plan.getStepS() == 0 ? 3600 : plan.getStepS();
        return switch (kind) {
            case "places" -> new Places(watch, step, plan.getRefraction());
            case "tracking", "tdm" -> new Tracking(watch, site(plan.getLunarSite()), step, kind.equals("tdm"));
            case "transits" -> new Transits(watch);
            case "ranges" -> new Ranges(watch, reduction.sites().reflector(plan.getReflector()), step);
            default -> new Occultations(watch, star(plan.getStar()));
        };
    }

    private Reflector site(String text) {
        return MapSite.isName(text)
                ? reduction.sites().onMoon(text)
                : MapSite.parse(text, Optional.empty())
                        .fixedIn(reduction.sites().frame());
    }

    static void requireOnlyIf(boolean needed, boolean given, String what, String kind) {
        if (needed != given) {
            throw new InvalidInputException("a prediction of " + kind + (needed ? " needs a " : " takes no ") + what);
        }
    }

    private static Star star(CatalogueStar star) {
        return new Star(
                Fields.within(star.getRaDeg(), 0, 360, "ra_deg"),
                Fields.within(star.getDecDeg(), -90, 90, "dec_deg"),
                Fields.within(star.getPmRaMasYr(), -20_000, 20_000, "pm_ra_mas_yr"),
                Fields.within(star.getPmDecMasYr(), -20_000, 20_000, "pm_dec_mas_yr"),
                Fields.within(star.getParallaxMas(), 0, 1000, "parallax_mas"));
    }
}
