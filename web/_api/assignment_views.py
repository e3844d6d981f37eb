"""Assignments, each student's progress through one, exam clocks and scores."""

from web._api import access, replies
from web._api.course_views import student_reply, students_in_order
from web._api.errors import ApiError
from web._api.operations import operation, page_of
from web._api.presenting import rounded
from web._api.requests import NewAssignment, PageQuery
from web._assignments import rules, sittings
from web._assignments.models import Assignment, Item, Mode, Release
from web._assignments.progress import progress_in
from web._assignments.schedule import window_for, windows_in
from web._attempts.handing_in import catch_up_on, hand_in
from web._clock import now
from web._courses.models import Enrolment
from web._errors import Refusal
from web._gradebook import tables

_OF_A_STUDENT = "/assignments/<int:assignment_id>/students/<int:student_id>"
_NOT_IN_MODE = {
    Mode.HOMEWORK: ("minutes",),
    Mode.EXAM: ("closes_at",),
    Mode.PRACTICE: ("minutes", "closes_at", "verdict_release", "solution_release"),
}


@operation("GET", "/assignments")
def list_assignments(query: PageQuery) -> replies.Assignments:
    """The course's assignments, with those hidden from students."""
    shown, rest = page_of(rules.assignments_of(access.course()), query)
    return replies.Assignments(items=list(map(_assignment_reply, shown)), **rest)


@operation("POST", "/assignments", 201)
def create_assignment(body: NewAssignment) -> replies.Assignment:
    """Set an assignment. Its other settings, and later changes, are made in the portal."""
    if unused := [name for name in _NOT_IN_MODE[body.mode] if getattr(body, name) is not None]:
        raise ApiError("invalid", fields=dict.fromkeys(unused, f"It has no meaning in {body.mode} mode."))
    release = Release.AFTER_CLOSE if body.mode is Mode.EXAM else Release.AT_ONCE
    settings = {"verdict_release": release, "solution_release": release}
    assignment = Assignment(**settings | body.model_dump(exclude={"items"}, exclude_none=True))
    assignment.items = [Item(position=place, **item.model_dump()) for place, item in enumerate(body.items)]
    return _assignment_reply(rules.create_assignment(access.course(), assignment))


@operation("GET", "/assignments/<int:assignment_id>")
def get_assignment(assignment_id: int) -> replies.Assignment:
    """One assignment, with the dates of the class."""
    return _assignment_reply(access.assignment(assignment_id))


@operation("GET", "/assignments/<int:assignment_id>/scores")
def list_scores(assignment_id: int, query: PageQuery) -> replies.Scores:
    """Each student's points, once they are released to that student."""
    assignment, at = access.assignment(assignment_id), now()
    shown, rest = page_of(students_in_order(), query)
    students = [tables.Student(each.member.id, each.member.user.name, each.email) for each in shown]
    windows = windows_in([assignment], Enrolment.id.in_([student.id for student in students]))
    scores = []
    for entry, row in zip(shown, tables.points_by_assignment(students, [assignment]), strict=True):
        window = windows[assignment.id, entry.member.id]
        released = assignment.published and window.releases(assignment.verdict_release, at)
        points = rounded(row.total) if released else None
        scores.append(
            replies.Score(
                student=student_reply(entry), released=released, points=points, out_of=assignment.points
            )
        )
    return replies.Scores(items=scores, **rest)


@operation("GET", _OF_A_STUDENT)
def get_progress(assignment_id: int, student_id: int) -> replies.Progress:
    """A student's own dates and problems in an assignment."""
    student = access.student(student_id)
    return _progress_reply(access.assignment(assignment_id, student), student)


@operation("POST", f"{_OF_A_STUDENT}/start")
def start_exam(assignment_id: int, student_id: int) -> replies.Progress:
    """Start a student's exam clock. Asking again gives no more time."""
    student = access.student(student_id)
    exam = access.assignment(assignment_id, student)
    sittings.start_sitting(exam, student)
    return _progress_reply(exam, student)


@operation("POST", f"{_OF_A_STUDENT}/hand-in")
def hand_in_exam(assignment_id: int, student_id: int) -> replies.Progress:
    """Stop a student's exam clock and submit their drafts. The same happens when time runs out."""
    student = access.student(student_id)
    exam = access.assignment(assignment_id, student)
    if (sitting := window_for(exam, student.id).sitting) is None:
        raise Refusal("There is no started exam to hand in.")
    hand_in(sitting)
    return _progress_reply(exam, student)


def _assignment_reply(assignment: Assignment) -> replies.Assignment:
    columns = replies.Assignment.model_fields.keys() - {"problem_count"}
    values = {name: getattr(assignment, name) for name in columns}
    return replies.Assignment(problem_count=len(assignment.slots), **values)


def _progress_reply(assignment: Assignment, student: Enrolment) -> replies.Progress:
    catch_up_on(assignment, student.id)
    [progress] = progress_in([assignment], student)
    results = tables.best_results([student.id], [assignment])[student.id] if progress.shows_scores else {}
    window = progress.window
    places = [
        replies.Place(
            number=slot.number,
            problem_id=problem.id if problem else None,
            attempts_used=problem.attempts_used if problem else 0,
            out_of=slot.item.points,
            points=rounded(results[slot.key].points) if slot.key in results else None,
        )
        for slot, problem in ((place.slot, place.problem) for place in progress.places)
    ]
    return replies.Progress(
        opens_at=window.opens_at,
        due_at=window.due_at,
        closes_at=window.closes_at,
        exam_ends_at=window.sitting.ends_at if window.sitting else None,
        handed_in_at=window.sitting.finished_at if window.sitting else None,
        released=progress.shows_scores,
        problems=places,
    )
