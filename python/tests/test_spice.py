"""A program for NAIF's DE440 kernels, run by CSPICE on Perilune's meta-kernel."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
import spiceypy as spice

import perilune

DATA = Path(os.environ["PERILUNE_DATA"])
SITE = (-89.45, 222.7, 1900)
MAP = "MOON_ME_DE440_ME421"
TIME = "2026-03-04T05:06:07"


def program():
    """It knows nothing of Perilune. It gives places in kilometres, by name."""
    et = spice.str2et(TIME.replace("T", " ") + " TDB")
    radius = spice.bodvrd("MOON", "RADII", 3)[1][0]
    site = spice.latrec(radius + SITE[2] / 1000, np.radians(SITE[1]), np.radians(SITE[0]))
    distance, azimuth, elevation = spice.azlcpo(
        "ELLIPSOID", "EARTH", et, "CN+S", False, True, site, "MOON", MAP)[0][:3]
    return {
        "moon": spice.spkpos("MOON", et, "J2000", "NONE", "EARTH")[0],
        "venus": spice.spkpos("VENUS", et, "J2000", "NONE", "MERCURY")[0],
        "site": spice.pxform(MAP, "J2000", et) @ site,
        "axis": spice.pxform("MOON_PA_DE440", "J2000", et) @ [1000, 1000, 1000],
        "under the Earth": spice.subpnt("NEAR POINT/ELLIPSOID", "MOON", et, MAP, "NONE", "EARTH")[0],
        "the Earth": spice.latrec(distance, -azimuth, elevation),
    }


class SpiceTest(unittest.TestCase):

    @classmethod
    def setUpClass(cls):
        cls.scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(cls.scratch.cleanup)
        cls.folder = Path(cls.scratch.name, "a folder's name that is longer than one line of a text kernel can hold")
        subprocess.run(["perilune", "spice", "--from", "2026-01-01", "--to", "2027-01-01", "--out", cls.folder,
                        "--lunar-site", "ridge=%s,%s,%s" % SITE], check=True, stdout=subprocess.DEVNULL)

    def setUp(self):
        spice.kclear()
        spice.furnsh(str(self.folder / "perilune.tm"))
        self.et = spice.str2et(TIME.replace("T", " ") + " TDB")
        self.at = TIME + " TDB"

    def assert_within(self, metres, found_km, expected_km):
        apart = 1000 * np.linalg.norm(np.subtract(found_km, expected_km))
        print(f"figure: {self.id().split('.')[-1]}: {apart:.5f} m")
        self.assertLess(apart, metres)

    def test_it_gives_our_own_answers(self):
        found = program()
        to_map = perilune.orientation(self.at).matrix
        site = spice.latrec(1739.3, np.radians(SITE[1]), np.radians(SITE[0]))
        earth = perilune.state(self.at, "earth", "moon", frame="MOON_ME").position_km
        self.assert_within(0.01, found["moon"], perilune.state(self.at).position_km)
        self.assert_within(0.01, found["venus"], perilune.state(self.at, "venus", "mercury").position_km)
        self.assert_within(0.01, found["site"], to_map.T @ site)
        self.assert_within(0.01, found["under the Earth"], 1737.4 * earth / np.linalg.norm(earth))

    def test_it_gives_nearly_the_same_on_naifs(self):
        ours = program()
        spice.kclear()
        for name in ("de440s_2000_2030_excerpt.bsp", "moon_pa_de440_excerpt.bpc"):
            # An excerpt ends in the middle of a record, which CSPICE cannot read.
            content = (DATA / "jpl" / name).read_bytes()
            Path(self.scratch.name, name).write_bytes(content + bytes(-len(content) % 1024))
            spice.furnsh(str(Path(self.scratch.name, name)))
        spice.furnsh(str(DATA / "jpl/moon_de440_200625.tf"))
        spice.furnsh(str(self.folder / "leapseconds.tls"))
        spice.pdpool("BODY301_RADII", [1737.4] * 3)
        naifs = program()
        self.assert_within(2.5, ours["moon"], naifs["moon"])
        self.assert_within(0.6, ours["site"], naifs["site"])
        # An arcsecond is 1,860 m there.
        self.assert_within(0.2 * 1860, ours["the Earth"], naifs["the Earth"])
        self.assert_within(0.6, ours["axis"], naifs["axis"])

    def test_the_usual_frames_are_ours_even_with_naifs_loaded_before(self):
        spice.kclear()
        spice.furnsh(str(DATA / "jpl/moon_pa_de421_1900-2050.bpc"))
        spice.furnsh(str(DATA / "jpl/moon_080317.tf"))
        spice.furnsh(str(self.folder / "perilune.tm"))
        for frame in ("MOON_PA", "MOON_ME"):
            ours = perilune.orientation(self.at, frame=frame)
            matrix, spin = spice.xf2rav(spice.sxform("J2000", frame, self.et))
            self.assert_within(0.01, 1738 * matrix, 1738 * ours.matrix)
            np.testing.assert_allclose(ours.quaternion, spice.m2q(matrix), atol=1e-9)
            np.testing.assert_allclose(ours.angular_velocity_rad_s, spin, rtol=0, atol=1e-13)

    def test_a_site_has_its_own_place_and_frame(self):
        for body in ("SUN", "EARTH"):
            _, west, elevation = spice.reclat(spice.spkpos(body, self.et, "RIDGE_TOPO", "CN+S", "RIDGE")[0])
            ours = perilune.sky(SITE, body, self.at, self.at).iloc[0]
            self.assertAlmostEqual(ours.elevation_deg, np.degrees(elevation), delta=0.01 / 3600)
            self.assertAlmostEqual(ours.azimuth_deg, -np.degrees(west) % 360, delta=0.01 / 3600)

    def test_utc_has_its_leap_seconds(self):
        self.assertAlmostEqual(spice.str2et("2017-01-01") - spice.str2et("2016-12-31T23:59:59"), 2, delta=1e-6)
        self.assertAlmostEqual(spice.unitim(spice.str2et("2000-01-01T12:00:00"), "ET", "TAI"), 32, delta=1e-6)
