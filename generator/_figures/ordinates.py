"""Which values of a curve are worth a label, and the curve as filled lobes."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from operator import itemgetter
from typing import NamedTuple

from generator._figures.geometry import same
from generator._figures.lettering import prose, spoken
from generator._figures.options import Curve
from generator._figures.quantities import rounded
from generator._figures.wording import listed, offset_words, said
from generator._notation import Notation

Points = Sequence[tuple[float, float]]  # from left to right

_X = itemgetter(0)


class Ordinate(NamedTuple):
    x: float
    value: float
    side: int  # -1 just before a jump or at the far end, 1 just after one or at the start, else 0
    until: float  # beyond x where the value holds level
    dip: bool = False  # the curve is further from the axis on both sides

    @property
    def middle(self) -> float:
        return (self.x + self.until) / 2


def peak(points: Points) -> float:
    return max([abs(value) for _, value in points])


def tidied(points: Points, largest: float = 0.0) -> list[tuple[float, float]]:
    """Without repeated points, and with round-off about zero made zero."""
    noise = 1e-9 * max(largest, peak(points))
    kept: list[tuple[float, float]] = []
    last_x = last_value = math.inf
    for x, value in points:
        if abs(value - last_value) > noise or not same(x, last_x):
            last_x, last_value = x, value if abs(value) > noise else 0.0
            kept.append((last_x, last_value))
    return kept


def values_at(points: Points, x: float) -> list[float]:
    """One value, or two at a jump, or none off the curve."""
    reach = 2e-9 * (1 + abs(x))  # beyond what `same` allows
    first, last = bisect_left(points, x - reach, key=_X), bisect_right(points, x + reach, key=_X)
    if exact := [value for at, value in points[first:last] if same(at, x)]:
        return exact
    near = pairwise(points[max(first - 1, 0) : last + 1])
    return [a[1] + (b[1] - a[1]) * (x - a[0]) / (b[0] - a[0]) for a, b in near if a[0] < x < b[0]]


def between(points: Points, start: float, end: float) -> list[tuple[float, float]]:
    inner = [(x, value) for x, value in points if start < x < end and not same(x, start) and not same(x, end)]
    first = [(start, value) for value in values_at(points, start)[-1:]]
    return [*first, *inner, *((end, value) for value in values_at(points, end)[:1])]


def key_ordinates(points: Points, marks: Iterable[float] = ()) -> list[Ordinate]:
    """Ends, both sides of jumps, peaks and marks, from left to right. A level stretch counts once."""
    noise = 1e-9 * peak(points)
    found = []
    neighbours = [points[0], *points, points[-1]]
    upright = [same(a[0], b[0]) for a, b in pairwise(neighbours)]
    for before, (x, value), after, (opens, closes) in zip(
        neighbours, points, neighbours[2:], pairwise(upright), strict=False
    ):
        rise, fall = value - before[1], value - after[1]
        turning = (rise > -noise and fall > -noise) or (rise < noise and fall < noise)
        if opens or closes or (turning and max(abs(rise), abs(fall)) > noise):
            dip = not (opens or closes) and max(rise * value, fall * value) < 0
            found.append(Ordinate(x, value, opens - closes, x, dip))
    for x in marks:
        if not any(same(x, ordinate.x) for ordinate in found):
            found += [Ordinate(x, value, 0, x) for value in values_at(points, x)]
    merged: list[Ordinate] = []
    for ordinate in sorted(found, key=lambda ordinate: round(ordinate.x, 9)):
        start = merged[-1].x if merged else None
        if start is not None and abs(merged[-1].value - ordinate.value) <= noise:
            stretch = between(points, start, ordinate.x)
            if all(abs(value - ordinate.value) <= noise for _, value in stretch):
                merged[-1] = merged[-1]._replace(side=0, until=ordinate.x)
                continue
        merged.append(ordinate)
    return [ordinate for ordinate in merged if abs(ordinate.value) > noise]


def lobes(points: Points) -> Iterator[tuple[bool, list[tuple[float, float]]]]:
    """The closed areas between the curve and its axis, each with whether it is positive."""
    lobe, sign = [(points[0][0], 0.0)], 0.0
    for x, value in [*points, (points[-1][0], 0.0)]:
        if value * sign < 0:
            last_x, last_value = lobe[-1]
            zero = (last_x + (x - last_x) * last_value / (last_value - value), 0.0)
            yield sign > 0, [*lobe, zero]
            lobe = [zero]
        lobe.append((x, value))
        sign = value or sign
    if sign:
        yield sign > 0, lobe


def curve_sentence(
    curve: Curve,
    points: Points,
    ordinates: Sequence[Ordinate],
    stations: Mapping[str, float],
    notation: Notation,
    along: bool = False,
) -> str:
    """`points` are the curve's, tidied, and `ordinates` are those to speak of."""
    origin = min(stations, key=lambda name: stations[name], default="")

    def where(x: float) -> str:
        for name, at in stations.items():
            if same(at, x):
                return name
        offset = x - stations.get(origin, points[0][0])
        if same(offset, 0):
            return "the left end"
        distance = offset if notation.symbols else float(rounded(offset))
        if along:
            return f"{said(notation, 'length', distance)} from {origin}"
        return offset_words(notation, complex(distance), origin or "the left end")

    phrases = []
    for ordinate in ordinates:
        if ordinate.until != ordinate.x:
            place = f"from {where(ordinate.x)} to {where(ordinate.until)}"
        elif ordinate.side and len(values_at(points, ordinate.x)) > 1:
            place = f"just {'after' if ordinate.side > 0 else 'before'} {where(ordinate.x)}"
        else:
            place = f"at {where(ordinate.x)}"
        phrases.append(f"{spoken(curve.text(ordinate.value))} {place}")
    subject = prose(curve.name).plain or "The value"
    return f"{subject} is {listed(phrases) if phrases else 'zero throughout'}."
