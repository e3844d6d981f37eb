import secrets
from collections.abc import Mapping
from datetime import UTC, datetime, timedelta
from itertools import pairwise
from typing import Any

from flask import Blueprint, abort, get_template_attribute, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from web._accounts.sessions import checks_sign_in
from web._assignments.models import Item
from web._attempts import answering
from web._attempts.access import own_work
from web._attempts.diagrams import Axes, text_of_table
from web._attempts.handing_in import catch_up
from web._attempts.issuing import next_variant, open_problem
from web._attempts.links import Link, links_in
from web._attempts.models import IssuedProblem
from web._attempts.replay import attempt_worth
from web._attempts.scores import hint_charges, score_of
from web._attempts.sheet import boxed_answers, history_of, readings_of, sheet_of, solved_sheet
from web._attempts.work import Work
from web._courses.access import load
from web._courses.models import Role
from web._database import db
from web._errors import Refusal

blueprint = Blueprint("attempts", __name__, static_folder="static", static_url_path="/static/attempts")

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_MILLISECOND = timedelta(milliseconds=1)
_LAST_MILLISECOND = 10**14


@blueprint.get("/items/<int:item_id>/<int:draw>")
def start(item_id: int, draw: int) -> ResponseReturnValue:
    item, member = load(Item, item_id, Role.STUDENT)
    if draw >= item.draws:
        abort(404)
    problem = open_problem(item, draw, member)
    db.commit()
    return redirect(url_for(".show", problem_id=problem.id), 303)


@blueprint.get("/problems/<int:problem_id>")
@checks_sign_in
def show(problem_id: int) -> ResponseReturnValue:
    if work := own_work(problem_id):
        return _page(work, boxed_answers(work.problem))
    return redirect(url_for("gradebook.review", problem_id=problem_id))


@blueprint.post("/problems/<int:problem_id>")
@checks_sign_in
def answer(problem_id: int) -> ResponseReturnValue:
    """All of the form's buttons come here, so that what is typed is kept whichever was pressed."""
    work = own_work(problem_id) or abort(403)
    problem = work.problem
    typed = _typed(problem)
    hint = request.form.get("hint", type=int)
    try:
        if "hand-in" in request.form:
            answering.submit(work, typed, request.form.get("token", ""))
        elif "new-variant" in request.form:
            following = next_variant(work)
            answering.save_draft(work, typed)
            db.commit()
            return redirect(url_for(".show", problem_id=following.id, _anchor="main"), 303)
        else:
            unsaved = answering.save_draft(work, typed).not_saved_because
            if hint is not None:
                answering.take_hint(work, hint)
            elif "give-up" in request.form:
                answering.give_up(work)
            elif unsaved:
                raise Refusal(f"{unsaved} Nothing more was saved.")
    except Refusal as refusal:
        answering.save_draft(work, typed)
        db.commit()
        return _page(work, typed, refusal), 422
    db.commit()
    if "onward" in request.form:
        return redirect(_after(problem, _links(problem)) + "#main", 303)
    anchor = f"hint-{hint}" if hint else "solution" if "give-up" in request.form else "answers"
    return redirect(url_for(".show", problem_id=problem.id, _anchor=anchor), 303)


@blueprint.post("/problems/<int:problem_id>/draft")
@checks_sign_in
def draft(problem_id: int) -> ResponseReturnValue:
    """Saves what is being typed. The reply has the line under each box, as HTML by part id."""
    work = own_work(problem_id) or abort(403)
    problem = work.problem
    typed = _typed(problem)
    stamp = request.form.get("typed-at", 0, type=int)
    typed_at = _EPOCH + stamp * _MILLISECOND if 0 < stamp < _LAST_MILLISECOND else None
    standing, not_saved_because = answering.save_draft(work, typed, typed_at)
    db.commit()
    line = get_template_attribute("attempts/macros.html", "reading_line")
    readings = readings_of(problem, typed) if standing.shows_problem else {}
    decimal_comma = problem.item.assignment.course.decimal_comma
    drawn = (part for part in problem.variant.data["parts"] if part["kind"] == "diagram")
    numbers = {
        part["id"]: Axes.of(part).numbers(typed[part["id"]], decimal_comma)
        for part in drawn
        if part["id"] in readings
    }
    return {
        "readings": {part: str(line(reading)) for part, reading in readings.items()},
        **({"numbers": numbers} if numbers else {}),
        "not_saved_because": not_saved_because,
        "seconds_left": standing.window.seconds_left(standing.at),
    }


def _links(problem: IssuedProblem) -> list[Link]:
    return links_in(problem.item.assignment_id, problem.enrolment_id)


def _after(problem: IssuedProblem, links: list[Link]) -> str:
    """The address of the next problem, or of the assignment after its last."""
    for before, link in pairwise(links):
        if before.key == (problem.item_id, problem.draw):
            return link.url
    return url_for("assignments.show", assignment_id=problem.item.assignment_id)


def _milliseconds(instant: datetime) -> int:
    return (instant - _EPOCH) // _MILLISECOND


def _typed(problem: IssuedProblem) -> dict[str, str]:
    def text(part: Mapping[str, Any]) -> str:
        name = f"answer-{part['id']}"
        if part["kind"] == "diagram" and name not in request.form:
            return text_of_table(request.form, part, problem.item.assignment.course.decimal_comma)
        return ",".join(request.form.getlist(name))

    return {part["id"]: text(part) for part in problem.variant.data["parts"]}


def _page(work: Work, typed: Mapping[str, str], refusal: Refusal | None = None) -> str:
    catch_up(work)
    problem, standing = work.problem, work.standing()
    if not standing.shows_problem:
        raise Refusal(standing.closed_because)
    if standing.shows_solution:
        answering.note_solution_seen(problem)
        db.commit()
    worth = attempt_worth(problem.attempts_used, problem.penalty, hint_charges(problem))
    links = _links(problem)
    return render_template(
        "attempts/problem.html",
        member=problem.enrolment,
        work=work,
        problem=problem,
        standing=standing,
        sheet=solved_sheet(problem)
        if standing.shows_solution
        else sheet_of(problem.variant.data, hints_taken=len(problem.hints), with_solution=False),
        history=history_of(problem, with_verdicts=standing.shows_verdicts),
        earned=score_of(problem, standing.window).parts if standing.shows_verdicts else {},
        worth=worth * standing.window.credit_at(standing.at),
        typed=typed,
        readings=readings_of(problem, typed),
        refusal=refusal,
        unreadable=refusal.messages if isinstance(refusal, answering.Unreadable) else {},
        links=links,
        after=_after(problem, links),
        served_at=_milliseconds(standing.at),
        changed_at=_milliseconds(answering.last_change(problem)),
        token=secrets.token_urlsafe(16),
    )
