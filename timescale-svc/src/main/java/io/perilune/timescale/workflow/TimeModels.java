package io.perilune.timescale.workflow;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Parameter;
import io.perilune.common.message.Messages;
import io.perilune.common.text.Names;
import io.perilune.proto.timescale.v1.TimeModel;
import io.perilune.timescale.orientation.Conventions;
import io.perilune.timescale.rotation.DeltaTPrime;
import io.perilune.timescale.rotation.RotationModel;
import io.perilune.timescale.scales.Knots;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Turns the message that describes a time model into the model. */
final class TimeModels {

    private static final List<String> DELTA_T = List.of("slade1971", "spline");

    private TimeModels() {}

    static Conventions conventions(TimeModel message) {
        List<String> names = Stream.of(Conventions.values())
                .map(one -> one.name().toLowerCase(Locale.ROOT))
                .toList();
        return List.of(Conventions.values())
                .get(Fields.choice("model.conventions", "conventions", message.getConventions(), names));
    }

    static RotationModel rotation(TimeModel message, Map<String, Double> values) {
        boolean spline = Fields.choice("model.delta_t", "model of delta T", message.getDeltaT(), DELTA_T) == 1;
        if (spline && message.getKnotsCount() > 0) {
            throw new InvalidInputException("model.knots", "the spline has its own knots");
        }
        RotationModel model = new RotationModel(
                message.getKnotsCount() == 0 ? DeltaTPrime.THESIS : Knots.at(message.getKnotsList()), spline, values);
        List<String> known = model.parameters().stream().map(Parameter::name).toList();
        values.forEach((name, value) -> {
            if (!known.contains(name)) {
                throw new InvalidInputException("values." + name, Names.unknown("parameter", name, known));
            }
            Messages.finite(value, "values." + name);
        });
        return model;
    }
}
