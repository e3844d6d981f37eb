"""Applies sets of loads to a stable structure, any number of them on one factorisation."""

from collections.abc import Sequence
from operator import itemgetter, truediv
from typing import NamedTuple

import numpy as np

from solver._assembly import Assembly
from solver._element import Loading
from solver._equations import equations_of
from solver._errors import MechanismError
from solver._model import Load, MemberLoad, NodeLoad, Structure, SupportMovement
from solver._polynomials import ROUND_OFF
from solver._stability import Stability


class Case(NamedTuple):
    """The result of one set of loads. Movements and reactions are by column, in global axes."""

    loadings: dict[str, Loading]
    movements: list[float]
    reactions: list[float]
    mode_forces: list[float]
    force_noise: float  # anything smaller is round-off
    movement_noise: float


class Dislocation(NamedTuple):
    """A break in a member, given as the deformation that it adds to each mode."""

    member: str
    deformations: Sequence[float]


class _Applied:
    """One set of loads, in the axes, scale and order of the assembly's matrix."""

    def __init__(self, analysis: "Analysis", loads: Sequence[Load | Dislocation]) -> None:
        self._assembly = assembly = analysis.assembly
        self._longest = analysis.longest
        self.joint_loads = [0.0] * (len(assembly.free) + len(assembly.fixed) + 1)
        self.settlements = [0.0] * len(assembly.fixed)
        self.deformations = [0.0] * len(assembly.row_sizes)
        self.forces: list[float] = []  # on joints, one by one, since they may cancel
        self.loadings: dict[str, Loading] = {}
        on_members: dict[str, list[MemberLoad]] = {}
        for load in loads:
            if isinstance(load, NodeLoad):
                self._load_joint(load.node, load.fx, load.fy, load.mz)
            elif isinstance(load, SupportMovement):
                self._move_support(load)
            elif isinstance(load, Dislocation):
                self._deform(load.member, load.deformations)
            else:
                on_members.setdefault(load.member, []).append(load)
        for name, own in on_members.items():
            self._load_member(name, own)
        if any(self.settlements):
            self.deformations = (self.deformations - assembly.fixed_matrix @ self.settlements).tolist()

    def _load_joint(self, node: str, fx: float, fy: float, mz: float) -> None:
        assembly = self._assembly
        self.forces += fx, fy
        column, places = assembly.first_column[node], assembly.places
        if assembly.turned:
            fx, fy = assembly.turn(column, fx, fy)
        self.joint_loads[places[column]] += fx
        self.joint_loads[places[column + 1]] += fy
        if mz:
            self.forces.append(mz / self._longest)
            self.joint_loads[places[column + 2]] += mz / assembly.levers[column + 2]

    def _load_member(self, name: str, loads: Sequence[MemberLoad]) -> None:
        assembly = self._assembly
        loading = self.loadings[name] = assembly.elements[name].loaded(loads)
        member, (x0, y0, m0, x1, y1, m1) = assembly.structure.members[name], loading.end_forces
        self._load_joint(member.start, -x0, -y0, -m0)
        self._load_joint(member.end, -x1, -y1, -m1)
        self._deform(name, loading.deformations)

    def _deform(self, member: str, deformations: Sequence[float]) -> None:
        for row, deformation in enumerate(deformations, self._assembly.first_row[member]):
            self.deformations[row] += deformation / self._assembly.row_sizes[row]

    def _move_support(self, load: SupportMovement) -> None:
        assembly = self._assembly
        first = assembly.first_column[load.support]
        movements = *assembly.turn(first, load.dx, load.dy), load.rz * assembly.levers[first + 2]
        for column, movement in enumerate(movements, first):
            if column in assembly.spring_rows:  # it is the spring's base that moves
                self.deformations[assembly.spring_rows[column]] += movement
            elif column in assembly.fixed:
                self.settlements[assembly.fixed.index(column)] += movement


class Analysis:
    def __init__(self, structure: Structure) -> None:
        self.assembly = assembly = Assembly(structure)
        self.stability = Stability(assembly)
        if not self.stability.stable:
            raise MechanismError(self.stability.moving_joints)
        self.longest = max(assembly.levers[2::3])
        self._equations = equations_of(assembly)
        self.is_routine = self._equations.is_routine
        self._least_flexibility = min(filter(None, assembly.flexibilities), default=0.0)
        self._by_column = itemgetter(*assembly.places)
        self._unloaded: dict[str, Loading] = {}

    def unloaded(self, member: str) -> Loading:
        """Shared by every case that leaves this member alone."""
        if member not in self._unloaded:
            self._unloaded[member] = self.assembly.elements[member].loaded(())
        return self._unloaded[member]

    def at_rest(self) -> Case:
        """With no load, nothing needs solving."""
        size, rows = self.assembly.size, len(self.assembly.row_sizes)
        return Case({}, [0.0] * size, [0.0] * size, [0.0] * rows, 0.0, 0.0)

    def run(self, load_sets: Sequence[Sequence[Load | Dislocation]]) -> list[Case]:
        applied, n = [_Applied(self, loads) for loads in load_sets], len(self.assembly.free)
        right = np.array([each.joint_loads[:n] + each.deformations for each in applied]).T
        settlements = [each.settlements for each in applied]
        movements, forces, resultants = self._equations.solve(right[:n], right[n:], settlements)
        return list(map(self._case, applied, movements.T.tolist(), forces.T.tolist(), resultants.T.tolist()))

    def _case(self, applied: _Applied, free: list[float], forces: list[float], sums: list[float]) -> Case:
        """From the free movements, the modes' forces, and what those add up to in each place."""
        assembly, levers = self.assembly, self.assembly.levers
        placed = [*free, *applied.settlements, 0.0]
        movements = list(map(truediv, self._by_column(placed), levers))
        reactions = [0.0] * assembly.size
        for place, column in enumerate(assembly.fixed, len(free)):
            reactions[column] = (sums[place] - applied.joint_loads[place]) * levers[column]
        for column, row in assembly.spring_rows.items():
            reactions[column] = -forces[row] * levers[column]
        for k in assembly.turned:
            movements[k : k + 2] = assembly.turn(k, movements[k], movements[k + 1], -1.0)
            reactions[k : k + 2] = assembly.turn(k, reactions[k], reactions[k + 1], -1.0)
        mode_forces = list(map(truediv, forces, assembly.row_sizes))
        noise = self._noise(applied, forces, placed)
        return Case(applied.loadings, movements, reactions, mode_forces, *noise)

    def _noise(self, applied: _Applied, forces: list[float], movements: list[float]) -> tuple[float, float]:
        imposed = _largest(applied.deformations)
        force = _largest(applied.forces + forces)
        force += 1e-2 * imposed * self._equations.greatest_stiffness
        # Beside a very soft part, the true movements of the stiff parts must not pass for round-off.
        stiffest = force * self._least_flexibility
        movement = max(stiffest, min(max(_largest(movements), imposed), 1e4 * stiffest))
        share = ROUND_OFF * max(1.0, len(forces) / 100)  # errors add up across a large structure
        return share * force, share * movement


def _largest(values: list[float]) -> float:
    return max(max(values), -min(values)) if values else 0.0
