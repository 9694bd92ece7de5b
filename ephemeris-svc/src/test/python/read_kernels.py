"""Prints what jplephem reads in an SPK and a binary PCK of the Moon.

Arguments: the SPK, the PCK, the first Julian date, the step in days, and the number of dates.
The first line is the SPK's segments as center>target. Each later line is the geocentric Moon (km),
the three Euler angles (rad), and the barycentric Sun (km).
"""

import sys
from typing import Any

from jplephem.pck import PCK
from jplephem.spk import SPK


def position(kernel: SPK, center: int, target: int, whole: float, part: float) -> Any:
    """From the last segment that covers the date."""
    return [
        segment
        for segment in kernel.segments
        if (segment.center, segment.target) == (center, target)
        and segment.start_jd <= whole + part <= segment.end_jd
    ][-1].compute(whole, part)


def main(spk_path: str, pck_path: str, first: str, step: str, count: str) -> None:
    spk = SPK.open(spk_path)
    pck = PCK.open(pck_path)
    print(*(f"{segment.center}>{segment.target}" for segment in spk.segments))
    for i in range(int(count)):
        days, part = divmod(i * float(step), 1)
        whole = float(first) + days
        moon = position(spk, 3, 301, whole, part) - position(spk, 3, 399, whole, part)
        turned = [s for s in pck.segments if s.initial_jd <= whole + part <= s.final_jd][-1]
        angles = turned.compute(whole, part, False)
        sun = position(spk, 0, 10, whole, part)
        print(*(repr(float(value)) for value in (*moon, *angles, *sun)))


if __name__ == "__main__":
    main(*sys.argv[1:])
