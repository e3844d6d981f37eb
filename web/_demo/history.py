"""The sample course's past week, played through the same rules as a real one."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime, timedelta

from flask import current_app
from sqlalchemy import select

from grader import ExpressionPart, NumberPart, Scheme, Tolerance
from web._accounts.models import User
from web._assignments.models import Assignment, Item
from web._assignments.sittings import start_sitting
from web._attempts.answering import submit
from web._attempts.handing_in import hand_in
from web._attempts.issuing import issue
from web._attempts.models import IssuedProblem
from web._attempts.work import work_on
from web._clock import now
from web._database import db
from web._demo.students import Simulated, keys_of
from web._errors import Refusal
from web._flags.rules import answer_flag, raise_flag
from web._gradebook.overrides import override_score
from web._regrades import applying, proposals


def do_homework(assignment: Assignment, students: list[Simulated], start: datetime) -> None:
    *others, rounder, borrower = students
    for turn, student in enumerate(others):
        for item in assignment.items:
            with _clock_at(start + timedelta(hours=5 * turn, minutes=17 * item.position)):
                if student.random.random() < 0.75 + student.care / 3:
                    _work_on(issue(item, 0, student.member), student)
    with _clock_at(start + timedelta(days=4)):
        _hand_in_a_classmates_keys(assignment.items[0], borrower)
        _just_miss(assignment.items[-1], rounder)


def practise(assignment: Assignment, students: list[Simulated], start: datetime) -> None:
    for turn, student in enumerate(students):
        for round in range(2):
            with _clock_at(start + timedelta(hours=turn, minutes=20 * round)):
                _work_on(issue(assignment.items[0], 0, student.member, round), student)


def sit_exam(exam: Assignment, students: list[Simulated]) -> None:
    for student in students:
        with _clock_at(exam.opens_at or now()):
            sitting = start_sitting(exam, student.member)
            for item in exam.items:
                _attempt(issue(item, 0, student.member), student)
        with _clock_at(sitting.ends_at):
            hand_in(sitting)


def settle_queries(homework: Assignment, instructor: User, at: datetime) -> None:
    """Leave a flag waiting, another answered, an override and a regrade."""
    item = homework.items[-1]
    query = select(IssuedProblem).filter_by(item_id=item.id).order_by(IssuedProblem.score.nulls_last())
    with _clock_at(at):
        wider = proposals.new_tolerance(homework, item, Tolerance(percent=2))
        applying.apply(wider, instructor, "Sample regrade: 1% was too tight for this problem.", follows=0)
        weakest, second = db.scalars(query.limit(2))  # after the regrade, or the override could mask it
        flag = raise_flag(
            weakest, "Sample flag: I lost my connection here, and handed in my working on paper."
        )
        answer_flag(flag, instructor, "I have marked the paper and set your score.", awaits_verdicts=False)
        override_score(weakest, 10, "Sample override: marked from the working on paper.", instructor)
        raise_flag(second, "Sample flag: does the sign convention apply to the reactions as well?")


def _work_on(problem: IssuedProblem, student: Simulated) -> None:
    _attempt(problem, student)
    if not problem.solved and student.random.random() < 0.35 + student.care / 2:
        _attempt(problem, student)


def _attempt(problem: IssuedProblem, student: Simulated) -> None:
    number = problem.attempts_used + 1
    with suppress(Refusal):  # as when they repeat their last answers
        _submit(problem, student.answers(problem, attempt=number), f"sample-{number}")


def _just_miss(item: Item, student: Simulated) -> None:
    """Every value 1.5% high, which the regrade will forgive."""
    problem = issue(item, 0, student.member)
    parts = Scheme.from_data(problem.variant.data).parts
    high = {part.id: f"{1.015 * part.answer:.5g}" for part in parts if isinstance(part, NumberPart)}
    high |= {part.id: f"1.015*({part.answer})" for part in parts if isinstance(part, ExpressionPart)}
    _submit(problem, keys_of(problem) | high, "sample-1")


def _hand_in_a_classmates_keys(item: Item, borrower: Simulated) -> None:
    problem = issue(item, 0, borrower.member)
    own = keys_of(problem)
    classmates = db.scalars(
        select(IssuedProblem).filter_by(item_id=item.id).where(IssuedProblem.id != problem.id)
    )
    borrowed = max(
        map(keys_of, classmates),
        key=lambda keys: len({key for part, key in keys.items() if own.get(part, key) != key}),
    )
    with suppress(Refusal):  # as when the two variants have no part in common
        _submit(problem, borrowed, "sample-borrowed")


def _submit(problem: IssuedProblem, answers: dict[str, str], token: str) -> None:
    submit(work_on(problem.id), answers, token)
    db.expire(problem)


@contextmanager
def _clock_at(instant: datetime) -> Iterator[None]:
    """Safe only because the course is made before the server takes requests."""
    real = current_app.extensions["clock"]
    current_app.extensions["clock"] = lambda: instant
    try:
        yield
    finally:
        current_app.extensions["clock"] = real
