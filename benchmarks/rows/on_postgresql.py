"""The submission and the exam again, on a PostgreSQL that shares the portal's cores."""

from collections.abc import Iterator
from dataclasses import replace

from benchmarks.portal.postgresql import postgresql
from benchmarks.report import Result
from benchmarks.rows import submission, timed_exam
from tests.operations.cluster import NotInstalledError


def measure(seconds: float) -> Iterator[Result]:
    try:
        for row in (submission, timed_exam):
            with postgresql() as database:
                for result in row.measure(seconds, database):
                    yield replace(result, work=f"on PostgreSQL: {result.work}", target="none", met=None)
    except NotInstalledError:
        yield Result("on PostgreSQL", "", "", "none", "PostgreSQL is not installed", None)
