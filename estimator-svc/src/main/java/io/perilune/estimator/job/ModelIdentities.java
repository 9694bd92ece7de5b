package io.perilune.estimator.job;

import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.estimator.equations.ModelIdentity;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.observables.v1.Reduction;
import io.perilune.proto.observables.v1.Variation;
import io.perilune.proto.type.v1.FileDigest;
import io.perilune.proto.type.v1.Libration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Says what a job's equations must share with others to be merged. The keys are stored, so they must stay as they are. */
public final class ModelIdentities {

    private ModelIdentities() {}

    /**
     * For equations that are formed now.
     *
     * @param job with its revisions
     * @param reduction the job's, with its frame filled in
     * @param parameters the names of all that the equations depend on
     */
    public static ModelIdentity of(
            Job job, Reduction reduction, List<FileDigest> ephemerisFiles, Set<String> parameters) {
        SortedMap<String, String> model = new TreeMap<>();
        model.put("preset", job.getModel().getPreset());
        model.put(
                "epoch",
                job.getModel().getEpoch().isEmpty()
                        ? ""
                        : TimeText.parse(job.getModel().getEpoch(), TimeScale.TDB)
                                .toString());
        model.put("terms_off", new TreeSet<>(job.getModel().getTermsOffList()).toString());
        model.put(
                "ephemeris files",
                ephemerisFiles.stream()
                        .map(file -> file.getSha256().substring(0, 12))
                        .toList()
                        .toString());
        model.put("reflector_frame", reduction.getReflectorFrame());
        model.put("effects_off", new TreeSet<>(reduction.getEffectsOffList()).toString());
        model.put("conventions", reduction.getTime().getConventions().replace("iers2010", ""));
        model.put(
                "delta_t",
                reduction.getTime().getDeltaT().replace("slade1971", "")
                        + reduction.getTime().getKnotsList());
        reduction
                .getBiasesList()
                .forEach(bias -> model.put(
                        "bias." + bias.getStation() + "." + bias.getName(), bias.getFrom() + "/" + bias.getTo()));
        Stream.concat(reduction.getStationMotionList().stream(), reduction.getEopCorrectionsList().stream())
                .forEach(one -> model.put(
                        "variation " + one.getStation() + "." + name(one),
                        one.getWave() + " " + one.getPeriodDays() + " " + one.getFrom() + "/" + one.getTo()));
        reduction
                .getPressureLoadingList()
                .forEach(one ->
                        model.put("reference pressure of " + one.getStation(), Double.toString(one.getReferenceHpa())));

        reduction.getLibrationsList().forEach(one -> model.put("libration " + one.getName(), wave(one)));
        reduction.getOscillatorsList().forEach(one -> model.put("oscillator " + one.getName(), one.getEpoch()));
        return saved(model, job, parameters);
    }

    /** For saved definitions, with what follows from their job and their parameters, which the first release did not write down. */
    public static ModelIdentity saved(Map<String, String> definitions, Job job, Set<String> parameters) {
        SortedMap<String, String> all = new TreeMap<>(definitions);
        all.put("reduction.revision", Integer.toString(job.getReduction().getRevision()));
        if (job.hasModel()) {
            all.put("model.revision", Integer.toString(job.getModel().getRevision()));
            all.put("terms_on", new TreeSet<>(job.getModel().getTermsOnList()).toString());
            all.put(
                    "model.librations",
                    job.getModel().getLibrationsList().stream()
                            .map(one -> wave(one) + " " + one.getCosMas() + " " + one.getSinMas())
                            .toList()
                            .toString());
            all.put("initial_conditions", parameters.contains("moon.elements.a") ? "elements" : "cartesian");
        }
        return new ModelIdentity(all, corrections(job.getReduction()));
    }

    private static List<ModelIdentity.Correction> corrections(Reduction reduction) {
        List<ModelIdentity.Correction> all = new ArrayList<>();
        boolean laserOnly = reduction.getRevision() == 1;
        reduction
                .getBiasesList()
                .forEach(one -> all.add(correction(
                        "bias." + one.getStation() + "." + one.getName(),
                        one.getStation(),
                        true,
                        one.getFrom(),
                        one.getTo())));
        reduction
                .getStationMotionList()
                .forEach(one -> all.add(correction(
                        "motion." + one.getStation() + "." + name(one),
                        one.getStation(),
                        laserOnly,
                        one.getFrom(),
                        one.getTo())));
        reduction
                .getEopCorrectionsList()
                .forEach(one -> all.add(correction("eop." + name(one), "", laserOnly, one.getFrom(), one.getTo())));
        reduction
                .getPressureLoadingList()
                .forEach(one -> all.add(correction("loading." + one.getStation(), one.getStation(), true, "", "")));
        reduction
                .getLibrationsList()
                .forEach(one -> all.add(correction("moon.libration." + one.getName(), "", true, "", "")));
        return all;
    }

    private static String wave(Libration term) {
        return (term.getAxis().isEmpty() ? "z" : term.getAxis()) + " "
                + term.getArgument().replace(" ", "") + " " + term.getPeriodDays();
    }

    private static ModelIdentity.Correction correction(
            String name, String station, boolean laserOnly, String from, String to) {
        return new ModelIdentity.Correction(
                name,
                station,
                laserOnly,
                from.isEmpty()
                        ? Double.NEGATIVE_INFINITY
                        : TimeText.parse(from, TimeScale.UTC).modifiedJulianDate(),
                to.isEmpty()
                        ? Double.POSITIVE_INFINITY
                        : TimeText.parse(to, TimeScale.UTC).modifiedJulianDate());
    }

    static String name(Variation variation) {
        return variation.getName().isEmpty() ? variation.getWave() : variation.getName();
    }
}
