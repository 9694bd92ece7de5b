package io.perilune.observables.displacement;

import io.perilune.common.text.InputFile;
import io.perilune.common.text.Line;
import io.perilune.common.text.Names;
import io.perilune.common.text.TextFile;
import io.perilune.observables.core.Values;
import io.perilune.observables.reduction.Displacement;
import io.perilune.observables.reduction.Station;
import io.perilune.observables.reduction.StationDisplacement;
import java.io.StringReader;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.data.BodiesElements;
import org.orekit.data.DataSource;
import org.orekit.errors.OrekitException;
import org.orekit.models.earth.displacement.OceanLoading;
import org.orekit.models.earth.displacement.OceanLoadingCoefficients;
import org.orekit.models.earth.displacement.OceanLoadingCoefficientsBlqParser;

/** The load of the ocean tides on one station, from a BLQ file, by Orekit (IERS 2010, 7.1.2). */
public final class OceanTides implements StationDisplacement {

    private static final double FARTHEST_M = 50_000;

    private static final int TIDES = 11;
    private static final Pattern ROW = Pattern.compile("\\s*-?\\d*\\.");

    private final String station;
    private final OceanLoading loading;

    /** The file's site must lie near the station, which catches a wrong name. */
    public OceanTides(InputFile blq, String site, Station station) {
        TextFile.lines(blq).forEach(OceanTides::requireWhole);
        Map<String, OceanLoadingCoefficients> sites = new LinkedHashMap<>();
        DataSource.ReaderOpener text = () -> new StringReader(TextFile.text(blq));
        try {
            new OceanLoadingCoefficientsBlqParser()
                    .parse(new DataSource(blq.name(), text))
                    .forEach(
                            coefficients -> sites.put(coefficients.getSiteName().strip(), coefficients));
        } catch (OrekitException e) {
            throw blq.error(String.valueOf(e.getMessage(Locale.ENGLISH)));
        }
        OceanLoadingCoefficients found = sites.get(site);
        if (found == null) {
            throw blq.error(
                    sites.isEmpty()
                            ? "it holds no site in the BLQ format"
                            : Names.unknown("site", site, sites.keySet()));
        }
        double distance =
                Station.ELLIPSOID.transform(found.getSiteLocation()).distance(Values.CATALOGUE.of(station.position()));
        if (distance > FARTHEST_M) {
            throw blq.error("site " + site + " is " + Math.round(distance / 1000) + " km from " + station.name());
        }
        this.station = station.name();
        loading = new OceanLoading(Station.ELLIPSOID, found);
    }

    @Override
    public void addTo(Displacement sum, Site site) {
        if (site.is(station)) {
            sum.add(displacement(site.tides(), site.itrf()));
        }
    }

    Vector3D displacement(BodiesElements arguments, Vector3D itrf) {
        return loading.displacement(arguments, Station.ANY_FRAME, itrf);
    }

    /** Orekit would split a number in two to make up a short row. */
    private static void requireWhole(Line line) {
        if (ROW.matcher(line.text()).lookingAt()) {
            line.words().forEach(word -> line.decimal(word, "a coefficient"));
            if (line.words().size() != TIDES) {
                throw line.error("the row has " + line.words().size() + " numbers instead of " + TIDES);
            }
        }
    }
}
