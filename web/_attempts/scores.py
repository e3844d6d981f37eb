"""The one place where a stored score changes."""

from web._assignments.schedule import Window, window_for
from web._attempts.models import IssuedProblem
from web._attempts.replay import HintCharge, Marked, Score, replay
from web._database import db
from web._lti.outbox import note_change
from web._regrades.corrections import Corrections, Remarks, marks_of, regrades_in_force
from web._regrades.models import Kind, Regrade


def update_score(
    problem: IssuedProblem, window: Window | None = None, regrades: list[Regrade] | None = None
) -> None:
    """Replay the attempts and set the result. Hold `lock(problem)` first, or pass the parts of a `Work`.

    Either way, an attempt that races with a regrade is still marked by it.
    Whatever must happen together with a change of score belongs here.
    """
    if regrades is None:
        regrades = regrades_in_force(problem.item.assignment_id)
        if any(regrade.kind in (Kind.DATE, Kind.UNDO) for regrade in regrades):
            db.refresh(problem.item.assignment, ["due_at", "closes_at"])  # they may just have moved
    corrections = Corrections.of(problem, regrades)
    remarks = Remarks.from_data(problem.remarks).revised(corrections, problem, lambda: problem.variant.data)
    problem.remarks = remarks.to_data()
    problem.score = overridden(problem, earned_by(problem, window))

    marks, attempts = marks_of(problem), problem.attempts
    problem.solved = bool(marks) and all(
        part in remarks.voided or any(each[part]["verdict"] == "correct" for each in marks)
        for part in marks[0]
    )
    problem.attempts_used = len(attempts)
    problem.last_attempt_at = attempts[-1].submitted_at if attempts else None
    note_change(problem.item.assignment_id, problem.enrolment_id)


def earned_by(problem: IssuedProblem, window: Window | None = None) -> float | None:
    """The score as it would be without an override."""
    window = window or window_for(problem.item.assignment, problem.enrolment_id)
    return highest(score_of(problem, window).share, problem.kept_score)


def overridden(problem: IssuedProblem, earned: float | None) -> float | None:
    return problem.override if problem.override_caps else highest(earned, problem.override)


def score_of(problem: IssuedProblem, window: Window, remarks: Remarks | None = None) -> Score:
    """What the attempts earn as regraded, or as `remarks` would regrade them."""
    remarks = remarks or Remarks.from_data(problem.remarks)
    marks = remarks.laid_over([attempt.marks for attempt in problem.attempts])
    attempts = [
        Marked({part: mark["credit"] for part, mark in each.items()}, window.credit_at(attempt.submitted_at))
        for attempt, each in zip(problem.attempts, marks, strict=True)
    ]
    return replay(attempts, problem.penalty, hint_charges(problem)).voiding(remarks.voided)


def hint_charges(problem: IssuedProblem) -> list[HintCharge]:
    return [HintCharge(hint.cost, hint.after_attempts) for hint in problem.hints]


def highest(*shares: float | None) -> float | None:
    return max((share for share in shares if share is not None), default=None)
