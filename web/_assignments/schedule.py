"""When an assignment is open to one person, and what has been released to them."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from sqlalchemy import ColumnElement, bindparam, select

from web._assignments.models import Assignment, Extension, Release, Sitting
from web._courses.models import Enrolment
from web._database import db

OWN_EXTENSION = (Extension.assignment_id == Assignment.id) & (Extension.enrolment_id == Enrolment.id)
OWN_SITTING = (Sitting.assignment_id == Assignment.id) & (Sitting.enrolment_id == Enrolment.id)

_WINDOWS = (
    select(Assignment.id, Enrolment.id, Extension, Enrolment.time_factor, Sitting)
    .join_from(Assignment, Enrolment, Enrolment.course_id == Assignment.course_id)
    .outerjoin(Extension, OWN_EXTENSION)
    .outerjoin(Sitting, OWN_SITTING)
    .execution_options(populate_existing=True)
)
_OWN_WINDOWS = _WINDOWS.where(
    Assignment.id.in_(bindparam("assignments", expanding=True)), Enrolment.id == bindparam("member")
)


@dataclass(frozen=True)
class Window:
    """One person's dates. Work handed in at the very instant of a deadline has met it."""

    opens_at: datetime | None
    due_at: datetime | None
    closes_at: datetime | None
    late_credit: float
    released_at: datetime | None
    length: timedelta | None = None  # of an exam, with their extra time
    sitting: Sitting | None = None

    def has_opened(self, at: datetime) -> bool:
        return self.opens_at is None or at >= self.opens_at or self.sitting is not None

    def is_late(self, at: datetime) -> bool:
        return self.length is None and self.due_at is not None and at > self.due_at

    def has_closed(self, at: datetime) -> bool:
        return self.closes_at is not None and at > self.closes_at and not self.seconds_left(at)

    def credit_at(self, at: datetime) -> float:
        return self.late_credit if self.is_late(at) else 1.0

    def end_if_started(self, at: datetime) -> datetime:
        assert self.length is not None, "only an exam is started"
        return min(filter(None, (at + self.length, self.closes_at)))

    def seconds_left(self, at: datetime) -> float:
        """Zero unless they are sitting the exam."""
        if self.sitting is None or self.sitting.finished_at:
            return 0.0
        return max(0.0, (self.sitting.ends_at - at).total_seconds())

    def has_sat(self, at: datetime) -> bool:
        return self.sitting is not None and not self.seconds_left(at)

    def releases(self, rule: Release, at: datetime, *, finished: bool = True) -> bool:
        """Whether what `rule` governs may be shown. `finished`: the student can do no more on the problem."""
        if self.seconds_left(at):
            return False
        if self.released_at is not None and at >= self.released_at:
            return True
        if rule is Release.BY_HAND:
            return False
        if self.length is not None:
            finished = self.has_sat(at)
        return self.has_closed(at) or (rule is Release.AT_ONCE and finished)


def window_for(assignment: Assignment, enrolment_id: int) -> Window:
    return windows_of([assignment], enrolment_id)[assignment.id]


def windows_in(assignments: list[Assignment], whose: ColumnElement[bool]) -> dict[tuple[int, int], Window]:
    """By assignment and enrolment, in one query. It reads afresh, so call it again after taking a lock."""
    listed = {assignment.id: assignment for assignment in assignments}
    query = _WINDOWS.where(Assignment.id.in_(listed), whose)
    return {
        (assignment_id, enrolment_id): window_with(listed[assignment_id], extension, factor, sitting)
        for assignment_id, enrolment_id, extension, factor, sitting in db.execute(query)
    }


def windows_of(assignments: list[Assignment], enrolment_id: int) -> dict[int, Window]:
    """One person's, by assignment."""
    listed = {assignment.id: assignment for assignment in assignments}
    rows = db.execute(_OWN_WINDOWS, {"assignments": list(listed), "member": enrolment_id})
    return {
        assignment_id: window_with(listed[assignment_id], extension, factor, sitting)
        for assignment_id, _, extension, factor, sitting in rows
    }


def class_windows(assignment: Assignment) -> dict[int, Window]:
    """Everyone's, by enrolment."""
    windows = windows_in([assignment], Enrolment.course_id == assignment.course_id)
    return {enrolment_id: window for (_, enrolment_id), window in windows.items()}


def window_with(
    assignment: Assignment,
    extension: Extension | None,
    time_factor: float = 1.0,
    sitting: Sitting | None = None,
) -> Window:
    due_at, closes_at = assignment.due_at, assignment.closes_at
    if extension:  # it never takes time away, even if the class's dates have since overtaken it
        due_at = due_at and _latest(due_at, extension.due_at)
        closes_at = (closes_at or due_at) and _latest(closes_at, extension.due_at, extension.closes_at)
    closes_at = _latest(due_at, closes_at)
    length = None
    if assignment.is_exam and assignment.minutes:
        extra = timedelta(
            minutes=assignment.minutes * (time_factor - 1) + (extension.extra_minutes if extension else 0)
        )
        length = timedelta(minutes=assignment.minutes) + extra
        due_at = closes_at = closes_at and closes_at + extra
    return Window(
        assignment.opens_at,
        due_at,
        closes_at,
        assignment.late_credit,
        assignment.released_at,
        length,
        sitting,
    )


def _latest(*instants: datetime | None) -> datetime | None:
    return max(filter(None, instants), default=None)
