"""A server process on a free loopback port, and what it and its workers use."""

import os
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from benchmarks.portal.client import LOOPBACK
from benchmarks.portal.postgresql import Database

WORKERS = 2
PORTAL = ("cli", "serve")
BARE_FLASK = ("benchmarks.portal.bare_flask",)

_PATIENCE_SECONDS = 180


class Server(NamedTuple):
    port: int
    pid: int
    database: Database | None

    def megabytes(self) -> float | None:
        """Resident in all its processes, with shared pages counted once. None without Linux's /proc."""
        shares = (text.partition("\nPss:")[2].split()[0] for text in _read(self.pid, "smaps_rollup"))
        return sum(map(int, shares)) * 1024 / 1e6 or None

    def processor_seconds(self) -> float:
        """Its database's too."""
        roots = (self.pid, self.database.pid) if self.database else (self.pid,)
        stats = (text.rpartition(")")[2].split() for pid in roots for text in _read(pid, "stat"))
        return sum(int(ticks) for fields in stats for ticks in fields[11:15]) / os.sysconf("SC_CLK_TCK")


def _read(pid: int, name: str) -> Iterator[str]:
    """Of a process and all its descendants."""
    waiting = [str(pid)]
    while waiting:
        folder = Path("/proc", waiting.pop())
        with suppress(OSError):
            yield (folder / name).read_text()
            for children in folder.glob("task/*/children"):
                waiting += children.read_text().split()


@contextmanager
def running(command: tuple[str, ...], folder: Path, database: Database | None = None) -> Iterator[Server]:
    """With the default settings, whatever this environment says, so never on a real portal's database."""
    with socket.socket() as probe:
        probe.bind((LOOPBACK, 0))
        port = probe.getsockname()[1]
    names = [name for name in os.environ if name != "DATABASE_URL" and not name.startswith("KINGPOST_")]
    options = ["--data", str(folder), "--port", str(port), "--workers", str(WORKERS)]
    log = folder / f"{port}.log"
    with log.open("w") as stream:
        environment = {name: os.environ[name] for name in names}
        environment |= {"DATABASE_URL": database.url} if database else {}
        process = subprocess.Popen([sys.executable, "-m", *command, *options], env=environment, stderr=stream)
    try:
        deadline = time.monotonic() + _PATIENCE_SECONDS
        while not _is_listening(port):
            if process.poll() is not None or time.monotonic() > deadline:
                raise ChildProcessError(f"the server did not start:\n{log.read_text()}")
            time.sleep(0.1)
        time.sleep(2)  # for the other worker, or every connection would go to the first
        yield Server(port, process.pid, database)
    finally:
        process.terminate()
        process.wait(_PATIENCE_SECONDS)


def _is_listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex((LOOPBACK, port)) == 0
