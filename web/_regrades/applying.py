"""Putting a regrade into force, and reading the history of those that were."""

from typing import NamedTuple

from sqlalchemy import case, func, insert, select
from sqlalchemy.orm import joinedload

from web._accounts.models import User
from web._assignments.models import Assignment
from web._assignments.sittings import lengthen_sittings
from web._attempts.models import IssuedProblem
from web._attempts.scores import highest, update_score
from web._attempts.work import hold_problems
from web._clock import now
from web._courses.models import Enrolment
from web._database import db, lock
from web._errors import Refusal
from web._regrades.corrections import regrades_in_force
from web._regrades.models import Effect, Regrade
from web._regrades.planning import Outcome, dates_bearing_on, outcomes_of, overtaken, reach_of
from web._regrades.proposals import dates_in
from web._regrades.rehearsals import rehearsed_marks


class Record(NamedTuple):
    regrade: Regrade
    raised: int
    lowered: int
    kept: int


def latest_regrade_id(assignment: Assignment) -> int:
    """0 if there is none. A preview carries it, to be applied only to the rules it was made under."""
    return db.scalar(select(func.max(Regrade.id)).filter_by(assignment_id=assignment.id)) or 0


def apply(proposal: Regrade, author: User, reason: str, *, follows: int, may_lower: bool = False) -> Regrade:
    """Replay every attempt that it reaches. Without `may_lower`, a score that would fall is kept.

    `follows` is the `latest_regrade_id` of the preview. Sending the same regrade twice applies it once.
    """
    if not reason.strip():
        raise Refusal("Give a reason. Students will see it.")
    assignment = db.get_one(Assignment, proposal.assignment_id)
    if repeated := _already_applied(proposal, reason, follows):
        return repeated
    dates, outcomes = dates_bearing_on(assignment), outcomes_of(proposal, rehearsed_marks(proposal))  # slow

    lock(assignment)
    if repeated := _already_applied(proposal, reason, follows):
        return repeated
    hold_problems(assignment, reach_of(proposal))
    known = {outcome.problem.id: outcome.remarks for outcome in outcomes}
    if dates != dates_bearing_on(assignment):
        outcomes = outcomes_of(proposal, known)
    else:
        outcomes, changed_meanwhile = overtaken(proposal, outcomes)
        outcomes += outcomes_of(proposal, known, changed_meanwhile)

    proposal.author, proposal.reason, proposal.may_lower = author, reason, may_lower
    db.add(proposal)
    if proposal.undoes_id:
        db.get_one(Regrade, proposal.undoes_id).undone_at = now()
    for name, instant in dates_in(proposal).items():
        setattr(assignment, name, instant)
    lengthen_sittings(assignment)
    in_force = regrades_in_force(assignment.id)
    if effects := [effect for outcome in outcomes if (effect := _record(outcome, proposal, in_force))]:
        db.connection().execute(insert(Effect), effects)
    return proposal


def _already_applied(proposal: Regrade, reason: str, follows: int) -> Regrade | None:
    """Raises `Refusal` if some other regrade has been since the preview."""
    latest = latest_regrade_id(db.get_one(Assignment, proposal.assignment_id))
    if latest == follows:
        return None
    last = db.get(Regrade, latest)
    if last and (last.details, last.summary, last.reason) == (proposal.details, proposal.summary, reason):
        return last
    raise Refusal("Another regrade was applied since this preview. Check the new preview, then apply.")


def _record(outcome: Outcome, regrade: Regrade, in_force: list[Regrade]) -> dict[str, object] | None:
    """Store the score, and return the columns of its `Effect` if there is one."""
    problem, before = outcome.problem, outcome.before
    kept = outcome.earned_before if outcome.loses_marks and not regrade.may_lower else None
    problem.remarks = outcome.remarks.to_data()
    problem.kept_score = highest(outcome.floor, kept)
    update_score(problem, outcome.window, in_force)
    if not outcome.changes and kept is None:
        return None
    after = outcome.after if kept is None else before
    return {
        "regrade_id": regrade.id,
        "problem_id": problem.id,
        "before": before,
        "after": after,
        "kept": kept,
    }


def history_of(assignment: Assignment) -> list[Record]:
    """Newest first."""
    tests = (Effect.after > Effect.before, Effect.after < Effect.before, Effect.kept.is_not(None))
    counts = select(Regrade.id, *(func.count(case((test, 1))) for test in tests)).outerjoin(Effect)
    counted = db.execute(counts.where(Regrade.assignment_id == assignment.id).group_by(Regrade.id))
    tallies = {regrade_id: tally for regrade_id, *tally in counted}
    query = select(Regrade).where(Regrade.id.in_(tallies)).options(joinedload(Regrade.author))
    return [
        Record(regrade, *tallies[regrade.id]) for regrade in db.scalars(query.order_by(Regrade.id.desc()))
    ]


def effects_of(regrade: Regrade) -> list[Effect]:
    who = joinedload(Effect.problem).joinedload(IssuedProblem.enrolment).joinedload(Enrolment.user)
    return list(db.scalars(select(Effect).filter_by(regrade_id=regrade.id).options(who)))
