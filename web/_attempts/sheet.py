"""What a page may know of a problem. Templates get this, never the stored data with its keys and seed."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from grader import DiagramPart, Mark, Reading, Scheme, Tolerance, read_answer
from web._attempts.diagrams import Axes, Truth
from web._attempts.models import Attempt, IssuedProblem
from web._regrades.corrections import Corrections, marks_of, regrades_in_force

Blocks = list[dict[str, Any]]


@dataclass(frozen=True)
class Question:
    id: str
    label: str
    kind: str
    unit: str
    symbols: list[str]
    options: dict[str, str]
    multiple: bool
    key: str | None  # None until the solution is shown
    axes: Axes | None  # of a diagram
    truth: Truth | None  # a diagram's key


@dataclass(frozen=True)
class Sheet:
    title: str
    statement: str
    figure: str
    description: str
    questions: list[Question]
    hints: list[Blocks]  # those taken
    hint_count: int
    solution: Blocks | None


@dataclass(frozen=True)
class Entry:
    """An attempt in the history."""

    attempt: Attempt
    marks: dict[str, Mark] | None  # None until verdicts are shown


def solved_sheet(problem: IssuedProblem) -> Sheet:
    """With the keys that now apply, to as many figures as its tolerance needs."""
    corrections = Corrections.of(problem, regrades_in_force(problem.item.assignment_id))
    tolerance = Tolerance.from_data(corrections.tolerance or problem.tolerance or {})
    data = corrections.applied_to(problem.variant.data)
    return sheet_of(data, hints_taken=len(problem.hints), with_solution=True, tolerance=tolerance)


def sheet_of(
    data: Mapping[str, Any], *, hints_taken: int = 0, with_solution: bool, tolerance: Tolerance | None = None
) -> Sheet:
    parts = Scheme.from_data(data).parts if with_solution else ()
    keys = {part.id: part.key_text_within(tolerance or Tolerance()) for part in parts}
    truths = {part.id: Truth.of(part, keys[part.id]) for part in parts if isinstance(part, DiagramPart)}
    questions = [
        Question(
            id=part["id"],
            label=part["label"],
            kind=part["kind"],
            unit=part.get("unit", ""),
            symbols=list(part.get("symbols", ())),
            options={option["id"]: option["text"] for option in part.get("options", ())},
            multiple=part.get("multiple", False),
            key=keys.get(part["id"]),
            axes=Axes.of(part) if part["kind"] == "diagram" else None,
            truth=truths.get(part["id"]),
        )
        for part in data["parts"]
    ]
    return Sheet(
        title=data["title"],
        statement=data["statement"],
        figure=data["figure"],
        description=data["description"],
        questions=questions,
        hints=data["hints"][:hints_taken],
        hint_count=len(data["hints"]),
        solution=data["solution"] if with_solution else None,
    )


def history_of(problem: IssuedProblem, *, with_verdicts: bool) -> list[Entry]:
    """Newest first."""

    regraded = marks_of(problem)

    def marks(attempt: Attempt) -> dict[str, Mark]:
        return {part: Mark.from_data(mark) for part, mark in regraded[attempt.number - 1].items()}

    return [
        Entry(attempt, marks(attempt) if with_verdicts else None) for attempt in reversed(problem.attempts)
    ]


def boxed_answers(problem: IssuedProblem) -> dict[str, str]:
    """What the boxes hold when the page opens: the draft, or else the last attempt."""
    if problem.draft:
        return problem.draft.answers
    return problem.attempts[-1].answers if problem.attempts else {}


def readings_of(problem: IssuedProblem, typed: Mapping[str, str]) -> dict[str, Reading]:
    """How each answer that is not blank would be read. No key is looked at."""
    decimal_comma = problem.item.assignment.course.decimal_comma
    answered = [part for part in problem.variant.data["parts"] if typed.get(part["id"])]
    return {
        part.id: reading
        for part in Scheme.from_data({"parts": answered}).parts
        if not (reading := read_answer(part, typed[part.id], decimal_comma)).blank
    }
