"""The clock of a timed exam. `_attempts/handing_in.py` submits the drafts when it stops."""

from datetime import datetime

from sqlalchemy import bindparam, case, func, select, update

from web._assignments.locks import hold_share
from web._assignments.models import Assignment, Sitting
from web._assignments.schedule import Window, class_windows, window_for
from web._clock import now
from web._courses.models import Enrolment
from web._database import UtcDateTime, db
from web._errors import Refusal
from web._lti.outbox import note_change

_AT = bindparam("at", type_=UtcDateTime)
_FINISH = (
    update(Sitting)
    .where(Sitting.id == bindparam("sitting"), Sitting.finished_at.is_(None))
    .values(finished_at=case((Sitting.ends_at < _AT, Sitting.ends_at), else_=_AT))
    .returning(Sitting.finished_at)
)
_FINISH_IF_DUE = _FINISH.where(Sitting.ends_at <= _AT)


def start_sitting(exam: Assignment, member: Enrolment) -> Sitting:
    """Starting again, from any tab or device, gives the same sitting and no more time."""
    hold_share(exam.id, member.id)
    db.refresh(exam, ["due_at", "closes_at", "minutes", "released_at"])  # they may just have been changed
    at, window = now(), window_for(exam, member.id)
    if window.sitting:
        return window.sitting
    if reason := obstacle_to_starting(window, at):
        raise Refusal(reason)
    sitting = Sitting(
        assignment_id=exam.id, enrolment_id=member.id, started_at=at, ends_at=window.end_if_started(at)
    )
    db.add(sitting)
    db.flush()
    return sitting


def finish_sitting(sitting: Sitting, *, only_if_due: bool) -> datetime | None:
    """Stop its clock and hold it until the commit. Returns when it ended, unless it was left as it was."""
    hold_share(sitting.assignment_id, sitting.enrolment_id)
    statement = _FINISH_IF_DUE if only_if_due else _FINISH
    finished_at: datetime | None = db.connection().scalar(statement, {"sitting": sitting.id, "at": now()})
    if finished_at:
        note_change(sitting.assignment_id, sitting.enrolment_id)
    return finished_at


def obstacle_to_starting(window: Window, at: datetime) -> str | None:
    if window.length is None:
        return "This is not a timed exam, so there is no clock to start."
    if not window.has_opened(at):
        return "This exam has not opened yet."
    if window.released_at or window.end_if_started(at) <= at:
        return "This exam has closed."
    return None


def lengthen_sittings(exam: Assignment) -> None:
    """Call it after any change of dates or extra time. A clock that is running is never put forward."""
    if not exam.is_exam or exam.released_at:
        return
    at = now()
    for window in class_windows(exam).values():
        if window.sitting and window.seconds_left(at):
            ends_at = window.end_if_started(window.sitting.started_at)
            if ends_at > window.sitting.ends_at:
                db.execute(
                    update(Sitting).filter_by(id=window.sitting.id, finished_at=None).values(ends_at=ends_at)
                )


def stop_sittings(exam: Assignment) -> None:
    running = (Sitting.assignment_id == exam.id, Sitting.finished_at.is_(None), Sitting.ends_at > now())
    db.execute(update(Sitting).where(*running).values(ends_at=now()))


def count_sittings(exam: Assignment) -> tuple[int, int]:
    """How many are under way, and how many handed in."""
    query = select(func.count(), func.count(Sitting.finished_at)).where(Sitting.assignment_id == exam.id)
    started, finished = db.execute(query).one()
    return started - finished, finished
