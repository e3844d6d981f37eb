"""An exact diagram, and the corners, shapes and peaks that a drawing of it must show."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import perm

from grader._tolerance import FLOOR

_ROUND_OFF = 1e-8
_LOOKS = 16  # along a piece, for changes of sign in a slope that is at most a cubic
_LOOKING_AT = [min(max(k / _LOOKS, 1e-7), 1 - 1e-7) for k in range(_LOOKS + 1)]


@dataclass(frozen=True)
class Piece:
    """A polynomial in the distance from `start`, lowest power first."""

    start: float
    end: float
    terms: tuple[float, ...]

    def at(self, x: float, derivative: int = 0) -> float:
        return _horner(self._falling(derivative), x - self.start)

    def _falling(self, derivative: int) -> Sequence[float]:
        """That derivative's terms, highest power first."""
        if not derivative:
            return self.terms[::-1]
        powers = range(len(self.terms) - 1, derivative - 1, -1)
        return [perm(power, derivative) * self.terms[power] for power in powers]

    @cached_property
    def turns(self) -> tuple[float, ...]:
        return tuple(self.zeros(1))

    def along(self, share: float) -> float:
        return self.start + (self.end - self.start) * share

    def zeros(self, derivative: int) -> Iterator[float]:
        """Where that derivative changes sign, strictly inside."""
        if not any(self.terms[derivative + 1 :]):
            return
        terms, start = self._falling(derivative), self.start
        places = map(self.along, _LOOKING_AT)
        signed = [(x, slope > 0) for x in places if (slope := _horner(terms, x - start))]
        for (low, positive), (high, other) in pairwise(signed):
            if positive != other:
                for _ in range(50):
                    middle = (low + high) / 2
                    if (_horner(terms, middle - start) > 0) == positive:
                        low = middle
                    else:
                        high = middle
                yield low


def _horner(falling: Sequence[float], x: float) -> float:
    value = 0.0
    for term in falling:
        value = value * x + term
    return value


@dataclass(frozen=True)
class Stretch:
    """From one corner to the next. `bend` is the sign of the second derivative."""

    start: float
    end: float
    bend: int
    peaks: tuple[float, ...]


@dataclass(frozen=True)
class Curve:
    pieces: Sequence[Piece]

    @cached_property
    def length(self) -> float:
        return self.pieces[-1].end

    @cached_property
    def size(self) -> float:
        return max(abs(p.at(x)) for p in self.pieces for x in (p.start, p.end, *p.turns))

    def before(self, x: float, derivative: int = 0) -> float:
        close = _ROUND_OFF * self.length
        for piece in self.pieces:
            if x <= piece.end + close:
                break
        return piece.at(x, derivative)

    def after(self, x: float, derivative: int = 0) -> float:
        return self.piece_after(x).at(x, derivative)

    def piece_after(self, x: float) -> Piece:
        close = _ROUND_OFF * self.length
        for piece in self.pieces:
            if x < piece.end - close:
                break
        return piece

    def jump(self, x: float) -> float:
        step = self.after(x) - self.before(x)
        return step if abs(step) > _ROUND_OFF * self.size else 0.0

    @cached_property
    def stretches(self) -> list[Stretch]:
        """A corner is where the diagram jumps, kinks or changes its bend: where a drawing needs a point."""
        found: list[Stretch] = []
        for piece in self.pieces:
            is_curved = self._bend(piece, piece.along(0.3)) or self._bend(piece, piece.along(0.8))
            turns = piece.turns if is_curved else ()
            for start, end in pairwise((piece.start, *(piece.zeros(2) if is_curved else ()), piece.end)):
                bend = self._bend(piece, (start + end) / 2)
                peaks = tuple(x for x in turns if start < x < end)
                if found and found[-1].bend == bend and self._is_smooth(start):
                    earlier = found.pop()
                    level = (start,) if bend and self._is_slight(self.after(start, 1) * self.length) else ()
                    start, peaks = earlier.start, (*earlier.peaks, *level, *peaks)
                found.append(Stretch(start, end, bend, peaks))
        return found

    def _bend(self, piece: Piece, x: float) -> int:
        curvature = piece.at(x, 2)
        return 0 if self._is_slight(curvature * self.length**2) else 1 if curvature > 0 else -1

    def _is_smooth(self, x: float) -> bool:
        return not self.jump(x) and self._is_slight((self.after(x, 1) - self.before(x, 1)) * self.length)

    def _is_slight(self, value: float) -> bool:
        return abs(value) <= FLOOR / 1000 * self.size

    def raised_after(self, x: float, by: float) -> "Curve":
        """With every piece from x onward moved up."""
        close = _ROUND_OFF * self.length
        return Curve(
            [
                Piece(p.start, p.end, (p.terms[0] + by, *p.terms[1:])) if p.start >= x - close else p
                for p in self.pieces
            ]
        )
