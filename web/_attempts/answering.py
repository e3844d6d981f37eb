"""What a student does to a problem: save a draft, take a hint, submit. Marking needs only `grader`."""

from collections.abc import Mapping
from datetime import datetime
from typing import NamedTuple

from grader import Mark, Scheme, mark_problem
from web._attempts.models import LONGEST_TOKEN, Attempt, Draft, HintTaken, IssuedProblem
from web._attempts.scores import update_score
from web._attempts.standing import Standing
from web._attempts.storing import store_attempts, store_draft, store_solution_seen
from web._attempts.work import Work
from web._clock import now
from web._database import db
from web._detached import detached
from web._errors import Refusal
from web._regrades.corrections import policy_for


class Unreadable(Refusal):
    """Some answers must be retyped. It tells nothing of how the others would have been marked."""

    def __init__(self, messages: Mapping[str, str]) -> None:
        which = "One answer" if len(messages) == 1 else f"{len(messages)} answers"
        super().__init__(f"{which} could not be read, so nothing was marked and no attempt was used.")
        self.messages = messages


class Marking(NamedTuple):
    """Answers that are marked but not yet an attempt. Both are by part id."""

    answers: dict[str, str]
    marks: Mapping[str, Mark]

    @property
    def is_blank(self) -> bool:
        return all(mark.blank for mark in self.marks.values())


class Saving(NamedTuple):
    standing: Standing
    not_saved_because: str | None


def submit(work: Work, typed: Mapping[str, str], token: str) -> Attempt:
    """Mark and record an attempt. The same token with the same answers returns the attempt it made before."""
    if not (0 < len(token) <= LONGEST_TOKEN and token.isascii() and token.isprintable()):
        raise Refusal("This form was incomplete, so nothing was marked. Please submit again.")
    arrived_at, marking = now(), marking_of(work.problem, typed)
    return work.settle(lambda: _submit(work, marking, token, arrived_at))


def _submit(work: Work, marking: Marking, token: str, at: datetime) -> Attempt:
    problem = work.problem
    if earlier := next((attempt for attempt in problem.attempts if attempt.token == token), None):
        if earlier.answers == marking.answers:
            return earlier
        raise Refusal("That page had already been submitted. Submit again to have these answers marked.")
    _require_open(work, at)
    marks = marking.marks.items()
    if unreadable := {
        part: mark.message for part, mark in marks if mark.verdict == "invalid" and not mark.blank
    }:
        raise Unreadable(unreadable)
    if marking.is_blank:
        raise Refusal("Answer at least one part before you submit. No attempt was used.")
    if repeats_last(problem, marking):
        raise Refusal("These are the answers you last submitted, so no attempt was used.")
    attempt = add_attempt(problem, marking, token, at)
    update_score(problem, work.window, work.regrades)
    store_attempts([problem])
    return attempt


def marking_of(problem: IssuedProblem, typed: Mapping[str, str]) -> Marking:
    answers = _by_part(problem, typed)
    return Marking(
        answers, mark_problem(Scheme.from_data(problem.variant.data), answers, policy_for(problem))
    )


def repeats_last(problem: IssuedProblem, marking: Marking) -> bool:
    return bool(problem.attempts) and problem.attempts[-1].answers == marking.answers


def add_attempt(problem: IssuedProblem, marking: Marking, token: str, at: datetime) -> Attempt:
    """Call `update_score` next."""
    attempt = Attempt(
        number=len(problem.attempts) + 1,
        token=token,
        submitted_at=at,
        answers=marking.answers,
        marks={part: mark.to_data() for part, mark in marking.marks.items()},
    )
    problem.attempts.append(attempt)
    return attempt


def save_draft(work: Work, typed: Mapping[str, str], typed_at: datetime | None = None) -> Saving:
    """Keep what is in the boxes, unless the problem takes no more answers or holds newer ones."""
    at = now()
    draft = detached(Draft, answers=_by_part(work.problem, typed), saved_at=min(typed_at or at, at))
    return work.settle(lambda: _save_draft(work, draft, at))


def _save_draft(work: Work, draft: Draft, at: datetime) -> Saving:
    problem, standing = work.problem, work.standing(at)
    if standing.closed_because:
        return Saving(standing, standing.closed_because)
    if draft.saved_at < last_change(problem):
        return Saving(standing, "Newer answers have been saved from another window.")
    submitted = problem.attempts[-1].answers if problem.attempts_used else _by_part(problem, {})
    store_draft(problem, None if draft.answers == submitted else draft)
    return Saving(standing, None)


def last_change(problem: IssuedProblem) -> datetime:
    """When what the boxes hold was typed."""
    return problem.draft.saved_at if problem.draft else problem.last_attempt_at or problem.issued_at


def take_hint(work: Work, number: int) -> None:
    """Release hint `number`, counted from 1. Asking twice for the same one charges once."""
    work.lock()
    problem = work.problem
    if 1 <= number <= len(problem.hints):
        return
    _require_open(work, now())
    cost = problem.hint_cost
    if cost is None or number != len(problem.hints) + 1 or number > len(problem.variant.data["hints"]):
        raise Refusal("That hint is not available.")
    hint = HintTaken(problem_id=problem.id, number=number, cost=cost, after_attempts=problem.attempts_used)
    db.add(hint)
    problem.hints.append(hint)


def give_up(work: Work) -> None:
    """In practice, end this variant and show its solution."""
    if not work.problem.item.assignment.is_practice:
        raise Refusal("The solution can be asked for only in practice.")
    if work.problem.solution_seen_at is None:
        _require_open(work, now())
        note_solution_seen(work.problem)


def note_solution_seen(problem: IssuedProblem) -> None:
    if problem.solution_seen_at is None:
        store_solution_seen(problem, now())


def _by_part(problem: IssuedProblem, typed: Mapping[str, str]) -> dict[str, str]:
    return {part["id"]: typed.get(part["id"], "") for part in problem.variant.data["parts"]}


def _require_open(work: Work, at: datetime) -> None:
    """`at` is when the request was taken up, so that waiting for a lock makes nobody late."""
    if reason := work.standing(at).closed_because:
        raise Refusal(f"{reason} Nothing more can be submitted.")
