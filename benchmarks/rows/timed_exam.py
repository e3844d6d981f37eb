"""A class opens a five-problem exam in half a minute, saves drafts in the next, and hands in in a third."""

import asyncio
import gc
import re
import resource
import time
from collections.abc import Awaitable, Callable, Iterator, Mapping
from dataclasses import dataclass, field
from random import Random
from statistics import quantiles

from sqlalchemy import func, select

from benchmarks.portal.classroom import Classroom, Person, classroom, typed_answers
from benchmarks.portal.client import Connection, Reply
from benchmarks.portal.postgresql import Database
from benchmarks.portal.server import PORTAL, Server, running
from benchmarks.report import Result, milliseconds
from web._assignments.models import Assignment, Item, Mode, Release
from web._attempts.models import Attempt, IssuedProblem, SpareVariant, Variant
from web._database import db

FAMILIES = ("truss-joints", "beam-diagrams", "frame-unit-load", "slope-deflection-beam", "influence-beam")
_STUDENTS = 1000
_PHASE_SECONDS = 30.0
_SLOWEST_REPLY = 0.3
_MOST_MEGABYTES = 500
_PATIENCE_SECONDS = 900
_PAGER_LINK = re.compile(rb'href="([^"]+)" aria-label="Problem ')


@dataclass
class Sitter:
    """One student's browser."""

    person: Person
    connection: Connection
    exam: Assignment
    answers: dict[str, dict[str, str]] = field(default_factory=dict)  # by the problem's address
    replies: list[Reply] = field(default_factory=list)

    async def start(self) -> None:
        """Starting shows the first problem, which links to the others."""
        page = await self._visit(f"/assignments/{self.exam.id}/start", {})
        for address in _PAGER_LINK.findall(page)[1:]:
            await self._visit(address.decode())

    async def work(self) -> None:
        for address, answers in self.answers.items():
            await self._visit(f"{address}/draft", answers)

    async def hand_in(self) -> None:
        await self._visit(f"/assignments/{self.exam.id}/hand-in", {})

    async def _visit(self, path: str, form: Mapping[str, str] | None = None) -> bytes:
        while path:
            reply = await self.connection.ask(self.person, path, form)
            self.replies.append(reply._replace(body=b""))
            path, form = reply.location, None
        return reply.body


@dataclass(frozen=True)
class Phase:
    replies: list[Reply]
    megabytes: float
    processor_seconds: float

    @property
    def slow(self) -> float:
        """The 95th percentile."""
        return quantiles([reply.seconds for reply in self.replies], n=20, method="inclusive")[-1]


def measure(
    seconds: float, database: Database | None = None, students: int = _STUDENTS, phase: float = _PHASE_SECONDS
) -> Iterator[Result]:
    files, most_files = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (max(files, min(4096, most_files)), most_files))
    problems = students * len(FAMILIES)
    with classroom(students, database) as room, running(PORTAL, room.folder, database) as server:
        exam = set_exam(room)
        preparation = _wait_for_spares(room, problems)
        phases = asyncio.run(_sit(room, server, exam, phase))
        with room.transaction():
            missing = problems - (db.scalar(select(func.count(Attempt.id))) or 0)
    replies = [reply for each in phases.values() for reply in each.replies]
    errors = sum(reply.status not in (200, 303) for reply in replies)
    whole = Phase(replies, max(each.megabytes for each in phases.values()), 0.0)
    by_phase = "; ".join(
        f"{name} {milliseconds(each.slow)} and {milliseconds(each.processor_seconds / students)}"
        for name, each in phases.items()
    )
    memory = f"{whole.megabytes:.0f} MB" if whole.megabytes else "memory not measured"
    met = not (errors or missing) and max(each.slow for each in phases.values()) <= _SLOWEST_REPLY
    yield Result(
        f"{students:,} students open a {len(FAMILIES)}-problem exam in {phase:g} s, save drafts and hand in",
        f"95th percentile, and processor time a student: {by_phase}. "
        f"Variants ready {preparation:.0f} s after setting",
        "",
        f"no error, 95% of replies within {milliseconds(_SLOWEST_REPLY)}, under {_MOST_MEGABYTES} MB",
        f"{errors} errors in {len(replies):,} replies, {missing} attempts missing, "
        f"95% within {milliseconds(whole.slow)}, {memory}",
        met and (whole.megabytes < _MOST_MEGABYTES if whole.megabytes else None),
    )


def set_exam(room: Classroom) -> Assignment:
    items = [Item(position=n, families=[name], attempt_limit=1) for n, name in enumerate(FAMILIES)]
    held_back = {"verdict_release": Release.BY_HAND, "solution_release": Release.BY_HAND}
    exam = Assignment(title="Sample exam", mode=Mode.EXAM, minutes=60, items=items, **held_back)
    with room.transaction():
        exam.course_id = room.course_id
        db.add(exam)
    return exam


def work_out_answers(room: Classroom, sitters: list[Sitter]) -> None:
    by_enrolment, source = {sitter.person.enrolment_id: sitter for sitter in sitters}, Random(0)
    query = select(IssuedProblem.id, IssuedProblem.enrolment_id, Variant.data).join(IssuedProblem.variant)
    with room.transaction():
        for problem_id, enrolment_id, data in db.execute(query.execution_options(yield_per=50)):
            by_enrolment[enrolment_id].answers[f"/problems/{problem_id}"] = typed_answers(data, source, 3)


def _wait_for_spares(room: Classroom, wanted: int) -> float:
    began = time.monotonic()
    while time.monotonic() - began < _PATIENCE_SECONDS:
        with room.transaction():
            if (db.scalar(select(func.count(SpareVariant.id))) or 0) >= wanted:
                break
        time.sleep(1)
    return time.monotonic() - began


async def _sit(room: Classroom, server: Server, exam: Assignment, seconds: float) -> dict[str, Phase]:
    sitters = [Sitter(student, Connection(server.port), exam) for student in room.students]
    phases = {"opening": await _phase(server, sitters, Sitter.start, seconds)}
    work_out_answers(room, sitters)
    phases["drafts"] = await _phase(server, sitters, Sitter.work, seconds)
    phases["handing in"] = await _phase(server, sitters, Sitter.hand_in, seconds)
    for sitter in sitters:
        sitter.connection.close()
    return phases


async def _phase(
    server: Server, sitters: list[Sitter], step: Callable[[Sitter], Awaitable[None]], spread: float
) -> Phase:
    """Each begins at a random moment, however far behind the server has fallen."""

    async def after(delay: float, sitter: Sitter) -> None:
        sitter.replies.clear()
        await asyncio.sleep(delay)
        await step(sitter)

    gc.freeze()  # a long collection here would be counted as the server's delay
    source, spent, megabytes = Random(step.__name__), server.processor_seconds(), 0.0
    everyone = asyncio.gather(*(after(source.uniform(0, spread), sitter) for sitter in sitters))
    while not everyone.done():
        await asyncio.wait([everyone], timeout=5)  # seldom, as counting its pages holds the server up
        megabytes = max(megabytes, server.megabytes() or 0.0)
    await everyone
    replies = [reply for sitter in sitters for reply in sitter.replies]
    return Phase(replies, megabytes, server.processor_seconds() - spent)
