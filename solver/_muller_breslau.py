"""Influence lines of forces, by Müller-Breslau's principle.

Give the structure a unit dislocation where the force acts, or move its support back by one unit. The downward
deflection that follows is the force's influence line, so one solve gives the whole of it.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from solver import _polynomials as poly
from solver._analysis import Analysis, Dislocation
from solver._effect import Effect
from solver._model import SAME_POSITION, Member, SupportMovement
from solver._path import Leg
from solver._piecewise import Piecewise, distinct
from solver._straight import Straight

# How much of dx, dy and rz, or of axial force, shear and moment, each query takes.
_REACTIONS = {"reaction_x": (1.0, 0.0, 0.0), "reaction_y": (0.0, 1.0, 0.0), "reaction_m": (0.0, 0.0, 1.0)}
_FORCES = {"axial": (1.0, 0.0, 0.0), "shear": (0.0, 1.0, 0.0), "moment": (0.0, 0.0, 1.0)}


class _Cut(NamedTuple):
    """A section of a straight member, and the multiple of each force there that the effect counts."""

    element: Straight
    s: float
    is_before: bool  # whether a load exactly at s is still ahead of it
    axial: float
    shear: float
    moment: float

    def dislocation(self) -> Dislocation:
        """Each mode deforms by as much as a unit of its force adds to the effect."""
        bending = [self.moment * (a + b * self.s) + self.shear * b for a, b in self.element.bending]
        return Dislocation(self.element.member.name, [self.axial, *bending])

    def on_simple_span(self, s: float, side: float) -> float:
        """The effect if the member were a simple span, with the load at s on the same side as `side`."""
        (cos, sin), L = self.element.tangent, self.element.member.length
        jump = self.shear * cos - self.axial * sin
        if side - self.s > (-SAME_POSITION if self.is_before else SAME_POSITION) * L:
            return (self.moment * cos * self.s + jump) * (L - s) / L
        return (self.moment * cos * (L - self.s) - jump) * s / L


def deflected_line(
    analysis: Analysis, effect: Effect, legs: Sequence[Leg]
) -> tuple[Piecewise, list[float], float] | None:
    """The line, its ordinates at its breaks, and their size. None where this method does not serve."""
    if not analysis.is_routine or any(leg.member and leg.member.type == "arch" for leg in legs):
        return None
    releases = _releases(analysis, effect)
    return _Shape(analysis, *releases).along(legs) if releases else None


def _releases(analysis: Analysis, effect: Effect) -> tuple[list[SupportMovement], list[_Cut]] | None:
    """None unless every term is a well-formed reaction, or a force in a straight member."""
    structure, elements = analysis.assembly.structure, analysis.assembly.elements
    movements, cuts = [], []
    for factor, query, arguments in effect.terms:
        match arguments:
            case [str(node)] if query in _REACTIONS and node in structure.supports:
                movements.append(SupportMovement(node, *[-factor * share for share in _REACTIONS[query]]))
            case [str(name), *rest] if isinstance(element := elements.get(name), Straight):
                if not (cut := _cut(element, factor, query, rest)):
                    return None
                cuts.append(cut)
            case _:
                return None
    return movements, cuts


def _cut(element: Straight, factor: float, query: str, arguments: list[str | float]) -> _Cut | None:
    member, force = element.member, query.removesuffix("_before")
    match arguments:
        case [] if query == "axial":
            return _Cut(element, 0.0, False, factor, 0.0, 0.0)
        case [float() | int() as s] if force in _FORCES:
            axial, shear, moment = _FORCES[force]
            return _Cut(
                element, member.locate(s), force != query, factor * axial, factor * shear, factor * moment
            )
        case [member.start] if query == "end_moment":
            return _Cut(element, 0.0, False, 0.0, 0.0, factor)
        case [member.end] if query == "end_moment":
            return _Cut(element, member.length, False, 0.0, 0.0, -factor)
    return None


class _Shape:
    """The downward deflection of the released structure."""

    def __init__(self, analysis: Analysis, movements: list[SupportMovement], cuts: list[_Cut]) -> None:
        self._assembly, self._cuts = analysis.assembly, cuts
        self._case = case = analysis.run([[*movements, *map(_Cut.dislocation, cuts)]])[0]
        imposed = 0.0
        for x, y, turn in [(c.axial, c.shear, c.moment) for c in cuts] + [
            (m.dx, m.dy, m.rz) for m in movements
        ]:
            imposed += abs(x) + abs(y) + abs(turn) * analysis.longest
        self._noise = poly.ROUND_OFF * max(imposed, *map(abs, case.movements[0::3] + case.movements[1::3]))

    def along(self, legs: Sequence[Leg]) -> tuple[Piecewise, list[float], float]:
        breaks, pieces, at_breaks, midway = [0.0], [], [self._at_node(legs[0].first)], []
        for leg in legs:
            for end, piece, at_end in self._pieces(leg, at_breaks[-1], self._at_node(leg.last)):
                midway.append(poly.value(piece, (leg.start + end - breaks[-1]) / 2))
                breaks.append(leg.start + end)
                pieces.append(piece)
                at_breaks.append(at_end)
        return Piecewise(breaks, pieces), at_breaks, max(map(abs, at_breaks + midway))

    def _pieces(self, leg: Leg, first: float, last: float) -> Iterator[tuple[float, list[float], float]]:
        """Each piece's end, its polynomial, and the ordinate with the load exactly on that end."""
        L = leg.length
        near, far = self._curvatures(leg.member, leg.first) if leg.member else (0.0, 0.0)
        smooth = poly.cubic_between(first, last, near, far, L)
        cuts = [cut for cut in self._cuts if cut.element.member is leg.member]
        if not cuts:
            yield L, smooth, last
            return

        def ordinate(x: float, side: float) -> float:
            total = poly.value(smooth, x)
            for cut in cuts:
                total += cut.on_simple_span(leg.along_member(x), leg.along_member(side))
            return self._clean(total)

        rate = (far - near) / L
        for a, b in pairwise(distinct(0.0, L, [leg.along_member(cut.s) for cut in cuts])):
            ends = ordinate(a, (a + b) / 2), ordinate(b, (a + b) / 2)
            piece = poly.cubic_between(*ends, near + rate * a, near + rate * b, b - a)
            yield b, piece, ordinate(b, b) if b < L else last

    def _curvatures(self, member: Member, first: str) -> tuple[float, float]:
        """The line's second derivative at each end of a beam, starting from the node `first`."""
        element, L = self._assembly.elements[member.name], member.length
        assert isinstance(element, Straight)
        start = end = 0.0
        for row, (a, b) in enumerate(element.bending, self._assembly.first_row[member.name] + 1):
            bend = -self._case.mode_forces[row] * element.tangent[0] / member.EI
            start, end = start + bend * a, end + bend * (a + b * L)
        if max(abs(start), abs(end)) * L * L / 8 <= self._noise:
            return 0.0, 0.0
        return (start, end) if first == member.start else (end, start)

    def _at_node(self, node: str) -> float:
        return self._clean(-self._case.movements[self._assembly.first_column[node] + 1])

    def _clean(self, ordinate: float) -> float:
        return ordinate if abs(ordinate) > self._noise else 0.0
