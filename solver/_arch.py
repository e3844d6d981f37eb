"""Arches. Each is one element, integrated along its true curve.

The curve is cut into panels at its crown, its hinge and every change of load, so that all that is
integrated is smooth. Arrays here have a row for each panel and a column for each point in it.
"""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solver._axis import Array, Circle, Parabola, Point
from solver._chebyshev import rule
from solver._element import Energy, Mode, Six
from solver._model import DistributedLoad, Member, MemberLoad, Misfit, PointLoad, Temperature
from solver._piecewise import Piecewise, break_index, distinct

_POINTS = 20


class _Forces(NamedTuple):
    axial: Array
    moment: Array
    shear: Array


class _Panels:
    """The geometry and rigidity of an arch at its integration points. x and y are from its start."""

    def __init__(self, member: Member, axis: Parabola | Circle, positions: Sequence[float]) -> None:
        self._rule = rule(_POINTS)
        cuts = [*axis.panel_edges(), *map(axis.parameter, (axis.through_at, *positions))]
        self.breaks = distinct(0.0, axis.parameter(axis.length), cuts)
        edges = np.array(self.breaks)[:, None]
        self._widths = edges[1:] - edges[:-1]
        self.x, self.y, self.dx, self.dy = axis.sample(edges[:-1] + self._widths * self._rule.points)
        self.dl = np.hypot(self.dx, self.dy)
        self.cos, self.sin = self.dx / self.dl, self.dy / self.dl
        self._per_EA = 1 / member.EA if member.EA else 0.0
        self._per_EI = (np.abs(self.cos) if member.secant else 1.0) / member.EI
        self._per_GAs = 1 / member.GAs if member.GAs else 0.0

    def total(self, rate: Array) -> float:
        return float((rate @ self._rule.weights) @ self._widths[:, 0])

    def running(self, rate: Array, jumps: Array | float = 0.0) -> Array:
        """The integral from the start to each point, with a jump at the start of each panel."""
        whole = (rate @ self._rule.weights) * self._widths[:, 0]
        at_starts: Array = np.cumsum(whole + jumps) - whole
        within: Array = (rate @ self._rule.running) * self._widths
        return at_starts[:, None] + within

    def forces(self, fx: Array | float, fy: Array | float, mz: Array | float) -> _Forces:
        """From the resultant of all that acts behind each section, taken about the start."""
        return _Forces(
            -fx * self.cos - fy * self.sin, self.x * fy - self.y * fx - mz, fy * self.cos - fx * self.sin
        )

    def strains(self, forces: _Forces, stretch: float = 0.0, curvature: float = 0.0) -> _Forces:
        return _Forces(
            forces.axial * self._per_EA + stretch,
            forces.moment * self._per_EI + curvature,
            forces.shear * self._per_GAs,
        )

    def work(self, forces: _Forces, strains: _Forces) -> float:
        rate = forces.axial * strains.axial + forces.moment * strains.moment + forces.shear * strains.shear
        return self.total(rate * self.dl)

    def curve(self, values: Array) -> Piecewise:
        return Piecewise(self.breaks, self._rule.polynomials(values, self._widths[:, 0]))


