"""Variants made ahead of an exam, so that a class which starts together waits for no generator.

A spare belongs to nobody and appears on no page. Issuing it deletes it, so no two people get the same one.
"""

import hashlib
import json
import math
import secrets
import time
from collections import defaultdict
from collections.abc import Iterable
from datetime import timedelta
from typing import Any, NamedTuple

from flask import current_app
from sqlalchemy import Select, bindparam, delete, func, insert, select

from generator import Family, GenerationError, Problem
from web._assignments.models import Assignment, Item, Mode
from web._attempts.models import IssuedProblem, SpareVariant, Variant
from web._catalogue.families import family_named, series_of, variant_of
from web._clock import now
from web._courses.models import Course, Enrolment, Role
from web._database import db, lock, table_of
from web._jobs import Job

SEED_BITS = 96
AHEAD = timedelta(days=1)
_BATCH = 20
_TURN_SECONDS = 20  # of one item, before the next has its turn

_SPARES, _VARIANTS, _PROBLEMS = map(table_of, (SpareVariant, Variant, IssuedProblem))
_ISSUE = insert(_PROBLEMS).returning(_PROBLEMS.c.id, _PROBLEMS.c.item_id, _PROBLEMS.c.draw)
_NEXT = (
    select(SpareVariant.id, SpareVariant.title, SpareVariant.shape)
    .where(SpareVariant.item_id == bindparam("item"), SpareVariant.recipe == bindparam("recipe"))
    .limit(bindparam("most"))
)
_CLAIM = _NEXT.with_for_update(skip_locked=True)
_CHOSEN = _SPARES.c.id == bindparam("spare")
_COPY = insert(_VARIANTS).from_select(
    ["problem_id", "seed", "data"],
    select(bindparam("problem", type_=_VARIANTS.c.id.type), _SPARES.c.seed, _SPARES.c.data).where(_CHOSEN),
)
_DROP = delete(_SPARES).where(_CHOSEN)


class Wanted(NamedTuple):
    """A problem that is about to be issued."""

    item: Item
    family: Family
    enrolment_id: int
    draw: int
    round: int = 0

    def columns(self, title: str, shape: str) -> dict[str, Any]:
        return {
            "item_id": self.item.id,
            "enrolment_id": self.enrolment_id,
            "draw": self.draw,
            "round": self.round,
            "family": series_of(self.family),
            "title": title,
            "shape": shape,
            **self.item.marking_rules(),
        }


def fresh_variant(item: Item, family: Family) -> Problem:
    """From a seed that nobody can guess. Raises `GenerationError`."""
    seed = secrets.randbits(SEED_BITS)
    return variant_of(family, seed, item.level, item.units, item.options.get(family.id))


def has_spare(item: Item, family: Family) -> bool:
    wanted = {"item": item.id, "recipe": _recipe(item, family), "most": 1}
    return item.assignment.is_exam and db.connection().execute(_NEXT, wanted).first() is not None


def store_with_spares(wanted: Iterable[Wanted]) -> bool:
    """Store each for which a spare is left, and say whether any was. `hold_share` first."""
    alike: dict[tuple[int, str], list[Wanted]] = defaultdict(list)
    for each in wanted:
        alike[each.item.id, _recipe(each.item, each.family)].append(each)
    connection, problems, spare_ids = db.connection(), [], {}
    for (item_id, recipe), group in alike.items():
        spares = connection.execute(_CLAIM, {"item": item_id, "recipe": recipe, "most": len(group)}).all()
        for each, (spare_id, title, shape) in zip(group, spares, strict=False):
            problems.append(each.columns(title, shape))
            spare_ids[item_id, each.draw] = spare_id
    if problems:
        issued = connection.execute(_ISSUE, problems).all()
        copies = [{"problem": id, "spare": spare_ids[item_id, draw]} for id, item_id, draw in issued]
        connection.execute(_COPY, copies)
        connection.execute(_DROP, [{"spare": spare} for spare in spare_ids.values()])
    return bool(problems)


