package io.perilune.ephemeris.files;

import java.util.List;

/**
 * What an ephemeris file holds, in the file's order.
 *
 * @param orientations of the Moon's principal axes
 * @param family the published ephemeris that those axes belong to, or empty
 */
record Contents(List<Segment> positions, List<Segment> orientations, String family) {}
