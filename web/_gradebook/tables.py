"""Scores for a class or a page of it, in a fixed number of queries that touch no variant or attempt."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Select, func, select, true
from sqlalchemy.orm import Mapped

from grader._tables.writing import Cell
from web._accounts.models import User
from web._assignments.models import Assignment, Item
from web._attempts.models import IssuedProblem
from web._courses.models import Course, Enrolment, Role
from web._database import db

_MOST_LISTED = 200  # more students than this are not worth naming in a query


class Student(NamedTuple):
    id: int  # of the enrolment
    name: str
    email: str | None


class Result(NamedTuple):
    problem_id: int
    title: str
    points: float | None  # None: opened but not attempted
    attempts: int
    overridden: bool


Results = dict[tuple[int, int], Result]  # by `Slot.key`


@dataclass(frozen=True)
class Row:
    student: Student
    points: list[float | None]  # by column; None if nothing was attempted, which is not the same as a zero
    results: list[Result | None] | None = None  # where the columns are problems

    @property
    def total(self) -> float | None:
        earned = [points for points in self.points if points is not None]
        return sum(earned) if earned else None


def students_in(course: Course, search: str = "") -> list[Student]:
    """By name. Each word of `search` must be found in the name or the address."""
    query = (
        select(Enrolment.id, User.name, User.email)
        .join(Enrolment.user)
        .where(Enrolment.course_id == course.id, Enrolment.active, Enrolment.role == Role.STUDENT)
    )
    words = search.casefold().split()
    found = [
        Student(enrolment_id, name, email)
        for enrolment_id, name, email in db.execute(query)
        if all(word in f"{name} {email or ''}".casefold() for word in words)
    ]
    return sorted(found, key=lambda student: (student.name.casefold(), student.id))


def points_by_assignment(students: list[Student], assignments: list[Assignment]) -> list[Row]:
    """Of a practice problem's rounds, the best counts."""
    problem, columns = IssuedProblem, [assignment.id for assignment in assignments]
    # Each cell is summed by itself, from an index. Grouping them all at once would sort the whole term.
    best = (
        select(func.max(problem.score * Item.points).label("points"))
        .join_from(Item, problem)
        .where(
            Item.assignment_id == Assignment.id,
            problem.enrolment_id == Enrolment.id,
            problem.draw < Item.draws,
        )
        .group_by(Item.id, problem.draw)
        .correlate(Assignment, Enrolment)
        .subquery()
    )
    cells = (
        select(Enrolment.id, Assignment.id, select(func.sum(best.c.points)).scalar_subquery())
        .join_from(Enrolment, Assignment, Assignment.course_id == Enrolment.course_id)
        .where(Assignment.id.in_(columns), _among(Enrolment.id, [student.id for student in students]))
    )
    points = {(member, column): total for member, column, total in db.execute(cells)}
    return [Row(student, [points.get((student.id, column)) for column in columns]) for student in students]


def best_results(student_ids: list[int], assignments: list[Assignment]) -> dict[int, Results]:
    problem = IssuedProblem
    earned = problem.score * Item.points
    place = (problem.enrolment_id, problem.item_id, problem.draw)
    found = (problem.id, problem.title, earned, problem.attempts_used, problem.override.is_not(None))
    results: dict[int, Results] = defaultdict(dict)
    best_last: Select[*tuple[Any, ...]] = (
        select(*place, *found)
        .join_from(problem, Item)
        .where(
            Item.assignment_id.in_([assignment.id for assignment in assignments]), problem.draw < Item.draws
        )
        .where(_among(problem.enrolment_id, student_ids))
        .order_by(earned.nulls_first(), problem.id)
    )
    for enrolment_id, item_id, draw, *result in db.execute(best_last):
        results[enrolment_id][item_id, draw] = Result(*result)
    return results


def points_by_problem(students: list[Student], assignment: Assignment) -> list[Row]:
    results = best_results([student.id for student in students], [assignment])
    keys = [slot.key for slot in assignment.slots]

    def row(student: Student) -> Row:
        found = [results[student.id].get(key) for key in keys]
        return Row(student, [result.points if result else None for result in found], found)

    return [row(student) for student in students]


def rounds_of(problem: IssuedProblem) -> list[IssuedProblem]:
    """All the variants that its owner has had in its place, which in practice may be many."""
    place = {"enrolment_id": problem.enrolment_id, "item_id": problem.item_id, "draw": problem.draw}
    return list(db.scalars(select(IssuedProblem).filter_by(**place).order_by(IssuedProblem.round)))


def course_sheet(course: Course, assignments: list[Assignment]) -> list[list[Cell]]:
    columns = [(assignment.title, assignment.points) for assignment in assignments]
    return _sheet(columns, points_by_assignment(students_in(course), assignments))


def assignment_sheet(assignment: Assignment) -> list[list[Cell]]:
    columns = [(f"Problem {slot.number}", slot.item.points) for slot in assignment.slots]
    return _sheet(columns, points_by_problem(students_in(assignment.course), assignment))


def _among(enrolment_id: Mapped[int], student_ids: list[int]) -> ColumnElement[bool]:
    return true() if len(student_ids) > _MOST_LISTED else enrolment_id.in_(student_ids)


def _sheet(columns: list[tuple[str, float]], rows: list[Row]) -> list[list[Cell]]:
    columns = [*columns, ("Total", sum(most for _, most in columns))]
    sheet: list[list[Cell]] = [["Name", "Email", *(f"{title} (out of {most:g})" for title, most in columns)]]
    for row in rows:
        figures = [None if cell is None else round(cell, 2) for cell in (*row.points, row.total)]
        sheet.append([row.student.name, row.student.email, *figures])
    return sheet
