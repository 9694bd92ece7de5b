package io.perilune.observables.workflow;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Parameter;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Names;
import io.perilune.observables.displacement.EopCorrection;
import io.perilune.observables.displacement.LoadingSeries;
import io.perilune.observables.displacement.LoveNumbers;
import io.perilune.observables.displacement.OceanTides;
import io.perilune.observables.displacement.PoleTide;
import io.perilune.observables.displacement.PressureLoading;
import io.perilune.observables.displacement.SolidTides;
import io.perilune.observables.displacement.StationMotion;
import io.perilune.observables.files.LoadingTable;
import io.perilune.observables.reduction.Effect;
import io.perilune.observables.reduction.Period;
import io.perilune.observables.reduction.Station;
import io.perilune.observables.reduction.StationDisplacement;
import io.perilune.observables.reduction.Variation;
import io.perilune.proto.observables.v1.Reduction;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The one list of what moves stations, and how each is made from a reduction's message. Each refusal names its field. */
final class Displacements {

    private Displacements() {}

    /** Without a way to open files, those that come from files are left out. They have no parameters. */
    static List<StationDisplacement> of(
            Reduction message,
            Set<Effect> off,
            Function<String, Station> stations,
            Optional<Function<String, InputFile>> files) {
        List<StationDisplacement> all = new ArrayList<>();
        if (!off.contains(Effect.SOLID_TIDES)) {
            all.add(new SolidTides());
        }
        if (!off.contains(Effect.POLE_TIDE)) {
            all.add(new PoleTide());
        }
        files.ifPresent(open -> all.addAll(fromFiles(message, stations, open)));
        Consumer<Parameter> declare = Reductions.eachOnce();
        UnaryOperator<StationDisplacement> declared = one -> {
            one.parameters().forEach(declare);
            return one;
        };
        all.addAll(Fields.each(
                "reduction.station_motion",
                message.getStationMotionList(),
                entry -> declared.apply(
                        StationMotion.of(stations.apply(entry.getStation()).name(), name(entry), variation(entry)))));
        all.addAll(Fields.each("reduction.eop_corrections", message.getEopCorrectionsList(), entry -> {
            if (!entry.getStation().isEmpty()) {
                throw new InvalidInputException("the EOP are the same for every station; leave out `station`");
            }
            return declared.apply(EopCorrection.of(name(entry), variation(entry)));
        }));
        all.addAll(Fields.each(
                "reduction.pressure_loading",
                message.getPressureLoadingList(),
                entry -> declared.apply(PressureLoading.of(
                        stations.apply(entry.getStation()).name(),
                        Fields.within(entry.getReferenceHpa(), 400, 1100, "reference_hpa"),
                        Fields.within(entry.getMPerHpa(), -0.01, 0.01, "m_per_hpa")))));
        if (!off.contains(Effect.SOLID_TIDES)) {
            all.add(new LoveNumbers());
        }
        return List.copyOf(all);
    }

    private static List<StationDisplacement> fromFiles(
            Reduction message, Function<String, Station> stations, Function<String, InputFile> open) {
        List<StationDisplacement> all = new ArrayList<>();
        Set<String> loaded = new HashSet<>();
        all.addAll(Fields.each("reduction.ocean_loading", message.getOceanLoadingList(), entry -> {
            Station station = stations.apply(entry.getStation());
            if (!loaded.add(station.name())) {
                throw new InvalidInputException(station.name() + " is listed twice");
            }
            return new OceanTides(open.apply(entry.getFile()), entry.getSite(), station);
        }));
        all.addAll(Fields.each("reduction.loading_series", message.getLoadingSeriesList(), entry -> {
            InputFile file = open.apply(entry.getFile());
            return new LoadingSeries(
                    file.name(),
                    stations.apply(entry.getStation()).name(),
                    LoadingTable.read(file, entry.getColumnsList(), entry.getSite()));
        }));
        return all;
    }

    private static String name(io.perilune.proto.observables.v1.Variation entry) {
        return Names.requireSimple(entry.getName().isEmpty() ? entry.getWave() : entry.getName(), "");
    }

    private static Variation variation(io.perilune.proto.observables.v1.Variation entry) {
        if (entry.hasPeriodDays() && !entry.getWave().isEmpty()) {
            throw new InvalidInputException("give either `wave` or `period_days`, not both");
        }
        return new Variation(
                Period.of(entry.getFrom(), entry.getTo()),
                entry.hasPeriodDays()
                        ? Optional.of(
                                Variation.everyDays(Fields.within(entry.getPeriodDays(), 0.01, 1e6, "period_days")))
                        : Optional.of(entry.getWave())
                                .filter(wave -> !wave.isEmpty())
                                .map(Variation::wave));
    }
}
