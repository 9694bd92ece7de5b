"""The one-call questions, over REST."""

import datetime
import json
import os
import urllib.error
import urllib.parse
import urllib.request
import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from .local import LocalServer

# Text is UTC unless it names a scale, and so is a datetime with no zone.
Instant = str | datetime.date | np.datetime64
# A latitude, a longitude to the east and perhaps a height in metres; or a name.
Site = str | Iterable[float]
Step = str | int | datetime.timedelta

TEXT_COLUMNS = ["time", "time_scale", "body"]


class PeriluneError(Exception):
    """The server refused a question, or could not be reached. `field` names the argument at fault, if it is known."""

    def __init__(self, message: str, field: str = "") -> None:
        super().__init__(message)
        self.field = field


class PeriluneWarning(UserWarning):
    """What the server said that a user should know of an answer."""


@dataclass(frozen=True)
class State:
    time: str
    frame: str
    position_km: NDArray[np.float64]
    velocity_km_s: NDArray[np.float64]
    model: str
    eop: list[str]


@dataclass(frozen=True)
class Orientation:
    """`matrix @ v` turns a vector's ICRF coordinates into the frame's. The quaternion is SPICE's, scalar first."""

    time: str
    frame: str
    matrix: NDArray[np.float64]
    quaternion: NDArray[np.float64]
    angular_velocity_rad_s: NDArray[np.float64]
    model: str
    eop: list[str]


@dataclass(frozen=True)
class Time:
    time: str
    model: str
    eop: list[str]
    clock_minus_tt_s: float | None = None


class Client:
    """Asks one server. With no URL it takes $PERILUNE_URL, or else starts a local server when it is first asked.

    Each table is a DataFrame, whose `attrs` name the model and the EOP that made it.
    """

    def __init__(self, url: str | None = None, key: str | None = None, timeout_s: float = 600) -> None:
        self._url = url
        self._key = key
        self._timeout_s = timeout_s

    def state(self, at: Instant = "now", body: str = "moon", center: str = "earth", *, frame: str = "ICRF",
              model: str | None = None) -> State:
        """A body's geometric position and velocity."""
        found = self._get("state", {"at": at, "body": body, "center": center, "frame": frame, "model": model})
        return State(found["time"], found["frame"], np.array(found["position_km"]), np.array(found["velocity_km_s"]),
                     found["model"], found["eop"])

    def orientation(self, at: Instant = "now", *, frame: str = "MOON_ME", model: str | None = None) -> Orientation:
        """The Moon's axes: those of maps, or with MOON_PA the principal ones."""
        found = self._get("orientation", {"at": at, "frame": frame, "model": model})
        return Orientation(found["time"], found["frame"], np.reshape(found["matrix"], (3, 3)),
                           np.array(found["quaternion"]), np.array(found["angular_velocity_rad_s"]),
                           found["model"], found["eop"])

    def time(self, at: Instant, to: str, *, lunar_site: Site | None = None) -> Time:
        """An instant in another scale, such as TCL."""
        found = self._get("time", {"at": at, "to": to, "lunar_site": lunar_site})
        return Time(found["time"], found["model"], found["eop"], found.get("clock_minus_tt_s"))

    def sky(self, lunar_site: Site, body: str, start: Instant, end: Instant, step: Step = "1h", *,
            horizon: str | None = None, model: str | None = None) -> pd.DataFrame:
        """The places of "sun", "earth" or a station, from a site on the Moon."""
        return self._table("sky", start, end, lunar_site=lunar_site, body=body, step=step, horizon=horizon, model=model)

    def places(self, site: Site, start: Instant, end: Instant, step: Step = "1h", *,
               min_elevation_deg: float | None = None, refraction: bool = False,
               model: str | None = None) -> pd.DataFrame:
        """The Moon's places, from a site or a station on the Earth."""
        return self._table("places", start, end, step=step, min_elevation_deg=min_elevation_deg, model=model,
                           refraction="true" if refraction else None, **_where(site, "moon"))

    def events(self, site: Site, body: str, start: Instant, end: Instant, *, limb: str | None = None,
               min_elevation_deg: float | None = None, horizon: str | None = None,
               model: str | None = None) -> pd.DataFrame:
        """Risings and settings. The site is on the Earth if the body is "moon", and else on the Moon."""
        return self._table("events", start, end, limb=limb, min_elevation_deg=min_elevation_deg, horizon=horizon,
                           model=model, **_where(site, body))

    def windows(self, site: Site, body: str, start: Instant, end: Instant, *, limb: str | None = None,
                min_elevation_deg: float | None = None, horizon: str | None = None,
                model: str | None = None) -> pd.DataFrame:
        """The times between those events in which the body is in view. Their totals are in `attrs`."""
        return self._table("windows", start, end, limb=limb, min_elevation_deg=min_elevation_deg, horizon=horizon,
                           model=model, **_where(site, body))

    def eclipses(self, lunar_site: Site, start: Instant, end: Instant, *, model: str | None = None) -> pd.DataFrame:
        """The contacts of the Sun's eclipses by the Earth."""
        return self._table("eclipses", start, end, lunar_site=lunar_site, model=model)

    def phases(self, start: Instant, end: Instant, *, model: str | None = None) -> pd.DataFrame:
        """The times of new Moon, first quarter, full Moon and last quarter."""
        return self._table("phases", start, end, model=model)

    def _table(self, route: str, start: Instant, end: Instant, **more: object) -> pd.DataFrame:
        query = {"from": start, "to": end, **more}
        page = self._get(route, query)
        rows = page.pop("rows")
        while token := page.pop("next_page_token", ""):
            page = self._get(route, {**query, "page_token": token})
            rows += page.pop("rows")
        table = pd.DataFrame(rows) if rows else pd.DataFrame(columns=_columns(route))
        for column in {"time", "end"} & set(table.columns):
            table[column] = _times(table[column])
        table.attrs.update(page)
        return table

    def _get(self, route: str, query: dict[str, Any]) -> dict[str, Any]:
        if self._url is None:
            self._url = os.environ.get("PERILUNE_URL")
        if not self._url:
            server = LocalServer()
            self._url, self._key = server.url, server.key
        base = self._url if "://" in self._url else "http://" + self._url
        given = {name: _text(value) for name, value in query.items() if value is not None}
        request = urllib.request.Request(f"{base.rstrip('/')}/v1/{route}?{urllib.parse.urlencode(given)}")
        if key := self._key or os.environ.get("PERILUNE_API_KEY"):
            request.add_unredirected_header("Authorization", "Bearer " + key)
        local = urllib.parse.urlsplit(base).hostname in ("127.0.0.1", "localhost", "::1")
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({} if local else None))
        try:
            with opener.open(request, timeout=self._timeout_s) as response:
                answer: dict[str, Any] = json.load(response)
        except urllib.error.HTTPError as refusal:
            raise _refusal(refusal) from None
        except OSError as failure:
            raise PeriluneError(f"{base} could not be reached: {failure}") from failure
        for warning in answer.pop("warnings"):
            warnings.warn(warning, PeriluneWarning, stacklevel=3)
        return answer


