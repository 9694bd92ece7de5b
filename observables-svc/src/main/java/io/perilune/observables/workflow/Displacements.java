package io.perilune.observables.workflow;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Parameter;
import io.perilune.common.text.Flaws;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Names;
import io.perilune.observables.displacement.Eccentricities;
import io.perilune.observables.displacement.EopCorrection;
import io.perilune.observables.displacement.LoadingSeries;
import io.perilune.observables.displacement.LoveNumbers;
import io.perilune.observables.displacement.OceanTides;
import io.perilune.observables.displacement.PoleTide;
import io.perilune.observables.displacement.PressureLoading;
import io.perilune.observables.displacement.SolidTides;
import io.perilune.observables.displacement.StationMotion;
import io.perilune.observables.displacement.TidalLoad;
import io.perilune.observables.files.BlqFile;
import io.perilune.observables.files.LoadingTable;
import io.perilune.observables.files.SinexEccentricities;
import io.perilune.observables.reduction.Effect;
import io.perilune.observables.reduction.Period;
import io.perilune.observables.reduction.Reduction.Sites;
import io.perilune.observables.reduction.Station;
import io.perilune.observables.reduction.StationDisplacement;
import io.perilune.observables.reduction.Variation;
import io.perilune.proto.observables.v1.Reduction;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
            Reduction message, Set<Effect> off, Sites sites, Optional<Function<String, InputFile>> files, Flaws flaws) {
        List<StationDisplacement> all = new ArrayList<>();
        if (!off.contains(Effect.SOLID_TIDES)) {
            all.add(new SolidTides());
        }
        if (!off.contains(Effect.POLE_TIDE)) {
            all.add(new PoleTide());
        }
        files.ifPresent(open -> {
            all.addAll(oceanTides(message, off, sites, open));
            all.addAll(tables(message, sites, open, flaws));
        });
        Consumer<Parameter> declare = Reductions.eachOnce();
        UnaryOperator<StationDisplacement> declared = one -> {
            one.parameters().forEach(declare);
            return one;
        };
        all.addAll(Fields.each(
                "reduction.station_motion",
                message.getStationMotionList(),
                entry -> declared.apply(
                        StationMotion.of(sites.station(entry.getStation()).name(), name(entry), variation(entry)))));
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
                        sites.station(entry.getStation()).name(),
                        Fields.within(entry.getReferenceHpa(), 400, 1100, "reference_hpa"),
                        Fields.within(entry.getMPerHpa(), -0.01, 0.01, "m_per_hpa")))));
        if (!off.contains(Effect.SOLID_TIDES)) {
            all.add(new LoveNumbers());
        }
        return List.copyOf(all);
    }

    /** In revision 1 nothing was built in, and the centre of mass stood still. */
    private static List<StationDisplacement> oceanTides(
            Reduction message, Set<Effect> off, Sites sites, Function<String, InputFile> open) {
        Map<Station, TidalLoad> loads = new LinkedHashMap<>();
        Fields.forEach("reduction.ocean_loading", message.getOceanLoadingList(), entry -> {
            Station station = sites.station(entry.getStation());
            if (loads.put(station, BlqFile.read(open.apply(entry.getFile()), entry.getSite(), station)) != null) {
                throw new InvalidInputException(station.name() + " is listed twice");
            }
        });
        if (Reductions.revision(message) > 1) {
            sites.stations().values().stream()
                    .filter(station ->
                            station.miniId().isPresent() || station.ilrsId().isPresent())
                    .forEach(laser ->
                            loads.putIfAbsent(laser, TidalLoad.builtIn(laser).orElse(TidalLoad.NONE)));
            loads.replaceAll((_, load) -> off.contains(Effect.CENTRE_OF_MASS) ? load : load.aboutCentreOfMass());
        }
        return off.contains(Effect.OCEAN_LOADING)
                ? List.of()
                : loads.entrySet().stream()
                        .<StationDisplacement>map(one -> new OceanTides(one.getKey(), one.getValue()))
                        .toList();
    }

    /** Those that a file gives against time. */
    private static List<StationDisplacement> tables(
            Reduction message, Sites sites, Function<String, InputFile> open, Flaws flaws) {
        List<StationDisplacement> all = new ArrayList<>();
        Fields.forEach("reduction.stations", message.getStationsList(), entry -> {
            if (!entry.getSinex().getEccentricityFile().isEmpty()) {
                InputFile file = open.apply(entry.getSinex().getEccentricityFile());
                all.add(new Eccentricities(
                        file.name(),
                        entry.getName(),
                        SinexEccentricities.read(file, entry.getSinex().getSite())));
            }
        });
        all.addAll(Fields.each("reduction.loading_series", message.getLoadingSeriesList(), entry -> {
            InputFile file = open.apply(entry.getFile());
            return new LoadingSeries(
                    file.name(),
                    sites.station(entry.getStation()).name(),
                    LoadingTable.read(file, entry.getColumnsList(), entry.getSite(), flaws));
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
