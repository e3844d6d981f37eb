"""Whether a wrong answer is what the student's own earlier answers lead to."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import cycle

from grader._parts.valued import Amount, ValuedPart
from grader._polynomial import Value, terms_of
from grader._scheme import Mistake, Scheme
from grader._tolerance import Tolerance

_USUAL = Tolerance()
_MOST_TERMS = 16  # more than any hand calculation has, and slow to carry
_ABSURD = 1e4  # times the key: an answer so large swamps the rest of the working


@dataclass(frozen=True)
class Answered:
    """An earlier part with a readable answer."""

    part: ValuedPart
    amount: Amount
    right: bool
    slips: Sequence[Mistake] = ()  # those that would give this answer

    @cached_property
    def step_value(self) -> Value | None:
        value = self.amount.value
        return None if value is None or len(terms_of(value)) > _MOST_TERMS else value / self.part.factor

    @cached_property
    def is_degenerate(self) -> bool:
        """Zero or absurd, so that what follows from it shows no knowledge of the method."""
        if self.right:
            return False
        key_size = self.part._key.size
        return self.part._is_nothing(self.amount) or (key_size > 0 and self.amount.size > _ABSURD * key_size)


def step_values(answers: Sequence[Answered]) -> dict[str, Value]:
    return {a.part.step: a.step_value for a in answers if a.part.step and a.step_value is not None}


def follows_through(
    scheme: Scheme, part: ValuedPart, answer: Amount, earlier: Sequence[Answered], tolerance: Tolerance
) -> bool:
    if part.step is None or all(each.right for each in earlier):
        return False
    sources = scheme.working.sources(part.step)
    if not any(each.slips or each.part.step in sources for each in earlier if not each.right):
        return False
    usable = _usable(scheme, earlier)
    inputs = [each for each in usable if each.part.step in sources]
    slips = [slip for each in usable for slip in each.slips]

    if slips and any(
        result and part._agrees(answer, result, tolerance)
        for result in _carried_slips(scheme, part, slips, inputs)
    ):
        return True
    consistent = _follows_answers(scheme, part, answer, inputs, tolerance)
    return consistent and not _is_free(scheme, part, answer, inputs)


def _usable(scheme: Scheme, earlier: Sequence[Answered]) -> list[Answered]:
    """Without the degenerate answers, or those that merely follow from them."""
    empty = [each for each in earlier if each.is_degenerate and not _is_worked_out(scheme, each)]
    if not empty:
        return list(earlier)
    degenerate = step_values(empty)
    outcome = scheme.run(degenerate) if degenerate else {}

    def is_tainted(each: Answered) -> bool:
        result = each.part._result_in(outcome)
        return each in empty or (result is not None and each.part._agrees(each.amount, result, _USUAL))

    return [each for each in earlier if each.right or not is_tainted(each)]


def _is_worked_out(scheme: Scheme, each: Answered) -> bool:
    """Whether it has the very figures that a slip gives, so that it is no guess however small it is."""
    results = (each.part._result_in(scheme.run(slip=slip)) for slip in each.slips)
    return each.amount.size > 0 and any(
        result and math.isclose(each.amount.size, result.size, rel_tol=0.01) for result in results
    )


def _carried_slips(
    scheme: Scheme, part: ValuedPart, slips: Sequence[Mistake], inputs: Sequence[Answered]
) -> Iterator[Amount | None]:
    """Where an earlier slip leads, though it was made in a step that no part asks for."""
    known = step_values(inputs)
    for index, slip in enumerate(slips):
        if slip in slips[:index]:
            continue
        result = part._result_in(scheme.run(slip=slip))
        if result and not part._agrees(result, part._key, _USUAL):
            yield result
            if known:
                yield part._result_in(scheme.run(known, slip))


def _follows_answers(
    scheme: Scheme, part: ValuedPart, answer: Amount, inputs: Sequence[Answered], tolerance: Tolerance
) -> bool:
    """Whether the wrong answers lead here: with the right ones as typed, or with their true values."""
    wrong = step_values([each for each in inputs if not each.right])
    if not wrong:
        return False
    right = step_values([each for each in inputs if each.right])
    for others in (right, {}) if right else ({},):
        result = scheme._result(part, {**others, **wrong})
        if result and part._agrees(answer, result, tolerance) and not part._is_nothing(result):
            unaffected = scheme._result(part, others)
            if not (unaffected and _identical(result, unaffected)):
                return True
    return False


def _is_free(scheme: Scheme, part: ValuedPart, answer: Amount, inputs: Sequence[Answered]) -> bool:
    """Whether the answer could be had without doing this part's step."""
    wrong = [each for each in inputs if not each.right]
    # Inputs that are tiny beside their keys leave only the givens behind.
    tiny = all(each.amount.size < 0.1 * each.part._key.size for each in wrong)
    from_zeros = scheme._result(part, dict.fromkeys(step_values(wrong), 0.0)) if tiny else None
    if from_zeros and part._agrees(answer, from_zeros, _USUAL):
        return True
    if any(each.amount.size == 1 for each in wrong) and _is_a_given(scheme, answer):
        return True
    return any(
        _same_size(answer, each.amount) and not _same_size(part._key, each.part._key) for each in wrong
    )


def _is_a_given(scheme: Scheme, answer: Amount) -> bool:
    givens = (given for given in scheme.working.givens.values() if not isinstance(given, str))
    return any(math.isclose(answer.size, abs(given)) for given in givens)


def _identical(first: Amount, second: Amount) -> bool:
    return all(map(math.isclose, first.samples, second.samples))


def _same_size(first: Amount, second: Amount) -> bool:
    """A number's one sample stands against each of an expression's."""
    fewer, more = sorted((first.samples, second.samples), key=len)
    return all(math.isclose(abs(a), abs(b), rel_tol=1e-3) for a, b in zip(cycle(fewer), more))
