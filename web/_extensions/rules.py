"""More time for one student: an extension of one assignment, or standing extra time in every exam."""

from datetime import datetime
from zoneinfo import ZoneInfo

from sqlalchemy import select
from sqlalchemy.orm import joinedload

from web._assignments.lateness import late_credits
from web._assignments.locks import hold_share
from web._assignments.models import Assignment, Extension, Item
from web._assignments.rules import assignments_of
from web._assignments.schedule import window_for
from web._assignments.sittings import lengthen_sittings
from web._attempts.models import IssuedProblem
from web._attempts.scores import update_score
from web._calendar import days_later
from web._clock import now
from web._courses.models import Enrolment
from web._database import db, lock
from web._errors import Refusal

MOST_TIME_FACTOR = 5


def grant_extension(
    assignment: Assignment,
    student: Enrolment,
    *,
    days: int | None = None,
    due_at: datetime | None = None,
    extra_minutes: int = 0,
    reason: str = "",
) -> Extension:
    """The class's dates `days` later, or a new due date, in place of any they had. Roll back if refused."""
    due_at, closes_at = _extended_dates(assignment, days, due_at)
    if not (due_at or closes_at or extra_minutes):
        raise Refusal("Say how much more time they have.")
    if assignment.released_at:
        raise Refusal("The solutions have been released to everyone, so an extension would change nothing.")
    hold_share(assignment.id, student.id)
    window = window_for(assignment, student.id)
    if window.has_sat(now()):
        raise Refusal(f"{student.user.name} has handed in this exam, and a sitting cannot be reopened.")
    credits = late_credits(assignment)
    place = {"assignment_id": assignment.id, "enrolment_id": student.id}
    extension = db.scalar(select(Extension).filter_by(**place)) or Extension(**place)
    extension.due_at, extension.closes_at, extension.extra_minutes = due_at, closes_at, extra_minutes
    extension.reason, extension.granted_at = reason, now()
    db.add(extension)
    if late_credits(assignment).keys() - credits.keys():
        raise Refusal(
            "That would make work late that their present extension covers. Withdraw that one first."
        )
    _rescore(assignment, student)
    lengthen_sittings(assignment)
    return extension


def withdraw_extension(extension: Extension) -> None:
    """Work that it covered becomes late. An exam clock that is running keeps its time."""
    assignment, student = extension.assignment, extension.enrolment
    hold_share(assignment.id, student.id)
    db.delete(extension)
    _rescore(assignment, student)


def set_time_factor(student: Enrolment, factor: float) -> None:
    if not 1 <= factor <= MOST_TIME_FACTOR:
        raise Refusal(f"The factor must be from 1 to {MOST_TIME_FACTOR}.")
    student.time_factor = factor
    for assignment in assignments_of(student.course):
        lengthen_sittings(assignment)


def extensions_of(assignment: Assignment) -> list[Extension]:
    query = select(Extension).filter_by(assignment_id=assignment.id)
    found = db.scalars(query.options(joinedload(Extension.enrolment).joinedload(Enrolment.user)))
    return sorted(found, key=lambda extension: (extension.enrolment.user.name.casefold(), extension.id))


def _extended_dates(
    assignment: Assignment, days: int | None, due_at: datetime | None
) -> tuple[datetime | None, datetime | None]:
    deadline = assignment.due_at or assignment.closes_at
    if not (days or due_at):
        return None, None
    if deadline is None:
        raise Refusal("This assignment has no deadline to extend.")
    if days and due_at:
        raise Refusal("Give a number of days or a new date, not both.")
    if due_at:
        if due_at <= deadline:
            raise Refusal("The new date must be later than the class's.")
        return due_at, None
    zone = ZoneInfo(assignment.course.time_zone)
    due_at, closes_at = (
        at and days_later(at, days or 0, zone) for at in (assignment.due_at, assignment.closes_at)
    )
    return due_at, closes_at


def _rescore(assignment: Assignment, student: Enrolment) -> None:
    query = select(IssuedProblem).filter_by(enrolment_id=student.id).join(Item)
    for problem in db.scalars(
        query.where(Item.assignment_id == assignment.id).order_by(IssuedProblem.id)
    ).all():
        lock(problem)
        update_score(problem)
