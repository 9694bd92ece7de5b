package io.perilune.ephemeris.files;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Location;
import io.perilune.common.text.Names;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;

/** A place on the Moon as a body of SPICE's. */
public record SpiceSite(String name, Location location) {

    /** NAIF numbers the Earth's stations from 399001, and we do likewise. */
    private static final int FIRST_ID = 301_001;

    private static final int MOST = 998;
    private static final List<String> TAKEN = List.of("MOON", "EARTH", "SUN");

    public SpiceSite {
        name = name.toUpperCase(Locale.ROOT);
        if (!name.matches("[A-Z]\\w{0,20}") || TAKEN.contains(name)) {
            throw new InvalidInputException(
                    Names.quoted(name)
                            + " cannot name a site in SPICE: use a letter and then up to 20 letters, digits and '_', and no body's name");
        }
    }

    /** Each site by its number. */
    static SortedMap<Integer, SpiceSite> numbered(List<SpiceSite> sites) {
        if (sites.size() > MOST
                || sites.stream().map(SpiceSite::name).distinct().count() < sites.size()) {
            throw new InvalidInputException("sites", "each site needs a name of its own, and " + MOST + " are allowed");
        }
        SortedMap<Integer, SpiceSite> numbered = new TreeMap<>();
        sites.forEach(site -> numbered.put(FIRST_ID + numbered.size(), site));
        return numbered;
    }
}
