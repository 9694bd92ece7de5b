package io.perilune.observables.workflow;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Flaws;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Names;
import io.perilune.common.time.Span;
import io.perilune.observables.core.Values;
import io.perilune.observables.files.HorizonTable;
import io.perilune.observables.prediction.Events;
import io.perilune.observables.prediction.Prediction;
import io.perilune.observables.prediction.Sky;
import io.perilune.observables.prediction.Visibility;
import io.perilune.observables.reduction.HeightGrid;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.Station;
import io.perilune.observables.sky.Condition;
import io.perilune.observables.sky.Horizon;
import io.perilune.observables.sky.LunarSky;
import io.perilune.observables.sky.LunarView;
import io.perilune.observables.sky.MapSite;
import io.perilune.proto.observables.v1.Plan;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/** Turns a plan for a lunar sky, or for risings and settings, into its prediction. */
record SkyPlans(Plan plan, Reduction reduction, Values values, Function<String, InputFile> open, Flaws flaws) {

    static final List<String> KINDS = List.of("sky", "events", "windows", "coverage", "eclipses");

    private static final List<String> LIMBS = List.of("lower", "centre", "upper");

    Prediction of(String kind, Span span, int stepSeconds) {
        boolean lunar = kind.equals("sky")
                || kind.equals("eclipses")
                || !plan.getLunarSite().isEmpty();
        requireFields(kind, lunar);
        OptionalDouble mask = plan.hasMinElevationDeg()
                ? OptionalDouble.of(Fields.within(plan.getMinElevationDeg(), -90, 90, "min_elevation_deg"))
                : OptionalDouble.empty();
        if (!lunar) {
            return watch(
                    kind,
                    span,
                    Condition.moonUp(
                            reduction.sites().station(plan.getStation()).requireLocated(), mask),
                    true);
        }
        LunarView view = view();
        Predictor.requireOnlyIf(
                mask.isPresent() && view.station().isPresent() && !kind.equals("sky"),
                mask.isPresent(),
                "least elevation",
                kind + " of " + view.body());
        return switch (kind) {
            case "sky" -> new Sky(span, view, stepSeconds);
            case "eclipses" -> new Events(span, Condition.eclipses(view.sky()), false);
            default ->
                watch(
                        kind,
                        span,
                        Condition.up(view, limb(), mask),
                        view.station().isPresent());
        };
    }

    private void requireFields(String kind, boolean lunar) {
        String what = kind + (lunar ? " on the Moon" : " on the Earth");
        boolean looks = lunar && !kind.equals("eclipses");
        Predictor.requireOnlyIf(lunar, !plan.getLunarSite().isEmpty(), "lunar site", kind);
        Predictor.requireOnlyIf(
                !lunar,
                !plan.getStation().isEmpty(),
                lunar ? "station, unless as its body" : "station, or else a lunar site",
                what);
        Predictor.requireOnlyIf(
                looks, !plan.getBody().isEmpty(), looks ? "body: sun, earth or a station" : "body", what);
        Predictor.requireOnlyIf(
                looks && !plan.getHorizonFile().isEmpty(),
                !plan.getHorizonFile().isEmpty(),
                "horizon",
                what);
        Predictor.requireOnlyIf(
                looks && !kind.equals("sky") && !plan.getLimb().isEmpty(),
                !plan.getLimb().isEmpty(),
                "limb",
                what);
    }

    private static Prediction watch(String kind, Span span, Condition inView, boolean needsEop) {
        return kind.equals("events")
                ? new Events(span, List.of(inView), needsEop)
                : new Visibility(span, inView, kind.equals("coverage"), needsEop);
    }

    private LunarView view() {
        Optional<InputFile> file = Optional.of(plan.getHorizonFile())
                .filter(name -> !name.isEmpty())
                .map(open);
        Optional<HeightGrid> grid = file.filter(
                        one -> one.name().toLowerCase(Locale.ROOT).endsWith(".img"))
                .map(HeightGrid::new);
        MapSite site = MapSite.isName(plan.getLunarSite())
                ? MapSite.of(reduction.sites().onMoon(plan.getLunarSite()), reduction, values)
                : MapSite.parse(plan.getLunarSite(), grid);
        Horizon horizon = grid.map(ground -> Horizon.traced(ground, site))
                .or(() -> file.map(table -> HorizonTable.read(table, flaws)))
                .orElse(Horizon.LEVEL);
        LunarSky sky = new LunarSky(site, reduction);
        String body = plan.getBody().isEmpty() ? LunarView.SUN : plan.getBody().toUpperCase(Locale.ROOT);
        if (body.equals(LunarView.SUN) || body.equals(LunarView.EARTH)) {
            return new LunarView(sky, horizon, body, Optional.empty());
        }
        List<String> known = Stream.concat(Stream.of("sun", "earth"), reduction.sites().stations().keySet().stream())
                .toList();
        if (reduction.sites().findStation(body).isEmpty()) {
            throw new InvalidInputException(Names.unknown("body", plan.getBody(), known));
        }
        Station station = reduction.sites().station(plan.getBody()).requireLocated();
        return new LunarView(sky, horizon, station.name(), Optional.of(station));
    }

    private int limb() {
        String limb = plan.getLimb().toLowerCase(Locale.ROOT).replace("center", "centre");
        return limb.isEmpty() ? 0 : Fields.choice("", "limb", limb, LIMBS) - 1;
    }
}
