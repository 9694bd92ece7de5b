package io.perilune.estimator.output;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Names;
import io.perilune.common.time.TimeText;
import io.perilune.estimator.equations.Label;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Maps the label of an observation to and from its message. */
public final class Labels {

    /** A message's time is always a calendar date, though other forms of time could be read. */
    private static final Pattern YEAR = Pattern.compile("-?\\d{4,5}-");

    private Labels() {}

    public static Label of(io.perilune.proto.observables.v1.Label message) {
        if (!YEAR.matcher(message.getTime()).lookingAt()) {
            throw new InvalidInputException(Names.quoted(message.getTime()) + " is not a date");
        }
        // The same few names come a million times over.
        return new Label(
                TimeText.parse(message.getTime() + " " + message.getTimeScale()),
                message.getSeries().intern(),
                message.getKind().intern(),
                message.getStation().intern(),
                message.getTarget().intern(),
                message.getChannel().intern(),
                message.getUnit().intern(),
                message.getStatedSigma(),
                message.hasElevationDeg() ? OptionalDouble.of(message.getElevationDeg()) : OptionalDouble.empty(),
                message.getSource(),
                message.getSimulated(),
                message.getReplacedBy(),
                message.getLeftOut());
    }

    static io.perilune.proto.observables.v1.Label message(Label label) {
        var message = io.perilune.proto.observables.v1.Label.newBuilder()
                .setTime(label.timeText())
                .setTimeScale(label.time().scale().name())
                .setSeries(label.series())
                .setKind(label.kind())
                .setStation(label.station())
                .setTarget(label.target())
                .setChannel(label.channel())
                .setUnit(label.unit())
                .setStatedSigma(label.statedSigma())
                .setSource(label.source())
                .setSimulated(label.simulated())
                .setReplacedBy(label.replacedBy())
                .setLeftOut(label.leftOut());
        label.elevationDeg().ifPresent(message::setElevationDeg);
        return message.build();
    }
}