def _where(site: Site, body: str) -> dict[str, object]:
    if body.lower() != "moon":
        return {"lunar_site": site, "body": body}
    return {"station" if isinstance(site, str) and "," not in site else "site": site}


def _columns(route: str) -> list[str]:
    """Those that a table with no rows has."""
    if route == "places":
        return ["time", "time_scale", "ra_deg", "dec_deg", "azimuth_deg", "elevation_deg", "distance_km",
                "libration_longitude_deg", "libration_latitude_deg", "illuminated"]
    return TEXT_COLUMNS + (["end", "duration_h"] if route == "windows" else ["event"])


def _text(value: object) -> str:
    if isinstance(value, datetime.datetime) and value.tzinfo is not None:
        value = value.astimezone(datetime.timezone.utc).replace(tzinfo=None)
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, datetime.timedelta):
        return f"{value.total_seconds():f}s"
    if isinstance(value, Iterable) and not isinstance(value, str):
        return ",".join(str(part) for part in value)
    return str(value)


def _times(column: pd.Series) -> pd.Series:
    """It stays text if pandas cannot hold one of them, such as a leap second."""
    try:
        return pd.Series(np.array(list(column), dtype="datetime64[ms]"), index=column.index)
    except ValueError:
        return column


def _refusal(response: urllib.error.HTTPError) -> PeriluneError:
    with response:
        try:
            failure = json.load(response)
            return PeriluneError(failure["message"], failure.get("field", ""))
        except (ValueError, KeyError):
            return PeriluneError(f"the server answered {response.code} {response.reason}")
