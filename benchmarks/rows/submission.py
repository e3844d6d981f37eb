"""A six-part submission over HTTP, marked and committed, in turns with a bare Flask route."""

import asyncio
from collections.abc import Iterator, Sequence
from itertools import count
from random import Random
from time import perf_counter

from sqlalchemy import func, select

from benchmarks.portal.classroom import Classroom, Person, classroom, typed_answers
from benchmarks.portal.client import Connection
from benchmarks.portal.postgresql import Database
from benchmarks.portal.server import BARE_FLASK, PORTAL, running
from benchmarks.report import Result, milliseconds
from benchmarks.timing import DisagreementError
from generator import generate
from web._assignments.models import Assignment, Item
from web._attempts.models import Attempt, IssuedProblem, Variant
from web._database import db

Post = tuple[Person, str, dict[str, str]]

_PARTS = 6
_ATTEMPTS = 3
_CONNECTIONS = 32
_STUDENTS_A_SECOND = 200


def measure(seconds: float, database: Database | None = None) -> Iterator[Result]:
    with classroom(max(2, min(1000, round(_STUDENTS_A_SECOND * seconds))), database) as room:
        rounds = set_homework(room)
        with running(PORTAL, room.folder, database) as portal, running(BARE_FLASK, room.folder) as bare:
            spent = portal.processor_seconds()
            rates = [[asyncio.run(_rate(each.port, posts)) for each in (portal, bare)] for posts in rounds]
            spent = portal.processor_seconds() - spent
        sent = sum(map(len, rounds))
        _check_stored(room, sent)
    ours, theirs = map(max, zip(*rates, strict=True))
    yield Result(
        "a six-part submission, marked and committed, over HTTP",
        f"{ours:.0f} a second, at {milliseconds(spent / sent)} of processor time each",
        f"Flask with one select and one insert on SQLite, {theirs:.0f} a second",
        "half that rate or better",
        f"{ours / theirs:.2f} of that rate",
        2 * ours >= theirs,
    )


def set_homework(room: Classroom) -> list[list[Post]]:
    """Give each student a truss of their own. Returns everyone's first attempt, second and third."""
    drawn = (generate("truss-joints", seed).to_data() for seed in count())
    variants = (data | {"parts": data["parts"][:_PARTS]} for data in drawn if len(data["parts"]) >= _PARTS)
    source, rounds = Random(0), [list[Post]() for _ in range(_ATTEMPTS)]
    with room.transaction():
        item = Item(position=0, families=["truss-joints"], attempt_limit=_ATTEMPTS)
        db.add(Assignment(course_id=room.course_id, title="Sample homework", items=[item]))
        db.flush()
        for student, data in zip(room.students, variants, strict=False):
            problem = IssuedProblem(
                item=item,
                enrolment_id=student.enrolment_id,
                draw=0,
                variant=Variant(seed=str(data["seed"]), data=data),
                **{name: data[name] for name in ("family", "title", "shape")},
                **item.marking_rules(),
            )
            db.add(problem)
            db.flush()
            for number, posts in enumerate(rounds):
                form = typed_answers(data, source, wrong_every=2) | {"hand-in": "", "token": f"t{number}"}
                posts.append((student, f"/problems/{problem.id}", form))
    return rounds


async def _rate(port: int, posts: Sequence[Post]) -> float:
    waiting = iter(posts)

    async def send() -> None:
        connection = Connection(port)
        for post in waiting:
            if (status := (await connection.ask(*post)).status) != 303:
                raise DisagreementError(f"a submission was answered with status {status}")
        connection.close()

    began = perf_counter()
    await asyncio.gather(*(send() for _ in range(_CONNECTIONS)))
    return len(posts) / (perf_counter() - began)


def _check_stored(room: Classroom, sent: int) -> None:
    with room.transaction():
        stored, lowest = db.scalar(select(func.count(Attempt.id))), db.scalar(func.min(IssuedProblem.score))
    if stored != sent or (lowest or 0) < 0.5:
        raise DisagreementError(f"of {sent} half-right attempts {stored} were stored, scoring from {lowest}")
