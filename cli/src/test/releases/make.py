"""Keeps what a release stores and answers, for ReleasesTest and ReleasesIT to hold every later build to.

Usage: make.py PERILUNE FOLDER, with the release's launcher, and PostgreSQL's programs on the path. The folder must hold
commands.txt and the SIMULATED jobs in inputs/. Run it once, at the release. The folders of earlier ones never change.
"""

import contextlib
import gzip
import hashlib
import json
import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import urllib.error
import urllib.request
from collections.abc import Iterator
from pathlib import Path
from typing import Any

PERILUNE, FOLDER = (Path(argument).resolve() for argument in sys.argv[1:])
INPUTS = FOLDER / "inputs"
BASELINE = Path(__file__).resolve().parents[4] / "proto/baseline.binpb"
KEPT = ("solution.json", "residuals.csv", "differences.csv", "truth.json")
LOOPBACK = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def run(*command: object, **options: Any) -> str:
    return subprocess.run([str(word) for word in command], check=True, stdout=subprocess.PIPE, text=True,
                          **options).stdout


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def keep_commands(work: Path) -> None:
    lines = [line.split() for line in (FOLDER / "commands.txt").read_text().splitlines() if not line.startswith("#")]
    for number, (name, _, *words) in enumerate(lines):
        out, answers = work / name, FOLDER / "answers" / name
        answers.mkdir(parents=True)
        printed = run(PERILUNE, *(re.sub("_(?=TDB|UTC)", " ", word).format_map({"in": ".", "out": out})
                                  for word in words), cwd=INPUTS)
        if not out.exists():
            (answers / "printed").write_text(printed)
            continue
        (answers / "files").write_text("".join(file.name + "\n" for file in sorted(out.iterdir())))
        for file in out.iterdir():
            if file.name in KEPT:
                shutil.copy(file, answers)
        if number < 3:
            shutil.copytree(out, INPUTS / name, ignore=shutil.ignore_patterns("*.bsp", "*.bpc", "*.tf", "*.html"))


def keep_options() -> None:
    """Each command with its options, as the help gives them."""
    commands = re.findall(r"(?m)^  (\w+)  ", run(PERILUNE, "--help").split("Commands:")[1])
    with open(FOLDER / "options.txt", "w") as listing:
        for command in ("data fetch" if name == "data" else name for name in commands):
            options = re.findall(r"(?m)^ {2,6}(?:-\w, )?(--[\w-]+)", run(PERILUNE, *command.split(), "--help"))
            print(command, *sorted(options), file=listing)


class Server:
    """A running `perilune serve`, and the calls to it whose answers are kept."""

    def __init__(self, settings: dict[str, str]) -> None:
        self.port = free_port()
        self.calls: list[dict[str, Any]] = []
        self.process = subprocess.Popen([PERILUNE, "serve", "--port", str(self.port)],
                                        env=os.environ | settings | {"PERILUNE_TEMPORARY_SECONDS": "5"})
        for _ in range(120):
            with contextlib.suppress(urllib.error.URLError):
                self.call("fits")
                return
            time.sleep(0.5)

    def call(self, path: str, body: Any = None, kind: str = "application/json") -> Any:
        """Gives the answer, or the last message of a stream."""
        data = json.dumps(body).encode() if isinstance(body, dict) else body
        request = urllib.request.Request(f"http://127.0.0.1:{self.port}/v1/{path}", data, {"Content-Type": kind})
        with LOOPBACK.open(request) as response:
            text = response.read().decode()
            return json.loads(text.splitlines()[-1] if "ndjson" in response.headers["Content-Type"] else text)

    def keep(self, path: str, body: Any = None) -> Any:
        self.calls.append({"path": path, "body": body, "answer": self.call(path, body)})
        return self.calls[-1]["answer"]

    def upload(self, file: Path) -> list[dict[str, str]]:
        upload = self.call("uploads?name=" + file.name, file.read_bytes(), "application/octet-stream")["upload"]
        self.keep("uploads/" + upload["id"])
        return [{"upload_id": upload["id"]}]