class Arch:
    """Each mode is a force and couple on the start that leaves no moment at any hinge."""

    def __init__(self, member: Member, axis: Parabola | Circle, pinned_start: bool, pinned_end: bool) -> None:
        self.member, self.axis = member, axis
        self.chord = self.offset(axis.length)
        self.hinges = [
            s
            for s, present in (
                (0.0, pinned_start),
                (axis.through_at, member.hinged),
                (axis.length, pinned_end),
            )
            if present
        ]
        self.actions: list[Array] = []
        self.modes: list[Mode] = []
        if len(self.hinges) < 3:
            self._add_modes()

    def _add_modes(self) -> None:
        panels = _Panels(self.member, self.axis, ())
        for action in self._free_actions():
            for earlier, (*_, flexibility) in zip(self.actions, self.modes, strict=True):
                shared = panels.work(panels.forces(*earlier), panels.strains(panels.forces(*action)))
                action = action - earlier * shared / flexibility
            forces = panels.forces(*action)
            self.actions.append(action)
            self.modes.append((*self.end_forces(action, action), panels.work(forces, panels.strains(forces))))

    def offset(self, s: float) -> Point:
        x, y = self.axis.end if s == self.axis.length else self.axis.point_at(s)
        return x - self.axis.start[0], y - self.axis.start[1]

    def end_forces(self, start: Array, resultant: Array) -> Six:
        """The forces on both ends, from those on the start and their resultant with the loads."""
        fx, fy, mz = resultant.tolist()
        far_moment = 0.0 if self.axis.length in self.hinges else self.chord[0] * fy - self.chord[1] * fx - mz
        return (*start[:2].tolist(), 0.0 if 0.0 in self.hinges else float(start[2]), -fx, -fy, far_moment)

    def action_for(self, moments: Sequence[float]) -> Array:
        """A force and couple on the start that give these moments at the hinges."""
        return self._hinge_actions @ np.array(moments) if moments else np.zeros(3)

    def loaded(self, loads: Sequence[MemberLoad]) -> "_Loading":
        return _Loading(self, loads)

    @cached_property
    def _hinge_actions(self) -> Array:
        span = self.axis.length
        levers = np.array([(-y, x, -span) for x, y in map(self.offset, self.hinges)])
        actions: Array = np.linalg.pinv(levers)
        actions[2] *= span
        return actions

    def _free_actions(self) -> list[Array]:
        points = [self.offset(s) for s in self.hinges]
        x, y = points[0] if points else (0.0, 0.0)
        directions = [(-self.chord[1], self.chord[0]), self.chord]
        if len(points) == 2:
            directions = [(points[1][0] - x, points[1][1] - y)]
        forces = [np.array([fx, fy, x * fy - y * fx]) / math.hypot(fx, fy) for fx, fy in directions]
        return forces if points else [np.array([0.0, 0.0, 1.0]), *forces]


class _Loading:
    def __init__(self, arch: Arch, loads: Sequence[MemberLoad]) -> None:
        self.arch = arch
        points = [load for load in loads if isinstance(load, PointLoad)]
        spreads = [load for load in loads if isinstance(load, DistributedLoad)]
        heat = [load for load in loads if isinstance(load, Temperature)]
        positions = [load.at for load in points] + [s for load in spreads for s in load.over]
        self.panels = panels = _Panels(arch.member, arch.axis, positions)
        self.curvature = sum(load.alpha * load.gradient for load in heat)
        self.stretch = sum(load.alpha * load.dT for load in heat)
        self.stretch += sum(
            load.misfit / panels.total(panels.dl) for load in loads if isinstance(load, Misfit)
        )

        jumps = np.zeros((3, len(panels.breaks)))
        for load in points:
            x, y = arch.offset(load.at)
            jumps[:, self.panel_at(load.at)] += load.fx, load.fy, load.mz + x * load.fy - y * load.fx
        rates = self._rates(spreads)
        self._behind = [panels.running(rate, jump[:-1]) for rate, jump in zip(rates, jumps, strict=True)]

        def resultant(count: int) -> Array:
            """Of the loads on the first panels and on the breaks that bound them."""
            within = (np.arange(len(panels.x)) < count)[:, None]
            at_points: Array = jumps[:, : count + 1].sum(axis=1)
            return at_points + [panels.total(rate * within) for rate in rates]

        moments = []
        for s in arch.hinges:
            (x, y), (fx, fy, mz) = arch.offset(s), resultant(self.panel_at(s)) if s else np.zeros(3)
            moments.append(mz + y * fx - x * fy)
        start = arch.action_for(moments)
        self.end_forces = arch.end_forces(start, start + resultant(len(panels.x)))
        strains = self.strains(self.forces(self.end_forces))
        self.deformations = [panels.work(panels.forces(*action), strains) for action in arch.actions]

    def panel_at(self, s: float) -> int:
        return break_index(self.panels.breaks, self.arch.axis.parameter(s))

    def forces(self, end_forces: Six) -> _Forces:
        return self.panels.forces(
            *(loads + start for loads, start in zip(self._behind, end_forces, strict=False))
        )

    def strains(self, forces: _Forces) -> _Forces:
        return self.panels.strains(forces, self.stretch, self.curvature)

    def solved(self, end_forces: Six, end_movements: Six) -> "_Diagrams":
        return _Diagrams(self, self.forces(end_forces), end_movements)

    def _rates(self, spreads: Sequence[DistributedLoad]) -> tuple[Array, Array, Array]:
        """Force in x and y, and moment about the start, for each unit of the curve's parameter."""
        panels = self.panels
        fx, fy = np.zeros_like(panels.x), np.zeros_like(panels.x)
        for load in spreads:
            start, end = load.over
            rows = slice(self.panel_at(start), self.panel_at(end))
            share = (np.abs(panels.x[rows]) - start) / (end - start)
            wx, wy = (first + (last - first) * share for first, last in (load.wx, load.wy))
            dx, dy = panels.dx[rows], panels.dy[rows]
            if load.axes == "local":
                fx[rows] += wx * dx - wy * dy
                fy[rows] += wx * dy + wy * dx
            else:
                fx[rows] += wx * (np.abs(dy) if load.axes == "projected" else panels.dl[rows])
                fy[rows] += wy * np.abs(dx)
        return fx, fy, panels.x * fy - panels.y * fx


