"""The matrix that ties joint movements to the deformation of every mode, members' and springs' alike.

Node i owns columns 3i, 3i + 1 and 3i + 2, in the axes of its support if it has one. Rotations are
multiplied by a local length and rows are of unit size, so the matrix is the same in any units.

A call to numpy costs more than a small structure's arithmetic, so the bookkeeping is in plain lists.
"""

import math
from functools import cached_property

import numpy as np

from solver._arch import Arch
from solver._axis import Array, Line
from solver._compatibility import compatibility
from solver._element import Element
from solver._model import Structure
from solver._straight import Straight
from solver._symmetric import is_comfortable

# Geometry within this of a mechanism is one: coordinates are often typed to seven figures or so.
_SINGULAR = 1e-7


class Assembly:
    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self.size = 3 * len(structure.nodes)
        self.first_column = {node: 3 * k for k, node in enumerate(structure.nodes)}
        self.rigid_joints = structure.rigid_joints()
        self.levers = self._levers()
        self.turned = {
            self.first_column[node]: support.x_axis
            for node, support in structure.supports.items()
            if support.angle
        }
        self.free, self.fixed, springs = self._sort_columns()
        # The matrix has the free columns first and the held ones next, so that each set is a view of it.
        # A hinge's rotation, which no mode uses, goes to a spare place at the end.
        spare = len(self.free) + len(self.fixed)
        self.places = [spare] * self.size
        for place, column in enumerate(self.free + self.fixed):
            self.places[column] = place

        self.elements: dict[str, Element] = {}
        self.first_row: dict[str, int] = {}
        self.spring_rows: dict[int, int] = {}  # by column
        self.row_sizes: list[float] = []
        self.flexibilities: list[float] = []
        entries, places = self._add_members()
        self.member_row_count = len(self.row_sizes)
        for column, stiffness in springs.items():
            self.spring_rows[column] = len(self.row_sizes)
            self.row_sizes.append(1 / self.levers[column])
            self.flexibilities.append(self.levers[column] ** 2 / stiffness)
            entries += 1.0, 0.0, 0.0, 0.0, 0.0, 0.0
            places += self.places[column], spare, spare, spare, spare, spare

        self.B = compatibility(entries, places, len(self.free), len(self.fixed))
        # A quick proof of stability that nearly every real structure passes.
        self.is_plainly_stable = is_comfortable(self.B.gram(), self.B.band)

    @property
    def free_matrix(self) -> Array:
        return self.B.whole[:, : len(self.free)]

    @property
    def fixed_matrix(self) -> Array:
        return self.B.whole[:, len(self.free) : -1]

    def turn(self, column: int, x: float, y: float, sense: float = 1.0) -> tuple[float, float]:
        """A vector at the node with this first column, in its support's axes; or back when `sense` is −1."""
        if column not in self.turned:
            return x, y
        cos, sin = self.turned[column]
        return x * cos + y * sin * sense, y * cos - x * sin * sense

    @cached_property
    def mechanisms(self) -> Array:
        """A row of free movements for each independent way of moving that deforms nothing."""
        if self.is_plainly_stable:
            return np.zeros((0, len(self.free)))
        # Eigenvalues of BᵀB are too blunt to decide, but they narrow the search to a few directions.
        squares, directions = np.linalg.eigh(self.B.gram())
        suspects = directions[:, squares < 1e-4]
        padded = np.vstack([self.free_matrix @ suspects, np.zeros((suspects.shape[1],) * 2)])
        _, sizes, mixes = np.linalg.svd(padded, full_matrices=False)
        found: Array = mixes[sizes < _SINGULAR] @ suspects.T
        return found

    def _sort_columns(self) -> tuple[list[int], list[int], dict[int, float]]:
        """The free columns, the fixed ones, and the stiffness of each free one that has a spring."""
        is_free = [True] * self.size
        is_free[2::3] = [node in self.rigid_joints for node in self.structure.nodes]
        fixed, springs = [], {}
        for node, support in self.structure.supports.items():
            for column, direction in enumerate("xym", self.first_column[node]):
                if direction in support.fix:
                    is_free[column] = False
                    fixed.append(column)
                elif direction in support.springs:
                    is_free[column] = True
                    springs[column] = support.springs[direction]
        return [column for column, free in enumerate(is_free) if free], fixed, springs

    def _add_members(self) -> tuple[list[float], list[int]]:
        """A row for each mode of each member: six entries, and the place of each."""
        is_pinned, sizes, flexibilities = self.structure.is_pinned, self.row_sizes, self.flexibilities
        entries: list[float] = []
        places: list[int] = []
        for name, member in self.structure.members.items():
            axis, pins = member.axis, (is_pinned(member, member.start), is_pinned(member, member.end))
            element = Straight(member, *pins) if isinstance(axis, Line) else Arch(member, axis, *pins)
            self.elements[name], self.first_row[name] = element, len(sizes)
            start, end = self.first_column[member.start], self.first_column[member.end]
            places += (self.places[start : start + 3] + self.places[end : end + 3]) * len(element.modes)
            start_lever, end_lever = self.levers[start + 2], self.levers[end + 2]
            for (x0, y0, m0, x1, y1, m1), flexibility in element.modes:
                if self.turned:
                    (x0, y0), (x1, y1) = self.turn(start, x0, y0), self.turn(end, x1, y1)
                m0, m1 = m0 / start_lever, m1 / end_lever
                size = math.hypot(x0, y0, m0, x1, y1, m1)
                entries += x0 / size, y0 / size, m0 / size, x1 / size, y1 / size, m1 / size
                sizes.append(size)
                flexibilities.append(flexibility / (size * size))
        return entries, places

    def _levers(self) -> list[float]:
        """For each column, the length that turns its movement into a distance."""
        longest = dict.fromkeys(self.structure.nodes, 0.0)
        for member in self.structure.members.values():
            length = member.axis.length
            if length > longest[member.start]:
                longest[member.start] = length
            if length > longest[member.end]:
                longest[member.end] = length
        levers = [1.0] * self.size
        levers[2::3] = longest.values()
        return levers


def rank(rows: Array) -> int:
    return int((np.linalg.svd(rows, compute_uv=False) > _SINGULAR).sum()) if rows.size else 0
