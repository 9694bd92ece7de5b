"""Prints observations computed with ERFA and jplephem alone, by brute force, in Perilune's CSV form.

Arguments: DE440's SPK, its lunar PCK, and an EOP 14 C04 file. There are no tides and no troposphere.
"""

import sys
from typing import Any, Callable

import erfa
import numpy as np
from jplephem.pck import PCK
from jplephem.spk import SPK

Vector = Any
C = 299792458.0
AU = 149597870700.0
GM_SUN = 1.32712440042e20
GM_EARTH = 3.986004354e14
RADII = {"MOON": 1737400.0, "SUN": 696e6, "MERCURY": 2439400.0, "VENUS": 6051800.0, "MARS": 3396e3}
CHAINS = {
    "EARTH": [(0, 3), (3, 399)], "MOON": [(0, 3), (3, 301)], "SUN": [(0, 10)],
    "MERCURY": [(0, 1)], "VENUS": [(0, 2)], "MARS": [(0, 4)],
}
SITES = {
    "WEST": erfa.gd2gc(2, np.radians(-116.8), np.radians(35.2), 1000.0),
    "EAST": erfa.gd2gc(2, np.radians(-71.5), np.radians(42.6), 100.0),
}
LANDER = np.array([1285000.0, -259000.0, -1140000.0])
# DE421's turn from the principal axes to the mean Earth, and Mosting A in that frame.
TO_MEAN_EARTH = erfa.rx(-0.30 * erfa.DAS2R, erfa.ry(-78.56 * erfa.DAS2R, erfa.rz(-67.92 * erfa.DAS2R, np.eye(3))))
MOSTING_A = TO_MEAN_EARTH.T @ erfa.s2p(np.radians(-5.211), np.radians(-3.212), RADII["MOON"])
COLUMNS = "time kind station target value sigma point at origin transmitter frequency_hz count_s ra_deg dec_deg".split()
COLUMNS += ["pm_ra_mas_yr", "pm_dec_mas_yr", "parallax_mas"]

spk = SPK.open(sys.argv[1])
pck = PCK.open(sys.argv[2]).segments[0]
with open(sys.argv[3]) as c04:
    EOP = np.array([line.split()[3:10] for line in c04 if line.startswith("2003 ")], dtype=float)


