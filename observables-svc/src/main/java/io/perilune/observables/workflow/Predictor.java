package io.perilune.observables.workflow;

import com.google.protobuf.ByteString;
import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.message.Messages;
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
import io.perilune.observables.prediction.ObservingWindow;
import io.perilune.observables.prediction.Occultations;
import io.perilune.observables.prediction.Places;
import io.perilune.observables.prediction.Prediction;
import io.perilune.observables.prediction.PredictionEpoch;
import io.perilune.observables.prediction.PredictionErrors;
import io.perilune.observables.prediction.Ranges;
import io.perilune.observables.prediction.Transits;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.set.Entry;
import io.perilune.proto.observables.v1.CatalogueStar;
import io.perilune.proto.observables.v1.Plan;
import io.perilune.proto.observables.v1.PredictRequest;
import io.perilune.proto.observables.v1.PredictResponse;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** Answers one request for a prediction, a batch of times after another. */
final class Predictor {

    private static final List<String> KINDS = List.of("places", "transits", "ranges", "occultations", "cpf");
    private static final int BATCH = 1000;

    private final PredictRequest request;
    private final TimescaleClient timescale;
    private final Reduction reduction;
    private final Prediction prediction;

    Predictor(PredictRequest request, TimescaleClient timescale) {
        this.request = request;
        this.timescale = timescale;

        reduction = Reductions.of(
                request.getReduction(),
                List.of(),
                timescale,
                Reductions.opener(Messages.files(request.getFilesList()), _ -> {}));
        prediction = InvalidInputException.inField("plan", () -> prediction(request.getPlan()));
    }

    void run(EphemerisClient ephemeris, Consumer<PredictResponse> send) {
        Values values = Reductions.values(reduction, request.getValuesMap());
        List<String> dynamic = Reductions.dynamic(Reductions.names(reduction), request.getPartialsList());
        PredictionErrors errors = PredictionErrors.of(request.getPartialsList(), dynamic, request.getCovarianceList());
        TimescaleClient.Setting setting = new TimescaleClient.Setting(
                request.getTimeDataId(), false, request.getReduction().getTime(), reduction);
        Observation sample = prediction.sample();
        List<Epoch> all = prediction.times();
        for (int first = 0; first < all.size(); first += BATCH) {
            List<Epoch> times = all.subList(first, Math.min(first + BATCH, all.size()));
            IntFunction<String> place = _ -> "the prediction";
            TimescaleClient.Orientations at =
                    timescale.at(times, setting, sample.tag().kind().eop(), place);
            List<EarthOrientation> earths =
                    at.earths().stream().map(earth -> earth.with(values)).toList();
            Windows windows = ephemeris.read(
                    request.getEphemerisId(),
                    earths.stream().map(earth -> Entry.needs(sample, earth)).toList(),
                    List.of(sample),
                    dynamic,
                    place);
            StringBuilder text = new StringBuilder(first == 0 ? prediction.header(request.getPartialsCount() > 0) : "");
            for (int i = 0; i < times.size(); i++) {
                text.append(
                        prediction.lines(new PredictionEpoch(times.get(i), earths.get(i), windows, values, errors)));
            }
            text.append(first + BATCH >= all.size() ? prediction.footer() : "");
            send.accept(PredictResponse.newBuilder()
                    .setChunk(ByteString.copyFromUtf8(text.toString()))
                    .addAllWarnings(at.warnings())
                    .build());
        }
    }

    private Prediction prediction(Plan plan) {
        String kind = KINDS.get(Fields.choice("", "kind", plan.getKind(), KINDS));
        boolean cpf = kind.equals("cpf");
        requireOnlyIf(!cpf, !plan.getStation().isEmpty(), "station", kind);
        requireOnlyIf(cpf || kind.equals("ranges"), !plan.getReflector().isEmpty(), "reflector", kind);
        requireOnlyIf(kind.equals("occultations"), plan.hasStar(), "star", kind);
        requireOnlyIf(plan.hasMinElevationDeg() && !cpf, plan.hasMinElevationDeg(), "least elevation", kind);
        requireOnlyIf(
                plan.getStepS() != 0 && !List.of("transits", "occultations").contains(kind),
                plan.getStepS() != 0,
                "step",
                kind);
        Epoch from = TimeText.parse(plan.getFrom(), TimeScale.UTC);
        Span span = new Span(from, TimeText.parse(plan.getTo(), from.scale()).requireScale(from.scale()));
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
            case "places" -> new Places(watch, step);
            case "transits" -> new Transits(watch);
            case "ranges" -> new Ranges(watch, reduction.sites().reflector(plan.getReflector()), step);
            default -> new Occultations(watch, star(plan.getStar()));
        };
    }

    private static void requireOnlyIf(boolean needed, boolean given, String what, String kind) {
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
