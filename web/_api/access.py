"""Who is calling, and the rows that their token reaches. Cookies count for nothing here."""

from collections import Counter
from datetime import datetime
from typing import TypeVar, cast

from flask import current_app, g, request

from web._api.errors import ApiError
from web._api.tokens import use_token
from web._assignments.models import Assignment
from web._attempts.work import Work, find_work
from web._clock import now
from web._courses.models import Course, Enrolment
from web._database import LARGEST_ID, db
from web._errors import Refusal, Throttled
from web._settings import settings

STUDENTS_AT_FULL_RATE = 50  # a token may ask as often as this many accounts together

_Row = TypeVar("_Row", Assignment, Enrolment)


class RequestCounts:
    """This minute's requests. Like the pages' count, it is kept in each server process's memory."""

    def __init__(self) -> None:
        self._minute: datetime | None = None
        self._counts: Counter[tuple[str, int]] = Counter()

    def spend(self, kind: str, row_id: int, most: int) -> None:
        at = now()
        if self._minute != (minute := at.replace(second=0, microsecond=0)):
            self._minute, self._counts = minute, Counter()
        self._counts[kind, row_id] += 1
        if self._counts[kind, row_id] > most:
            message = f"One {kind} may have {most} requests a minute. Nothing was changed."
            raise Throttled(message, 60 - at.second)


def authenticate() -> None:
    scheme, _, secret = request.headers.get("Authorization", "").partition(" ")
    token = use_token(secret.strip()) if scheme.lower() == "bearer" else None
    if token is None:
        raise ApiError("unauthorized")
    _spend("token", token.id, STUDENTS_AT_FULL_RATE)
    if request.method not in ("GET", "HEAD"):
        if token.read_only:
            raise ApiError("read_only")
        if token.course.archived_at:
            raise Refusal("This course has ended and is archived.")
    g.api_course = token.course


def course() -> Course:
    return cast(Course, g.api_course)


def assignment(assignment_id: int, student: Enrolment | None = None) -> Assignment:
    found = _in_course(Assignment, assignment_id, "assignment")
    if student and not found.visible_to(student):
        raise ApiError("not_found", "That assignment is hidden from students.")
    return found


def student(student_id: int) -> Enrolment:
    return _as_student(_in_course(Enrolment, student_id, "student"), "student")


def work(problem_id: int) -> Work:
    found = find_work(problem_id)
    if found is None or found.problem.course_id != course().id:
        raise _no_such("problem")
    if not found.problem.visible_to(_as_student(found.problem.enrolment, "problem")):
        raise _no_such("problem")
    return found


def _as_student(member: Enrolment, noun: str) -> Enrolment:
    """Staff see problems before they open, so a token never acts for them."""
    if member.is_staff or not member.active:
        raise _no_such(noun)
    _spend("student", member.id, 1)
    return member


def _in_course(model: type[_Row], row_id: int, noun: str) -> _Row:
    row = db.get(model, row_id) if row_id <= LARGEST_ID else None
    if row is None or row.course_id != course().id:
        raise _no_such(noun)
    return row


def _no_such(noun: str) -> ApiError:
    return ApiError("not_found", f"There is no such {noun} in this token's course.")


def _spend(kind: str, row_id: int, accounts: int) -> None:
    counts = current_app.extensions.setdefault("api_requests", RequestCounts())
    counts.spend(kind, row_id, accounts * settings().requests_per_minute)
