package io.perilune.observables.core;

import io.perilune.common.Parameter;
import java.util.BitSet;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** How the Earth at an observation depends on the parameters of the time model: ΔT', the seasonal terms and the frame's rotation. */
public final class TimePartials {

    private final List<Parameter> parameters;
    private final double[] partials;
    private final BitSet turnsDateFrame;

    /** For each parameter there are four partials: the change of TT, and the turn of the ITRS as a vector. */
    public TimePartials(List<Parameter> parameters, double[] partials, BitSet turnsDateFrame) {
        this.parameters = parameters;
        this.partials = partials;
        this.turnsDateFrame = turnsDateFrame;
    }

    /** What values other than the catalogue's change. The model is linear in all of them. */
    record Shift(double ttSeconds, Vector3D itrsTurn, Vector3D dateTurn) {}

    Shift shift(Values values) {
        double seconds = 0;
        Vector3D itrs = Vector3D.ZERO;
        Vector3D date = Vector3D.ZERO;
        for (int i = 0; i < parameters.size(); i++) {
            double change = values.of(parameters.get(i)) - parameters.get(i).value();
            seconds += change * partials[4 * i];
            itrs = itrs.add(change, turn(i));
            date = date.add(turnsDateFrame.get(i) ? change : 0, turn(i));
        }
        return new Shift(seconds, itrs, date);
    }

    /** Given the derivatives by TT alone, by a turn of the ITRS, and by a turn of the equator and equinox of date. */
    public void addTo(Partials row, double byTt, Vector3D byItrsTurn, Vector3D byDateTurn) {
        for (int i = 0; i < parameters.size(); i++) {
            row.add(
                    parameters.get(i),
                    byTt * partials[4 * i]
                            + turn(i).dotProduct(turnsDateFrame.get(i) ? byItrsTurn.add(byDateTurn) : byItrsTurn));
        }
    }

    private Vector3D turn(int i) {
        return new Vector3D(partials[4 * i + 1], partials[4 * i + 2], partials[4 * i + 3]);
    }
}
