"""The checks that make a variant well posed. Each raises Redraw, naming what is wrong."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from generator._errors import Redraw
from generator._family import Choose, Draft, Model
from generator._keys import Key
from generator._worksheet import Slip
from grader import Polynomial, Tolerance, Value, Working
from solver import DistributedLoad, MechanismError, NodeLoad, PointLoad, Response

BAND = 0.01  # the default tolerance
FLOOR = 0.001  # of the largest like quantity
LEAST_KEY = 20 * FLOOR
HAND_FIGURES = 4
SPAN_TO_DEFLECTION = 150
REAL_RIGIDITY = 100  # below this, EI and EA are ratios and deflections have no size

_USUAL = Tolerance()
_NARROW = Tolerance(percent=0.8)  # leaves room for rounding the answer itself
_WIDE = Tolerance(percent=2)
_EXTREME_AT = re.compile(r"\b(max_moment|min_moment|max_deflection)_at\((\w+)\)")


def check_structure(draft: Draft) -> None:
    if draft.model is None:
        return
    if any(float(f"{size:.4g}") != size for size in _load_sizes(draft.model)):
        raise Redraw("a load is not a round number")
    if draft.degree is None:
        return
    try:
        response = draft.model.response
    except MechanismError as error:
        raise Redraw("unstable", str(error)) from error
    if response.static_indeterminacy() != draft.degree:
        raise Redraw("wrong degree of indeterminacy")
    _check_deflections(response)


def fair_keys(keys: Sequence[Key], draft: Draft, working: Working, level: int) -> list[Key]:
    """The keys that are fair to ask. An unfair one that is not optional spoils the variant."""
    by_hand = working.run(figures=HAND_FIGURES)
    kept = []
    for key in keys:
        if _is_within(key.marked._result_in(by_hand), key, _NARROW):
            fault = _fault(key, keys, draft, level)
        else:
            fault = "four figures are not enough"
        if fault is None:
            kept.append(key)
        elif not key.ask.optional:
            raise Redraw(fault, key.id)
    return kept


def telling_mistakes(keys: Sequence[Key], draft: Draft, working: Working) -> list[dict[str, Any]]:
    """Each slip with the parts at which it shows. One that stays inside every band is dropped."""
    sheet, mistakes = draft.sheet, []
    picked: dict[Slip, dict[str, str]] = {slip: {} for slip in sheet.slips}
    for question in (question for question in draft.questions if isinstance(question, Choose)):
        for slip, options in question.slips.items():
            if options and set(options) != set(question.answer):
                picked.setdefault(slip, {})[question.id] = ",".join(sorted(options))
    for slip, answers in picked.items():
        swaps = sheet.slips.get(slip, {})
        values = working.run(swaps=swaps) if swaps else {}
        parts = [key.id for key in keys if _is_spoilt(key, values)]
        if parts or answers:
            shows = {"swaps": swaps, "answers": answers, "parts": [*parts, *answers]}
            mistakes.append({"id": slip.id, "message": slip.message, **shows})
    return mistakes


def _is_spoilt(key: Key, values: Mapping[str, Value]) -> bool:
    """Whether this run of the working leads to a clearly wrong answer."""
    if values.get(key.ask.step) == key.sheet.values[key.ask.step]:
        return False
    result = key.marked._result_in(values)
    return result is not None and not _is_within(result, key, _WIDE)


def _is_within(result: Any, key: Key, tolerance: Tolerance) -> bool:
    return result is not None and key.marked._agrees(result, key.marked._key, tolerance)


def _symbols(value: Any) -> frozenset[str]:
    return value.symbols if isinstance(value, Polynomial) else frozenset()


def _fault(key: Key, keys: Sequence[Key], draft: Draft, level: int) -> str | None:
    if key.ask.exact:
        return None
    if key.size == 0:
        # A plain box among boxes for expressions would give the zero away.
        among_expressions = any(other.unit == key.unit and _symbols(other.value) for other in keys)
        return "a zero that cannot be marked" if key.scale == 0 or among_expressions else None
    if key.size < LEAST_KEY * key.scale:
        return "a key is too small to mark"
    if level > 1 and _is_a_given(key, draft):
        return "a key can be copied from the givens"
    extreme = _EXTREME_AT.search(key.ask.query or "")
    if extreme and draft.model and not _is_unique(draft.model.response, extreme[1], extreme[2]):
        return "an extreme occurs at more than one place"
    return None


def _is_a_given(key: Key, draft: Draft) -> bool:
    sheet = draft.sheet
    if key.ask.over:
        return False
    if sheet.notation.symbols:
        return any(math.isclose(key.size, abs(sheet[name])) for name in (*sheet.givens, *sheet.instance))
    if not key.unit or isinstance(key.value, Polynomial):
        return False
    alike = {abs(sheet[name]) for name in sheet.givens if sheet.units[name] == key.unit}
    loads = _load_sizes(draft.model) if draft.model else ()
    copies = (key.marked._amount_of(math.copysign(size, key.value)) for size in alike)
    return any(_is_within(copy, key, _USUAL) for copy in copies) or any(
        math.isclose(size, key.size) for size in loads
    )


def _load_sizes(model: Model) -> Iterator[float]:
    for load in model.structure.loads:
        if isinstance(load, NodeLoad | PointLoad):
            yield from map(abs, (load.fx, load.fy, load.mz))
        elif isinstance(load, DistributedLoad):
            yield from map(abs, (*load.wx, *load.wy))


def _is_unique(response: Response, extreme: str, member: str) -> bool:
    """False if a second peak, or a level stretch, comes as near the extreme as a student could tell."""
    trace = response.trace(member, "dy" if extreme == "max_deflection" else "moment")
    places = [place for place, _ in trace]
    heights = [{"max_moment": value, "min_moment": -value}.get(extreme, abs(value)) for _, value in trace]
    top, slack = max(heights), 1e-9 * max(map(abs, heights))
    peaks = [
        places[i]
        for i, height in enumerate(heights)
        if height >= top - 2 * BAND * abs(top) - slack
        and height >= max(heights[max(i - 1, 0) : i + 2]) - slack
    ]
    return max(peaks) - min(peaks) <= 1e-3 * places[-1]


def _check_deflections(response: Response) -> None:
    structure = response.structure
    members = structure.members.values()
    if all(((m.EA or 0) if m.type == "bar" else m.EI) < REAL_RIGIDITY for m in members):
        return
    xs, ys = zip(*structure.nodes.values(), strict=True)
    reach = max(max(xs) - min(xs), max(ys) - min(ys))
    movements = (
        value for member in members for way in ("dx", "dy") for _, value in response.trace(member.name, way)
    )
    if max(map(abs, movements)) > reach / SPAN_TO_DEFLECTION:
        raise Redraw("deflections are not small")
