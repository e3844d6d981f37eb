"""Backing up, restoring and moving. A backup of either database is a SQLite file that holds everything."""

import os
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import Connection, Engine, inspect, update
from sqlalchemy.exc import OperationalError

import migrations
from migrations._upgrade import copy_sqlite, revision_of, written_whole
from web._database import failing_as, open_engine, sqlite_engine
from web._operations.copying import copy_rows, count_rows, tables_of
from web._operations.encoding import require_utf8
from web._operations.engines import disposed, existing_portal
from web._operations.secret import Secret, forget_secret, store_secret, stored_secret
from web._settings import Settings, StartupError

_MOVE_WAIT_SECONDS = 1


def back_up(settings: Settings, file: Path) -> None:
    """One instant of a portal that may be serving. Its database is not changed, nor upgraded."""
    with failing_as(f"back up to {file}"):
        if file.exists():
            raise StartupError(f"{file} already exists; choose another name")
    with (
        failing_as(f"back up to {file}"),
        existing_portal(settings) as engine,
        written_whole(file) as draft,
        disposed(sqlite_engine(draft)) as copy,
    ):
        if engine.name == "sqlite":
            copy_sqlite(Path(engine.url.database or ""), draft)
        else:
            _copy_postgresql(engine, copy)
        with copy.connect() as connection:
            # A key from the environment goes in too, so that the file alone brings the portal back.
            connection.execute(update(Secret).values(key=stored_secret(connection, settings.secret_key)))
            connection.commit()
            connection.exec_driver_sql("PRAGMA journal_mode = DELETE").all()
            _check_whole(connection)


def restore(settings: Settings, file: Path) -> int:
    """Fill a portal that has nothing in it, wholly or not at all. Returns the number of rows."""
    with failing_as(f"read {file}"):
        if not file.is_file():
            raise StartupError(f"there is no file {file}")
        if not os.access(file, os.R_OK):  # SQLite would not say why, nor of which file
            raise StartupError(f"cannot read {file}: Permission denied")
    with failing_as(f"restore {file}"), disposed(open_engine(settings)) as engine:
        # Worked on as a copy, since one from an earlier release has to be upgraded.
        near = settings.data if settings.data.is_dir() else None
        with TemporaryDirectory(dir=near, prefix=".kingpost-") as folder:
            copy_sqlite(file, Path(folder, "backup.sqlite3"))
            with disposed(sqlite_engine(Path(folder, "backup.sqlite3"))) as backup:
                with backup.connect() as connection:
                    _check_length(connection, file)
                    _check_whole(connection)
                migrations.upgrade(backup)
                with backup.connect() as connection:
                    return _fill(engine, connection, settings.secret_key)


def move_to_postgresql(settings: Settings) -> int:
    """Copy the data folder's database to DATABASE_URL and set it aside, so that no work is added to it."""
    if not (settings.database_url or "").startswith("postgres"):
        raise StartupError("set DATABASE_URL to the PostgreSQL database that the portal is to move to")
    with (
        failing_as("move to PostgreSQL"),
        existing_portal(Settings(settings.data, lock_wait_seconds=_MOVE_WAIT_SECONDS)) as old,
        disposed(open_engine(settings)) as new,
    ):
        with old.connect() as connection:
            _take_sole_use(connection)
        old.dispose()
        migrations.upgrade(old)
        with old.connect() as connection:
            _take_sole_use(connection)
            rows = _fill(new, connection, settings.secret_key)
        old.dispose()
        settings.sqlite_file.replace(settings.moved_file)
    return rows


def reset_secret(settings: Settings) -> None:
    """The next server to start chooses a new one."""
    with failing_as("reset the secret"), existing_portal(settings) as engine, engine.begin() as connection:
        forget_secret(connection)


def _fill(engine: Engine, source: Connection, given_secret: str | None) -> int:
    try:
        secret = stored_secret(source, given_secret)
    except StartupError as error:  # its advice, to reset the key, would act on the empty database
        raise StartupError(
            "KINGPOST_SECRET_KEY must be the key of the portal being copied, or unset if that portal holds "
            "its own, as a backup does; change the key afterwards with `kingpost reset-secret`"
        ) from error
    require_utf8(engine)
    with engine.connect() as target:
        _require_empty(target, source)  # a database that is refused must not be upgraded either
    migrations.upgrade(engine)
    with engine.begin() as target:
        forget_secret(target)  # one that was made by starting a server on the empty database
        _require_empty(target, source)
        rows = copy_rows(source, target)
        if secret and given_secret:
            forget_secret(target)
            store_secret(target, secret, keep=False)
    return rows


def _require_empty(target: Connection, source: Connection) -> None:
    expected = inspect(source).get_table_names()
    for table in tables_of(target):
        if table.name not in expected:
            held = f"a table, {table.name}, that the portal being copied does not"
        elif table.name != Secret.__tablename__ and count_rows(target, table):
            held = f"a portal's {table.name.replace('_', ' ')}"
        else:
            continue
        raise StartupError(
            f"the database {target.engine.url.database} already holds {held}; "
            "use a new data folder or an empty database"
        )


def _copy_postgresql(engine: Engine, copy: Engine) -> None:
    with engine.connect().execution_options(isolation_level="REPEATABLE READ") as source:
        migrations.upgrade(copy, revision_of(source) or "head")
        with copy.begin() as target:
            copy_rows(source, target)


def _check_length(copy: Connection, file: Path) -> None:
    """SQLite notices a missing page, but fills out part of one with zeros and finds it sound."""
    if file.stat().st_size % copy.exec_driver_sql("PRAGMA page_size").scalar_one():
        raise migrations.SchemaError("the file has been cut short or added to")


def _check_whole(connection: Connection) -> None:
    if revision_of(connection) is None:
        raise migrations.SchemaError("it is not a backup of Kingpost")
    if connection.exec_driver_sql("PRAGMA integrity_check(1)").scalar() != "ok":
        raise migrations.SchemaError("the database is damaged")


def _take_sole_use(connection: Connection) -> None:
    """Until the connection closes. SQLite gives up its log only if nobody else has the file open."""
    try:
        connection.exec_driver_sql("PRAGMA journal_mode = DELETE").all()
        connection.exec_driver_sql("BEGIN EXCLUSIVE")
    except OperationalError as error:
        raise StartupError("the portal is running; stop it before moving its database") from error
