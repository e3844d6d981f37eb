"""Mistakes that can be made in any problem: sign, unit, power of ten, rounding."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from grader._parts import ExpressionPart, NumberPart
from grader._parts.valued import Amount, ValuedPart
from grader._polynomial import rounded
from grader._reading.unit_table import ANGLE
from grader._reading.units import Unit
from grader._scheme import Scheme, Values
from grader._tolerance import Tolerance


@dataclass(frozen=True)
class Diagnosis:
    id: str
    message: str


# id: the title for a class's chart, and what the student is told
_GENERAL = {
    "sign": ("Opposite sign", "Check your sign against the convention that the question states."),
    "tension-compression": (
        "Tension and compression swapped",
        "Check whether the member is in tension (positive) or compression (negative).",
    ),
    "typed-unit": ("Wrong unit typed", "Check the unit you typed: it is not the one your number is in."),
    "unit-factor": (
        "Unit not converted",
        "This is out by a conversion factor. Check that your units agree at each step, and with the box.",
    ),
    "degrees-radians": ("Degrees and radians confused", "Check whether your angle is in degrees or radians."),
    "power-of-ten": ("Out by a power of ten", "This is out by a power of ten. Check your decimal points."),
    "rigidity-left-out": (
        "Rigidity left out",
        "The rigidity is missing. Keep it in your answer as a symbol.",
    ),
    "rounded-early": (
        "Rounded too early",
        "This looks rounded too early or too far. Carry four significant figures through to the answer.",
    ),
}

_USUAL = Tolerance()
_TIGHT = Tolerance(percent=0.1)
_POWERS_OF_TEN = (10.0, 100.0, 1e3, 1e4, 1e5, 1e6, 1e9)
_ROUNDING_DRIFT = Tolerance(percent=15)  # further than this, rounding is not the likely story


def mistake_title(mistake_id: str) -> str:
    """A few words for a chart. A family's own slip has no stored title, so its id is spelt out."""
    if mistake_id in _GENERAL:
        return _GENERAL[mistake_id][0]
    if mistake_id.startswith("diagram-"):
        return f"{mistake_title(mistake_id.removeprefix('diagram-'))} in a diagram"
    words = mistake_id.replace("-", " ").replace("_", " ")
    return words[:1].upper() + words[1:]


def general_mistake(scheme: Scheme, part: ValuedPart, answer: Amount, own: Values) -> Diagnosis | None:
    """The general mistake that explains a wrong answer. `own` holds the student's earlier right answers."""
    if not answer.size or part._key_is_nothing:
        return None
    found = next(_explanations(scheme, part, answer, own), None)
    return Diagnosis(found, _GENERAL[found][1]) if found else None


def _explanations(scheme: Scheme, part: ValuedPart, answer: Amount, own: Values) -> Iterator[str]:
    """Most particular first: a factor of 1000 is a unit before it is a power of ten."""
    if isinstance(part, NumberPart) and part.exact:
        return
    ratio = answer.size / part._key.size
    for name, factor in _factors(part, answer):
        # The answer is scaled back, because the floor would let anything small pass for a scaled-down key.
        if 0.5 < ratio / abs(factor) < 2 and part._agrees(answer.times(1 / factor), part._key, _USUAL):
            yield name
    if isinstance(part, ExpressionPart) and any(
        part._agrees(answer, a, _USUAL) for a in part._without_rigidity
    ):
        yield "rigidity-left-out"
    if part._agrees(answer, part._key, _ROUNDING_DRIFT) and _is_rounded(scheme, part, answer, own):
        yield "rounded-early"


def _factors(part: ValuedPart, answer: Amount) -> list[tuple[str, float]]:
    """Each mistake that multiplies the key by something, with that factor."""
    typed = [("typed-unit", answer.conversion)] if answer.conversion != 1 else []
    return [("tension-compression" if part.axial else "sign", -1.0), *typed, *_scalings(part._asked_unit)]


@lru_cache(maxsize=256)
def _scalings(unit: Unit) -> tuple[tuple[str, float], ...]:
    """Those that may go either way."""
    factors = [("degrees-radians", 180 / math.pi)] if unit.dimension == ANGLE else []
    if unit.is_us and unit.dimension.length:
        factors += [("unit-factor", 12.0**power) for power in (1, 2, 3)]
    if unit.factors:
        factors.append(("unit-factor", 1000.0))
    factors += [("power-of-ten", power) for power in _POWERS_OF_TEN]
    return tuple((name, way) for name, factor in factors for way in (factor, 1 / factor))


def _is_rounded(scheme: Scheme, part: ValuedPart, answer: Amount, own: Values) -> bool:
    shortened = [(part._key, 2), (part._key, 3)]
    if part._agrees(answer, part._key, Tolerance(percent=5)):
        shortened.append((part._key, 1))
    if part.step:
        runs = (scheme._result(part, {}, 2), scheme._result(part, {}, 3), scheme._result(part, own))
        shortened += [(result, figures) for result in runs if result for figures in (2, 3, 12)]
    for result, figures in shortened:
        value = result.value
        target = None if value is None else part._amount_of(rounded(value, figures))
        pairs = zip(answer.samples, target.samples, strict=True) if target else None
        if pairs and all(_TIGHT.accepts(given, wanted) for given, wanted in pairs):
            return True
    return False
