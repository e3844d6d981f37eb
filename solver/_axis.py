"""The centre line of a member: a straight line, a parabola or a circular arc.

`s` is the position users give. A curve also has a parameter `t`, rising with `s`, in which it is smooth:
on a circle that is the angle turned, because height is not a smooth function of `s` at a vertical springing.
"""

import math
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from solver._errors import StructureError

Point = tuple[float, float]
Array = NDArray[np.float64]


class Line:
    def __init__(self, start: Point, end: Point) -> None:
        self.start, self.end = start, end
        run, rise = end[0] - start[0], end[1] - start[1]
        self.length = math.hypot(run, rise)
        self._tangent = run / self.length, rise / self.length

    def point_at(self, s: float) -> Point:
        return self.start[0] + s * self._tangent[0], self.start[1] + s * self._tangent[1]

    def tangent_at(self, s: float) -> Point:
        return self._tangent

    def parameter(self, s: float) -> float:
        return s

    def position(self, t: float) -> float:
        return t


class _Curve:
    def __init__(self, start: Point, end: Point, through: Point) -> None:
        self.start, self.end = start, end
        self.length = abs(end[0] - start[0])
        self._heading = math.copysign(1.0, end[0] - start[0])
        self.through_at = (through[0] - start[0]) * self._heading
        if not 1e-6 * self.length < self.through_at < (1 - 1e-6) * self.length:
            raise StructureError("must lie between the arch's ends, measured horizontally")
        self._chord_slope = (end[1] - start[1]) / self.length
        self._rise = through[1] - start[1] - self._chord_slope * self.through_at
        if abs(self._rise) < 1e-6 * math.dist(start, end):
            raise StructureError("is in line with the arch's ends; a straight member is a beam")


class Parabola(_Curve):
    def __init__(self, start: Point, end: Point, through: Point) -> None:
        super().__init__(start, end, through)
        self._bend = -self._rise / (self.through_at * (self.length - self.through_at))
        self._first_slope = self._chord_slope - self._bend * self.length

    def point_at(self, s: float) -> Point:
        return self.start[0] + self._heading * s, self.start[1] + s * (self._first_slope + self._bend * s)

    def tangent_at(self, s: float) -> Point:
        slope = self._first_slope + 2 * self._bend * s
        stretch = math.hypot(1, slope)
        return self._heading / stretch, slope / stretch

    def parameter(self, s: float) -> float:
        return s

    def position(self, t: float) -> float:
        return t

    def sample(self, t: Array) -> tuple[Array, Array, Array, Array]:
        """x and y from the start, and their derivatives in t."""
        slope = self._first_slope + self._bend * t
        return self._heading * t, t * slope, np.full_like(t, self._heading), slope + self._bend * t

    def panel_edges(self) -> list[float]:
        """Parameters that cut the curve at its crown and into gently turning panels."""
        first = math.asinh(self._first_slope)
        last = math.asinh(self._first_slope + 2 * self._bend * self.length)
        return [
            (math.sinh(turn) - self._first_slope) / (2 * self._bend) for turn in _cuts(first, last, step=0.8)
        ]


class Circle(_Curve):
    def __init__(self, start: Point, end: Point, through: Point) -> None:
        super().__init__(start, end, through)
        # The angle between a chord and the tangent equals the angle that the chord subtends on the arc.
        chord, height = math.atan(self._chord_slope), through[1] - start[1]
        to_through = math.atan2(height, self.through_at)
        from_through = math.atan2(end[1] - through[1], self.length - self.through_at)
        half_turn = to_through - from_through
        self._first, self._last = chord + half_turn, chord - half_turn
        if max(abs(self._first), abs(self._last)) > math.pi / 2 + 1e-7:
            raise StructureError("makes a circle that overhangs a springing; split the arch at that point")
        self._sense = math.copysign(1.0, half_turn)
        self._sweep = 2 * abs(half_turn)
        self._radius = math.dist(start, end) / (2 * math.sin(abs(half_turn)))

    def point_at(self, s: float) -> Point:
        half = self.parameter(s) / 2
        height = 2 * self._radius * math.sin(half) * math.sin(self._first - self._sense * half)
        return self.start[0] + self._heading * s, self.start[1] + height

    def tangent_at(self, s: float) -> Point:
        angle = self._first - self._sense * self.parameter(s)
        return self._heading * math.cos(angle), math.sin(angle)

    def parameter(self, s: float) -> float:
        if not 0 < s < self.length:
            return 0.0 if s <= 0 else self._sweep
        sine = math.sin(self._first) - self._sense * s / self._radius
        return min(max(self._sense * (self._first - math.asin(min(max(sine, -1), 1))), 0.0), self._sweep)

    def position(self, t: float) -> float:
        if t >= self._sweep:
            return self.length
        return 2 * self._radius * math.sin(t / 2) * math.cos(self._first - self._sense * t / 2)

    def sample(self, t: Array) -> tuple[Array, Array, Array, Array]:
        """x and y from the start, and their derivatives in t."""
        chord = 2 * self._radius * np.sin(t / 2)
        mean, angle = self._first - self._sense * t / 2, self._first - self._sense * t
        return (
            self._heading * chord * np.cos(mean),
            chord * np.sin(mean),
            self._heading * self._radius * np.cos(angle),
            self._radius * np.sin(angle),
        )

    def panel_edges(self) -> list[float]:
        """Parameters that cut the curve at its crown and into gently turning panels."""
        return [abs(angle - self._first) for angle in _cuts(self._first, self._last, step=1.6)]


def _cuts(first: float, last: float, step: float) -> list[float]:
    """Values from first to last, through zero if it lies between, no more than a step apart."""
    cuts = [first]
    for a, b in pairwise([first, 0.0, last] if first * last < 0 else [first, last]):
        count = math.ceil(abs(b - a) / step)
        cuts += [a + (b - a) * (k + 1) / count for k in range(count)]
    return cuts
