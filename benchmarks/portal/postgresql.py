"""A throwaway PostgreSQL on a private socket, as the tests use, but one that waits for the disk."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from tests.operations.cluster import Cluster


class Database(NamedTuple):
    url: str
    pid: int


@contextmanager
def postgresql() -> Iterator[Database]:
    cluster = Cluster(durable=True)
    try:
        yield Database(cluster.url(cluster.create()), cluster.pid)
    finally:
        cluster.remove()
