"""Setting, editing, releasing and deleting assignments."""

from collections.abc import Mapping
from typing import Any

from sqlalchemy import delete, select
from sqlalchemy.orm import selectinload

from web._assignments.items import check_item, check_length, clear_staff_trials, with_students
from web._assignments.lateness import late_credits
from web._assignments.models import Assignment, Item
from web._assignments.sittings import lengthen_sittings, stop_sittings
from web._attempts.models import IssuedProblem
from web._attempts.scores import update_score
from web._attempts.work import hold_problems
from web._clock import now
from web._courses.models import Course, Enrolment, Role
from web._database import db, lock
from web._errors import Refusal


def create_assignment(course: Course, assignment: Assignment) -> Assignment:
    _check_schedule(assignment)
    check_length(assignment.items)
    for item in assignment.items:
        check_item(item, course.id)
    assignment.course = course
    db.add(assignment)
    db.flush()
    return assignment


def edit_assignment(assignment: Assignment, settings: Mapping[str, Any]) -> None:
    """Change the columns that `settings` names. Roll back after a refusal."""
    lock(assignment)
    if not assignment.is_exam:  # whose attempts are never late
        hold_problems(assignment)
    credits = late_credits(assignment)
    for name, value in settings.items():
        setattr(assignment, name, value)
    _check_schedule(assignment)
    if late_credits(assignment) != credits:
        raise Refusal(
            "This would change the late credit of work already handed in, so nothing was saved. "
            "Use “Move a date” under Regrades, which shows whose scores would change."
        )
    if not assignment.is_exam:
        _rescore_staff_trials(assignment)
    lengthen_sittings(assignment)


def release(assignment: Assignment) -> None:
    """Show every student their verdicts and worked solutions, which ends their attempts."""
    assignment.released_at = assignment.released_at or now()
    stop_sittings(assignment)


def delete_assignment(assignment: Assignment) -> None:
    lock(assignment)
    if with_students(assignment.items):
        raise Refusal("Students have work in this assignment, so it is kept. You can hide it instead.")
    clear_staff_trials(assignment.items)
    db.execute(delete(Assignment).filter_by(id=assignment.id))


def assignments_of(course: Course) -> list[Assignment]:
    query = select(Assignment).where(Assignment.course_id == course.id).order_by(Assignment.id)
    return list(db.scalars(query.options(selectinload(Assignment.items).lazyload(Item.assignment))))


def _rescore_staff_trials(assignment: Assignment) -> None:
    """Their late credit holds up no edit, so it follows one. `hold_problems` first."""
    query = (
        select(IssuedProblem)
        .join(IssuedProblem.item)
        .join(IssuedProblem.enrolment)
        .where(Item.assignment_id == assignment.id, Enrolment.role != Role.STUDENT)
        .where(IssuedProblem.attempts_used > 0)
    )
    for problem in db.scalars(query).all():
        update_score(problem)


def _check_schedule(assignment: Assignment) -> None:
    dates = [at for at in (assignment.opens_at, assignment.due_at, assignment.closes_at) if at]
    if dates and assignment.on_paper:
        raise Refusal("A paper exam takes no dates, since none of its answers can be late.")
    if dates != sorted(dates):
        raise Refusal("An assignment must open, fall due and close in that order.")
    if assignment.is_exam and not assignment.minutes:
        raise Refusal("Give the exam a length in minutes.")
