"""Influence lines, as piecewise polynomials in the distance along a path.

Most lines of forces come from `_muller_breslau`. The rest are found by placing the load.
Between nodes and sections, any response to a load on a straight member is a cubic in the load's position.
Four positions therefore fix it exactly, and all of them are solved together. On a member that the effect does
not look into, the line runs unbroken to both nodes, so they serve as two of the four.
"""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, pairwise

import numpy as np

from solver import _polynomials as poly
from solver._analysis import Analysis
from solver._axis import Circle, Line
from solver._chebyshev import rule
from solver._effect import Effect, is_named, sections_of, value_of
from solver._errors import StructureError
from solver._model import NodeLoad, PointLoad
from solver._muller_breslau import deflected_line
from solver._path import Leg, Path, Spans, legs_of
from solver._piecewise import Piecewise, Sample, distinct
from solver._results import Results

_UnitLoad = NodeLoad | PointLoad

_CUBIC, _CURVED = 4, 16  # positions on each stretch of a straight member and of an arch
_MOST_REMEMBERED = 2000


class InfluenceLine:
    """An effect of a unit downward load, against the load's distance along a path."""

    def __init__(
        self, curve: Piecewise, at_breaks: Sequence[float], spans: Iterable[Sequence[Leg]], size: float
    ) -> None:
        self.curve = curve
        self.spans = spans
        self.noise = 10 * poly.ROUND_OFF * size  # ordinates smaller than this are round-off
        # Zones alternate between a break and a piece, each with its origin and its polynomial.
        self._edges: list[float] = []
        self._zones: list[tuple[float, Sequence[float]]] = [(0.0, ())]
        for x, ordinate, piece in zip(curve.breaks, at_breaks, [*curve.pieces, ()], strict=True):
            near = x - curve.tolerance
            if self._edges and self._edges[-1] > near:  # breaks this close share a zone, and the later has it
                self._edges[-1] = near
            self._edges += near, x + curve.tolerance
            self._zones += (x, (ordinate,)), (x, piece)

    @property
    def length(self) -> float:
        return self.curve.breaks[-1]

    def after(self, x: float) -> float:
        """With the load just past x, or just inside at the far end."""
        return self._clean(self.curve.after(self._on_path(x)))

    def before(self, x: float) -> float:
        """With the load just short of x, or just inside at the near end."""
        return self._clean(self.curve.before(self._on_path(x)))

    def at(self, x: float) -> float:
        """With the load exactly at x (on the node, if there is one); zero off the path."""
        origin, piece = self._zones[bisect_right(self._edges, x)]
        t = x - origin
        if len(piece) == _CUBIC:  # the usual case, without the cost of a loop
            a, b, c, d = piece
            ordinate = a + t * (b + t * (c + t * d))
        else:
            ordinate = poly.value(piece, t)
        return ordinate if ordinate > self.noise or ordinate < -self.noise else 0.0

    def area(self, start: float = 0.0, end: float | None = None) -> float:
        """The signed area under the line: the effect of a unit uniform load from start to end."""
        running = self.curve.integral()
        area = running.after(self._on_path(self.length if end is None else end))
        area -= running.after(self._on_path(start))
        return area if abs(area) > self.noise * self.length else 0.0

    def zeros(self) -> list[float]:
        """Where the line passes or jumps through zero."""
        return self.curve.sign_changes(self.noise)

    def trace(self) -> list[Sample]:
        """(x, ordinate) points to join with straight lines, with both sides of each jump."""
        return self.curve.trace(self.noise)

    def _clean(self, ordinate: float) -> float:
        return ordinate if abs(ordinate) > self.noise else 0.0

    def _on_path(self, x: float) -> float:
        if not -self.curve.tolerance <= x <= self.length * (1 + 1e-6):
            raise StructureError(
                f"position {x:.10g} is off the path, which runs from 0 to {self.length:.10g}"
            )
        return min(max(x, 0.0), self.length)


@dataclass(frozen=True)
class _Stretch:
    """Part of a leg over which the line is smooth, and the load positions that fix it there."""

    leg: Leg
    start: float  # distances into the leg
    end: float
    loads: Sequence[_UnitLoad]
    is_unbroken: bool = False  # a cubic through its nodes' ordinates, with `loads` at its third points


