"""A server on this machine."""

import atexit
import os
import secrets
import shutil
import socket
import subprocess
import tempfile
import time

START_SECONDS = 120


class LocalServer:
    """Runs `perilune serve` on a free port of the loopback, with a key of its own, until it is closed or Python ends.

    The command is the one on the PATH unless another is given. The data folder is $PERILUNE_DATA unless one is given.
    """

    def __init__(self, data: str | os.PathLike[str] | None = None, command: str = "perilune") -> None:
        found = shutil.which(command)
        if found is None:
            raise FileNotFoundError(f"there is no command {command!r}; put Perilune's bin folder on the PATH, "
                                    "or name a server in PERILUNE_URL")
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            port = probe.getsockname()[1]
        self.url = f"http://127.0.0.1:{port}"
        self.key = secrets.token_hex(16)
        self._log = tempfile.TemporaryFile("w+")
        self._process = subprocess.Popen(
            [found, "serve", "--port", str(port), *([] if data is None else ["--data", os.fspath(data)])],
            env={**os.environ, "PERILUNE_AUTH_API_KEYS": self.key},
            stdin=subprocess.DEVNULL, stdout=self._log, stderr=subprocess.STDOUT)
        atexit.register(self.close)
        self._wait(port)

    def close(self) -> None:
        self._process.terminate()
        self._process.wait()
        self._log.close()

    def __enter__(self) -> "LocalServer":
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def _wait(self, port: int) -> None:
        end = time.monotonic() + START_SECONDS
        while self._process.poll() is None and time.monotonic() < end:
            with socket.socket() as probe:
                # The command tries the port once before it serves, so only an answer shows that it is ready.
                try:
                    probe.settimeout(5)
                    probe.connect(("127.0.0.1", port))
                    probe.sendall(b"GET /v1/time HTTP/1.0\r\n\r\n")
                    if probe.recv(4) == b"HTTP":
                        return
                except OSError:
                    pass
            time.sleep(0.1)
        self._log.seek(0)
        said = self._log.read().strip()
        self.close()
        raise RuntimeError(f"perilune serve did not start: {said}")
