"""Times CSPICE's azlcpo for the Sun and the Earth from a lunar site, at every minute of 2027.

The arguments are the site's latitude and longitude in degrees, and then the kernels.
It prints the seconds, and the Earth's last elevation.
"""

import math
import sys
import time

import spiceypy

RADIUS_KM = 1737.4
START = 852033600.0

spiceypy.furnsh(sys.argv[3:])
spiceypy.pdpool("BODY301_RADII", [RADIUS_KM] * 3)
site = spiceypy.latrec(RADIUS_KM, math.radians(float(sys.argv[2])), math.radians(float(sys.argv[1])))
start = time.perf_counter()
for body in ("SUN", "EARTH"):
    for minute in range(365 * 1440 + 1):
        seen, _ = spiceypy.azlcpo("ELLIPSOID", body, START + 60 * minute, "LT+S", False, True, site, "MOON", "MOON_ME")
print(time.perf_counter() - start, math.degrees(seen[2]))
