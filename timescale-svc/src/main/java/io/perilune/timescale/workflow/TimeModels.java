package io.perilune.timescale.workflow;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Parameter;
import io.perilune.common.message.Messages;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.proto.timescale.v1.TimeModel;
import io.perilune.timescale.orientation.Conventions;
import io.perilune.timescale.rotation.DeltaTPrime;
import io.perilune.timescale.rotation.RotationModel;
import io.perilune.timescale.scales.Clocks;
import io.perilune.timescale.scales.TimeData;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Turns the message that describes a time model into the model. */
public final class TimeModels {

    private static final List<String> DELTA_T = List.of("slade1971", "spline");
    private static final int MAX_KNOTS = 5000;

    private TimeModels() {}

    public static Conventions conventions(TimeModel message) {
        List<String> names = Stream.of(Conventions.values())
                .map(one -> one.name().toLowerCase(Locale.ROOT))
                .toList();
        return List.of(Conventions.values())
                .get(Fields.choice("model.conventions", "conventions", message.getConventions(), names));
    }

    public static RotationModel rotation(TimeModel message, Map<String, Double> values) {
        boolean spline = Fields.choice("model.delta_t", "model of delta T", message.getDeltaT(), DELTA_T) == 1;
        if (spline && message.getKnotsCount() > 0) {
            throw new InvalidInputException("model.knots", "the spline has its own knots");
        }
        RotationModel model = new RotationModel(
                message.getKnotsCount() == 0 ? DeltaTPrime.THESIS : knots(message.getKnotsList()), spline, values);
        List<String> known = model.parameters().stream().map(Parameter::name).toList();
        values.forEach((name, value) -> {
            if (!known.contains(name)) {
                throw new InvalidInputException("values." + name, Names.unknown("parameter", name, known));
            }
            Messages.finite(value, "values." + name);
        });
        return model;
    }

    /** Each starts from the thesis's curve, from its first value before that, and from UTC after it. */
    private static DeltaTPrime knots(List<String> dates) {
        if (dates.size() < 2 || dates.size() > MAX_KNOTS) {
            throw new InvalidInputException("model.knots", "there must be 2 to " + MAX_KNOTS + " knots");
        }
        Clocks thesis = new Clocks(TimeData.BUILT_IN, RotationModel.THESIS, Clocks.Source.MODEL_ONLY);
        NavigableMap<Integer, Double> seconds = new TreeMap<>();
        Fields.forEach("model.knots", dates, text -> {
            int mjd = TimeText.parse(text, TimeScale.UT2).mjd();
            if (!seconds.isEmpty() && mjd <= seconds.lastKey()) {
                throw new InvalidInputException("each knot must be at least a day after the one before");
            }
            seconds.put(mjd, mjd > DeltaTPrime.MJD_OF_UTC ? ctMinusUtc(thesis, mjd) : DeltaTPrime.THESIS.nearest(mjd));
        });
        return new DeltaTPrime(seconds);
    }

    private static double ctMinusUtc(Clocks clocks, int mjd) {
        return clocks.convert(Epoch.midnight(TimeScale.UTC, mjd), TimeScale.CT)
                .secondsSince(Epoch.midnight(TimeScale.CT, mjd));
    }
}
