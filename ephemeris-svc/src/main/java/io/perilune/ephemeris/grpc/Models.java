package io.perilune.ephemeris.grpc;

import com.google.protobuf.Message;
import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Messages;
import io.perilune.common.grpc.Resources;
import io.perilune.ephemeris.integration.Propagator;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.model.Presets;
import io.perilune.ephemeris.system.Parameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;

/** Turns the message that describes a model into the model. */
final class Models {

    private static final int BYTES_PER_MODEL = 50_000;

    private final Tdb tdb;
    private final Resources<Model> carried = new Resources<>("model", _ -> BYTES_PER_MODEL);

    Models(Tdb tdb) {
        this.tdb = tdb;
    }

    /** Everything is checked before the preset is carried to the model's epoch, which takes time and reports progress. */
    Model of(io.perilune.proto.ephemeris.v1.Model message, DoubleConsumer progress) {
        Model preset = InvalidInputException.inField("model.preset", () -> Presets.named(message.getPreset()));
        Model changed = changed(preset, message);
        if (message.getEpoch().isEmpty()) {
            return changed;
        }
        Message key = message.toBuilder().clearValues().clearTermsOff().build();
        return changed(
                InvalidInputException.inField(
                        "model.epoch",
                        () -> carried.obtain(key, _ -> Propagator.carry(preset, tdb.of(message.getEpoch()), progress))),
                message);
    }

    /** The named parameters, each of which must have partial derivatives. */
    static List<Parameter> adjustable(Model model, List<String> names) {
        List<Parameter> parameters = new ArrayList<>();
        for (String name : names) {
            Parameter parameter = InvalidInputException.inField(
                    "partials", () -> model.registry().named(name));
            if (!parameter.adjustable() || parameters.contains(parameter)) {
                throw new InvalidInputException(
                        "partials",
                        name
                                + (parameter.adjustable()
                                        ? " is listed twice"
                                        : " can be set, but it has no partial derivatives"));
            }
            parameters.add(parameter);
        }
        return List.copyOf(parameters);
    }

    private static Model changed(Model start, io.perilune.proto.ephemeris.v1.Model message) {
        Map<Parameter, Double> values = new HashMap<>();
        message.getValuesMap().forEach((name, value) -> {
            String field = "model.values." + name;
            values.put(
                    InvalidInputException.inField(field, () -> start.registry().named(name)),
                    Messages.finite(value, field));
        });
        Model model = start.at(start.epoch(), values);
        for (int i = 0; i < message.getTermsOffCount(); i++) {
            Model before = model;
            String term = message.getTermsOff(i);
            model = InvalidInputException.inField("model.terms_off[" + i + "]", () -> before.without(term));
        }
        return model;
    }
}