class Influences:
    """Makes the influence lines of one structure, remembering the unit-load cases that they share."""

    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis
        self._structure = analysis.assembly.structure
        self._cases: dict[_UnitLoad, Results] = {}
        self._latest: tuple[Effect, Path, InfluenceLine] | None = None

    def at_node(self, effect: Effect, node: str) -> float:
        return self._ordinates(effect, [NodeLoad(node, fy=-1.0)])[0]

    def line(self, effect: Effect, path: Path) -> InfluenceLine:
        latest = self._latest  # successive queries often share a line
        if latest is None or latest[:2] != (effect, path):
            latest = self._latest = (effect, path, self._trace(effect, path))
        return latest[2]

    def _trace(self, effect: Effect, path: Path) -> InfluenceLine:
        legs = legs_of(path, self._structure)
        curve, at_breaks, size = deflected_line(self._analysis, effect, legs) or self._sampled(effect, legs)
        return InfluenceLine(curve, at_breaks, Spans(legs, self._structure), size)

    def _sampled(self, effect: Effect, legs: Sequence[Leg]) -> tuple[Piecewise, list[float], float]:
        stretches = [stretch for leg in legs for stretch in self._stretches(effect, leg)]
        on_breaks = [_load_at(stretch.leg, stretch.start) for stretch in stretches]
        on_breaks.append(NodeLoad(legs[-1].last, fy=-1.0))
        loads = on_breaks + [load for stretch in stretches for load in stretch.loads]
        ordinates = self._ordinates(effect, loads)
        size = max(map(abs, ordinates))

        within = iter(ordinates[len(on_breaks) :])
        breaks, pieces, at_breaks = [0.0], [], [ordinates[0]]
        for stretch, (at_start, at_end) in zip(stretches, pairwise(ordinates), strict=False):
            own = list(islice(within, len(stretch.loads)))
            for end, piece in _fit(stretch, [at_start, *own, at_end] if stretch.is_unbroken else own, size):
                pieces.append(piece)
                at_breaks.append(poly.value(piece, stretch.leg.start + end - breaks[-1]))
                breaks.append(stretch.leg.start + end)
            at_breaks[-1] = at_end
        return Piecewise(breaks, pieces), at_breaks, size

    def _stretches(self, effect: Effect, leg: Leg) -> Iterator[_Stretch]:
        member = leg.member
        if member is None:
            yield _Stretch(leg, 0.0, leg.length, [NodeLoad(leg.first, fy=-1.0), NodeLoad(leg.last, fy=-1.0)])
            return
        if isinstance(member.axis, Line) and not is_named(effect, member.name):
            thirds = [PointLoad(member.name, leg.along_member(k * leg.length / 3), fy=-1.0) for k in (1, 2)]
            yield _Stretch(leg, 0.0, leg.length, thirds, is_unbroken=True)
            return
        axis, cuts = member.axis, sections_of(effect, self._structure, member.name)
        if not isinstance(axis, Line):
            cuts += [axis.through_at, *map(axis.position, axis.panel_edges())]
        for start, end in pairwise(distinct(0.0, leg.length, map(leg.along_member, cuts))):
            shares = rule(_CUBIC if isinstance(axis, Line) else _CURVED).points.tolist()
            if end - start < 1e-6 * leg.length:  # too short to tell several positions apart
                shares = [0.5]
            first, last = (axis.parameter(leg.along_member(x)) for x in (start, end))
            positions = [axis.position(first + (last - first) * share) for share in shares]
            yield _Stretch(leg, start, end, [PointLoad(member.name, s, fy=-1.0) for s in positions])

    def _ordinates(self, effect: Effect, loads: Sequence[_UnitLoad]) -> list[float]:
        if len(self._cases) > _MOST_REMEMBERED:
            self._cases = {}
        known = self._cases
        if new := [load for load in dict.fromkeys(loads) if load not in known]:
            cases = self._analysis.run([(load,) for load in new])
            known.update(zip(new, [Results(self._analysis, case) for case in cases], strict=True))
        return [value_of(effect, known[load]) for load in loads]


def _load_at(leg: Leg, distance: float) -> _UnitLoad:
    if leg.member and distance:
        return PointLoad(leg.member.name, leg.along_member(distance), fy=-1.0)
    return NodeLoad(leg.first, fy=-1.0)


def _fit(stretch: _Stretch, ordinates: list[float], size: float) -> Iterator[tuple[float, list[float]]]:
    """The end and the polynomial of each piece of the line on this stretch."""
    leg, width = stretch.leg, stretch.end - stretch.start
    if leg.member is None:
        yield stretch.end, [ordinates[0], (ordinates[1] - ordinates[0]) / width]
    elif stretch.is_unbroken:
        yield stretch.end, poly.cubic_through(ordinates, width / 3, poly.ROUND_OFF * size)
    elif len(ordinates) == 1:
        yield stretch.end, ordinates
    elif not isinstance(axis := leg.member.axis, Circle):
        yield stretch.end, rule(len(ordinates)).polynomials(np.array([ordinates]), [width])[0]
    else:
        # The ordinates are smooth in the angle, but a train's wheels keep their spacing in distance.
        in_angle = rule(_CURVED).polynomials(np.array([ordinates]), [1.0])[0]
        first, last = (axis.parameter(leg.along_member(x)) for x in (stretch.start, stretch.end))

        def ordinate(x: float) -> float:
            return poly.value(in_angle, (axis.parameter(leg.along_member(x)) - first) / (last - first))

        yield from rule(_CURVED).approximate(
            ordinate, stretch.start, stretch.end, 1e-11 * size, 1e-7 * leg.length
        )
