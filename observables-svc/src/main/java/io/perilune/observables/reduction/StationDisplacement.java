package io.perilune.observables.reduction;

import io.perilune.common.Parameter;
import io.perilune.observables.core.EarthOrientation;
import io.perilune.observables.core.SolarSystemState;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.bodies.GeodeticPoint;
import org.orekit.data.BodiesElements;

/**
 * Something that moves a station from its place on its plate. It acts on every observable. A new one states its vector once,
 * and the partial derivatives follow from that.
 */
public interface StationDisplacement {

    /**
     * A station at the time of an observation.
     *
     * @param itrf its place on its plate, in metres
     * @param tides the arguments of the tides at that time
     */
    record Site(
            Station station,
            Vector3D itrf,
            Circumstances observed,
            EarthOrientation earth,
            SolarSystemState sky,
            BodiesElements tides) {

        /** The unit vectors up, east and north, in the ITRS. */
        public List<Vector3D> upEastNorth() {
            GeodeticPoint place = Station.geodetic(itrf);
            return List.of(place.getZenith(), place.getEast(), place.getNorth());
        }

        public boolean is(String name) {
            return station.name().equals(name);
        }
    }

    /** The parameters that it declares. */
    default List<Parameter> parameters() {
        return List.of();
    }

    /** Adds nothing for a station or a time that it does not concern. */
    void addTo(Displacement sum, Site site);
}
