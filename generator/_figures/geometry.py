"""Plane geometry on the page. A point or direction is a complex number, with y up."""

import math
from collections.abc import Iterable
from functools import lru_cache

UP, DOWN, LEFT, RIGHT = 1j, -1j, -1 + 0j, 1 + 0j


def unit(vector: complex) -> complex:
    return vector / abs(vector) if vector else RIGHT


@lru_cache(maxsize=512)
def heading(degrees: float) -> complex:
    return complex(math.cos(math.radians(degrees)), math.sin(math.radians(degrees)))


def bearing(vector: complex) -> float:
    """Degrees anticlockwise from the x axis, from -180 to 180."""
    return math.degrees(math.atan2(vector.imag, vector.real))


def dot(first: complex, second: complex) -> float:
    return first.real * second.real + first.imag * second.imag


def readable(along: complex) -> complex:
    """Whichever of ±along lets text be read from below or from the right."""
    return along if (round(along.real, 6) or along.imag) > 0 else -along


def crowding(direction: complex, taken: Iterable[complex]) -> float:
    """The cosine of the angle to the nearest taken direction, rounded so that ties break alike everywhere."""
    return round(max([dot(direction, other) for other in taken] or [-1.0]), 6)


def arc(centre: complex, radius: float, start: float, sweep: float) -> list[complex]:
    steps = max(2, math.ceil(abs(sweep) / 15 - 1e-6))
    return [centre + radius * heading(start + sweep * step / steps) for step in range(steps + 1)]


def distinct(values: Iterable[float]) -> list[float]:
    """In ascending order, without those that differ only by round-off."""
    kept: list[float] = []
    for value in sorted(values):
        if not kept or not same(value, kept[-1]):
            kept.append(value)
    return kept


def same(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=1e-9, abs_tol=1e-9)


class Box:
    """A rectangle at any angle, with its upright bounds for quick rejection."""

    __slots__ = (
        "axis", "bottom", "centre", "half_length", "half_width", "is_label", "left", "name", "right", "top"
    )  # fmt: skip

    def __init__(
        self,
        centre: complex,
        axis: complex,
        half_length: float,
        half_width: float,
        name: str,
        is_label: bool = False,
    ) -> None:
        self.centre, self.axis = centre, axis
        self.half_length, self.half_width = half_length, half_width
        self.name, self.is_label = name, is_label
        cos, sin = abs(axis.real), abs(axis.imag)
        dx, dy = half_length * cos + half_width * sin, half_length * sin + half_width * cos
        self.left, self.right = centre.real - dx, centre.real + dx
        self.bottom, self.top = centre.imag - dy, centre.imag + dy

    def overlaps(self, other: "Box") -> bool:
        """Two rectangles are apart exactly when one of their four axes separates them."""
        back = self.axis.conjugate()
        turn, offset = other.axis * back, other.centre - self.centre
        cos, sin = abs(turn.real), abs(turn.imag)
        own, others = offset * back, offset * other.axis.conjugate()
        return (
            abs(own.real) < self.half_length + other.half_length * cos + other.half_width * sin
            and abs(own.imag) < self.half_width + other.half_length * sin + other.half_width * cos
            and abs(others.real) < other.half_length + self.half_length * cos + self.half_width * sin
            and abs(others.imag) < other.half_width + self.half_length * sin + self.half_width * cos
        )

    def crossing(self, start: complex, direction: complex, margin: float) -> tuple[float, float] | None:
        """The distances along a line at which it comes within `margin` of the box and leaves again."""
        origin = (start - self.centre) * self.axis.conjugate()
        step = direction * self.axis.conjugate()
        enter, leave = -math.inf, math.inf
        for position, rate, half in (
            (origin.real, step.real, self.half_length + margin),
            (origin.imag, step.imag, self.half_width + margin),
        ):
            if abs(rate) > 1e-9:
                middle, reach = -position / rate, half / abs(rate)
                enter, leave = max(enter, middle - reach), min(leave, middle + reach)
            elif abs(position) > half:
                return None
        return (enter, leave) if enter < leave else None
