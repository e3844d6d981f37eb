"""Why a score is not simply what the attempts first earned, in words fit for the student."""

from datetime import datetime
from typing import NamedTuple

from sqlalchemy import bindparam, select

from web._attempts.models import IssuedProblem
from web._database import db
from web._gradebook.overrides import overrides_of
from web._pages import count_of, number
from web._regrades.models import Effect, Kind, Regrade
from web._regrades.wording import told_to_student

_REGRADES = (
    select(Regrade, Effect)
    .outerjoin(Effect, (Effect.regrade_id == Regrade.id) & (Effect.problem_id == bindparam("problem")))
    .where(Regrade.assignment_id == bindparam("assignment"))
    .order_by(Regrade.id)
)


class Note(NamedTuple):
    at: datetime
    change: str
    outcome: str = ""
    reason: str = ""
    author: str = ""


def score_notes(problem: IssuedProblem, *, with_verdicts: bool, was_regraded: bool = True) -> list[Note]:
    """Oldest first. Before verdicts are out, only that a part is void: the rest could give one away."""
    notes, wanted = [], {"problem": problem.id, "assignment": problem.item.assignment_id}
    for regrade, effect in db.execute(_REGRADES, wanted) if was_regraded else ():
        change = told_to_student(regrade, problem)
        in_force = regrade.undone_at is None and regrade.kind not in (Kind.DATE, Kind.UNDO)
        if change and with_verdicts and (in_force or effect):
            notes.append(Note(regrade.applied_at, change, _outcome(effect, problem), regrade.reason))
        elif change and in_force and regrade.kind is Kind.VOID:
            notes.append(Note(regrade.applied_at, change))
    if with_verdicts:
        notes += _overrides(problem)
    return sorted(notes, key=lambda note: note.at)


def _outcome(effect: Effect | None, problem: IssuedProblem) -> str:
    if effect is None:
        return ""
    before, after = (problem.item.points * share for share in (effect.before, effect.after))
    if effect.before == effect.after:
        return f"The score would have fallen, but was kept at {count_of(after, 'point')}."
    return f"The score went from {number(before)} to {count_of(after, 'point')}."


def _overrides(problem: IssuedProblem) -> list[Note]:
    return [
        Note(
            override.made_at,
            "The score set by hand was removed."
            if override.share is None
            else f"The score was set by hand to {count_of(problem.item.points * override.share, 'point')}.",
            reason=override.reason,
            author=override.author.name if override.author else "",
        )
        for override in overrides_of(problem)
    ]
