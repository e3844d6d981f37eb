"""A part answered by a number, with or without a unit."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, Self

from grader._formula.mathml import typeset_number
from grader._formula.plain import written_number
from grader._parts.valued import Amount, ValuedPart, sign_for_sense, unit_mathml, with_unit
from grader._polynomial import Polynomial, Value, text_of
from grader._reading.quantity import Quantity
from grader._results import Reading
from grader._tolerance import Tolerance

_EXACT = Tolerance(absolute=1e-9)
_USUAL = Tolerance()
_ZERO = Amount((0.0,), lambda index: 0.0)


@dataclass(frozen=True, kw_only=True)
class NumberPart(ValuedPart):
    kind: ClassVar[str] = "number"

    answer: float
    query: str | None = None
    scale: float = 0.0  # the largest like quantity in the problem, which sets the tolerance floor
    exact: bool = False  # a count: no tolerance

    def __post_init__(self) -> None:
        if not math.isfinite(self.answer):
            raise ValueError("the key must be a finite number")
        if not 0 <= self.scale < math.inf:
            raise ValueError("the scale must be zero or a positive number")

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        return cls(
            **cls._shared_fields(data),
            answer=float(data["answer"]),
            query=data.get("query"),
            scale=float(data.get("scale") or 0.0),
            exact=bool(data.get("exact")),
        )

    @cached_property
    def _key(self) -> Amount:
        return _amount(self.answer)

    @property
    def key_text(self) -> str:
        return self._text(self.answer, 12 if self.exact else 4)

    def key_text_within(self, tolerance: Tolerance) -> str:
        for figures in range(4, 15):
            if self._agrees(_amount(float(f"{self.answer:.{figures}g}")), self._key, tolerance):
                break
        return self.key_text if self.exact else self._text(self.answer, figures)

    def answer_text(self, value: Value, figures: int = 6) -> str:
        if isinstance(value, Polynomial):
            raise ValueError(f"part {self.id!r} takes a number, not {text_of(value)}")
        return self._text(value * self.factor, figures)

    def _amount_of(self, value: Value) -> Amount | None:
        return None if isinstance(value, Polynomial) or not math.isfinite(value) else _amount(value)

    def _agrees(self, answer: Amount, target: Amount, tolerance: Tolerance) -> bool:
        return (_EXACT if self.exact else tolerance).accepts(answer.samples[0], target.samples[0], self.scale)

    def _is_nothing(self, amount: Amount) -> bool:
        return self._agrees(amount, _ZERO, _USUAL)

    def _read_value(self, text: str, decimal_comma: bool) -> Reading:
        quantity = self._quantity(text, {}, decimal_comma)
        conversion = self._conversion(quantity.unit)
        typed = quantity.at({})
        value = typed * conversion * sign_for_sense(quantity, [typed]) + 0.0
        plain, mathml = self._shown(quantity, value, conversion)
        return Reading(
            True, " ".join(quantity.notes), plain, mathml, value, meaning=_amount(value, conversion)
        )

    def _shown(self, quantity: Quantity, value: float, conversion: float) -> tuple[str, str]:
        """The value as it will be marked, after what was typed if that had to be worked out or converted."""
        direct = not quantity.arithmetic and conversion == 1
        number = text_of(value, 12 if direct else 6)
        plain = with_unit(written_number(number), self.unit)
        mathml = typeset_number(number) + unit_mathml(self.unit)
        way = quantity.direction.name if quantity.direction else quantity.sense
        sense = f" ({way})" if way else ""
        if direct:
            return plain + sense, mathml + unit_mathml(sense.strip())
        if quantity.arithmetic:
            typed_plain, typed_mathml = quantity.arithmetic.plain(), quantity.arithmetic.mathml()
        else:
            typed_plain, typed_mathml = written_number(quantity.text), typeset_number(quantity.text)
        unit = quantity.unit.text if quantity.unit and conversion != 1 else ""
        return (
            f"{with_unit(typed_plain, unit)}{sense} = {plain}",
            f"{typed_mathml}{unit_mathml(unit)}{unit_mathml(sense.strip())}<mo>=</mo>{mathml}",
        )

    def _text(self, value: float, figures: int) -> str:
        return with_unit(written_number(text_of(value, figures)), self.unit)


def _amount(value: float, conversion: float = 1.0) -> Amount:
    return Amount((value,), lambda index: value, conversion)
