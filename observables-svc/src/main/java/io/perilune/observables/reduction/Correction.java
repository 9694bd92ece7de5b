package io.perilune.observables.reduction;

import io.perilune.common.Parameter;
import io.perilune.common.time.Epoch;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.SolarSystemState;
import io.perilune.observables.core.Values;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A small addition to a laser range, in proportion to its parameters. */
public interface Correction {

    /**
     * The circumstances of a range.
     *
     * @param launch in UTC
     * @param gradient the derivatives of the range by the station's ITRS position
     */
    record Setting(
            Station station,
            Epoch launch,
            double pressureHpa,
            Observer observer,
            SolarSystemState sky,
            Vector3D gradient) {

        public Vector3D toItrs(Vector3D gcrs) {
            return observer.earth().gcrsToItrs().applyTo(gcrs);
        }

        public Vector3D up() {
            return toItrs(observer.zenith());
        }
    }

    List<Parameter> parameters();

    /** One-way. Also adds its derivatives. */
    double metres(Setting setting, Values values, Partials partials);

    /** The part of one parameter, given its derivative. */
    static double part(Parameter parameter, double derivative, Values values, Partials partials) {
        partials.add(parameter, derivative);
        return values.of(parameter) * derivative;
    }
}
