"""Parts whose answer is a quantity, and so can follow from other answers or from a slip."""

from abc import abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from html import escape
from typing import Any, NamedTuple

from grader._parts.base import Part
from grader._polynomial import Value
from grader._reading.characters import normalised
from grader._reading.directions import positive_direction
from grader._reading.errors import UnreadableError
from grader._reading.quantity import Quantity, read_quantity
from grader._reading.tokens import Context
from grader._reading.units import Unit, parse_unit
from grader._reading.wording import equal_values
from grader._results import Reading
from grader._tolerance import Tolerance

Samples = tuple[float, ...]

_NO_BREAK_SPACE = "\u00a0"
_NO_UNIT = Unit()
_USUAL = Tolerance()
_ROUNDING = 0.01  # how far apart the sides of an equals sign may be


class Amount(NamedTuple):
    """A quantity in a part's unit, in the form in which that part compares it."""

    samples: Samples  # its value at each of the part's sample points; a number has one
    near: Callable[[int], Value | None]  # multiplied out, as it stands at that point, if it can be
    conversion: float = 1.0  # what the typed unit multiplied it by

    @property
    def value(self) -> Value | None:
        """The one sum of terms that it is everywhere, if there is one."""
        first = self.near(0)
        if first is None:
            return None
        return first if all(self.near(index) == first for index in range(1, len(self.samples))) else None

    @property
    def size(self) -> float:
        return max(map(abs, self.samples))

    def times(self, factor: float) -> "Amount":
        def near(index: int) -> Value | None:
            value = self.near(index)
            return value and value * factor

        return Amount(tuple([sample * factor for sample in self.samples]), near)


@dataclass(frozen=True, kw_only=True)
class ValuedPart(Part):
    unit: str = ""  # as shown beside the box
    factor: float = 1.0  # the key is this times the value of its step
    axial: bool = False  # a member force, tension positive, so T and C are understood

    @staticmethod
    def _shared_fields(data: Mapping[str, Any]) -> dict[str, Any]:
        return {
            "id": data["id"],
            "label": data.get("label", ""),
            "step": data.get("step"),
            "unit": data.get("unit") or "",
            "factor": float(data.get("factor") or 1.0),
            "axial": bool(data.get("axial")),
        }

    @property
    @abstractmethod
    def _key(self) -> Amount: ...

    @abstractmethod
    def _amount_of(self, value: Value) -> Amount | None:
        """A value in this part's unit, ready to compare; None if it holds symbols that the part lacks."""

    @abstractmethod
    def _agrees(self, answer: Amount, target: Amount, tolerance: Tolerance) -> bool:
        """Whether `answer` would be right if `target` were the key."""

    @abstractmethod
    def _read_value(self, text: str, decimal_comma: bool) -> Reading:
        """As `_interpret`, for one value with no working before it."""

    def _interpret(self, text: str, decimal_comma: bool) -> Reading:
        if "=" not in text or len(values := equal_values(text)) == 1:
            return self._read_value(text, decimal_comma)
        try:
            *working, final = (self._read_value(value, decimal_comma) for value in values)
        except UnreadableError:
            raise UnreadableError("Type one final value, without the working that leads to it.") from None
        for side in working:
            gaps = (abs(a - b) for a, b in zip(side.meaning.samples, final.meaning.samples, strict=True))
            if max(gaps) > _ROUNDING * final.meaning.size:
                raise UnreadableError("The two sides of the equals sign differ. Type one final value.")
        return final

    def is_right(self, reading: Reading, tolerance: Tolerance) -> bool:
        return self._agrees(reading.meaning, self._key, tolerance)

    def _result_in(self, values: Mapping[str, Value]) -> Amount | None:
        """The answer to which one run of the working leads."""
        value = values.get(self.step or "")
        return None if value is None else self._amount_of(value * self.factor)

    def _is_nothing(self, amount: Amount) -> bool:
        """Whether it would pass for zero."""
        return self._agrees(amount, self._key.times(0.0), _USUAL)

    @cached_property
    def _key_is_nothing(self) -> bool:
        return self._is_nothing(self._key)

    @property
    def _asked_unit(self) -> Unit:
        """A unit outside the table, such as °C, converts to nothing and is read like a pure number."""
        return parse_unit(self.unit) or _NO_UNIT

    def _quantity(
        self, text: str, symbols: Mapping[str, tuple[float, float]], decimal_comma: bool
    ) -> Quantity:
        asked = self._asked_unit
        if not asked.factors:
            text = text.removesuffix(normalised(self.unit))
        positive = positive_direction(self.label)
        return read_quantity(text, Context(asked, symbols, self.axial, decimal_comma, positive))

    def _conversion(self, typed: Unit | None) -> float:
        if typed is None:
            return 1.0
        asked = self._asked_unit
        if typed.dimension == asked.dimension:
            return typed.size / asked.size
        if not self.unit:
            raise UnreadableError(f"This answer has no unit. Leave out {typed.text}.")
        kinds = typed.kind, asked.kind if asked.factors else None
        fault = f"measures {kinds[0]}, but the answer is {kinds[1]}" if all(kinds) else "does not fit here"
        raise UnreadableError(f"The unit {typed.text} {fault}. Give the value in {self.unit}.")


def sign_for_sense(quantity: Quantity, samples: Sequence[float]) -> float:
    """What T, C or a direction multiplies the typed value by. A minus sign beside C only says it twice."""
    if not (quantity.direction or quantity.sense):
        return 1.0
    negative = max(samples) <= 0 and min(samples) < 0
    if quantity.direction:
        # −12 down may be 12 down said twice, or the opposite of a direction that was assumed.
        if negative or quantity.sense:
            raise UnreadableError("Give a minus sign or a direction, not both.")
        return 1.0 if quantity.direction.is_positive else -1.0
    if quantity.sense == "tension" and negative:
        raise UnreadableError("A minus sign means compression, but you wrote tension. Keep one of them.")
    return -1.0 if quantity.sense == "compression" and not negative else 1.0


def with_unit(text: str, unit: str) -> str:
    return text + _gap(unit) + unit


def unit_mathml(unit: str) -> str:
    return f"<mtext>{_gap(unit) and _NO_BREAK_SPACE}{escape(unit)}</mtext>" if unit else ""


def _gap(unit: str) -> str:
    return "" if unit in ("", "°", "%") else " "
