"""The end of a sitting: what is in the boxes is submitted, whether or not the student is still there."""

from typing import NamedTuple

from sqlalchemy import select

from web._assignments.models import Assignment, Sitting
from web._assignments.schedule import window_for
from web._assignments.sittings import finish_sitting
from web._attempts.answering import Marking, add_attempt, marking_of, repeats_last
from web._attempts.models import IssuedProblem
from web._attempts.scores import update_score
from web._attempts.sheet import boxed_answers, readings_of
from web._attempts.storing import store_attempts
from web._attempts.work import Work, lock_work_in, work_in
from web._clock import now
from web._database import db
from web._jobs import Job


class Gaps(NamedTuple):
    parts: int
    blank: int
    unreadable: int


def hand_in(sitting: Sitting, *, only_if_due: bool = False) -> None:
    """Stop the clock and submit each draft. Of calls that race, one does it."""
    # Marking is slow, so it is done before the lock, and again only for a draft that changed meanwhile.
    as_read = work_in(sitting)
    problems = (work.problem for work in as_read)
    marked = {each.id: marking_of(each, each.draft.answers) for each in problems if each.draft}
    if (finished_at := finish_sitting(sitting, only_if_due=only_if_due)) is None:
        return
    token = f"sitting-{sitting.id}\n"  # no form sends this
    attempted = []
    for work in lock_work_in(sitting, as_read):
        if marking := _final_marking(work.problem, marked.get(work.problem.id)):
            add_attempt(work.problem, marking, token, finished_at)
            update_score(work.problem, work.window, work.regrades)
            attempted.append(work.problem)
    store_attempts(attempted)


def catch_up(work: Work) -> None:
    """Hand in its exam and commit, if the time for that has come."""
    if _hand_in_if_due(work.window.sitting):
        work.read_afresh()


def catch_up_on(assignment: Assignment, enrolment_id: int) -> None:
    """As `catch_up`. Call it before loading the person's problems, which it does not refresh."""
    if assignment.is_exam:
        _hand_in_if_due(window_for(assignment, enrolment_id).sitting)


def gaps_in(problem: IssuedProblem) -> Gaps:
    """What a student should know before handing in. No key is looked at."""
    readings = readings_of(problem, boxed_answers(problem)).values()
    parts = len(problem.variant.data["parts"])
    return Gaps(parts, parts - len(readings), sum(not reading.readable for reading in readings))


def _final_marking(problem: IssuedProblem, marking: Marking | None) -> Marking | None:
    """Of its draft, if that makes an attempt."""
    if problem.draft is None or problem.attempts_left == 0:
        return None
    if marking is None or marking.answers != problem.draft.answers:
        marking = marking_of(problem, problem.draft.answers)
    # Nobody is there to retype, so an unreadable part earns nothing and holds up no other.
    return None if marking.is_blank or repeats_last(problem, marking) else marking


def _hand_in_if_due(sitting: Sitting | None) -> bool:
    """Whether it was due, and so may have changed, here or in a request that came first."""
    if sitting is None or sitting.finished_at or now() < sitting.ends_at:
        return False
    hand_in(sitting, only_if_due=True)
    db.commit()
    return True


def _overdue() -> list[int]:
    return list(db.scalars(select(Sitting.id).where(Sitting.finished_at.is_(None), Sitting.ends_at <= now())))


EXAM_SWEEP = Job("hand in exams", _overdue, lambda sitting_id: _hand_in_if_due(db.get(Sitting, sitting_id)))
