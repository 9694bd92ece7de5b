package io.perilune.observables.workflow;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Parameter;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.observables.displacement.EopCorrection;
import io.perilune.observables.displacement.LoveNumbers;
import io.perilune.observables.displacement.PressureLoading;
import io.perilune.observables.displacement.StationMotion;
import io.perilune.observables.reduction.Bias;
import io.perilune.observables.reduction.Correction;
import io.perilune.observables.reduction.Period;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.Variation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Turns the messages that describe small corrections to laser ranges into the corrections. */
final class Displacements {

    private final List<Correction> all = new ArrayList<>();
    private final Set<String> names = new HashSet<>();

    private Displacements() {}

    static List<Correction> of(io.perilune.proto.observables.v1.Reduction message, Reduction.Sites sites) {
        Displacements read = new Displacements();
        Fields.forEach(
                "reduction.biases",
                message.getBiasesList(),
                entry -> read.add(Bias.of(
                        sites.station(entry.getStation()).name(),
                        Names.requireSimple(entry.getName(), ""),
                        period(entry.getFrom(), entry.getTo()))));
        Fields.forEach(
                "reduction.station_motion",
                message.getStationMotionList(),
                entry -> read.add(
                        StationMotion.of(sites.station(entry.getStation()).name(), name(entry), variation(entry))));
        Fields.forEach("reduction.eop_corrections", message.getEopCorrectionsList(), entry -> {
            if (!entry.getStation().isEmpty()) {
                throw new InvalidInputException("the EOP are the same for every station; leave out `station`");
            }
            read.add(EopCorrection.of(name(entry), variation(entry)));
        });
        Fields.forEach(
                "reduction.pressure_loading",
                message.getPressureLoadingList(),
                entry -> read.add(PressureLoading.of(
                        sites.station(entry.getStation()).name(),
                        Fields.within(entry.getReferenceHpa(), 400, 1100, "reference_hpa"),
                        Fields.within(entry.getMPerHpa(), -0.01, 0.01, "m_per_hpa"))));
        if (!message.getEffectsOffList().contains("solid_tides")) {
            read.add(new LoveNumbers());
        }
        return List.copyOf(read.all);
    }

    private void add(Correction correction) {
        for (Parameter parameter : correction.parameters()) {
            if (!names.add(parameter.name())) {
                throw new InvalidInputException(parameter.name() + " is declared twice");
            }
        }
        all.add(correction);
    }

    private static String name(io.perilune.proto.observables.v1.Variation entry) {
        return Names.requireSimple(entry.getName().isEmpty() ? entry.getWave() : entry.getName(), "");
    }

    private static Variation variation(io.perilune.proto.observables.v1.Variation entry) {
        if (entry.hasPeriodDays() && !entry.getWave().isEmpty()) {
            throw new InvalidInputException("give either `wave` or `period_days`, not both");
        }
        return new Variation(
                period(entry.getFrom(), entry.getTo()),
                entry.hasPeriodDays()
                        ? Optional.of(
                                Variation.everyDays(Fields.within(entry.getPeriodDays(), 0.01, 1e6, "period_days")))
                        : Optional.of(entry.getWave())
                                .filter(wave -> !wave.isEmpty())
                                .map(Variation::wave));
    }

    private static Period period(String from, String to) {
        return new Period(limit(from), limit(to));
    }

    private static Optional<Epoch> limit(String text) {
        return text.isEmpty()
                ? Optional.empty()
                : Optional.of(TimeText.parse(text, TimeScale.UTC).requireScale(TimeScale.UTC));
    }
}
