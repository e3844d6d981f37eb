"""Records that scores must be looked at again, in the transaction that changed them.

Changes are gathered in memory and written just before the commit, so a regrade of a whole class costs
one statement. For a course that has no LMS, a quick look-up takes its place.
"""

from typing import Any

from sqlalchemy import ColumnElement, bindparam, event, literal, select, true
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.orm import Session, SessionTransaction

from web._assignments.models import Assignment, Extension, Item
from web._attempts.models import IssuedProblem
from web._clock import now
from web._courses.models import Enrolment, Role
from web._database import UtcDateTime, db
from web._lti.models import Column, Context, Delivery, Membership, Status

_CHANGES = "changed scores"
_MOST_NAMED = 200  # past this it is cheaper to look at the whole class
_ANY_COLUMN = select(Column.id).filter_by(assignment_id=bindparam("assignment")).limit(1)

GRADED = (Enrolment.role == Role.STUDENT) & Enrolment.active & ~Membership.is_preview


def note_change(assignment_id: int, enrolment_id: int | None = None) -> None:
    """Without an enrolment, it is everyone's score."""
    db.info.setdefault(_CHANGES, {}).setdefault(assignment_id, set()).add(enrolment_id)


def queue(which: ColumnElement[bool], *, resend: bool = False) -> None:
    """`which` picks by column, context and enrolment. A score the LMS has is sent again only by `resend`."""
    pairs = (
        select(Column.id, Enrolment.id, literal(now(), UtcDateTime))
        .join_from(Column, Context)
        .join(Enrolment, Enrolment.course_id == Context.course_id)
        .join(Membership, Membership.enrolment_id == Enrolment.id)
        .where(which, Enrolment.role == Role.STUDENT)
        .order_by(Column.id, Enrolment.id)  # writers that lock in one order cannot deadlock
    )
    insert = sqlite.insert if db.get_bind().dialect.name == "sqlite" else postgresql.insert
    again: dict[str, Any] = {
        "version": Delivery.version + 1,
        "status": Status.PENDING,
        "due_at": now(),
        "tries": 0,
    }
    db.execute(
        insert(Delivery)
        .from_select(["column_id", "enrolment_id", "due_at"], pairs)
        .on_conflict_do_update(
            index_elements=["column_id", "enrolment_id"], set_=again | ({"accepted": None} if resend else {})
        )
    )


def queue_stragglers(context_id: int) -> None:
    """Scores that failed, and those of people who have joined or come back since they earned them."""
    own = (
        select(Delivery.id)
        .filter_by(column_id=Column.id, enrolment_id=Enrolment.id)
        .correlate_except(Delivery)
    )
    scored = (
        select(IssuedProblem.id)
        .join(Item)
        .correlate(Column, Enrolment)
        .where(
            Item.assignment_id == Column.assignment_id,
            IssuedProblem.enrolment_id == Enrolment.id,
            IssuedProblem.score.is_not(None),
        )
    )
    failed = own.where(Delivery.status == Status.FAILED).exists()
    missed = scored.exists() & ~own.where(Delivery.status != Status.NOTHING).exists()
    queue((Context.id == context_id) & GRADED & (failed | missed))


@event.listens_for(Session, "before_commit")
def _write_changes(session: Session) -> None:
    session.flush()
    for assignment_id, whose in sorted(session.info.pop(_CHANGES, {}).items()):
        if session.connection().scalar(_ANY_COLUMN, {"assignment": assignment_id}) is None:
            continue
        everyone = None in whose or len(whose) > _MOST_NAMED
        queue((Column.assignment_id == assignment_id) & (true() if everyone else Enrolment.id.in_(whose)))


@event.listens_for(Session, "after_transaction_end")
def _forget_changes(session: Session, transaction: SessionTransaction) -> None:
    if transaction.parent is None:
        session.info.pop(_CHANGES, None)


# These change no stored score, but they change what it is out of, or whether the student may see it yet.


@event.listens_for(Assignment, "after_update")
def _note_assignment(_mapper: object, _connection: object, assignment: Assignment) -> None:
    note_change(assignment.id)


@event.listens_for(Item, "after_insert")
@event.listens_for(Item, "after_update")
@event.listens_for(Item, "after_delete")
def _note_item(_mapper: object, _connection: object, item: Item) -> None:
    note_change(item.assignment_id)


@event.listens_for(Extension, "after_update")
@event.listens_for(Extension, "after_delete")
def _note_own_dates(_mapper: object, _connection: object, row: Extension) -> None:
    note_change(row.assignment_id, row.enrolment_id)