def fill(server: Server, work: Path, calls: Path) -> None:
    """Stores one thing of each kind, and asks about each. It ends as a crash would, with a fit unfinished."""
    def tdb(mjd: int) -> dict[str, Any]:
        return {"scale": "TIME_SCALE_TDB", "mjd": mjd}

    def moon(ephemeris: str, **more: Any) -> None:
        server.keep("ephemerides/" + ephemeris)
        server.keep(f"ephemerides/{ephemeris}/states",
                    {"body": "BODY_MOON", "center": "BODY_EARTH", "times": [tdb(41320)], **more})

    table = server.call("ephemerides/integrate", {
        "model": {"preset": "de430"}, "partials": ["moon.state.x"],
        "span": {"start": tdb(41300), "end": tdb(41345)}})["ephemeris"]["id"]
    moon(table, with_partials=True)
    run(PERILUNE, "integrate", "--model", "de430", "--from", "1972-01-01", "--to", "1972-01-09", "--out", work / "spk")
    moon(server.call("ephemerides/import", {"files": server.upload(work / "spk/ephemeris.bsp")})["ephemeris"]["id"])
    eop = server.call("time-data", {"files": server.upload(INPUTS / "made-up.eop")})["time_data"]["id"]
    server.keep("times", {"time_data_id": eop, "to_scale": "TIME_SCALE_UT1",
                          "times": [{"scale": "TIME_SCALE_UTC", "mjd": 51546}]})
    ranges = server.upload(INPUTS / "simulated/mcd.simulated.txt")
    observations = server.call("observation-sets", {
        "observations": [{"files": ["*.txt"], "from": "1971-12-20", "to": "1972-01-25"}],
        "without_eop": True, "files": ranges})["observation_set"]
    server.keep(f"observation-sets/{observations['id']}/linearize", {
        "count": observations["count"], "ephemeris_id": table, "with_labels": True,
        "partials": ["moon.state.x", "reflector.APOLLO15.x"]})
    job = {"title": "SIMULATED ranges", "model": {"preset": "de430", "epoch": "1972-01-01"},
           "earth_orientation": {"none": True}, "estimate": [{"parameters": ["moon.state.*"]}],
           "observations": [{"files": ["*.txt"], "from": "1971-09-01", "to": "1972-05-01"}]}
    fit = server.call("fits", {"job": job, "files": ranges})["fit"]["id"]
    server.call(f"fits/{fit}/events")
    for part in ("", "/solution", "/files/solution.json"):
        server.keep(f"fits/{fit}{part}")
    paths = server.call("openapi.json")["paths"]
    (FOLDER / "routes.txt").write_text("".join(f"{verb.upper()} {path}\n" for path in paths for verb in paths[path]))
    calls.write_text("".join(json.dumps(call) + "\n" for call in server.calls))
    time.sleep(11)  # The fit's temporary tables expire meanwhile, and the next call sweeps them away.
    server.call("fits", {"job": job | {"title": "SIMULATED and unfinished"}, "files": ranges})
    server.process.kill()
    server.process.wait()


@contextlib.contextmanager
def postgres() -> Iterator[int]:
    """PostgreSQL refuses to run as root."""
    user = {"user": "nobody", "cwd": "/"} if os.geteuid() == 0 else {}
    with tempfile.TemporaryDirectory() as folder:
        os.chmod(folder, 0o777)
        port = free_port()
        run("initdb", "-A", "trust", "-U", "postgres", folder + "/db", **user)
        control = ("pg_ctl", "-D", folder + "/db", "-l", folder + "/log", "-w")
        run(*control, "-o", f"-p {port} -k {folder}", "start", **user)
        try:
            yield port
        finally:
            run(*control, "stop", **user)


def keep_stores(work: Path) -> None:
    fill(Server({"PERILUNE_STORE": str(work / "store")}), work, FOLDER / "h2-calls.jsonl")
    (work / "compact.sql").write_text("SHUTDOWN COMPACT;")
    run("java", "-cp", PERILUNE.parent.parent / "lib/lib/main/*", "org.h2.tools.RunScript", "-user", "perilune",
        "-script", work / "compact.sql", "-url",
        f"jdbc:h2:file:{work}/store/perilune;MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE")
    (FOLDER / "perilune.mv.db.gz").write_bytes(gzip.compress((work / "store/perilune.mv.db").read_bytes()))
    with postgres() as port:
        fill(Server({"PERILUNE_DATABASE_URL": f"jdbc:postgresql://127.0.0.1:{port}/postgres",
                     "PERILUNE_DATABASE_USER": "postgres"}), work, FOLDER / "postgresql-calls.jsonl")
        dump = run("pg_dump", "-h", "127.0.0.1", "-p", port, "-U", "postgres", "--inserts", "--no-owner")
        (FOLDER / "postgresql.sql.gz").write_bytes(gzip.compress(dump.encode()))


with tempfile.TemporaryDirectory() as scratch:
    keep_commands(Path(scratch))
    (FOLDER / "baseline.sha256").write_text(hashlib.sha256(BASELINE.read_bytes()).hexdigest() + "\n")
    keep_options()
    keep_stores(Path(scratch))
