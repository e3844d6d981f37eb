"""A database as a command uses it: opened for one task, then closed."""

from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy import Engine

from migrations._upgrade import revision_of
from web._database import failing_as, open_engine
from web._settings import Settings, StartupError


@contextmanager
def existing_portal(settings: Settings) -> Iterator[Engine]:
    """A mistyped folder must not be taken for a new, empty portal."""
    with failing_as(f"use {settings.data} as the data folder"):
        if not settings.database_url and not settings.sqlite_file.exists():
            raise StartupError(f"there is no portal in {settings.data}; name its folder with --data")
    with disposed(open_engine(settings)) as engine:
        with failing_as(f"open the database {engine.url.database}"), engine.connect() as connection:
            if revision_of(connection) is None:
                raise StartupError(f"there is no portal in the database {engine.url.database}")
        yield engine


@contextmanager
def disposed(engine: Engine) -> Iterator[Engine]:
    try:
        yield engine
    finally:
        engine.dispose()
