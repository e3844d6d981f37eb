"""Giving each person a variant of their own."""

import secrets

from flask import current_app
from sqlalchemy import bindparam, select

from generator import Family, GenerationError, Problem
from web._assignments.locks import hold_share
from web._assignments.models import Assignment, Item
from web._assignments.schedule import window_for
from web._attempts.models import IssuedProblem, Variant
from web._attempts.spares import Wanted, fresh_variant, has_spare, store_with_spares
from web._attempts.standing import obstacle_to_opening
from web._attempts.work import Work
from web._catalogue.families import family_named, name_in, series_of
from web._clock import now
from web._courses.models import Enrolment
from web._database import db
from web._errors import Refusal

_DRAWN = select(IssuedProblem.draw, IssuedProblem.round, IssuedProblem.id, IssuedProblem.family).filter_by(
    enrolment_id=bindparam("member"), item_id=bindparam("item")
)
_BEGUN = select(IssuedProblem.item_id).filter_by(enrolment_id=bindparam("member"))


def open_problem(item: Item, draw: int, member: Enrolment) -> IssuedProblem:
    """As `current_problem`, for its owner, who may not be allowed to see it yet."""
    if not member.is_staff and (reason := obstacle_to_opening(window_for(item.assignment, member.id), now())):
        raise Refusal(reason)
    return current_problem(item, draw, member)


def current_problem(item: Item, draw: int, member: Enrolment) -> IssuedProblem:
    """This person's latest variant in this place."""
    return issue(item, draw, member, None)


def next_variant(work: Work) -> IssuedProblem:
    """The one that follows this. Asking twice gives the same one."""
    if not work.standing().offers_new_variant:
        raise Refusal("A new variant of this problem is not available.")
    problem = work.problem
    item, member = db.get_one(Item, problem.item_id), db.get_one(Enrolment, problem.enrolment_id)
    return issue(item, problem.draw, member, problem.round + 1)


def issue(item: Item, draw: int, member: Enrolment, round: int | None = 0) -> IssuedProblem:
    """This person's problem in this place, made when first asked for. Without a round, it is the latest."""
    drawn = _drawn(item, member)
    if round is None:
        round = max((each for place, each in drawn if place == draw), default=0)
    while (draw, round) not in drawn:
        if item.assignment.on_paper:
            raise Refusal(
                "This exam is sat on paper. A problem appears here once that paper has been entered."
            )
        family = _next_family(item, [name_in(series) for _, series in drawn.values()])
        made = None if has_spare(item, family) else _generate(item, family)  # slow, so before the lock
        hold_share(item.assignment_id, member.id)
        seen, drawn = drawn, _drawn(item, member)
        if drawn.keys() == seen.keys():  # otherwise another request drew from the pool meanwhile
            wanted = Wanted(item, family, member.id, draw, round)
            if made or not store_with_spares([wanted]):
                return _store(wanted, made or _generate(item, family))
            drawn = _drawn(item, member)
    return db.get_one(IssuedProblem, drawn[draw, round][0])


def issue_spares(exam: Assignment, member: Enrolment) -> None:
    """Every problem that needs no generating, in one transaction instead of one each. `hold_share` first."""
    begun = set(db.connection().scalars(_BEGUN, {"member": member.id}))
    wanted = []
    for item in exam.items:
        used: list[str] = []
        for draw in range(0 if item.id in begun else item.draws):
            family = _next_family(item, used)
            wanted.append(Wanted(item, family, member.id, draw))
            used.append(name_in(series_of(family)))
    store_with_spares(wanted)


def _drawn(item: Item, member: Enrolment) -> dict[tuple[int, int], tuple[int, str]]:
    """The id and family of each, by draw and round."""
    rows = db.execute(_DRAWN, {"member": member.id, "item": item.id})
    return {(row.draw, row.round): (row.id, row.family) for row in rows}


def _next_family(item: Item, used: list[str]) -> Family:
    """Draw from the pool, repeating no family until all have been used."""
    fewest = min(map(used.count, item.families))
    name = secrets.choice([name for name in item.families if used.count(name) == fewest])
    return family_named(name, item.course_id)


def _generate(item: Item, family: Family) -> Problem:
    try:
        return fresh_variant(item, family)
    except GenerationError as error:
        current_app.logger.error("Item %d could not be issued: %s", item.id, error)
        raise Refusal(
            "Your problem could not be drawn. Try again, and tell your instructor if it persists."
        ) from error


def _store(wanted: Wanted, made: Problem) -> IssuedProblem:
    variant = Variant(seed=str(made.seed), data=made.to_data())
    db.add(problem := IssuedProblem(**wanted.columns(made.title, made.shape), variant=variant))
    db.flush()
    return problem
