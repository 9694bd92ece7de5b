"""The installed package, against a server that it starts."""

import datetime
import os
import re
import subprocess
import sys
import unittest
from pathlib import Path

import numpy as np

import perilune

README = (Path(__file__).parents[2] / "README.md").read_text()
POLE = (-89.45, 222.7, 1900)

# CSPICE on DE440 has the Earth there at 2027-01-01T00:00:00 TDB, and it sinks by 0.0001 degrees in the next minute.
EARTH_DEG = -6.695


class ClientTest(unittest.TestCase):

    def test_it_is_the_installed_one(self):
        self.assertNotIn(Path(__file__).parents[2], Path(perilune.__file__).parents)

    def test_the_readmes_python_runs(self):
        lines = re.search(r"```python\n(.*?)```", README, re.S)[1]
        printed = subprocess.run([sys.executable, "-c", lines], check=True, capture_output=True, text=True).stdout
        self.assertEqual(len(lines.splitlines()), 3)
        self.assertAlmostEqual(float(re.search(r"2027-01-01 00:00:00 +(\S+)", printed)[1]), EARTH_DEG, delta=0.001)

    def test_the_readmes_curl_runs(self):
        with perilune.LocalServer() as server:
            line = re.search(r"^\$ (curl .*)$", README, re.M)[1].replace("localhost:8080", server.url)
            printed = subprocess.run(f"{line} --noproxy '*' -sSf -u :{server.key}", shell=True, check=True,
                                     capture_output=True, text=True).stdout
        header, first = (row.split(",") for row in printed.splitlines()[:2])
        self.assertAlmostEqual(float(first[header.index("elevation_deg")]), EARTH_DEG, delta=0.001)

    def test_a_long_table_comes_whole_from_its_pages(self):
        table = perilune.sky(np.array(POLE), "sun", datetime.date(2014, 1, 1), np.datetime64("2014-01-16"),
                             datetime.timedelta(minutes=1))
        self.assertEqual(len(table), 15 * 1440 + 1)
        self.assertEqual(set(table.time.diff().dropna().dt.total_seconds()), {60})
        self.assertEqual(table.attrs["model"], "perilune1 (revision 1)")
        self.assertIn("finals2000A.all", table.attrs["eop"])

    def test_moonrise_takes_a_time_in_any_zone(self):
        start = datetime.datetime(2025, 3, 1, 9, tzinfo=datetime.timezone(datetime.timedelta(hours=2)))
        first = perilune.events((51.48, 0, 46), "moon", start, "2025-03-02").iloc[0]
        # Skyfield has 07:20:26.7.
        self.assertEqual((first.event, str(first.time)[:19]), ("rise", "2025-03-01 07:20:26"))

    def test_a_table_with_no_rows_has_its_columns(self):
        windows = perilune.windows((0, 180), "earth", "2014-01-01", "2014-01-02")
        self.assertEqual((windows.duration_h.sum(), windows.attrs["longest_gap_h"]), (0, 24))

    def test_a_refusal_and_a_warning_are_pythons_own(self):
        with self.assertRaisesRegex(perilune.PeriluneError, "unknown body 'mon'") as refusal:
            perilune.state(body="mon")
        self.assertEqual(refusal.exception.field, "body")
        with self.assertWarnsRegex(perilune.PeriluneWarning, "leap-second table ends"):
            perilune.time("2040-01-01", "TAI")

    def test_a_server_that_cannot_start_says_why(self):
        with self.assertRaisesRegex(RuntimeError, "there is no such folder"):
            perilune.LocalServer(data=os.devnull)
