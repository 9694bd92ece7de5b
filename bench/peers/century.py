"""Times a century of 11 Newtonian bodies in heyoka or REBOUND, whichever is named, once for each line that it is sent.

The file has a line for each body: GM, position and velocity, in astronomical units and days.
"""

import sys
import time
from collections.abc import Callable

DAYS = 36525.0


def in_heyoka(bodies: list[list[float]]) -> Callable[[], None]:
    """Fully compiled, at the default tolerance. Compiling takes a minute, and is not timed."""
    import heyoka

    start = [number for body in bodies for number in body[1:]]
    system = heyoka.model.nbody(len(bodies), masses=[body[0] for body in bodies])
    integrator = heyoka.taylor_adaptive(system, start, compact_mode=False)

    def century() -> None:
        integrator.time = 0.0
        integrator.state[:] = start
        integrator.propagate_until(DAYS)

    return century


def in_rebound(bodies: list[list[float]]) -> Callable[[], None]:
    """By IAS15, at the default tolerance."""
    import rebound

    def century() -> None:
        simulation = rebound.Simulation()
        for body in bodies:
            simulation.add(**dict(zip(["m", "x", "y", "z", "vx", "vy", "vz"], body)))
        simulation.integrate(DAYS)

    return century


def main() -> None:
    with open(sys.argv[2]) as file:
        bodies = [[float(word) for word in line.split()] for line in file]
    century = {"heyoka": in_heyoka, "rebound": in_rebound}[sys.argv[1]](bodies)
    for _ in sys.stdin:
        start = time.perf_counter()
        century()
        print(time.perf_counter() - start, flush=True)


main()
