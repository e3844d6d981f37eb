"""The pages that students share with staff, and the buttons that start and end an exam."""

from flask import Blueprint, abort, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from web._assignments import items, rules, sittings
from web._assignments.models import Assignment
from web._assignments.progress import progress_in
from web._assignments.schedule import window_for
from web._attempts import handing_in
from web._attempts.issuing import current_problem, issue_spares, open_problem
from web._attempts.links import links_in
from web._attempts.sheet import sheet_of
from web._courses.access import load
from web._courses.models import Course, Enrolment, Role
from web._database import db
from web._errors import Refusal

blueprint = Blueprint("assignments", __name__, static_folder="static", static_url_path="/static/assignments")


@blueprint.get("/courses/<int:course_id>")
def index(course_id: int) -> ResponseReturnValue:
    course, member = load(Course, course_id, Role.STUDENT)
    rows = progress_in(rules.assignments_of(course), member)
    return render_template("assignments/index.html", member=member, rows=rows)


@blueprint.get("/assignments/<int:assignment_id>")
def show(assignment_id: int) -> ResponseReturnValue:
    assignment, member = load(Assignment, assignment_id, Role.STUDENT)
    handing_in.catch_up_on(assignment, member.id)
    [progress] = progress_in([assignment], member)
    return render_template(
        "assignments/show.html",
        member=member,
        assignment=assignment,
        progress=progress,
        title_of=items.title_of,
        obstacle=sittings.obstacle_to_starting(progress.window, progress.at),
        sittings=sittings.count_sittings(assignment) if assignment.is_exam and member.is_staff else None,
    )


@blueprint.post("/assignments/<int:assignment_id>/start")
def start(assignment_id: int) -> ResponseReturnValue:
    exam, member = load(Assignment, assignment_id, Role.STUDENT)
    if member.is_staff:
        raise Refusal("Staff can open the exam's problems without starting a clock.")
    sittings.start_sitting(exam, member)
    issue_spares(exam, member)
    db.commit()
    return redirect(links_in(exam.id, member.id)[0].url, 303)


@blueprint.route("/assignments/<int:assignment_id>/hand-in", methods=["GET", "POST"])
def hand_in(assignment_id: int) -> ResponseReturnValue:
    exam, member = load(Assignment, assignment_id, Role.STUDENT)
    if (sitting := window_for(exam, member.id).sitting) is None or sitting.finished_at:
        return to_assignment(exam)
    if request.method == "POST":
        handing_in.hand_in(sitting)
        db.commit()
        return to_assignment(exam)
    [progress] = progress_in([exam], member)
    gaps = [(place.slot, place.problem and handing_in.gaps_in(place.problem)) for place in progress.places]
    return render_template(
        "assignments/hand_in.html", member=member, assignment=exam, progress=progress, gaps=gaps
    )


@blueprint.get("/assignments/<int:assignment_id>/printout")
def printout(assignment_id: int) -> ResponseReturnValue:
    assignment, member = load(Assignment, assignment_id, Role.STUDENT)
    return _printout(assignment, member, member)


@blueprint.get("/assignments/<int:assignment_id>/printout/<int:enrolment_id>")
def student_printout(assignment_id: int, enrolment_id: int) -> ResponseReturnValue:
    assignment, member = load(Assignment, assignment_id, Role.ASSISTANT)
    student, _ = load(Enrolment, enrolment_id, Role.ASSISTANT)
    if student.course_id != assignment.course_id:
        abort(404)
    return _printout(assignment, student, member)


def to_assignment(assignment: Assignment, message: str | None = None) -> ResponseReturnValue:
    if message:
        flash(message, "success")
    return redirect(url_for("assignments.show", assignment_id=assignment.id), 303)


def _printout(assignment: Assignment, owner: Enrolment, member: Enrolment) -> str:
    fetch = current_problem if member.is_staff else open_problem
    sheets = []
    for slot in assignment.slots:
        sheets.append((slot, sheet_of(fetch(slot.item, slot.draw, owner).variant.data, with_solution=False)))
        db.commit()  # the next is generated with no lock held
    return render_template(
        "assignments/printout.html", member=member, owner=owner, assignment=assignment, sheets=sheets
    )
