"""The engine, the current request's session, and what every model shares.

SQLite is set up to behave as PostgreSQL does by default: each read sees the latest commit, and a
transaction begins at its first write. No read lock is ever upgraded, so writers queue and cannot deadlock.
"""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from enum import StrEnum
from functools import cache
from pathlib import Path
from typing import Any, ClassVar, cast

from flask import Flask, current_app, g
from sqlalchemy import (
    JSON,
    URL,
    DateTime,
    Dialect,
    Double,
    Engine,
    Enum,
    MetaData,
    Table,
    TypeDecorator,
    Update,
    bindparam,
    create_engine,
    event,
    make_url,
    update,
)
from sqlalchemy.exc import ArgumentError, DBAPIError
from sqlalchemy.orm import MANYTOONE, DeclarativeBase, Mapped, Session, class_mapper, mapped_column
from werkzeug.local import LocalProxy

import migrations
from web._json import read_json
from web._settings import Settings, StartupError

LARGEST_ID = 2**31 - 1

metadata = MetaData(
    naming_convention={
        "pk": "pk_%(table_name)s",
        "fk": "fk_%(table_name)s_%(column_0_name)s",
        "uq": "uq_%(table_name)s_%(column_0_N_name)s",
        "ix": "ix_%(table_name)s_%(column_0_N_name)s",
        "ck": "ck_%(table_name)s_%(constraint_name)s",
    }
)


class UtcDateTime(TypeDecorator[datetime]):
    """An instant: only aware times go in, and they come out in UTC."""

    impl = DateTime(timezone=True)
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        if value is not None and value.tzinfo is None:
            raise ValueError("a stored time needs a time zone")
        return value and value.astimezone(UTC)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        if value is None:
            return None
        return value.astimezone(UTC) if value.tzinfo else value.replace(tzinfo=UTC)


class Model(DeclarativeBase):
    metadata = metadata
    type_annotation_map: ClassVar[dict[Any, Any]] = {
        datetime: UtcDateTime,
        float: Double,
        StrEnum: Enum(StrEnum, native_enum=False, length=20),
        dict[str, Any]: JSON,
        dict[str, str]: JSON,
        list[str]: JSON,
    }

    id: Mapped[int] = mapped_column(primary_key=True, sort_order=-1)


def _session() -> Session:
    try:
        session: Session = g.db
    except AttributeError:
        session = g.db = Session(current_app.extensions["engine"], expire_on_commit=False)
    return session


db = cast(Session, LocalProxy(_session))
"""The session of the current application context. Whatever is not committed is dropped at its end."""


def lock(row: Model) -> None:
    """Hold `row` against other writers until the next commit, and read it and its children afresh."""
    hold(row)
    mapper = class_mapper(type(row))
    if children := [link.key for link in mapper.relationships if link.direction is not MANYTOONE]:
        db.expire(row, children)
    db.refresh(row, mapper.column_attrs.keys())


def hold(row: Model) -> None:
    """As `lock`, for a caller that goes on to read only other rows."""
    db.flush()
    db.connection().execute(_touch(table_of(type(row))), {"row": row.id})


def table_of(model: type[Model]) -> Table:
    return metadata.tables[model.__tablename__]


@cache
def _touch(table: Table) -> Update:
    # SQLite has no SELECT FOR UPDATE; a write that changes nothing takes the lock on any database.
    # Writing to a key would make SQLite rebuild the row's index entries and look for rows that refer to it.
    keyed = {column for key in (*table.constraints, *table.indexes) for column in getattr(key, "columns", ())}
    column = next((column for column in table.c if column not in keyed), table.c.id)
    return update(table).where(table.c.id == bindparam("row")).values({column: column})


def connect(app: Flask, settings: Settings) -> Engine:
    engine = app.extensions["engine"] = open_engine(settings)

    @app.teardown_appcontext
    def close_session(_: BaseException | None) -> None:
        if "db" in g:
            g.pop("db").close()

    return engine


def open_engine(settings: Settings) -> Engine:
    """Nothing is connected to yet. Without DATABASE_URL, the data folder is made if it is new."""
    if not settings.database_url:
        _make_data_folder(settings)
        return sqlite_engine(settings.sqlite_file, settings.lock_wait_seconds)
    try:
        url = make_url(settings.database_url)
    except (ArgumentError, ValueError):
        url = URL.create("")
    if url.get_backend_name() == "sqlite" and url.database:
        with failing_as(f"open the database {url.database}"):
            _make_private_file(Path(url.database))
        return sqlite_engine(Path(url.database), settings.lock_wait_seconds)
    if url.get_backend_name() not in ("postgres", "postgresql"):
        raise StartupError("DATABASE_URL must look like postgresql://user:password@host/name")
    from web._postgresql import postgresql_engine  # its driver costs memory that SQLite has no use for

    try:
        return postgresql_engine(url, settings.lock_wait_seconds)
    except ArgumentError:
        raise StartupError("DATABASE_URL must have one port for each host, and each a number") from None


def sqlite_engine(path: Path, wait_seconds: float = Settings.lock_wait_seconds) -> Engine:
    options = {"timeout": wait_seconds, "isolation_level": "IMMEDIATE"}
    url = URL.create("sqlite", database=str(path))
    engine = create_engine(url, connect_args=options, hide_parameters=True, json_deserializer=read_json)
    event.listen(engine, "connect", _configure_sqlite)
    return engine


@contextmanager
def failing_as(doing: str) -> Iterator[None]:
    """Turn a database's or a disk's error into a sentence for the administrator."""
    try:
        yield
    except DBAPIError as error:
        raise StartupError(f"cannot {doing}: {str(error.orig).splitlines()[0]}") from error
    except OSError as error:
        raise StartupError(f"cannot {doing}: {error.strerror}") from error
    except (sqlite3.Error, migrations.SchemaError) as error:
        raise StartupError(f"cannot {doing}: {error}") from error


def _make_data_folder(settings: Settings) -> None:
    with failing_as(f"use {settings.data} as the data folder"):
        settings.data.mkdir(mode=0o700, parents=True, exist_ok=True)
        if settings.moved_file.exists() and not settings.sqlite_file.exists():
            raise StartupError(f"the portal in {settings.data} was moved to PostgreSQL; set DATABASE_URL")
        _make_private_file(settings.sqlite_file)


def _make_private_file(file: Path) -> None:
    if not file.exists():  # closing one that does would drop the locks that this process holds on it
        file.touch(mode=0o600)


def _configure_sqlite(connection: sqlite3.Connection, _: object) -> None:
    connection.execute("PRAGMA foreign_keys = ON")
    connection.execute("PRAGMA secure_delete = ON")  # erased work must not linger in free pages
    connection.execute("PRAGMA synchronous = FULL")  # an acknowledged attempt survives a power cut
