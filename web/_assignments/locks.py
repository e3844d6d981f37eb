"""The order in which locks are taken, so that on PostgreSQL no two requests wait for each other.

It is the assignment, an enrolment, then sittings and problems. A change for the whole class begins with
`lock(assignment)`, and one to a person's share of it with `hold_share`. A change to a single problem needs
only that problem.
"""

from sqlalchemy import bindparam, select, update

from web._assignments.models import Assignment
from web._courses.models import Enrolment
from web._database import db

_UNCHANGING = select(Assignment.id).filter_by(id=bindparam("assignment")).with_for_update(read=True)
_HOLD = (
    update(Enrolment)
    .where(Enrolment.id == bindparam("member"), _UNCHANGING.exists())
    .values(active=Enrolment.active)
)


def hold_share(assignment_id: int, enrolment_id: int) -> None:
    """Until the commit, hold this person, and keep the assignment from being changed but not from use."""
    db.flush()
    db.connection().execute(_HOLD, {"assignment": assignment_id, "member": enrolment_id})


def keep_unchanged(assignment_id: int) -> None:
    """As `hold_share`, holding nobody. On SQLite, hold some other lock first."""
    db.connection().execute(_UNCHANGING, {"assignment": assignment_id})
