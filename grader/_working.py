"""A hand calculation as data: givens, then steps that can be run again with other numbers or formulas."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from grader._calculus import CALCULUS
from grader._formula import Formula, FormulaError
from grader._polynomial import Polynomial, Value, coefficients, rounded, terms_of

_NO_SWAPS: Mapping[str, str] = {}


@dataclass(frozen=True)
class Step:
    """One line of the working: `name = formula`."""

    name: str
    formula: str

    @property
    def results(self) -> tuple[str, ...]:
        return (self.name,)

    @property
    def uses(self) -> frozenset[str]:
        return Formula.parse(self.formula).names

    def evaluate(self, values: Mapping[str, Value], swaps: Mapping[str, str] = _NO_SWAPS) -> dict[str, Value]:
        swap = swaps.get(self.name)
        if swap is None:
            return {self.name: _evaluate(self.formula, values)}
        if self.name in Formula.parse(swap).names:
            values = {**values, **self.evaluate(values)}
        return {self.name: _evaluate(swap, values)}

    def to_data(self) -> dict[str, Any]:
        return {"name": self.name, "formula": self.formula}


@dataclass(frozen=True)
class System:
    """Linear equations (`left = right`), one for each unknown. Earlier steps use the unknowns as symbols."""

    unknowns: tuple[str, ...]
    equations: tuple[str, ...]

    @property
    def results(self) -> tuple[str, ...]:
        return self.unknowns

    @cached_property
    def uses(self) -> frozenset[str]:
        return frozenset(self.unknowns).union(*(Formula.parse(_residual(e)).names for e in self.equations))

    def evaluate(self, values: Mapping[str, Value], swaps: Mapping[str, str] = _NO_SWAPS) -> dict[str, Value]:
        """Solve for the unknowns that are still symbols; one already known drops its own equation."""
        rows = {
            name: _evaluate(_residual(swaps.get(name, equation)), values)
            for name, equation in zip(self.unknowns, self.equations, strict=True)
            if values[name] == Polynomial.symbol(name)
        }
        return _eliminate(list(rows), list(rows.values()))

    def to_data(self) -> dict[str, Any]:
        return {"unknowns": list(self.unknowns), "equations": list(self.equations)}


_Line = tuple[int, Step | System, tuple[str, ...], frozenset[str]]  # a step's place, itself, results and uses


@dataclass(frozen=True)
class Working:
    """Givens are numbers, or formulas in the symbols. Each step may use whatever stands before it."""

    givens: Mapping[str, float | str] = field(default_factory=dict)
    symbols: tuple[str, ...] = ()
    steps: tuple[Step | System, ...] = ()
    _sources: dict[str, frozenset[str]] = field(default_factory=dict, init=False, repr=False, compare=False)
    # By place, and kept so that a run with one slip works out only the steps that the slip reaches.
    _true_results: dict[int, dict[str, Value]] = field(
        default_factory=dict, init=False, repr=False, compare=False
    )

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Working:
        steps = tuple(
            Step(step["name"], step["formula"])
            if "name" in step
            else System(tuple(step["unknowns"]), tuple(step["equations"]))
            for step in data["steps"]
        )
        return cls(dict(data["givens"]), tuple(data["symbols"]), steps)

    def to_data(self) -> dict[str, Any]:
        steps = [step.to_data() for step in self.steps]
        return {"givens": dict(self.givens), "symbols": list(self.symbols), "steps": steps}

    def run(
        self,
        known: Mapping[str, Value] | None = None,
        swaps: Mapping[str, str] | None = None,
        figures: int | None = None,
    ) -> dict[str, Value]:
        """Every name's value. One that cannot be worked out is left out, with all that depend on it.

        `known` stands in for those steps' results, `swaps` for their formulas (a swap may use its own name
        for the value it would have had), and `figures` rounds each result as a person would.
        """
        return self._replay(self._plan, known or {}, swaps or {}, figures)

    def _run_to(self, name: str, known: Mapping[str, Value], figures: int | None) -> dict[str, Value]:
        """As `run`, through only the steps that lead to `name`."""
        needed, lines = {name}, []
        for line in reversed(self._plan):
            _, _, results, uses = line
            if not needed.isdisjoint(results) and not all(map(known.__contains__, results)):
                lines.append(line)
                needed |= uses
        return self._replay(reversed(lines), known, _NO_SWAPS, figures)

    def _replay(
        self,
        lines: Iterable[_Line],
        known: Mapping[str, Value],
        swaps: Mapping[str, str],
        figures: int | None,
    ) -> dict[str, Value]:
        values = dict(self._start)
        for name in swaps.keys() & self.givens.keys():
            values[name] = _evaluate(swaps[name], self._start)
        values.update(known)
        settled, changed, true_results = set(known), {*known, *swaps}, self._true_results
        for place, step, results, uses in lines:
            if settled.issuperset(results):
                continue
            if figures or not changed.isdisjoint(uses) or not changed.isdisjoint(results):
                changed.update(results)
                found = _attempt(step, values, swaps)
            elif place in true_results:
                found = true_results[place]
            else:
                found = true_results[place] = _attempt(step, values, _NO_SWAPS)
            for name in results:
                if name in settled:
                    continue
                if name in found:
                    values[name] = rounded(found[name], figures) if figures else found[name]
                else:
                    values.pop(name, None)
        return values

    def sources(self, name: str) -> frozenset[str]:
        """All the steps, givens and symbols on which `name` depends."""
        if name not in self._sources:
            self._sources[name] = self._traced(name)
        return self._sources[name]

    def _traced(self, name: str) -> frozenset[str]:
        uses, found, waiting = self._uses, {name}, [name]
        while waiting:
            for used in uses.get(waiting.pop(), ()):
                if used not in found:
                    found.add(used)
                    waiting.append(used)
        return frozenset(found - {name})

    @cached_property
    def _plan(self) -> list[_Line]:
        return [(place, step, step.results, step.uses) for place, step in enumerate(self.steps)]

    @cached_property
    def _uses(self) -> dict[str, frozenset[str]]:
        return {name: uses for _, _, results, uses in self._plan for name in results}

    @cached_property
    def _start(self) -> dict[str, Value]:
        values: dict[str, Value] = {name: Polynomial.symbol(name) for name in self._symbols_and_unknowns()}
        for name, given in self.givens.items():
            values[name] = _evaluate(given, values) if isinstance(given, str) else float(given)
        return values

    def _symbols_and_unknowns(self) -> Iterator[str]:
        yield from self.symbols
        for step in self.steps:
            if isinstance(step, System):
                yield from step.unknowns


def _attempt(step: Step | System, values: Mapping[str, Value], swaps: Mapping[str, str]) -> dict[str, Value]:
    try:
        return step.evaluate(values, swaps)
    except (ArithmeticError, FormulaError):
        return {}


def _evaluate(text: str, values: Mapping[str, Value]) -> Value:
    formula = Formula.parse(text)
    result: Value = formula.evaluate(values, CALCULUS)
    if isinstance(result, Polynomial) or not 0 < abs(result) < 1e-6:
        return result
    # What is left when large terms cancel is round-off: a nudge to the inputs then swamps it.
    inputs = sorted(formula.names)
    nudged = {name: values[name] * (1 + 1e-10 * rank**1.5) for rank, name in enumerate(inputs, 1)}
    with suppress(ArithmeticError, FormulaError):
        moved = formula.evaluate(nudged, CALCULUS) - result
        if isinstance(moved, float) and abs(moved) > 10 * abs(result):
            return 0.0
    return result


def _residual(equation: str) -> str:
    left, _, right = equation.partition("=")
    return f"({left}) - ({right})"


def _eliminate(unknowns: list[str], rows: list[Value]) -> dict[str, Value]:
    """Gaussian elimination on rows that each equal zero."""
    if not unknowns:
        return {}
    name, *others = unknowns
    split = [coefficients(row, name) for row in rows]
    if any(power not in (0, 1) for row in split for power in row):
        raise ArithmeticError(f"the equations are not linear in {name}")
    pivot = split.pop(max(range(len(split)), key=lambda i: _weight(split[i].get(1, 0.0))))
    value = -pivot.get(0, 0.0) / pivot.get(1, 0.0)
    solved = _eliminate(others, [row.get(0, 0.0) + row.get(1, 0.0) * value for row in split])
    for other, known in solved.items():
        value = CALCULUS["at"](value, Polynomial.symbol(other), known)
    return {name: value + 0.0, **solved}


def _weight(value: Value) -> float:
    """How good a pivot this is. Only a single term can be divided by."""
    sizes = list(terms_of(value).values())
    return abs(sizes[0]) if len(sizes) == 1 else 0.0
