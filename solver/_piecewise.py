"""A function made of polynomial pieces, whose extremes and zeros are solved for and never sampled."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, pairwise

from solver import _polynomials as poly
from solver._model import SAME_POSITION
from solver._polynomials import ROUND_OFF, Coefficients

Sample = tuple[float, float]

_TRACE_STEPS = 32


class Piecewise:
    """Piece k runs from `breaks[k]` to `breaks[k + 1]`, in powers of the distance from its own start."""

    def __init__(self, breaks: Sequence[float], pieces: Sequence[Coefficients]) -> None:
        self.breaks = breaks
        self.pieces = pieces
        self.tolerance = SAME_POSITION * (breaks[-1] - breaks[0])

    def after(self, x: float) -> float:
        """The value just past x, or just inside at the far end."""
        k = bisect_right(self.breaks, x + self.tolerance, 1, len(self.pieces)) - 1
        return poly.value(self.pieces[k], x - self.breaks[k])

    def before(self, x: float) -> float:
        """The value just short of x, or just inside at the near end."""
        k = bisect_left(self.breaks, x - self.tolerance, 1, len(self.pieces)) - 1
        return poly.value(self.pieces[k], x - self.breaks[k])

    def piece_over(self, start: float, end: float) -> list[float]:
        """The polynomial on a stretch that holds no break, in powers of the distance from `start`."""
        k = bisect_right(self.breaks, (start + end) / 2, 1, len(self.pieces)) - 1
        return poly.shifted(self.pieces[k], start - self.breaks[k])

    def mirrored(self) -> "Piecewise":
        """The same function seen from its far end."""
        pieces = [
            [-c if k % 2 else c for k, c in enumerate(poly.shifted(piece, end - start))]
            for start, end, piece in self._stretches()
        ]
        return Piecewise([self.breaks[0] + self.breaks[-1] - x for x in self.breaks[::-1]], pieces[::-1])

    def integral(self) -> "Piecewise":
        pieces, total = [], 0.0
        for start, end, piece in self._stretches():
            pieces.append(poly.integral(piece, total))
            total = poly.value(pieces[-1], end - start)
        return Piecewise(self.breaks, pieces)

    def integral_of_square(self) -> float:
        return sum(
            poly.value(poly.integral(poly.product(piece, piece)), end - start)
            for start, end, piece in self._stretches()
        )

    @cached_property
    def landmarks(self) -> list[Sample]:
        """Both sides of every break, and every turning point, in order. Any extreme is among them."""
        found: list[Sample] = []
        for start, end, piece in self._stretches():
            for x in (start, *self._turns(start, end, piece), end):
                found.append((x, poly.value(piece, x - start)))
        return found

    @cached_property
    def size(self) -> float:
        return max([abs(y) for _, y in self.landmarks])

    def signed_stretches(self, noise: float = 0.0) -> list[tuple[float, float, int]]:
        """The longest stretches of one sign, in order, leaving out those where the function is zero."""
        noise = max(noise, ROUND_OFF * self.size)
        found: list[tuple[float, float, int]] = []
        for start, end, piece in self._stretches():
            zeros = [start + x for x in poly.roots(poly.trimmed(piece, end - start), end - start)]
            for a, b in pairwise((start, *zeros, end)):
                middle = poly.value(piece, (a + b) / 2 - start)
                if abs(middle) > noise:
                    sign = 1 if middle > 0 else -1
                    joins = found and found[-1][2] == sign and a - found[-1][1] <= self.tolerance
                    found.append((found.pop()[0] if joins else a, b, sign))
        return found

    def sign_changes(self, noise: float = 0.0) -> list[float]:
        """Where it passes or jumps through zero. If it rests at zero on the way, where the rest begins."""
        return [one[1] for one, other in pairwise(self.signed_stretches(noise)) if one[2] != other[2]]

    def trace(self, noise: float = 0.0, curved: bool = False) -> list[Sample]:
        """Points to join with straight lines. `curved` asks for many even where the function is straight."""
        places = [self._places(*stretch, curved) for stretch in self._stretches()]
        heights = list(map(poly.values, self.pieces, places, self.breaks))
        noise = max(noise, ROUND_OFF * max(map(abs, chain(*heights))))
        points: list[Sample] = []
        for xs, ys in zip(places, heights, strict=True):
            if points and abs(points[-1][1] - ys[0]) <= 100 * noise:
                del xs[0], ys[0]
            points += zip(xs, [y if abs(y) > noise else 0.0 for y in ys], strict=True)
        return points

    def _places(self, start: float, end: float, piece: Coefficients, curved: bool) -> list[float]:
        """Where to draw one piece: at its ends and turning points, and at even steps if it bends."""
        if not curved and not any(piece[2:]):
            return [start, end]
        width, step = end - start, (self.breaks[-1] - self.breaks[0]) / _TRACE_STEPS
        count = max(math.ceil(width / step - 1e-9), 2)
        inner = [start + width * k / count for k in range(1, count)]
        for turn in self._turns(start, end, piece):
            inner[bisect_left(inner, turn - self.tolerance) : bisect_right(inner, turn + self.tolerance)] = [
                turn
            ]
        return [start, *inner, end]

    def _turns(self, start: float, end: float, piece: Coefficients) -> list[float]:
        """A level end is not one, though round-off may put it just inside."""
        if not any(piece[2:]):
            return []
        width = end - start
        turns = poly.roots(poly.derivative(poly.trimmed(piece, width)), width)
        return [start + x for x in turns if self.tolerance < x < width - self.tolerance]

    def _stretches(self) -> Iterator[tuple[float, float, Coefficients]]:
        return zip(self.breaks, self.breaks[1:], self.pieces, strict=False)


def distinct(start: float, end: float, positions: Iterable[float]) -> list[float]:
    """The ends and the positions between them, in order, with those that coincide taken once."""
    tolerance = SAME_POSITION * (end - start)
    breaks = [start]
    for x in sorted(positions):
        if x - breaks[-1] > tolerance and end - x > tolerance:
            breaks.append(x)
    return [*breaks, end]


def break_index(breaks: Sequence[float], x: float) -> int:
    """The break that stands for a position given to `distinct`."""
    return bisect_right(breaks, x + SAME_POSITION * (breaks[-1] - breaks[0])) - 1


def first_greatest(scores: Sequence[float], noise: float = 0.0) -> int:
    """The index of the greatest score; of those equal but for round-off, the first."""
    threshold = max(scores) - max(noise, 10 * ROUND_OFF * max(map(abs, scores)))
    return next(k for k, score in enumerate(scores) if score >= threshold)
