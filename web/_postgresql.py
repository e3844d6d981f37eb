"""PostgreSQL, set up to take what SQLite takes and to give up waiting when SQLite would."""

import time
from typing import Any

import psycopg
from psycopg.abc import Buffer
from psycopg.pq import TransactionStatus
from psycopg.types.string import StrDumperUnknown
from sqlalchemy import URL, Engine, create_engine, event

from web._json import read_json

# Without these, a database that has dropped off the network holds a request for many minutes.
_PATIENCE = {"connect_timeout": "5", "keepalives_idle": "10", "tcp_user_timeout": "30000"}
_PLAN_SECONDS = 10  # a plan for an empty table must not outlast the first rush of an exam


class _TextWithoutNul(StrDumperUnknown):
    """PostgreSQL refuses NUL in text, even to compare it. In JSON it is escaped, and so is kept."""

    def dump(self, obj: str) -> Buffer | None:
        return super().dump(obj.replace("\0", "\N{REPLACEMENT CHARACTER}"))


class _ConnectionKeepingPlans(psycopg.Connection):
    """Every page ends in a rollback, at which psycopg drops the statements it has prepared.

    Planning the query for a problem takes several times as long as running it, so they are dropped seldom.
    """

    _plans_expire_at = 0.0

    def rollback(self) -> None:
        if self.pgconn.transaction_status == TransactionStatus.INTRANS:
            if time.monotonic() < self._plans_expire_at:
                self.pgconn.exec_(b"ROLLBACK")
            else:
                self._plans_expire_at = time.monotonic() + _PLAN_SECONDS
        super().rollback()  # does nothing if the transaction has ended


def postgresql_engine(url: URL, wait_seconds: float) -> Engine:
    engine = create_engine(
        url.set(drivername="postgresql+psycopg", query={**_PATIENCE, **url.query, "client_encoding": "utf8"}),
        isolation_level="READ COMMITTED",  # `lock` relies on it, whatever the cluster's default
        pool_pre_ping=True,
        hide_parameters=True,
        json_deserializer=read_json,
    )

    @event.listens_for(engine, "do_connect")
    def connect(_dialect: object, _record: object, arguments: list[Any], options: dict[str, Any]) -> Any:
        return _ConnectionKeepingPlans.connect(*arguments, **options)

    @event.listens_for(engine, "connect")
    def configure(connection: psycopg.Connection, _: object) -> None:
        connection.adapters.register_dumper(str, _TextWithoutNul)
        connection.execute(f"SET lock_timeout = {round(1000 * wait_seconds)}")
        connection.commit()

    return engine
