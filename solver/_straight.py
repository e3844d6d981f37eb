"""Beams and bars. Everything along them is an exact piecewise polynomial."""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

from solver import _polynomials as poly
from solver._element import Energy, Mode, Six
from solver._model import (
    DistributedLoad,
    Member,
    MemberLoad,
    PointLoad,
    Temperature,
    local_force,
    local_intensities,
)
from solver._piecewise import Piecewise, break_index, distinct

# Three Gauss points stand in exactly for a linear load in every integral the ends need.
_GAUSS = ((0.5 - math.sqrt(0.15), 5 / 18), (0.5, 8 / 18), (0.5 + math.sqrt(0.15), 5 / 18))


Bending = tuple[tuple[float, float], ...]


class Straight:
    """Its first mode is a uniform tension; the others are moments a + b·s."""

    def __init__(
        self, member: Member, pinned_start: bool, pinned_end: bool, alike: dict[object, "Straight"]
    ) -> None:
        """`alike` gathers a structure's members, most of which repeat, so that they share their modes."""
        self.member = member
        self.pinned_start, self.pinned_end = pinned_start, pinned_end
        self.per_EA = 1.0 / member.EA if member.EA else 0.0
        self.per_GAs = 1.0 / member.GAs if member.GAs else 0.0
        self.tangent = member.axis.tangent_at(0.0)
        kind = (member.axis.length, self.tangent, member.EI, member.EA, member.GAs, pinned_start, pinned_end)
        first = alike.setdefault(kind, self)
        self.bending: Bending = self._bending() if first is self else first.bending
        self.modes: list[Mode] = self._modes() if first is self else first.modes

    def _bending(self) -> Bending:
        L = self.member.axis.length
        if self.pinned_start:
            return () if self.pinned_end else ((0.0, 1.0),)
        return ((-L, 1.0),) if self.pinned_end else ((1.0, 0.0), (-L / 2.0, 1.0))

    def _modes(self) -> list[Mode]:
        L, EI, (cos, sin) = self.member.axis.length, self.member.EI, self.tangent
        modes: list[Mode] = [(-cos, -sin, 0.0, cos, sin, 0.0, L * self.per_EA)]
        for a, b in self.bending:
            rise, x, y = b * L, sin * b, cos * b
            flexibility = L * (a * a + a * rise + rise * rise / 3.0) / EI + b * rise * self.per_GAs
            modes.append((-x, y, -a, x, -y, a + rise, flexibility))
        return modes

    def loaded(self, loads: Sequence[MemberLoad]) -> "_Loading":
        return _Loading(self, loads)


class _Loading:
    """The member as a simple span, with its mean axial force zero."""

    def __init__(self, element: Straight, loads: Sequence[MemberLoad]) -> None:
        self.element = element
        member = element.member
        self.points: list[tuple[float, float, float, float]] = []  # at, along, across, couple
        self.spreads: list[tuple[float, ...]] = []  # start, end, then along and across at each
        self.strain = self.curvature = 0.0
        bends = 0.0 if member.type == "bar" else 1.0  # drops what rounding leaves across a bar
        for load in loads:
            if isinstance(load, PointLoad):
                along, across = local_force(member, load.fx, load.fy)
                self.points.append((load.at, along, across * bends, load.mz))
            elif isinstance(load, DistributedLoad):
                (x0, y0), (x1, y1) = local_intensities(member, load)
                start, end = load.over
                self.spreads.append((start, end, x0, y0 * bends, x1, y1 * bends))
            elif isinstance(load, Temperature):
                self.strain += load.alpha * load.dT
                self.curvature += load.alpha * load.gradient
            else:
                self.strain += load.misfit / member.length
        self.end_forces, self.deformations = self._at_ends()

    def _at_ends(self) -> tuple[Six, list[float]]:
        element, member = self.element, self.element.member
        L = member.axis.length
        start_x = start_y = end_x = end_y = area = first_moment = couples = 0.0
        points = self.points.copy()
        for a, b, x0, y0, x1, y1 in self.spreads:
            h = b - a
            if h == L:  # the usual case has short formulas
                start_x, end_x = start_x - L * (x0 + x0 + x1) / 6.0, end_x - L * (x0 + x1 + x1) / 6.0
                start_y, end_y = start_y - L * (y0 + y0 + y1) / 6.0, end_y - L * (y0 + y1 + y1) / 6.0
                area -= L * L * L * (y0 + y1) / 24.0
                first_moment -= L * L * L * L * (7.0 * y0 + 8.0 * y1) / 360.0
                continue
            for g, w in _GAUSS:
                points.append((a + h * g, h * w * (x0 + (x1 - x0) * g), h * w * (y0 + (y1 - y0) * g), 0.0))
        for a, along, across, couple in points:
            b = L - a
            start_x -= along * b / L
            end_x -= along * a / L
            start_y += (couple - across * b) / L
            end_y -= (couple + across * a) / L
            area += couple * (a - b) / 2 - across * a * b / 2  # ∫ M ds
            first_moment += (couple * (3 * a * a - L * L) - across * a * b * (L + a)) / 6  # ∫ M s ds
            couples += couple  # ∫ V ds
        turn = area / member.EI + self.curvature * L
        offset = first_moment / member.EI + self.curvature * L * L / 2 + couples * element.per_GAs
        cos, sin = element.tangent
        start_x, start_y = start_x * cos - start_y * sin, start_x * sin + start_y * cos
        end_x, end_y = end_x * cos - end_y * sin, end_x * sin + end_y * cos
        deformations = [self.strain * L]
        for a, b in element.bending:
            deformations.append(a * turn + b * offset)
        return (start_x, start_y, 0.0, end_x, end_y, 0.0), deformations

    def positions(self) -> list[float]:
        """Where a load acts, starts or stops."""
        found = [point[0] for point in self.points]
        for spread in self.spreads:
            found += spread[:2]
        return found

    def solved(self, end_forces: Six, end_movements: Six) -> "_Diagrams":
        return _Diagrams(self, end_forces, end_movements)


