"""The Moon's position, orientation, sky and time, from Perilune.

The functions here ask the server that $PERILUNE_URL names. Without it they start `perilune serve` on this machine, and
stop it when Python ends. Make a Client to choose a server yourself.
"""

from .client import Client, Orientation, PeriluneError, PeriluneWarning, State, Time
from .local import LocalServer

_default = Client()

state = _default.state
orientation = _default.orientation
places = _default.places
sky = _default.sky
events = _default.events
windows = _default.windows
eclipses = _default.eclipses
phases = _default.phases
time = _default.time

__all__ = [
    "Client", "LocalServer", "Orientation", "PeriluneError", "PeriluneWarning", "State", "Time",
    "eclipses", "events", "orientation", "phases", "places", "sky", "state", "time", "windows",
]
