"""Runs the portal under granian until it is interrupted or told to stop."""

import errno
import gc
import os
import signal
import socket
import sys
import threading
import time
from functools import partial

from flask import Flask
from granian import Granian
from granian.constants import HTTPModes, Interfaces
from granian.log import LogLevels
from granian.server import MPServer, MTServer
from sqlalchemy.orm import configure_mappers

from web._accounts.rules import set_up_token
from web._app import create_app
from web._attempts.handing_in import EXAM_SWEEP
from web._attempts.spares import SPARES
from web._demo.sample import seed_sample_course
from web._exports.job import EXPORTS
from web._jobs import start_jobs
from web._lti.passback import PASSBACK
from web._lti.roster import ROSTER_SYNC
from web._operations.encoding import require_utf8
from web._regrades.rehearsals import REHEARSALS
from web._settings import Settings, StartupError

_JOBS = (EXAM_SWEEP, EXPORTS, PASSBACK, REHEARSALS, ROSTER_SYNC, SPARES)
_GRACE_SECONDS = 20  # longer than a request may wait for the database
_LOG_TO_STDERR = {
    "handlers": {
        name: {"class": "logging.StreamHandler", "formatter": "generic", "stream": "ext://sys.stderr"}
        for name in ("console", "access")
    }
}


def serve(settings: Settings, host: str, port: int, workers: int) -> None:
    """Prepare the database once, then serve from `workers` processes. Raises `StartupError`."""
    address, port = _free_address(host, port)
    shown = "127.0.0.1" if address in ("0.0.0.0", "::") else f"[{host}]" if ":" in host else host
    greeting = _prepare(settings, settings.public_url or f"http://{shown}:{port}")
    server = granian_at(address, port, workers)
    threading.Thread(target=_greet_when_listening, args=(address, port, greeting), daemon=True).start()
    server.serve(target_loader=partial(_start_worker, settings), wrap_loader=False)


def granian_at(address: str, port: int, workers: int) -> MPServer | MTServer:
    return Granian(
        "kingpost",
        address=address,
        port=port,
        interface=Interfaces.WSGI,
        http=HTTPModes.http1,
        websockets=False,
        workers=workers,
        blocking_threads=1,
        backpressure=4096,  # counts open connections, idle ones too, so it must outnumber a class
        respawn_failed_workers=True,
        workers_kill_timeout=_GRACE_SECONDS,
        log_level=LogLevels.error,
        log_dictconfig=_LOG_TO_STDERR,
    )


def _start_worker(settings: Settings) -> Flask:
    # Ctrl-C reaches every process, and a worker that then also hears from its parent can hang.
    if sys.platform != "win32":
        signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    app = create_app(settings)
    _warm_up(app)
    start_jobs(app, _JOBS)
    return app


def _warm_up(app: Flask) -> None:
    """Do now what would otherwise hold up the first students of an exam."""
    configure_mappers()
    for name in app.jinja_env.list_templates():
        if name.startswith(("attempts/", "assignments/")) or name.endswith("macros.html") or "/" not in name:
            app.jinja_env.get_template(name)
    gc.freeze()  # so that no collection walks through every module
    gc.set_threshold(20_000)
    sys.setswitchinterval(0.0005)  # after each query, a request waits this long for a job's thread


def _prepare(settings: Settings, url: str) -> str:
    """Do what must happen once, before there are workers, and return what to tell the administrator."""
    app = create_app(settings)
    engine = app.extensions["engine"]
    require_utf8(engine)
    place = f"the database {engine.url.database}" if settings.database_url else settings.data
    lines = [f"Kingpost is running at {url}", f"Its data is in {place}. Press Ctrl-C to stop."]
    with app.app_context():
        if settings.demo:
            seed_sample_course()
        elif token := set_up_token():
            lines.append(f"Create the administrator with this one-time link: {url}/set-up/{token}")
    engine.dispose()  # a connection must not cross a fork
    return "\n".join(lines)


def _free_address(host: str, port: int) -> tuple[str, int]:
    # granian shares its port, so without this a second portal would quietly take half the requests.
    try:
        family, *_, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        with socket.socket(family) as probe:
            if os.name == "posix":
                probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            probe.bind(address)
            return probe.getsockname()[0], probe.getsockname()[1]
    except (OSError, UnicodeError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            raise StartupError(f"port {port} is already in use; choose another with --port") from error
        raise StartupError(f"cannot listen on {host} port {port}: {error}") from error


def _greet_when_listening(address: str, port: int, greeting: str) -> None:
    """Hold the address back until it works, so that whoever follows it is not refused."""
    local = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(address, address)
    while True:
        time.sleep(0.05)
        try:
            socket.create_connection((local, port), timeout=1).close()
        except OSError:
            continue
        print(greeting, file=sys.stderr, flush=True)
        return
