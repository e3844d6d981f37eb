"""Compares a drawing with a curve, feature by feature: values, jumps, shapes and peaks."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

from grader._diagrams.curve import Curve, Stretch
from grader._diagrams.drawing import BENDS, SAME_PLACE, Drawing, Point
from grader._tolerance import Tolerance

Kind = Literal["value", "jump", "shape", "peak"]
Fault = Literal["value", "left", "right", "no jump", "jump", "false jump", "shape", "bend", "stray", "peak"]


@dataclass(frozen=True)
class Feature:
    kind: Kind
    start: float
    end: float
    fault: Fault | None
    place: float | None = None  # of a fault inside the stretch


def compare(
    drawing: Drawing, curve: Curve, tolerance: Tolerance, upside_down: bool, doubt: float = 0.0
) -> list[Feature]:
    """One for each feature of the curve, so that their number owes nothing to how the drawing is divided.

    `doubt` is how far the curve's own values may be out, and widens every band.
    """
    return list(_Comparison(drawing, curve, tolerance, -1 if upside_down else 1, doubt).features())


def share_right(features: Sequence[Feature]) -> float:
    return sum(feature.fault is None for feature in features) / len(features)


class _Comparison:
    def __init__(self, drawing: Drawing, curve: Curve, tolerance: Tolerance, up: int, doubt: float) -> None:
        self._curve, self._tolerance, self._up, self._doubt = curve, tolerance, up, doubt
        self._near = SAME_PLACE * curve.length
        self._points = self._with_steep_steps_as_jumps(drawing.points)

    def _with_steep_steps_as_jumps(self, points: Sequence[Point]) -> list[Point]:
        """Some draw a jump as two points a hair apart, as at 1.99 and 2.01, and close an end the same way."""
        curve = self._curve
        steps = {x: curve.jump(x) for x in (stretch.end for stretch in curve.stretches[:-1])}
        steps |= {0.0: curve.after(0), curve.length: -curve.before(curve.length)}
        merged = [points[0]]
        for second in points[1:]:
            first, x = merged[-1], _nearest(list(steps), second.x)
            is_there = max(abs(first.x - x), abs(second.x - x)) <= self._near
            if is_there and abs(second.left - first.right) > abs(steps[x]) / 2 > self._least_step(x):
                left = second.right if x == 0 else first.left
                merged[-1] = replace(
                    second, x=x, left=left, right=left if x == curve.length else second.right
                )
            else:
                merged.append(second)
        return merged

    def _least_step(self, x: float) -> float:
        """What a true pair of points so close together could differ by."""
        slope = max(abs(self._curve.before(x, 1)), abs(self._curve.after(x, 1)))
        return self._band(0) + 2 * self._near * slope

    def features(self) -> Iterator[Feature]:
        stretches = self._curve.stretches
        corners = [0.0, *(stretch.end for stretch in stretches)]
        drawn = [self._at_corner(x, corners) for x in corners]
        at_corners = [list(self._corner(x, point)) for x, point in zip(corners, drawn, strict=True)]
        yield from at_corners[0]
        for index, stretch in enumerate(stretches):
            first, last = drawn[index], drawn[index + 1]
            peaks = [self._peak(stretch, x) for x in stretch.peaks if self._stands_out(stretch, x)]
            others = (*at_corners[index], *at_corners[index + 1], *peaks)
            yield self._shape(stretch, first.x, last.x, all(other.fault is None for other in others))
            yield from (*peaks, *at_corners[index + 1])

    def _at_corner(self, x: float, corners: Sequence[float]) -> Point:
        """The student's point there, or else what their segment passes through."""
        own = [p for p in self._points if abs(p.x - x) <= self._near and _nearest(corners, p.x) == x]
        if own:
            # Of several, the one that jumps is meant, however the position was rounded.
            return min(own, key=lambda p: (not (self._curve.jump(x) and self._jumps(p)), abs(p.x - x)))
        first, second = next(pair for pair in pairwise(self._points) if pair[1].x > x)
        height = first.right + (second.left - first.right) * (x - first.x) / (second.x - first.x)
        return Point(x, height, height)

    def _corner(self, x: float, point: Point) -> Iterator[Feature]:
        left, right = self._curve.before(x), self._curve.after(x)
        left_fits, right_fits = self._fits(point.left, left), self._fits(point.right, right)
        if not (jump := self._curve.jump(x)):
            fault: Fault = "false jump" if self._jumps(point) else "value"
            yield Feature("value", x, x, None if left_fits and right_fits else fault)
            return
        yield Feature("value", x, x, None if left_fits else "left")
        slack = self._band(left) + self._band(right)
        if (left_fits and right_fits) or abs(point.right - point.left - jump) <= min(slack, abs(jump) / 2):
            yield Feature("jump", x, x, None)
        else:
            yield Feature("jump", x, x, "jump" if self._jumps(point) else "no jump")
        yield Feature("value", x, x, None if right_fits else "right")

    def _shape(self, stretch: Stretch, start: float, end: float, all_else_is_right: bool) -> Feature:
        def feature(fault: Fault | None, place: float | None = None) -> Feature:
            return Feature("shape", stretch.start, stretch.end, fault, place)

        segments = [(p, q) for p, q in pairwise(self._points) if q.x > start and p.x < end]
        inside = [p for p, _ in segments[1:]]
        bends = {self._up * BENDS[p.shape] for p, _ in segments}
        # A curve too slight to leave the band may be drawn straight.
        allowed = {stretch.bend, 0} if self._is_nearly_straight(stretch) else {stretch.bend}
        if not bends <= allowed:
            return feature("bend" if stretch.bend and 0 not in bends else "shape")
        if not stretch.bend and self._is_level(stretch) != self._looks_level(segments, stretch):
            return feature("shape")
        for point in inside:
            if self._jumps(point) and not (self._is_on(stretch, point.x, point.left, point.right)):
                return feature("false jump", point.x)
        # Extra points on a diagram that is wrong anyway cost no more.
        peaks = [p.peak for p, _ in segments if p.peak and start < p.peak[0] < end]
        for x, *heights in (*((p.x, p.left, p.right) for p in inside), *peaks) if all_else_is_right else ():
            if not self._is_on(stretch, x, *heights):
                return feature("stray", x)
        return feature(None)

    def _peak(self, stretch: Stretch, x: float) -> Feature:
        marked = [*(p.peak for p in self._points if p.peak), *((p.x, p.right) for p in self._points)]
        height = self._curve.after(x)
        found = any(abs(at - x) <= self._reach(x) and self._fits(value, height) for at, value in marked)
        return Feature("peak", stretch.start, stretch.end, None if found else "peak")

    def _stands_out(self, stretch: Stretch, x: float) -> bool:
        """A peak that an end's value would pass for need not be marked."""
        return not any(self._fits(end, self._curve.after(x)) for end in self._ends(stretch))

    def _is_on(self, stretch: Stretch, x: float, *heights: float) -> bool:
        """Whether the curve has these values at x, or as near x as a rounded position may be."""
        low, high = max(x - self._reach(x), stretch.start), min(x + self._reach(x), stretch.end)
        peaks = (self._curve.after(peak) for peak in stretch.peaks if low < peak < high)
        values = [self._curve.after(min(low, high)), self._curve.before(max(low, high)), *peaks]
        return all(self._fits(h, min(max(h, min(values)), max(values))) for h in heights)

    def _is_nearly_straight(self, stretch: Stretch) -> bool:
        bulge = self._curve.after((stretch.start + stretch.end) / 2) - sum(self._ends(stretch)) / 2
        return abs(bulge) <= Tolerance().band(0, self._curve.size) + self._doubt

    def _is_level(self, stretch: Stretch) -> bool:
        first, last = self._ends(stretch)
        return abs(first - last) <= 1e-9 * self._curve.size

    def _looks_level(self, segments: Sequence[tuple[Point, Point]], stretch: Stretch) -> bool:
        """Where the band hides the difference, whichever is true."""
        first, last = self._ends(stretch)
        slack = self._band(first) + self._band(last)
        if not self._is_level(stretch) and abs(first - last) <= slack:
            return False
        rise = abs(sum(q.left - p.right for p, q in segments))
        return rise <= slack if self._is_level(stretch) else rise <= 1e-9 * self._curve.size

    def _ends(self, stretch: Stretch) -> tuple[float, float]:
        return self._curve.after(stretch.start), self._curve.before(stretch.end)

    def _jumps(self, point: Point) -> bool:
        return abs(point.right - point.left) > 1e-9 * self._curve.size

    def _fits(self, drawn: float, true: float) -> bool:
        nearer = min(max(true, drawn - self._doubt), drawn + self._doubt)
        return self._tolerance.accepts(nearer, true, self._curve.size)

    def _band(self, true: float) -> float:
        return self._tolerance.band(true, self._curve.size) + self._doubt

    def _reach(self, x: float) -> float:
        """A position that was worked out has the tolerance of any answer."""
        return max(self._near, self._tolerance.share * x)


def _nearest(places: Sequence[float], x: float) -> float:
    return min(places, key=lambda place: abs(place - x))
