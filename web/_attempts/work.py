"""A problem with all that bears on it, as it stood at one moment.

It is read with no lock, and what follows from it is stored only if the problem's `revision` is still the
same. That is as good as having held the lock throughout, because whatever changes a problem or the rules
that score it locks the problem, and that raises its revision.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any, TypeVar

from flask import abort
from sqlalchemy import ColumnElement, Executable, Text, bindparam, cast, exists, lambda_stmt, select, update

from web._accounts.models import User
from web._assignments.models import Assignment, Extension, Item, Sitting
from web._assignments.schedule import OWN_EXTENSION, OWN_SITTING, Window, window_with
from web._attempts.models import Attempt, Draft, HintTaken, IssuedProblem, Variant
from web._attempts.standing import Standing, standing_on
from web._courses.models import Course, Enrolment
from web._database import LARGEST_ID, db, hold
from web._detached import columns_of, detached, take, take_if_any
from web._flags.models import Flag
from web._json import read_lazily
from web._regrades.corrections import regrades_in_force
from web._regrades.models import Regrade

_Outcome = TypeVar("_Outcome")

_WORK = (
    select(
        cast(Variant.data, Text),  # most of it is the solution, which few requests need
        *columns_of(Course, User, Enrolment, Assignment, Item, Draft, IssuedProblem, Extension, Sitting),
        exists().where(Regrade.assignment_id == Assignment.id),
        exists().where(Flag.problem_id == IssuedProblem.id),
    )
    .join_from(IssuedProblem, Item)
    .join_from(Item, Assignment)
    .join_from(Assignment, Course)
    .join_from(IssuedProblem, Enrolment)
    .join_from(Enrolment, User)
    .join_from(IssuedProblem, Variant)
    .outerjoin_from(IssuedProblem, Draft)
    .outerjoin(Extension, OWN_EXTENSION)
    .outerjoin(Sitting, OWN_SITTING)
)
_IN_SITTING = (IssuedProblem.enrolment_id == bindparam("member")) & IssuedProblem.item_id.in_(
    select(Item.id).filter_by(assignment_id=bindparam("exam")).correlate(None)
)
# A lambda is found among the compiled statements by its code, and not by hashing a hundred columns.
_ONE = lambda_stmt(lambda: _WORK.where(IssuedProblem.id == bindparam("problem")), enable_tracking=False)
_OF_SITTING = lambda_stmt(lambda: _WORK.where(_IN_SITTING).order_by(IssuedProblem.id), enable_tracking=False)
_HOLD_SITTING = (
    update(IssuedProblem)
    .where(_IN_SITTING)
    .values(revision=IssuedProblem.revision + 1)
    .returning(IssuedProblem.id, IssuedProblem.revision)
)
_ATTEMPTS = (
    select(*columns_of(Attempt))
    .where(Attempt.problem_id == bindparam("problem"), Attempt.number <= bindparam("used"))
    .order_by(Attempt.number)
)
_HINTS = select(*columns_of(HintTaken)).filter_by(problem_id=bindparam("problem")).order_by(HintTaken.number)


class Overtaken(Exception):
    """The problem has changed since it was read, so nothing was stored."""


@dataclass
class Work:
    problem: IssuedProblem  # detached, with its item, enrolment, variant, draft, attempts and hints
    window: Window
    regrades: list[Regrade]  # those in force
    was_regraded: bool  # its assignment, even if that was undone
    was_flagged: bool

    def standing(self, at: datetime | None = None) -> Standing:
        return standing_on(self.problem, at, self.window)

    def settle(self, step: Callable[[], _Outcome]) -> _Outcome:
        """Take a step that ends by storing something. If overtaken, take it again under the lock."""
        try:
            return step()
        except Overtaken:
            self.lock()
            return step()

    def lock(self) -> None:
        hold(self.problem)
        self.read_afresh()

    def read_afresh(self) -> None:
        old, fresh = self.problem, work_on(self.problem.id)
        if (fresh.problem.enrolment_id, fresh.problem.issued_at) != (old.enrolment_id, old.issued_at):
            abort(404)  # it was removed, and SQLite has given its id to another
        vars(self).update(vars(fresh))


def find_work(problem_id: int) -> Work | None:
    return next(_read(_ONE, {"problem": problem_id}), None) if problem_id <= LARGEST_ID else None


def work_on(problem_id: int) -> Work:
    return find_work(problem_id) or abort(404)


def work_in(sitting: Sitting) -> list[Work]:
    return list(_read(_OF_SITTING, _whose(sitting)))


def lock_work_in(sitting: Sitting, as_read: list[Work]) -> list[Work]:
    """Hold every problem of a sitting. They are read again only if `as_read` has been overtaken."""
    for work in as_read:
        work.problem.revision += 1
    expected = {(work.problem.id, work.problem.revision) for work in as_read}
    held = set(map(tuple, db.connection().execute(_HOLD_SITTING, _whose(sitting))))
    return as_read if held == expected else work_in(sitting)


def hold_problems(assignment: Assignment, which: ColumnElement[bool] | None = None) -> None:
    """Before changing how they are scored, and after `lock(assignment)`, which holds up the issue of more.

    Without `which`, it is all of them.
    """
    items = select(Item.id).filter_by(assignment_id=assignment.id)
    touch = update(IssuedProblem).where(IssuedProblem.item_id.in_(items) if which is None else which)
    db.connection().execute(touch.values(revision=IssuedProblem.revision + 1))


def _whose(sitting: Sitting) -> dict[str, int]:
    return {"member": sitting.enrolment_id, "exam": sitting.assignment_id}


def _read(query: Executable, wanted: dict[str, int]) -> Iterator[Work]:
    db.flush()
    return (_work_from(iter(row)) for row in db.connection().execute(query, wanted).all())


def _work_from(values: Iterator[Any]) -> Work:
    variant = detached(Variant, data=read_lazily(next(values)))
    course, user = take(Course, values), take(User, values)
    member = take(Enrolment, values, course=course, user=user)
    assignment = take(Assignment, values, course=course)
    item = take(Item, values, assignment=assignment)
    draft = take_if_any(Draft, values)
    problem = take(
        IssuedProblem,
        values,
        item=item,
        enrolment=member,
        variant=variant,
        draft=draft,
        attempts=[],
        hints=[],
    )
    extension, sitting = take_if_any(Extension, values), take_if_any(Sitting, values)
    was_regraded, was_flagged = values

    if problem.attempts_used:
        rows = db.connection().execute(_ATTEMPTS, {"problem": problem.id, "used": problem.attempts_used})
        problem.attempts.extend(take(Attempt, iter(row)) for row in rows)
    if problem.hint_cost is not None:
        rows = db.connection().execute(_HINTS, {"problem": problem.id})
        problem.hints.extend(take(HintTaken, iter(row)) for row in rows)
    window = window_with(assignment, extension, member.time_factor, sitting)
    regrades = regrades_in_force(assignment.id) if was_regraded else []
    return Work(problem, window, regrades, was_regraded, was_flagged)
