"""Polynomials as plain lists of coefficients, lowest power first. They are too short for numpy to pay."""

from collections.abc import Iterable, Sequence
from itertools import count, zip_longest
from operator import mul, truediv

Coefficients = Sequence[float]

# A value this far below the terms that make it up is round-off.
ROUND_OFF = 1e-12


def value(p: Coefficients, x: float) -> float:
    total = 0.0
    for c in reversed(p):
        total = total * x + c
    return total


def values(p: Coefficients, xs: Iterable[float], origin: float) -> list[float]:
    """At each x, where p is in powers of the distance from `origin`."""
    if len(p) > 6:
        return [value(p, x - origin) for x in xs]
    a, b, c, d, e, f = *p, *[0.0] * (6 - len(p))  # enough for any curve of a straight member
    return [a + (t := x - origin) * (b + t * (c + t * (d + t * (e + t * f)))) for x in xs]


def derivative(p: Coefficients) -> list[float]:
    return list(map(mul, p[1:], count(1)))


def integral(p: Coefficients, constant: float = 0.0) -> list[float]:
    return [constant, *map(truediv, p, count(1))]


def combine(a: float, p: Coefficients, b: float = 0.0, q: Coefficients = ()) -> list[float]:
    """a·p + b·q."""
    return [a * c + b * d for c, d in zip_longest(p, q, fillvalue=0.0)]


def product(p: Coefficients, q: Coefficients) -> list[float]:
    result = [0.0] * (len(p) + len(q) - 1)
    for i, c in enumerate(p):
        for j, d in enumerate(q):
            result[i + j] += c * d
    return result


def shifted(p: Coefficients, by: float) -> list[float]:
    """The polynomial q with q(x) = p(x + by)."""
    result = list(p)
    for first in range(len(result) - 1):
        for k in range(len(result) - 2, first - 1, -1):
            result[k] += by * result[k + 1]
    return result


def cubic_through(values: Sequence[float], step: float, noise: float) -> list[float]:
    """With these four values at 0, step, 2·step and 3·step. A bend no greater than `noise` is left out."""
    a, b, c, d = values
    first, second, third = b - a, c - 2 * b + a, d - 3 * c + 3 * b - a
    if max(abs(second), abs(third)) <= noise:
        return [a, (d - a) / (3 * step)]
    return [
        a,
        (first - second / 2 + third / 3) / step,
        (second - third) / (2 * step**2),
        third / (6 * step**3),
    ]


def cubic_between(start: float, end: float, start_bend: float, end_bend: float, width: float) -> list[float]:
    """With these values, and these second derivatives, at 0 and at `width`."""
    chord = (end - start) / width
    if not start_bend and not end_bend:
        return [start, chord]
    slope = chord - width * (2 * start_bend + end_bend) / 6
    return [start, slope, start_bend / 2, (end_bend - start_bend) / (6 * width)]


def trimmed(p: Coefficients, width: float) -> Coefficients:
    """Without the highest terms that are lost in round-off between 0 and `width`."""
    sizes = [abs(c) * width**k for k, c in enumerate(p)]
    floor = 1e-15 * sum(sizes)
    while sizes and sizes[-1] <= floor:
        sizes.pop()
    return p[: len(sizes)]


def roots(p: Coefficients, width: float) -> list[float]:
    """The zeros strictly between 0 and `width`, in order.

    Between the zeros of its derivative a polynomial is monotonic, so each stretch holds at most one.
    """
    if len(p) < 2:
        return []
    if len(p) == 2:
        x = -p[0] / p[1] if p[1] else 0.0
        return [x] if ROUND_OFF * width < x < (1 - ROUND_OFF) * width else []
    noise = 0.1 * ROUND_OFF * value(list(map(abs, p)), width)
    found = []
    a, at_a = 0.0, p[0]
    for b in (*roots(derivative(p), width), width):
        at_b = value(p, b)
        if abs(at_b) <= noise:
            if b < width:
                found.append(b)
        elif abs(at_a) > noise and (at_a < 0) != (at_b < 0):
            found.append(_crossing(p, a, b, rising=at_a < 0))
        a, at_a = b, at_b
    return found


def _crossing(p: Coefficients, low: float, high: float, rising: bool) -> float:
    """Newton's method, falling back on bisection whenever it would leave the bracket."""
    close = 1e-14 * high
    x = (low + high) / 2
    for _ in range(100):
        here = gradient = 0.0
        for c in reversed(p):
            here, gradient = here * x + c, gradient * x + here
        if (here < 0) == rising:
            low = x
        else:
            high = x
        step = here / gradient if gradient else high - low
        if abs(step) <= close or high - low <= close:
            break
        x = x - step if low < x - step < high else (low + high) / 2
    return x