class _Diagrams:
    """Integrates along the member from the forces and movements at its start."""

    def __init__(self, loading: _Loading, end_forces: Six, end_movements: Six) -> None:
        self._loading, self._element = loading, loading.element
        self._member = loading.element.member
        self._end_movements = end_movements
        self._breaks = distinct(0.0, self._member.length, loading.positions())
        self._forces = self._integrate_loads(end_forces)
        self._movements: dict[str, Piecewise] = {}

    def force(self, quantity: str) -> Piecewise:
        return self._forces[quantity]

    def movement(self, quantity: str) -> Piecewise:
        if quantity not in self._movements:
            self._movements[quantity] = Piecewise(self._breaks, self._movement_pieces(quantity))
        return self._movements[quantity]

    def energy(self) -> Energy:
        return Energy(
            self._forces["axial"].integral_of_square() * self._element.per_EA / 2,
            self._forces["moment"].integral_of_square() / self._member.EI / 2,
            self._forces["shear"].integral_of_square() * self._element.per_GAs / 2,
        )

    def _integrate_loads(self, end_forces: Six) -> dict[str, Piecewise]:
        breaks = self._breaks
        jumps = [(0.0, 0.0, 0.0)] * len(breaks)
        for at, along, across, couple in self._loading.points:
            k = break_index(breaks, at)
            jumps[k] = jumps[k][0] + along, jumps[k][1] + across, jumps[k][2] + couple
        push, V = local_force(self._member, end_forces[0], end_forces[1])
        N, M = -push, -end_forces[2]
        axial, shear, moment = [], [], []
        for k, (start, end) in enumerate(pairwise(breaks)):
            along, across, couple = jumps[k]
            N, V, M = N - along, V + across, M - couple
            p = dp = w = dw = 0.0
            for a, b, x0, y0, x1, y1 in self._loading.spreads:
                if a < (start + end) / 2 < b:
                    x_rate, y_rate = (x1 - x0) / (b - a), (y1 - y0) / (b - a)
                    p, dp = p + x0 + x_rate * (start - a), dp + x_rate
                    w, dw = w + y0 + y_rate * (start - a), dw + y_rate
            terms = 3 if dp or dw else 2 if p or w else 1
            axial.append((N, -p, -dp / 2)[:terms])
            shear.append((V, w, dw / 2)[:terms])
            moment.append((M, V, w / 2, dw / 6)[: terms + 1])
            if end < breaks[-1]:
                h = end - start
                N, V, M = poly.value(axial[-1], h), poly.value(shear[-1], h), poly.value(moment[-1], h)
        return {
            "axial": Piecewise(breaks, axial),
            "shear": Piecewise(breaks, shear),
            "moment": Piecewise(breaks, moment),
        }

    def _movement_pieces(self, quantity: str) -> list[list[float]]:
        slope, across = self._bending
        if quantity == "slope":
            return slope
        cos, sin = self._element.tangent
        of_along, of_across = (cos, -sin) if quantity == "dx" else (sin, cos)
        along = self._stretching() if of_along else [[]] * len(across)
        return [poly.combine(of_along, p, of_across, q) for p, q in zip(along, across, strict=True)]

    def _stretching(self) -> list[list[float]]:
        """Movement along the member, piece by piece."""
        u, along = local_force(self._member, *self._end_movements[:2])[0], []
        for (start, end), N in zip(pairwise(self._breaks), self._forces["axial"].pieces, strict=True):
            along.append(
                poly.integral(poly.combine(self._element.per_EA, N, self._loading.strain, (1.0,)), u)
            )
            u = poly.value(along[-1], end - start)
        return along

    @cached_property
    def _bending(self) -> tuple[list[list[float]], list[list[float]]]:
        """Rotation of the section, and movement across the member, piece by piece."""
        member, element, ends = self._member, self._element, self._end_movements
        per_EI = 0.0 if member.type == "bar" else 1 / member.EI
        v, rotation = local_force(member, ends[0], ends[1])[1], 0.0 if element.pinned_start else ends[2]
        slope, across = [], []
        for k, (start, end) in enumerate(pairwise(self._breaks)):
            V, M = self._forces["shear"].pieces[k], self._forces["moment"].pieces[k]
            slope.append(poly.integral(poly.combine(per_EI, M, self._loading.curvature, (1.0,)), rotation))
            tilt = poly.combine(1.0, slope[-1], -element.per_GAs, V) if element.per_GAs else slope[-1]
            across.append(poly.integral(tilt, v))
            rotation, v = poly.value(slope[-1], end - start), poly.value(across[-1], end - start)
        if element.pinned_start:  # the end turns by whatever brings the far end to its joint
            turn = (local_force(member, ends[3], ends[4])[1] - v) / member.length
            for start, rotations, movements in zip(self._breaks, slope, across, strict=False):
                rotations[0] += turn
                movements[0] += turn * start
                movements[1] += turn
        return slope, across