class _Diagrams:
    def __init__(self, loading: _Loading, forces: _Forces, end_movements: Six) -> None:
        self._loading, self._panels = loading, loading.panels
        self._forces, self._end_movements = forces, end_movements
        self._curves: dict[str, Piecewise] = {}

    def force(self, quantity: str) -> Piecewise:
        if quantity not in self._curves:
            self._curves[quantity] = self._panels.curve(getattr(self._forces, quantity))
        return self._curves[quantity]

    def movement(self, quantity: str) -> Piecewise:
        if quantity not in self._curves:
            self._curves[quantity] = self._panels.curve(self._movements[quantity])
        return self._curves[quantity]

    def energy(self) -> Energy:
        panels = self._panels
        pairs = zip(self._forces, panels.strains(self._forces), strict=True)
        return Energy(*(panels.total(force * strain * panels.dl) / 2 for force, strain in pairs))

    @cached_property
    def _movements(self) -> dict[str, Array]:
        panels, arch, ends = self._panels, self._loading.arch, self._end_movements
        stretch, curvature, slip = self._loading.strains(self._forces)
        slope = panels.running(curvature * panels.dl)

        def rates() -> tuple[Array, Array]:
            tilt = slope - slip
            return stretch * panels.dx - tilt * panels.dy, stretch * panels.dy + tilt * panels.dx

        # The start turns, and the hinge opens, by whatever brings the far end to its joint.
        gap_x, gap_y = (ends[3 + k] - ends[k] - panels.total(rate) for k, rate in enumerate(rates()))
        x, y = arch.chord
        if arch.member.hinged:
            hinge_x, hinge_y = arch.offset(arch.axis.through_at)
            far_x, far_y = x - hinge_x, y - hinge_y
            cross = x * far_y - y * far_x
            slope += (gap_x * far_x + gap_y * far_y) / cross
            slope[self._loading.panel_at(arch.axis.through_at) :] -= (gap_x * x + gap_y * y) / cross
        else:
            slope += (gap_y * x - gap_x * y) / (x * x + y * y)
        rate_x, rate_y = rates()
        return {
            "slope": slope,
            "dx": ends[0] + panels.running(rate_x),
            "dy": ends[1] + panels.running(rate_y),
        }
