"""The one way a view gets a row named in its address."""

from functools import cache
from typing import Any, Protocol, TypeVar

from flask import abort, request
from sqlalchemy import Select, bindparam, select

from web._accounts.sessions import signed_in_user
from web._courses.models import Enrolment, Role
from web._courses.rules import enrolment_of
from web._database import LARGEST_ID, db
from web._errors import Refusal


class InCourse(Protocol):
    @property
    def course_id(self) -> int: ...

    def visible_to(self, member: Enrolment) -> bool: ...


_Row = TypeVar("_Row", bound=InCourse)


def load(
    model: type[_Row], row_id: int, role: Role, *, even_if_archived: bool = False
) -> tuple[_Row, Enrolment]:
    """Fetch a row, with the caller's enrolment in its course, which must have at least `role`.

    What the caller may not know of is a 404, exactly as if it did not exist; too low a role is a 403.
    A request to change an archived course is refused.
    """
    row: _Row | None = db.scalar(_by_id(model), {"id": row_id}) if row_id <= LARGEST_ID else None
    member = enrolment_of(signed_in_user(), row.course_id) if row else None
    if row is None or member is None:
        abort(404)
    check_access(row, member, role, even_if_archived=even_if_archived)
    return row, member


def check_access(row: InCourse, member: Enrolment, role: Role, *, even_if_archived: bool = False) -> None:
    if not member.active or not row.visible_to(member):
        abort(404)
    if not member.role.covers(role):
        abort(403)
    if member.course.archived_at and request.method not in ("GET", "HEAD") and not even_if_archived:
        raise Refusal("This course has ended and is archived. Its instructor can reopen it under Settings.")


@cache
def _by_id(model: Any) -> Select[Any]:
    return select(model).filter_by(id=bindparam("id"))
