"""Values of the working that still hold symbols: 10.8/EI, 12x − 2x², 3wL/8.

Powers may be negative or fractional, and every symbol is taken to be positive. What such a sum cannot express
(one over a sum, say) raises ArithmeticError. A result without symbols is a plain float.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import TypeAlias

Powers: TypeAlias = tuple[tuple[str, float], ...]  # sorted by symbol

_MOST_TERMS = 200  # a student's answer may be multiplied out
_ROUND_OFF = 1e-11


class Polynomial:
    __slots__ = ("terms",)

    def __init__(self, terms: Mapping[Powers, float]) -> None:
        self.terms = terms

    @classmethod
    def symbol(cls, name: str) -> Polynomial:
        return cls({((name, 1),): 1.0})

    @property
    def symbols(self) -> frozenset[str]:
        return frozenset([name for powers in self.terms for name, _ in powers])

    def at(self, point: Mapping[str, float]) -> float:
        """The value when every symbol is given a number."""
        return math.fsum(self._terms_at(point))

    def _terms_at(self, point: Mapping[str, float]) -> list[float]:
        terms = []
        for powers, size in self.terms.items():
            product = 1.0
            for name, power in powers:
                product *= math.pow(point[name], power)
            terms.append(size * product)
        return terms

    def __add__(self, other: Value) -> Value:
        return _collect([*self.terms.items(), *terms_of(other).items()])

    __radd__ = __add__

    def __neg__(self) -> Polynomial:
        return Polynomial({powers: -size for powers, size in self.terms.items()})

    def __pos__(self) -> Polynomial:
        return self

    def __sub__(self, other: Value) -> Value:
        return self + -other

    def __rsub__(self, other: Value) -> Value:
        return -self + other

    def __mul__(self, other: Value) -> Value:
        if not isinstance(other, Polynomial):
            return Polynomial({powers: size * other for powers, size in self.terms.items()}) if other else 0.0
        products = [
            (_product(left, right), a * b)
            for left, a in self.terms.items()
            for right, b in other.terms.items()
        ]
        return _collect(products)

    __rmul__ = __mul__

    def __truediv__(self, other: Value) -> Value:
        return self * other**-1

    def __rtruediv__(self, other: Value) -> Value:
        return self**-1 * other

    def __pow__(self, exponent: Value) -> Value:
        if isinstance(exponent, Polynomial):
            raise ArithmeticError("a symbol cannot be an exponent")
        if exponent == 0:
            return 1.0
        if len(self.terms) == 1:
            ((powers, size),) = self.terms.items()
            if size < 0 and exponent % 1:
                raise ArithmeticError("root of a negative quantity")
            return Polynomial({tuple([(name, p * exponent) for name, p in powers]): size**exponent})
        if exponent % 1 or not 0 < exponent <= 12:
            raise ArithmeticError("this power of a sum has no finite expansion here")
        return self * self ** (exponent - 1)

    def __rpow__(self, base: float) -> Value:
        raise ArithmeticError("a symbol cannot be an exponent")

    def __abs__(self) -> Polynomial:
        signs = {size > 0 for size in self.terms.values()}
        if len(signs) > 1:
            raise ArithmeticError("the sign of this sum depends on its symbols")
        return self if signs.pop() else -self

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polynomial) and self.terms == other.terms

    def __hash__(self) -> int:
        return hash(frozenset(self.terms.items()))

    def __repr__(self) -> str:
        return f"Polynomial({text_of(self)!r})"


Value: TypeAlias = float | Polynomial


def terms_of(value: Value) -> Mapping[Powers, float]:
    if isinstance(value, Polynomial):
        return value.terms
    return {(): value} if value else {}


def coefficients(value: Value, symbol: str) -> dict[float, Value]:
    """What multiplies each power of `symbol`."""
    groups: dict[float, list[tuple[Powers, float]]] = {}
    for powers, size in terms_of(value).items():
        rest = dict(powers)
        groups.setdefault(rest.pop(symbol, 0), []).append((tuple(rest.items()), size))
    return {power: _collect(terms) for power, terms in groups.items()}


def rounded(value: Value, figures: int) -> Value:
    if isinstance(value, Polynomial):
        return Polynomial({powers: float(f"{size:.{figures}g}") for powers, size in value.terms.items()})
    return float(f"{value:.{figures}g}")


def text_of(value: Value, figures: int = 12) -> str:
    """The value as a formula, lowest power first, with a denominator common to all terms written once."""
    if not isinstance(value, Polynomial):
        return "-" * (value < 0) + _number_text(abs(value), figures) if value else "0"
    if not (terms := value.terms):
        return "0"
    first = next(iter(terms))
    below = tuple((name, -p) for name, p in first if p < 0 and all((name, p) in powers for powers in terms))
    ordered = sorted(
        ((_product(powers, below), size) for powers, size in terms.items()),
        key=lambda term: (_power_of_x(term[0]), len(term[0]), term[0]),
    )
    text = " + ".join(_term_text(powers, size, figures) for powers, size in ordered).replace("+ -", "- ")
    return _over(f"({text})" if below and len(ordered) > 1 else text, below)


def _power_of_x(powers: Powers) -> float:
    return dict(powers).get("x", 0)


def _term_text(powers: Powers, size: float, figures: int) -> str:
    above = _factors((name, p) for name, p in powers if p > 0)
    number = _number_text(abs(size), figures)
    factors = above if above and number == "1" else [number, *above]
    return _over("-" * (size < 0) + "*".join(factors), [(name, -p) for name, p in powers if p < 0])


def _number_text(size: float, figures: int) -> str:
    if 10**figures <= round(size) < 1e6:  # 12345 reads better than 1.235e4
        return f"{size:.0f}"
    mantissa, _, exponent = f"{size:.{figures}g}".partition("e")
    return f"{mantissa}e{int(exponent)}" if exponent else mantissa


def _factors(powers: Iterable[tuple[str, float]]) -> list[str]:
    # Loads are written before lengths, and the running coordinate last: wLx.
    ordered = sorted(powers, key=lambda factor: {"L": 1, "x": 2}.get(factor[0], 0))
    return [name if power == 1 else f"{name}^{power:.12g}" for name, power in ordered]


def _over(numerator: str, powers: Iterable[tuple[str, float]]) -> str:
    below = _factors(powers)
    if not below:
        return numerator
    return f"{numerator}/{below[0]}" if len(below) == 1 else f"{numerator}/({'*'.join(below)})"


@lru_cache(maxsize=4096)
def _product(left: Powers, right: Powers) -> Powers:
    powers = dict(left)
    for name, power in right:
        powers[name] = powers.get(name, 0) + power
    return tuple(sorted(factor for factor in powers.items() if factor[1]))


def _collect(terms: Iterable[tuple[Powers, float]]) -> Value:
    sums: dict[Powers, float] = {}
    for powers, size in terms:
        total = sums.pop(powers, 0.0) + size
        if not math.isfinite(total):
            raise OverflowError("a coefficient is too large")
        if abs(total) > _ROUND_OFF * abs(size):
            sums[powers] = total
    if len(sums) > _MOST_TERMS:
        raise ArithmeticError("too many terms")
    return Polynomial(sums) if any(sums) else sums.get((), 0.0)
