"""A problem's own slips: which of them a wrong answer matches, and whether one may be named."""

from collections.abc import Iterator

from grader._parts.base import Part, read_answer
from grader._parts.valued import Amount, ValuedPart
from grader._results import Reading
from grader._scheme import Mistake, Scheme
from grader._tolerance import Tolerance

_MATCH = Tolerance()  # whatever the instructor's band: a wide one would put names to guesses
_NEARLY_THE_KEY = Tolerance(percent=2)


def matching_slips(scheme: Scheme, part: ValuedPart, answer: Amount) -> list[Mistake]:
    return [
        slip
        for slip, result in _results(scheme, part)
        if part._agrees(answer, result, _MATCH) and _is_wrong(part, result)
    ]


def nameable(scheme: Scheme, part: ValuedPart, matches: list[Mistake]) -> Mistake | None:
    """The slip to name, if it alone matches and rounding could not have given the same."""
    if len({slip.id for slip in matches}) != 1:
        return None
    result = part._result_in(scheme.run(slip=matches[0]))
    return matches[0] if result and not part._agrees(result, part._key, _NEARLY_THE_KEY) else None


def stated_slip(scheme: Scheme, part: Part, reading: Reading) -> Mistake | None:
    """For a part that has no step: the slip, if only one, that is stored with this very answer."""
    stated = (slip for slip in scheme.mistakes if part.id in slip.answers)
    matches = [slip for slip in stated if read_answer(part, slip.answers[part.id]).meaning == reading.meaning]
    return matches[0] if len({slip.id for slip in matches}) == 1 else None


def slip_answers(scheme: Scheme, part_id: str) -> dict[str, str]:
    """For each slip that would be named for this part, by its id, the answer it gives as text to type."""
    part = scheme.part(part_id)
    if not isinstance(part, ValuedPart):
        stated = {slip.id: slip.answers[part.id] for slip in scheme.mistakes if part.id in slip.answers}
        return {
            name: text for name, text in stated.items() if stated_slip(scheme, part, read_answer(part, text))
        }
    if part.step is None:
        return {}
    answers: dict[str, str] = {}
    for slip in (slip for slip, result in _results(scheme, part) if _is_wrong(part, result)):
        text = part.answer_text(scheme.run(slip=slip)[part.step])
        reading = read_answer(part, text)
        if reading.readable and nameable(scheme, part, matching_slips(scheme, part, reading.meaning)):
            answers.setdefault(slip.id, text)
    return answers


def _results(scheme: Scheme, part: ValuedPart) -> Iterator[tuple[Mistake, Amount]]:
    """Each slip that bears on this part, with the answer to which it leads."""
    if part.step is None:
        return
    bearing = scheme.working.sources(part.step) | {part.step}
    for slip in scheme.mistakes:
        bears = slip.concerns(part) and not bearing.isdisjoint(slip.swaps)
        if bears and (result := part._result_in(scheme.run(slip=slip))):
            yield slip, result


def _is_wrong(part: ValuedPart, result: Amount) -> bool:
    return not part._agrees(result, part._key, _MATCH)
