"""A throwaway PostgreSQL cluster that listens only on a private socket."""

import os
import shutil
import subprocess
import tempfile
from itertools import count
from pathlib import Path

import psycopg

# Its collation and time zone differ from SQLite's, so that code which leans on either is found out.
_INITDB = "--auth=trust --username=postgres --encoding=UTF8 --locale=C --locale-provider=icu --icu-locale=en"
_SETTINGS = "-c listen_addresses= -c timezone=America/New_York"
_LIGHT = "-c fsync=off -c shared_buffers=32MB"


class NotInstalledError(RuntimeError):
    pass


def _programs():
    debian = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"), key=lambda path: float(path.parts[-3]))
    if not (initdb := shutil.which("initdb") or (debian and debian[-1])):
        raise NotInstalledError(
            "these tests need PostgreSQL 15 or later: install it, or put its initdb on PATH"
        )
    return Path(initdb).resolve().parent


class Cluster:
    def __init__(self, durable=False):
        self._settings = _SETTINGS if durable else f"{_SETTINGS} {_LIGHT}"
        self._programs, self._serial = _programs(), count(1)
        self._folder = Path(tempfile.mkdtemp(prefix="kingpost-pg-"))
        self._user = "postgres" if os.geteuid() == 0 else None  # it refuses to run as root
        if self._user:
            shutil.chown(self._folder, self._user)
        self._run("initdb", "--no-sync", *_INITDB.split())
        self.start()

    def start(self):
        self._run("pg_ctl", "start", "--log=log", f"--options={self._settings} -k {self._folder}")

    def crash(self):
        self._run("pg_ctl", "stop", "--mode=immediate")

    def remove(self):
        self.crash()
        shutil.rmtree(self._folder)

    @property
    def pid(self):
        return int((self._folder / "data" / "postmaster.pid").read_text().split()[0])

    def url(self, name):
        return f"postgresql://postgres@/{name}?host={self._folder}&port=5432"

    def create(self, template="template0"):
        """The name of a new database."""
        name = f"portal_{next(self._serial)}"
        self.execute(f"CREATE DATABASE {name} TEMPLATE {template}")
        return name

    def drop(self, name):
        self.execute(f"DROP DATABASE {name} WITH (FORCE)")

    def execute(self, sql):
        with psycopg.connect(self.url("postgres"), autocommit=True) as connection:
            connection.execute(sql)

    def _run(self, program, *arguments):
        done = subprocess.run(
            [self._programs / program, *arguments, "--pgdata=data"],
            cwd=self._folder,
            env={"PATH": os.defpath, "PGCTLTIMEOUT": "300"},
            user=self._user,
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, done.stdout + done.stderr
