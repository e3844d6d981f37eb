"""A small portal with something in every table, and what it must still do wherever its rows are taken."""

import sqlite3
from contextlib import closing
from datetime import datetime
from enum import Enum

from sqlalchemy import JSON, TypeDecorator, select

from tests.web.beam import RIGHT
from tests.web.portal import Clock, boxes
from tests.web.snapshots import snapshot
from tests.web.test_routes import Walk
from web import metadata
from web._accounts.models import User
from web._assignments.models import Mode
from web._attempts.models import IssuedProblem
from web._courses.models import Enrolment, Role
from web._operations.backups import back_up

_EMAIL = "student@example.invalid"
_DRAFT = "4·5 × 10⁴ 'N'\0"


def populate(portal):
    """Returns the tables that nobody's use of the pages filled, which get a made-up row."""
    course = portal.course()
    Walk(portal, course)
    student = portal.person(course, name="Sample Student")
    portal.change(student.member.user, email=_EMAIL)
    problem = portal.issue(portal.assignment(course, title="Sample beams"), student)
    student.submit(problem, {"R": "45.5", "M": "12"})
    student.post(f"/problems/{problem.id}", boxes({"R": _DRAFT}), hint=1)
    exam = portal.assignment(course, title="Sample exam", mode=Mode.EXAM, minutes=50)
    student.post(f"/assignments/{exam.id}/start")
    student.post(f"/assignments/{exam.id}/hand-in")
    portal.visitor().sign_in(_EMAIL, "not the password")

    empty = [name for name, rows in snapshot(portal).items() if not rows]
    with portal.engine.begin() as connection:
        for name in empty:
            add_sample_row(connection, metadata.tables[name])
    return empty


def add_sample_row(connection, table):
    columns = [column for column in table.columns if not column.primary_key]
    connection.execute(table.insert(), {column.name: _made_up(connection, column) for column in columns})


def _made_up(connection, column):
    for link in column.foreign_keys:
        return connection.scalar(select(link.column).order_by(link.column).limit(1))
    stored = column.type.impl_instance if isinstance(column.type, TypeDecorator) else column.type
    kind = dict if isinstance(stored, JSON) else stored.python_type
    if issubclass(kind, Enum):
        return list(kind)[-1]
    at = Clock().time
    return {str: "sample", int: 1, float: 0.5, bool: True, bytes: b"\0\xff", datetime: at, dict: {}}[kind]


def carry_on(portal):
    """The student signs in, finds their work and adds to it, and the instructor sees the score."""
    with portal.transaction() as db:
        problem = db.scalars(select(IssuedProblem).join(Enrolment).join(User).filter_by(email=_EMAIL)).first()
        teaching = select(Enrolment).filter_by(course_id=problem.course_id, role=Role.INSTRUCTOR, active=True)
        teacher = db.scalar(teaching).user
    student, instructor = portal.visitor(), portal.visitor()
    student.sign_in(_EMAIL)
    page = student.get(f"/problems/{problem.id}")
    assert page.value("answer-R")[:-1] == _DRAFT[:-1]  # parsers differ on what a NUL becomes
    assert "Attempt 1: 1 of 5 parts correct" in page.text()
    assert "Use symmetry" in page.text()
    assert "Attempt 2: 5 of 5 parts correct" in student.submit(problem, RIGHT).text()
    instructor.enter_as(teacher)
    # Two points came before the hint, and the other eight count at 90%.
    assert "9.2" in instructor.get(f"/courses/{problem.course_id}/gradebook").text("table")


def dump(portal, scratch):
    """The whole database as SQLite's SQL."""
    back_up(portal.app.extensions["settings"], scratch / "dumped")
    with closing(sqlite3.connect(scratch / "dumped")) as backup:
        return "\n".join(backup.iterdump()) + "\n"
