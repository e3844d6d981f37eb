"""The functions that a step may apply to a function of x (or of any other symbol)."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any

from grader._polynomial import Polynomial, Value, coefficients, terms_of

_FRACTION = "#"  # how far along an interval; no formula can name it
_END = 1e-7  # a root this near an end of its interval is that end's, and is passed over


def at(function: Value, variable: Value, value: Value) -> Value:
    parts = coefficients(function, _name(variable)).items()
    total = sum((size * value**power if power else size for power, size in parts), 0.0)
    if isinstance(total, complex):
        raise ArithmeticError("root of a negative quantity")
    return total


def diff(function: Value, variable: Value) -> Value:
    parts = coefficients(function, _name(variable)).items()
    return sum((size * power * variable ** (power - 1) for power, size in parts if power), 0.0)


def antiderivative(function: Value, variable: Value) -> Value:
    parts = coefficients(function, _name(variable)).items()
    return sum((size * variable ** (power + 1) / (power + 1) for power, size in parts), 0.0)


def integral(function: Value, variable: Value, start: Value, end: Value) -> Value:
    area = antiderivative(function, variable)
    return at(area, variable, end) - at(area, variable, start)


def root(function: Value, variable: Value, start: Value, end: Value) -> Value:
    """The first place strictly inside the interval where the function changes sign.

    Failing that, the nearest just outside it: a student's wrong reaction may put it there.
    """
    stretched = terms_of(at(function, variable, start + (end - start) * Polynomial.symbol(_FRACTION)))
    if len({tuple(factor for factor in powers if factor[0] != _FRACTION) for powers in stretched}) != 1:
        raise ArithmeticError("the root depends on the ratio of two symbols")
    sizes = {int(dict(powers).get(_FRACTION, 0)): size for powers, size in stretched.items()}
    found = _sign_changes([sizes.get(power, 0.0) for power in range(max(sizes) + 1)], -2.0, 3.0)
    found = [t for t in found if abs(t) > _END and abs(t - 1) > _END]
    if not found:
        raise ArithmeticError("no root near this interval")
    return start + (end - start) * min(found, key=lambda t: (max(-t, t - 1, 0.0), t))


def _sign_changes(sizes: Sequence[float], low: float, high: float) -> list[float]:
    """Roots of odd order of a polynomial given lowest power first, isolated between its turning points."""
    if len(sizes) < 3:
        return [t for t in (-sizes[0] / slope for slope in sizes[1:]) if low < t < high]

    def value(t: float) -> float:
        total = 0.0
        for size in reversed(sizes):
            total = total * t + size
        return total

    turns = _sign_changes([power * size for power, size in enumerate(sizes)][1:], low, high)
    roots = []
    for left, right in pairwise([low, *turns, high]):
        if value(left) * value(right) < 0:
            rising = value(left) < 0
            for _ in range(56):
                middle = (left + right) / 2
                left, right = (middle, right) if (value(middle) < 0) == rising else (left, middle)
            roots.append(left)
    return roots


def _sqrt(value: Value) -> Value:
    if isinstance(value, Polynomial):
        return value**0.5
    if value < 0:
        raise ArithmeticError("root of a negative quantity")
    return math.sqrt(value)


def _name(variable: Value) -> str:
    if not isinstance(variable, Polynomial) or len(variable.symbols) != 1:
        raise ArithmeticError("the variable must be a symbol")
    (name,) = variable.symbols
    return name


CALCULUS: dict[str, Callable[..., Any]] = {
    "antiderivative": antiderivative,
    "at": at,
    "diff": diff,
    "integral": integral,
    "root": root,
    "sqrt": _sqrt,
}
