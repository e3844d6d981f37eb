"""What a student does to a problem. Each operation calls the rule that the page's button does."""

import json

from web._api import access, replies
from web._api.errors import ApiError
from web._api.operations import operation, page_of
from web._api.presenting import attempt_replies, points_shown, problem_reply, standing_to_see
from web._api.requests import Answer, Answers, HintWanted, Idempotency, PageQuery, ProblemWanted
from web._attempts import answering
from web._attempts.issuing import next_variant, open_problem
from web._attempts.models import IssuedProblem
from web._attempts.sheet import readings_of
from web._attempts.work import work_on
from web._database import db
from web._errors import Refusal

_PROBLEM = "/problems/<int:problem_id>"


@operation("POST", "/problems")
def issue_problem(body: ProblemWanted) -> replies.Problem:
    """Give a student their own variant of an assignment's problem. Asking again gives the same one."""
    student = access.student(body.student_id)
    slots = access.assignment(body.assignment_id, student).slots
    if body.number > len(slots):
        raise ApiError("not_found", f"That assignment's problems are numbered 1 to {len(slots)}.")
    slot = slots[body.number - 1]
    return _committed(open_problem(slot.item, slot.draw, student).id)


@operation("GET", _PROBLEM)
def get_problem(problem_id: int) -> replies.Problem:
    """A problem as its student may see it now.

    A reply that holds the solution counts as the student having seen it, so no more answers are taken.
    """
    return problem_reply(access.work(problem_id))


@operation("POST", f"{_PROBLEM}/attempts", 201)
def submit_answers(problem_id: int, headers: Idempotency, body: Answers) -> replies.Submission:
    """Mark answers and record the attempt.

    The same key with the same answers gives the first attempt back, even after the deadline. Answers that
    are refused cost no attempt, and are kept as the draft while the problem is open.
    """
    work = access.work(problem_id)
    standing_to_see(work)
    typed = _typed(work.problem, body)
    try:
        number = answering.submit(work, typed, headers.key).number
    except Refusal:
        answering.save_draft(work, typed)
        db.commit()
        if any(attempt.token == headers.key for attempt in work.problem.attempts):
            raise ApiError("key_reused") from None
        raise
    db.commit()
    standing = standing_to_see(work)
    return replies.Submission(
        attempt=attempt_replies(work.problem, standing)[number - 1],
        attempts_left=standing.attempts_left,
        closed_because=standing.closed_because,
        points=points_shown(work.problem, standing),
    )


@operation("GET", f"{_PROBLEM}/attempts")
def list_attempts(problem_id: int, query: PageQuery) -> replies.Attempts:
    """A problem's attempts, oldest first, with their marks as regraded."""
    work = access.work(problem_id)
    standing = standing_to_see(work)
    shown, rest = page_of(attempt_replies(work.problem, standing), query)
    return replies.Attempts(items=list(shown), **rest)


@operation("PUT", f"{_PROBLEM}/draft")
def save_draft(problem_id: int, body: Answers) -> replies.Draft:
    """Keep answers without submitting them, and say how each is read.

    An exam submits its drafts as it ends.
    """
    work = access.work(problem_id)
    standing_to_see(work)
    typed = _typed(work.problem, body)
    if reason := answering.save_draft(work, typed).not_saved_because:
        raise Refusal(f"{reason} Nothing more was saved.")
    db.commit()
    readings = readings_of(work.problem, typed).items()
    return replies.Draft(readings={part: replies.Reading.model_validate(each) for part, each in readings})


@operation("POST", f"{_PROBLEM}/hints")
def take_hint(problem_id: int, body: HintWanted) -> replies.Problem:
    """Take a hint, at its cost."""
    work = access.work(problem_id)
    answering.take_hint(work, body.number)
    return _committed(problem_id)


@operation("POST", f"{_PROBLEM}/give-up")
def give_up(problem_id: int) -> replies.Problem:
    """In practice, end this variant and show its solution."""
    work = access.work(problem_id)
    answering.give_up(work)
    return _committed(problem_id)


@operation("POST", f"{_PROBLEM}/next-variant")
def issue_next_variant(problem_id: int) -> replies.Problem:
    """The next variant, where `offers_new_variant` is true. Asking again gives the same one."""
    return _committed(next_variant(access.work(problem_id)).id)


def _committed(problem_id: int) -> replies.Problem:
    db.commit()  # no lock is held while the reply is typeset
    return problem_reply(work_on(problem_id))


def _typed(problem: IssuedProblem, body: Answers) -> dict[str, str]:
    """The answers as the page's boxes would hold them."""
    parts = [part["id"] for part in problem.variant.data["parts"]]
    if unknown := [name for name in body.answers if name not in parts]:
        advice = f"There is no such part. The parts are {', '.join(parts)}."
        raise ApiError("invalid", fields={f"answers.{name[:60]}": advice for name in unknown})
    return {part: _as_text(answer) for part, answer in body.answers.items()}


def _as_text(answer: Answer) -> str:
    if not isinstance(answer, list):
        return answer if isinstance(answer, str) else _numeral(answer)
    if chosen := [each for each in answer if isinstance(each, str)]:
        return ",".join(chosen)
    points = [
        {name: _numeral(cell) if isinstance(cell, float) else cell for name, cell in point.items()}
        for point in answer
        if isinstance(point, dict)
    ]
    return json.dumps(points, ensure_ascii=False, separators=(",", ":")) if points else ""


def _numeral(value: float) -> str:
    """With the course's decimal mark, since 1.234 would be ambiguous where a point can group thousands."""
    text = repr(value).removesuffix(".0")
    return text.replace(".", ",") if access.course().decimal_comma else text
