"""A part answered in symbols: a multiple of 1/EI, a closed form, or a function of x."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, Self

from grader._formula import Formula
from grader._parts.sampling import COORDINATE, Point, Sampling, letter_formulas, sampling
from grader._parts.valued import Amount, ValuedPart, sign_for_sense, unit_mathml, with_unit
from grader._polynomial import Polynomial, Value, terms_of, text_of
from grader._reading.errors import UnreadableError
from grader._reading.quantity import Quantity
from grader._reading.symbols import RIGIDITIES
from grader._reading.tokens import Context, unknown_symbol
from grader._reading.unit_table import LENGTH
from grader._reading.units import Unit
from grader._results import Reading
from grader._tolerance import Tolerance

_ROUND_OFF = 1e-9
_FLOOR = 0.1  # of the largest value on the interval, of which 1% is the usual floor of 0.1%
_LONG_DECIMAL = re.compile(r"(?<![\w.])[0-9]*\.[0-9]+(?:[eE][-+]?[0-9]+)?")
_COHERENT_UNITS = frozenset({"kN", "m", "kip", "ft", "rad"})


@dataclass(frozen=True, kw_only=True)
class ExpressionPart(ValuedPart):
    kind: ClassVar[str] = "expression"

    answer: str  # a strict formula
    symbols: Mapping[
        str, tuple[float, float]
    ]  # all of the problem's, with the range in which each is sampled

    def __post_init__(self) -> None:
        if unknown := Formula.parse(self.answer).names - self._sampling.points[0].keys():
            raise ValueError(f"the key uses {min(unknown)}, which is not among the symbols")

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        symbols = {symbol: (float(low), float(high)) for symbol, (low, high) in data["symbols"].items()}
        return cls(**cls._shared_fields(data), answer=data["answer"], symbols=symbols)

    @cached_property
    def _key(self) -> Amount:
        formula = Formula.parse(self.answer)
        return self._amount(formula, [formula.evaluate(point) for point in self._sampling.points])

    @property
    def key_text(self) -> str:
        return self.key_text_within(Tolerance())

    def key_text_within(self, tolerance: Tolerance) -> str:
        short = _LONG_DECIMAL.sub(lambda match: text_of(float(match[0]), 4), self.answer)
        formula = Formula.parse(short)
        samples = [formula.evaluate(point) for point in self._sampling.points]
        still_right = self._agrees(self._amount(formula, samples), self._key, tolerance)
        return with_unit(Formula.parse(short if still_right else self.answer).plain(), self.unit)

    def answer_text(self, value: Value, figures: int = 6) -> str:
        return with_unit(Formula.parse(text_of(value * self.factor, figures)).plain(), self.unit)

    def _amount_of(self, value: Value) -> Amount | None:
        points = self._sampling.points
        try:
            samples = (
                tuple(map(value.at, points)) if isinstance(value, Polynomial) else (value,) * len(points)
            )
        except (ArithmeticError, KeyError, ValueError):
            return None
        return Amount(samples, lambda index: value) if all(map(math.isfinite, samples)) else None

    def _agrees(self, answer: Amount, target: Amount, tolerance: Tolerance) -> bool:
        share, stations = tolerance.share + _ROUND_OFF, self._sampling.stations
        for start in range(0, len(target.samples), stations):
            largest = max(map(abs, target.samples[start : start + stations]))
            for index in range(start, start + stations):
                wanted = target.samples[index]
                error = abs(answer.samples[index] - wanted)
                # A function of x may cross zero, where a share of its own value would be no band at all.
                if error <= share * max(abs(wanted), largest * _FLOOR):
                    continue
                # Rounding a coefficient to three figures moves its term by up to half of 1%.
                terms = target.near(index)
                if error <= share / 2 * min(largest, _uncancelled(terms, self._sampling.points[index])):
                    continue
                if not _same_terms(answer.near(index), terms, share / 2):
                    return False
        return True

    def _read_value(self, text: str, decimal_comma: bool) -> Reading:
        quantity = self._quantity(text, self.symbols, decimal_comma)
        is_remark = self._unit_is_only_a_remark(quantity)
        conversion = 1.0 if is_remark else self._unit_conversion(quantity)
        samples = [quantity.at(point) for point in self._sampling.points]
        sign = sign_for_sense(quantity, samples)
        amount = self._amount(quantity.formula, samples)
        if sign * conversion != 1:
            amount = amount.times(sign * conversion)
        shown = Formula._parse_once(f"-({quantity.text})") if sign < 0 else quantity.formula
        unit = quantity.unit.text if quantity.unit else self.unit
        return Reading(
            readable=True,
            message=" ".join(quantity.notes),
            text=with_unit(shown.plain(), unit),
            mathml=shown.mathml() + unit_mathml(unit),
            meaning=Amount(amount.samples, amount.near, conversion),
        )

    @cached_property
    def _without_rigidity(self) -> list[Amount]:
        """The key as it would be with each rigidity, in turn, left out."""
        ones = [{symbol} for symbol in RIGIDITIES.keys() & self.symbols.keys()]
        ones += [set(pair) for pair in set(RIGIDITIES.values()) if set(pair) <= self.symbols.keys()]
        formulas = (Formula.parse(self.answer).substituted(dict.fromkeys(names, "1")) for names in ones)
        return [
            self._amount(formula, [formula.evaluate(point) for point in self._sampling.points])
            for formula in map(Formula.parse, formulas)
        ]

    def _unit_is_only_a_remark(self, quantity: Quantity) -> bool:
        """Whether the unit is that of the finished result (12/EI rad), and so changes no number."""
        typed = quantity.unit
        if typed is None or typed.dimension == self._asked_unit.dimension:
            return False
        names = {unit.symbol for unit, _ in typed.factors}
        has_rigidity = bool({*RIGIDITIES, "E"} & quantity.formula.names)
        if not self.unit:
            return names <= _COHERENT_UNITS and (
                len(quantity.unit_text) > 1 or (has_rigidity and names == {"m"})
            )
        asked = {unit.symbol for unit, _ in self._asked_unit.factors}
        if has_rigidity and (typed.text == "rad" or (typed.dimension == LENGTH and names <= asked)):
            return True
        # A stiffness of 0.24EA m⁻¹ ends up in kN/m, and a flexibility of 39/EA m in m/kN.
        force, length = (typed.dimension[i] - self._asked_unit.dimension[i] for i in (0, 1))
        coherent = {"kip", "ft", "rad"} if self._asked_unit.is_us else {"kN", "m", "rad"}
        by_rigidity = (force, length) in ((1, 0), (-1, 0), (1, 2), (-1, -2))
        return has_rigidity and by_rigidity and names | asked <= coherent

    def _unit_conversion(self, quantity: Quantity) -> float:
        typed = quantity.unit
        if typed and not self.unit and len(quantity.unit_text) == 1 and quantity.unit_text.isalpha():
            raise UnreadableError(unknown_symbol(quantity.unit_text, Context(symbols=self.symbols)))
        conversion = self._conversion(typed)
        # In other units of length, x itself would be another number.
        if typed and COORDINATE in quantity.formula.names and _lengths(typed) != _lengths(self._asked_unit):
            raise UnreadableError(f"Give a function of x in {self.unit}, the unit shown.")
        return conversion

    @cached_property
    def _sampling(self) -> Sampling:
        return sampling(tuple(self.symbols.items()))

    @cached_property
    def _unknowns(self) -> dict[str, Value]:
        values: dict[str, Value] = {name: Polynomial.symbol(name) for name in self._sampling.points[0]}
        for letter, (rigidity, other) in letter_formulas(frozenset(self.symbols)).items():
            values[letter] = values[rigidity] / values[other]
        return values

    def _amount(self, formula: Formula, samples: list[float]) -> Amount:
        piecewise = "macaulay" in formula.text

        expanded: dict[int, Value | None] = {}

        def near(index: int) -> Value | None:
            index = index if piecewise else 0
            if index not in expanded:
                expanded[index] = _multiplied_out(formula, self._unknowns, self._sampling.points[index])
            return expanded[index]

        return Amount(tuple(samples), near)


def _lengths(unit: Unit) -> set[str]:
    return {named.symbol for named, _ in unit.factors if named.dimension == LENGTH}


def _multiplied_out(formula: Formula, unknowns: Mapping[str, Value], point: Point) -> Value | None:
    """The formula as a sum of terms, with each Macaulay bracket on or off as it is at `point`."""

    def macaulay(inner: Value) -> Value:
        return inner if (inner.at(point) if isinstance(inner, Polynomial) else inner) > 0 else 0.0

    try:
        value: Value = formula.evaluate(unknowns, {"macaulay": macaulay})
    except ValueError:
        return None
    return value


def _uncancelled(value: Value | None, point: Point) -> float:
    """What the terms would add up to if all had the same sign."""
    return sum(map(abs, value._terms_at(point))) if isinstance(value, Polynomial) else abs(value or 0.0)


def _same_terms(given: Value | None, wanted: Value | None, share: float) -> bool:
    if given is None or wanted is None:
        return False
    ours, theirs = terms_of(wanted), terms_of(given)
    return ours.keys() == theirs.keys() and all(
        abs(theirs[powers] - size) <= share * abs(size) for powers, size in ours.items()
    )
