"""Prints the geocentric Moon from a kernel at a Julian date of TDB, as a user of Skyfield would."""

import sys

from skyfield.api import load, load_file

kernel = load_file(sys.argv[1])
state = (kernel["moon"] - kernel["earth"]).at(load.timescale().tdb_jd(float(sys.argv[2])))
print(*state.position.km, *state.velocity.km_per_s)