class Day:
    """Times are seconds of UTC after the midnight of one day of 2003, when TT - UTC was 64.184 s."""

    def __init__(self, mjd: int) -> None:
        self.jd = 2400000.5 + mjd
        self.mjd = mjd

    def tdb(self, t: float, site: Vector = None) -> float:
        """In seconds after the same midnight, with the term for a clock's place."""
        geocentric = t + 64.184 + erfa.dtdb(self.jd, (t + 64.184) / 86400, 0, 0, 0, 0)
        return geocentric if site is None else geocentric + self.state("EARTH", geocentric)[1] @ site / C**2

    def state(self, body: str, tdb: float) -> Vector:
        parts = [spk[pair].compute_and_differentiate(self.jd, tdb / 86400) for pair in CHAINS[body]]
        return np.sum(parts, axis=0) * [[1e3], [1e3 / 86400]]

    def on_moon(self, point: Vector, tdb: float) -> Vector:
        phi, theta, psi = pck.compute(self.jd, tdb / 86400, False)
        return erfa.rz(psi, erfa.rx(theta, erfa.rz(phi, np.eye(3)))).T @ point

    def site(self, name: str, t: float) -> Vector:
        """In the GCRS."""
        near = EOP[np.abs(EOP[:, 0] - self.mjd - 0.5) < 2]
        x, y, dut1, _, dx, dy = np.polyval(np.polyfit(near[:, 0] - self.mjd, near[:, 1:], 3), t / 86400)
        tt = (self.jd, (t + 64.184) / 86400)
        cip_x, cip_y, _ = erfa.xys06a(*tt)
        matrix = erfa.c2txy(*tt, self.jd, (t + dut1) / 86400, cip_x + dx * erfa.DAS2R, cip_y + dy * erfa.DAS2R,
                            x * erfa.DAS2R, y * erfa.DAS2R)
        return matrix.T @ SITES[name]

    def of_date(self, t: float) -> Vector:
        return erfa.pnm06a(self.jd, (t + 64.184) / 86400)

    def observer(self, t: float, site: str) -> Vector:
        """The barycentric position and velocity of a site, or of the geocentre if it has no name."""
        earth = self.state("EARTH", self.tdb(t))
        return earth + [self.site(site, t), self.site(site, t + 0.5) - self.site(site, t - 0.5)] if site else earth

    def aberrated(self, direction: Vector, t: float, site: str) -> Vector:
        v = self.observer(t, site)[1] / C
        return self.of_date(t) @ erfa.ab(direction, v, 1.0, np.sqrt(1 - v @ v))

    def apparent(self, body: str, t: float, site: str = "", crater: bool = False) -> tuple[Vector, float]:
        """The direction in the true equator and equinox, and the semidiameter."""
        origin = self.observer(t, site)[0]
        ray = np.zeros(3)
        for _ in range(4):
            then = self.tdb(t) - np.linalg.norm(ray) / C
            ray = self.state(body, then)[0] + (self.on_moon(MOSTING_A, then) if crater else 0) - origin
        # In the observer's own frame the distance is that of the same instant.
        distance = np.linalg.norm(self.state(body, self.tdb(t))[0] - origin)
        return self.aberrated(ray / np.linalg.norm(ray), t, site), np.arcsin(RADII[body] / distance)

    def delay(self, t: float, receiver: str, sender: str, body: str, lander: bool = False) -> float:
        """The round trip that ends at t. From a sphere it is the shortest of all, found by a search of the surface."""
        end = self.site(receiver, t)
        received = self.tdb(t, end)

        def barycentric(centre: str, offset: Vector, tdb: float, scale: float) -> Vector:
            place, v = self.state(centre, tdb)
            potential = GM_SUN / np.linalg.norm(place - self.state("SUN", tdb)[0]) / C**2
            return place + offset * (1 - potential - scale) - (v @ offset) * v / (2 * C**2)

        def flight(a: Vector, b: Vector, tdb: float) -> float:
            metres = np.linalg.norm(a - b)
            for centre, gm in (("SUN", GM_SUN), ("EARTH", GM_EARTH)):
                ends = sum(np.linalg.norm(p - self.state(centre, tdb)[0]) for p in (a, b))
                metres += 2 * gm / C**2 * np.log((ends + metres) / (ends - metres))
            return metres / C

        def by_way_of(offset: Vector) -> float:
            down = up = trip = 0.0
            arrival = barycentric("EARTH", end, received, 1.48082686741e-8)
            for _ in range(4):
                at = received - down
                spot = (barycentric(body, self.on_moon(offset, at), at, 0) if lander
                        else self.state(body, at)[0] + offset)
                down = flight(arrival, spot, received)
            for _ in range(5):
                start = self.site(sender, t - trip)
                up = flight(barycentric("EARTH", start, at - up, 1.48082686741e-8), spot, at - up)
                trip += down + up - (received - self.tdb(t - trip, start))
            return trip

        if lander:
            return by_way_of(LANDER)
        toward = erfa.pn(self.state("EARTH", received)[0] + end - self.state(body, received)[0])[1]
        east = erfa.pn(np.cross([0, 0, 1], toward))[1]
        for axis in 2 * [east, np.cross(toward, east)]:
            low, middle, high = (by_way_of(RADII[body] * erfa.pn(toward + s * axis)[1]) for s in (-0.02, 0, 0.02))
            toward = erfa.pn(toward + 0.01 * (low - high) / (low - 2 * middle + high) * axis)[1]
        return by_way_of(RADII[body] * toward)

    def row(self, t: float, **cells: object) -> None:
        year, month, day, (h, m, s, f) = erfa.d2dtf("UTC", 6, self.jd, t / 86400)
        cells = {"time": f"{year}-{month:02}-{day:02}T{h:02}:{m:02}:{s:02}.{f:06} UTC", "sigma": 1, **cells}
        print(",".join(str(cells.get(name, "")) for name in COLUMNS))


def bisect(function: Callable[[float], float], low: float, high: float) -> float:
    rising = function(high) > 0
    assert (function(low) > 0) != rising
    while high - low > 1e-5:
        middle = (low + high) / 2
        low, high = (low, middle) if (function(middle) > 0) == rising else (middle, high)
    return (low + high) / 2


def rim(centre: Vector, semidiameter: float) -> Vector:
    """The right ascensions and declinations of points all round a disc."""
    east = erfa.pn(np.cross([0, 0, 1], centre))[1]
    angle = np.linspace(0, 2 * np.pi, 20001)[:, None]
    around = np.cos(angle) * east + np.sin(angle) * np.cross(centre, east)
    return erfa.c2s(np.cos(semidiameter) * centre + np.sin(semidiameter) * around)


