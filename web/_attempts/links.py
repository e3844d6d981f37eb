"""Where each of an assignment's problems is, for one person."""

from typing import NamedTuple

from sqlalchemy import bindparam, select

from web._addresses import remembered_url
from web._assignments.models import Item
from web._attempts.models import IssuedProblem
from web._database import db

_ISSUED = (
    select(Item.id, Item.draws, IssuedProblem.draw, IssuedProblem.id)
    .outerjoin(
        IssuedProblem,
        (IssuedProblem.item_id == Item.id) & (IssuedProblem.enrolment_id == bindparam("member")),
    )
    .where(Item.assignment_id == bindparam("assignment"))
    .order_by(Item.position, Item.id, IssuedProblem.round)
)


class Link(NamedTuple):
    key: tuple[int, int]  # as `Slot.key`
    url: str


def links_in(assignment_id: int, enrolment_id: int) -> list[Link]:
    """In order. Each leads straight to the latest variant, or else to the address that issues one."""
    rows = db.connection().execute(_ISSUED, {"assignment": assignment_id, "member": enrolment_id}).all()
    draws = {item_id: count for item_id, count, _, _ in rows}
    latest = {(item_id, draw): problem_id for item_id, _, draw, problem_id in rows}

    def url(item_id: int, draw: int) -> str:
        if problem_id := latest.get((item_id, draw)):
            return remembered_url("attempts.show", problem_id=problem_id)
        return remembered_url("attempts.start", item_id=item_id, draw=draw)

    keys = ((item_id, draw) for item_id, count in draws.items() for draw in range(count))
    return [Link(key, url(*key)) for key in keys]
