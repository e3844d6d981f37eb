"""What the owner of a problem may do and see at this moment. Pages and rules both ask here."""

from dataclasses import dataclass
from datetime import datetime

from web._assignments.schedule import Window, window_for
from web._attempts.models import IssuedProblem
from web._clock import now


@dataclass(frozen=True)
class Standing:
    at: datetime
    window: Window
    attempts_left: int | None  # None: no limit
    closed_because: str | None  # None while answers are taken
    shows_problem: bool
    shows_verdicts: bool
    shows_solution: bool
    offers_new_variant: bool


def standing_on(problem: IssuedProblem, at: datetime | None = None, window: Window | None = None) -> Standing:
    at, assignment, is_staff = at or now(), problem.item.assignment, problem.enrolment.is_staff
    window = window or window_for(assignment, problem.enrolment_id)
    left, seen = problem.attempts_left, problem.solution_seen_at is not None
    hidden_because = None if is_staff else obstacle_to_opening(window, at)
    shows_verdicts = window.releases(assignment.verdict_release, at)
    solved = problem.solved and shows_verdicts  # closing a solved problem would itself be a verdict
    finished = solved or left == 0 or (seen and assignment.is_practice)
    shows_solution = shows_verdicts and window.releases(assignment.solution_release, at, finished=finished)
    ended = assignment.course.archived_at is not None
    reasons = (
        (hidden_because is not None, hidden_because),
        (assignment.on_paper, "This exam was sat on paper."),
        (window.has_sat(at), "Your exam has ended."),
        (solved, "You have answered every part correctly."),
        (left == 0, "You have used all your attempts."),
        (window.has_closed(at), "This assignment has closed."),
        (shows_solution or seen, "The solution has been shown."),
        (ended, "This course has ended."),
    )
    # An extension granted after the solution was read is of use only on another variant.
    reopened = seen and not (finished or shows_solution or window.has_sat(at))
    practised = assignment.is_practice and (seen or problem.attempts_used > 0)
    still_open = not (hidden_because or window.has_closed(at) or window.released_at)
    return Standing(
        at,
        window,
        left,
        closed_because=next((reason for applies, reason in reasons if applies), None),
        shows_problem=hidden_because is None or (window.has_opened(at) and shows_solution),
        shows_verdicts=shows_verdicts,
        shows_solution=shows_solution,
        offers_new_variant=not (ended or assignment.on_paper)
        and (is_staff or (still_open and (practised or reopened))),
    )


def obstacle_to_opening(window: Window, at: datetime) -> str | None:
    """Why a student may not see the problems."""
    if not window.has_opened(at):
        return "This assignment has not opened yet."
    if window.length is not None and window.sitting is None:
        return "An exam's problems are shown only once you have started it."
    return None