def transits(day: Day, body: str) -> float:
    """Prints every form, with a tag that is hours off, and returns the time of the centre's transit."""
    def hour_angles(t: float, crater: bool = False) -> Vector:
        sidereal = erfa.c2s(day.of_date(t) @ day.site("WEST", t))[0]
        centre, size = day.apparent(body, t, crater=crater)
        return erfa.anpm(sidereal - rim(centre, 0 if crater else size)[0])

    near = min(range(0, 86400, 3600), key=lambda t: abs(hour_angles(t)[0]))
    first, second = (bisect(lambda t: edge(hour_angles(t)), near - 4000, near + 4000) for edge in (np.max, np.min))
    middle = bisect(lambda t: np.max(hour_angles(t)) + np.min(hour_angles(t)), first, second)

    def write(kind: str, radians: float, **cells: str) -> None:
        day.row(near + 7200, kind=kind, station="WEST", target=body, value=np.degrees(radians), **cells)

    for at, t in (("transit", middle), ("first_limb", first), ("second_limb", second)):
        centre, size = day.apparent(body, t)
        alpha, delta = erfa.c2s(centre)
        write("right_ascension", erfa.anp(alpha), at=at)
        write("declination", delta, at=at)
        if at != "transit":
            edge = np.min if at == "first_limb" else np.max
            write("right_ascension", erfa.anp(alpha + edge(erfa.anpm(rim(centre, size)[0] - alpha))), point=at)
    for origin, site in (("geocenter", ""), ("station", "WEST")):
        declinations = rim(*day.apparent(body, middle, site))[1]
        write("declination", declinations.max(), point="north_limb", origin=origin)
        write("declination", declinations.min(), point="south_limb", origin=origin)
    if body == "MOON":
        t = bisect(lambda t: hour_angles(t, True)[0], first, second)
        alpha, delta = erfa.c2s(day.apparent(body, t, crater=True)[0])
        write("right_ascension", erfa.anp(alpha), point="mosting_a")
        write("declination", delta, point="mosting_a")
    return middle


def radio(day: Day, body: str, t: float) -> None:
    for sender in SITES:
        route = {"station": "WEST", "transmitter": sender}
        day.row(t, kind="radar_delay", target=body, value=day.delay(t, "WEST", sender, body), **route)
        rate = sum(w * day.delay(t + s, "WEST", sender, body) for s, w in ((-200, 1), (-100, -8), (100, 8), (200, -1)))
        day.row(t, kind="radar_doppler", target=body, value=-2.4e9 * rate / 1200, frequency_hz=2.4e9, **route)
        if body == "MOON":
            change = day.delay(t + 150, "WEST", sender, body, True) - day.delay(t - 150, "WEST", sender, body, True)
            day.row(t, kind="counted_doppler", target="TEST", value=2.118e9 * 240 / 221 * change / 300,
                    frequency_hz=2.118e9, count_s=300, **route)


def occultation(day: Day, t: float) -> None:
    """Of a made-up star, by a search on the apparent places of both."""
    moon = day.state("MOON", day.tdb(t))[0] - day.observer(t, "WEST")[0]
    alpha, delta = erfa.c2s(moon)
    delta += np.radians(0.1)

    def gap(when: float) -> float:
        earth = day.observer(when, "WEST")[0] / AU
        years = (day.jd - 2451545 + when / 86400) / 365.25
        star = erfa.pmpx(alpha, delta, 0.8 * erfa.DAS2R / np.cos(delta), -0.5 * erfa.DAS2R, 0.3, 0, years, earth)
        distance, from_sun = erfa.pn(earth - day.state("SUN", day.tdb(when))[0] / AU)
        centre, size = day.apparent("MOON", when, "WEST")
        return erfa.sepp(day.aberrated(erfa.ldsun(star, from_sun, distance), when, "WEST"), centre) - size

    for kind, end in (("disappearance", t - 5400), ("reappearance", t + 5400)):
        day.row(bisect(gap, min(t, end), max(t, end)), kind=kind, station="WEST", target="star",
                ra_deg=np.degrees(erfa.anp(alpha)), dec_deg=np.degrees(delta),
                pm_ra_mas_yr=800, pm_dec_mas_yr=-500, parallax_mas=300)


def main() -> None:
    print(",".join(COLUMNS))
    for mjd, bodies in ((52740, ["MOON", "SUN", "VENUS"]), (52869, ["MOON", "MERCURY", "MARS"])):
        day = Day(mjd)
        for body in bodies:
            t = round(transits(day, body))
            if body in ("MOON", "MERCURY", "VENUS"):
                radio(day, body, t - 3600)
            if body == "MOON":
                occultation(day, t)


if __name__ == "__main__":
    main()