def _recipe(item: Item, family: Family) -> str:
    """Changes with any edit, of the item or its template, after which a spare would be the wrong problem."""
    settings = [family.id, family.version, item.level, item.units, item.options.get(family.id) or {}]
    return hashlib.sha256(json.dumps(settings, sort_keys=True).encode()).hexdigest()[:32]


def _exam_items() -> Select[int]:
    """Of exams that can be started now or soon."""
    at, ends_at = now(), func.coalesce(Assignment.closes_at, Assignment.due_at)
    return (
        select(Item.id)
        .join(Item.assignment)
        .join(Assignment.course)
        .where(Assignment.mode == Mode.EXAM, ~Assignment.on_paper, Assignment.released_at.is_(None))
        .where(Assignment.opens_at.is_(None) | (Assignment.opens_at < at + AHEAD))
        .where(ends_at.is_(None) | (ends_at > at), Course.archived_at.is_(None))
    )


def _shortfall(item: Item) -> tuple[dict[str, Family], dict[str, int]]:
    """The families by recipe, and how many spares each lacks. Those of any other recipe are of no use."""
    families = {}
    if db.scalar(_exam_items().where(Item.id == item.id)):
        named = (family_named(name, item.course_id) for name in item.families)
        families = {_recipe(item, family): family for family in named}
    # Counted first, or a spare that is issued between the two counts would seem to be lacking.
    counts = (
        select(SpareVariant.recipe, func.count()).filter_by(item_id=item.id).group_by(SpareVariant.recipe)
    )
    held = db.execute(counts).all()
    students = select(Enrolment.id).filter_by(course_id=item.course_id, role=Role.STUDENT, active=True)
    issued = select(func.count()).where(
        IssuedProblem.item_id == item.id, IssuedProblem.enrolment_id.in_(students)
    )
    size, given = db.execute(
        select(func.count(), issued.scalar_subquery()).select_from(students.subquery())
    ).one()
    share = math.ceil((size * item.draws - given) / max(1, len(families)))
    lacking = dict.fromkeys(families, share)
    for recipe, count in held:
        lacking[recipe] = lacking.get(recipe, 0) - count
    return families, lacking


def _items_to_look_at() -> set[int]:
    return {*db.scalars(_exam_items()), *db.scalars(select(SpareVariant.item_id).distinct())}


def _restock(item_id: int) -> None:
    deadline = time.monotonic() + _TURN_SECONDS
    while (item := db.get(Item, item_id, populate_existing=True)) and time.monotonic() < deadline:
        began = time.thread_time()
        families, lacking = _shortfall(item)
        if stale := lacking.keys() - families.keys():
            useless = select(SpareVariant.id).filter_by(item_id=item_id).where(SpareVariant.recipe.in_(stale))
            db.execute(delete(SpareVariant).where(SpareVariant.id.in_(useless.limit(_BATCH))))
        elif not (lacking and _add_batch(item, families, lacking)):
            return
        db.commit()
        time.sleep(time.thread_time() - began)  # half of this process's time is left to its requests


def _add_batch(item: Item, families: dict[str, Family], lacking: dict[str, int]) -> bool:
    recipe = max(lacking, key=lacking.__getitem__)
    try:
        problems = [fresh_variant(item, families[recipe]) for _ in range(min(_BATCH, lacking[recipe]))]
    except GenerationError as error:
        current_app.logger.error("No spare could be made for item %d: %s", item.id, error)
        return False
    spares = [
        SpareVariant(
            item_id=item.id,
            recipe=recipe,
            title=each.title,
            shape=each.shape,
            seed=str(each.seed),
            data=each.to_data(),
        )
        for each in problems
    ]
    if spares:
        lock(item)  # another process may have been making them too
        db.add_all(spares[: max(0, _shortfall(item)[1].get(recipe, 0))])
    return bool(spares)


SPARES = Job("make exam variants", _items_to_look_at, _restock, pause_seconds=10)
