"""Replies about a problem. Like its page, they are built from its sheet and standing, and show no more."""

from generator import blocks_html, blocks_plain, text_html, text_plain
from grader import Mark
from web._api import replies
from web._assignments.models import Assignment
from web._attempts.answering import note_solution_seen
from web._attempts.handing_in import catch_up
from web._attempts.models import IssuedProblem
from web._attempts.sheet import Blocks, Question, boxed_answers, history_of, sheet_of, solved_sheet
from web._attempts.standing import Standing
from web._attempts.work import Work
from web._database import db
from web._errors import Refusal


def standing_to_see(work: Work) -> Standing:
    catch_up(work)
    standing = work.standing()
    if not standing.shows_problem:
        raise Refusal(standing.closed_because)
    return standing


def problem_reply(work: Work) -> replies.Problem:
    standing, problem = standing_to_see(work), work.problem
    assignment = db.get_one(Assignment, problem.item.assignment_id)
    if standing.shows_solution:
        note_solution_seen(problem)
        sheet = solved_sheet(problem)
    else:
        sheet = sheet_of(problem.variant.data, hints_taken=len(problem.hints), with_solution=False)
    paragraphs = sheet.statement.split("\n\n")
    return replies.Problem(
        id=problem.id,
        student_id=problem.enrolment_id,
        assignment_id=assignment.id,
        number=next(slot.number for slot in assignment.slots if slot.key == (problem.item_id, problem.draw)),
        title=sheet.title,
        statement=replies.Text(
            text=text_plain(sheet.statement), html="".join(f"<p>{text_html(each)}</p>" for each in paragraphs)
        ),
        figure=sheet.figure,
        figure_description=sheet.description,
        parts=list(map(_part, sheet.questions)),
        answers=boxed_answers(problem),
        attempts_used=problem.attempts_used,
        attempts_left=standing.attempts_left,
        closed_because=standing.closed_because,
        exam_seconds_left=standing.window.seconds_left(standing.at) if assignment.is_exam else None,
        hints=list(map(_blocks, sheet.hints)),
        hints_left=0 if problem.hint_cost is None else sheet.hint_count - len(sheet.hints),
        hint_cost=problem.hint_cost,
        offers_new_variant=standing.offers_new_variant,
        released=standing.shows_verdicts,
        points=points_shown(problem, standing),
        out_of=problem.item.points,
        solution=None if sheet.solution is None else _blocks(sheet.solution),
    )


def attempt_replies(problem: IssuedProblem, standing: Standing) -> list[replies.Attempt]:
    """Oldest first."""
    return [
        replies.Attempt(
            number=entry.attempt.number,
            submitted_at=entry.attempt.submitted_at,
            answers=entry.attempt.answers,
            marks={part: _mark(mark) for part, mark in entry.marks.items()} if entry.marks else None,
        )
        for entry in reversed(history_of(problem, with_verdicts=standing.shows_verdicts))
    ]


def points_shown(problem: IssuedProblem, standing: Standing) -> float | None:
    if problem.score is None or not standing.shows_verdicts:
        return None
    return rounded(problem.score * problem.item.points)


def rounded(points: float | None) -> float | None:
    return None if points is None else round(points, 6)


def _part(question: Question) -> replies.Part:
    axes = None
    if drawn := question.axes:
        axes = replies.Axes(
            length=drawn.length,
            length_unit=drawn.length_unit,
            positive="below" if drawn.upside_down else "above",
        )
    known = {name: getattr(question, name) for name in ("id", "kind", "symbols", "multiple", "key")}
    options = [replies.Option(id=name, label=_text(text)) for name, text in question.options.items()]
    return replies.Part(
        label=_text(question.label), unit=question.unit or "", options=options, axes=axes, **known
    )


def _mark(mark: Mark) -> replies.Mark:
    return replies.Mark.model_validate(mark.to_data() | {"message": _text(mark.message)})


def _text(text: str) -> replies.Text:
    return replies.Text(text=text_plain(text), html=text_html(text))


def _blocks(blocks: Blocks) -> replies.Text:
    return replies.Text(text=blocks_plain(blocks), html=blocks_html(blocks))
