"""Finds each question's key by both routes, and writes the question out as a stored part."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from generator._errors import Disagreement
from generator._family import Ask, Choose, Draft
from generator._solution import printed
from generator._worksheet import Worksheet
from grader import ExpressionPart, Formula, NumberPart, Polynomial, Value, part_from_data, text_of

AGREEMENT = 1e-8  # of the largest like quantity

_ROUND_OFF = AGREEMENT / 10
_ALONG = (0.11, 0.29, 0.53, 0.71, 0.93)  # where a function of x is compared
_SYMBOL_RANGE = (1.5, 4.0)  # clear of 1, so that a missing symbol shows


@dataclass(frozen=True)
class Key:
    ask: Ask
    value: Value
    unit: str
    numbers: tuple[float, ...]  # in the numeric instance: one, or several along a function of x
    scale: float
    sheet: Worksheet

    @cached_property
    def part(self) -> dict[str, Any]:
        """As it will be stored, unless it has a closed form."""
        return _part_of(self)

    @cached_property
    def marked(self) -> NumberPart | ExpressionPart:
        """The part as the grader sees it, so that fairness is judged by the rule that will mark it."""
        part = part_from_data(self.part)
        assert isinstance(part, NumberPart | ExpressionPart)
        return part

    @property
    def id(self) -> str:
        return self.ask.part_id

    @property
    def size(self) -> float:
        return max(map(abs, self.numbers))


def find_keys(draft: Draft) -> list[Key]:
    """The hand method's keys. Raises Disagreement unless the solver gives the same."""
    sheet = draft.sheet
    asks = [question for question in draft.questions if isinstance(question, Ask)]
    numbers = [_numbers_of(ask, sheet.values[ask.step], sheet) for ask in asks]
    units = [sheet.units[ask.step] if ask.unit is None else ask.unit for ask in asks]
    largest: dict[str, float] = {}
    for name, given in sheet.givens.items():
        if sheet.units[name] and not isinstance(given, str):
            largest[sheet.units[name]] = max(largest.get(sheet.units[name], 0.0), abs(given))
    for ask, unit, found in zip(asks, units, numbers, strict=True):
        if not ask.exact:
            largest[unit] = max(largest.get(unit, 0.0), ask.like, *map(abs, found))
    keys = []
    for ask, unit, found in zip(asks, units, numbers, strict=True):
        alone = ask.exact or sheet.notation.symbols
        scale = max(map(abs, found)) if alone else largest[unit]
        value = sheet.values[ask.step] * ask.factor
        if scale <= _ROUND_OFF:  # all like quantities are zero, so their round-off is no scale
            scale = 0.0
        if max(map(abs, found)) <= _ROUND_OFF * (scale or 1):
            value, found = 0.0, (0.0,) * len(found)
        keys.append(Key(ask, value, unit, found, scale, sheet))
        _confirm(keys[-1], draft)
    for question in draft.questions:
        if isinstance(question, Choose) and set(question.answer) != set(question.check()):
            raise Disagreement(
                f"{question.id}: {sorted(question.answer)} by hand, but {sorted(question.check())}"
            )
    return keys


def _numbers_of(ask: Ask, value: Value, sheet: Worksheet) -> tuple[float, ...]:
    """What this value of the step makes the answer, in the numeric instance."""
    return tuple(
        ask.factor * (value.at(sheet.instance | {"x": x}) if isinstance(value, Polynomial) else value)
        for x in _places(ask)
    )


def stored_part(key: Key, closed_form: str | None) -> dict[str, Any]:
    if not closed_form or key.part["kind"] == "number":
        return key.part
    _confirm_closed_form(key, closed_form, key.sheet)
    return key.part | {"answer": closed_form}


def _part_of(key: Key) -> dict[str, Any]:
    ask, sheet = key.ask, key.sheet
    part: dict[str, Any] = {
        "id": key.id,
        "label": printed(f"{ask.label} ({ask.sense})" if ask.sense else ask.label),
        "unit": key.unit,
        "query": None if ask.over else ask.query,
        "step": ask.step,
        "factor": ask.factor,
    }
    if not isinstance(key.value, Polynomial) and not ask.over:
        answer, scale = (float(f"{number:.12g}") + 0.0 for number in (key.value, key.scale))
        return part | {
            "kind": "number",
            "answer": answer,
            "scale": scale,
            "axial": ask.axial,
            "exact": ask.exact,
        }
    # Every symbol of the problem may be typed, so that the box does not tell which the key holds.
    own = key.value.symbols if isinstance(key.value, Polynomial) else ()
    symbols = {name: list(_SYMBOL_RANGE) for name, value in sheet.instance.items() if value or name in own}
    if ask.over:
        stretch = _SYMBOL_RANGE[0] / sheet.notation.symbols["length"][1] if sheet.notation.symbols else 1
        symbols["x"] = [round(end * stretch, 9) for end in ask.over]
    formula = text_of(key.value)
    _confirm_closed_form(key, formula, sheet)
    return part | {"kind": "expression", "answer": formula, "symbols": symbols}


def choice_part(question: Choose) -> dict[str, Any]:
    return {
        "id": question.id,
        "label": question.label,
        "kind": "choice",
        "options": [{"id": id, "text": text} for id, text in question.options.items()],
        "multiple": question.multiple,
        "answer": [id for id in question.options if id in question.answer],
    }


def _places(ask: Ask) -> tuple[float, ...]:
    if ask.over is None:
        return (0.0,)
    start, end = ask.over
    return tuple(start + (end - start) * along for along in _ALONG)


def _confirm(key: Key, draft: Draft) -> None:
    ask = key.ask
    for x, by_hand in zip(_places(ask), key.numbers, strict=True):
        if ask.query is not None and draft.model is not None:
            solved = draft.model.ask(ask.query.format(x=repr(x)) if ask.over else ask.query)
        elif ask.check is not None:
            solved = ask.check(x) if ask.over else ask.check()
        else:
            raise Disagreement(f"{key.id} has no second route: give it a query or a check")
        if not abs(solved - by_hand) <= AGREEMENT * (key.scale or 1):
            raise Disagreement(f"{key.id}: {by_hand!r} by hand, but {solved!r} by the solver")


def _confirm_closed_form(key: Key, formula: str, sheet: Worksheet) -> None:
    """The text that will be stored as the key must itself give the solver's numbers."""
    for x, expected in zip(_places(key.ask), key.numbers, strict=True):
        found = Formula.parse(formula).evaluate(sheet.instance | {"x": x})
        if not abs(found - expected) <= AGREEMENT * key.scale:
            raise Disagreement(f"{key.id}: {formula} is {found!r}, but the solver gives {expected!r}")
