"""Numbers the joint movements and the modes, members' and springs' alike, and ties the two together.

Node i owns columns 3i, 3i + 1 and 3i + 2, in the axes of its support if it has one. Rotations are
multiplied by a local length, their lever.

A call to numpy costs more than a small structure's arithmetic, so the bookkeeping is in plain lists.
"""

from functools import cached_property
from itertools import compress

import numpy as np

from solver._arch import Arch
from solver._axis import Array, Line
from solver._compatibility import FEW_UNKNOWNS, Block, Columns, compatibility
from solver._element import Element, Mode
from solver._model import Structure
from solver._straight import Straight
from solver._symmetric import is_comfortable

# Geometry within this of a mechanism is one: coordinates are often typed to seven figures or so.
_SINGULAR = 1e-7
_SMALL_INVERSE = 1e5  # well within the margin of `is_comfortable`, and too small to magnify round-off much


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
        columns = self.free + self.fixed
        self.places = [len(columns)] * self.size
        for place, column in enumerate(columns):
            self.places[column] = place

        self.elements: dict[str, Element] = {}
        self.first_row: dict[str, int] = {}
        self.member_row_count = 0
        blocks = self._add_members()
        self.spring_rows: dict[int, int] = {}  # by column
        for row, (column, stiffness) in enumerate(springs.items(), self.member_row_count):
            self.spring_rows[column] = row
            blocks.append(_spring(column, stiffness))

        self.B = compatibility(blocks, Columns(self.places, self.levers, len(self.free), len(columns) + 1))
        self.row_sizes, self.flexibilities = self.B.row_sizes, self.B.flexibilities
        # Quick proofs of stability, one of which nearly every real structure passes.
        is_small_square = len(self.row_sizes) == len(self.free) <= FEW_UNKNOWNS
        self.inverse = _comfortable_inverse(self.free_matrix) if is_small_square else None
        self.is_plainly_stable = self.inverse is not None or is_comfortable(self.B.gram(), self.B.band)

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
        is_free[2::3] = map(self.rigid_joints.__contains__, self.structure.nodes)
        fixed, springs = [], {}
        for node, support in self.structure.supports.items():
            for column, direction in enumerate("xym", self.first_column[node]):
                if direction in support.fix:
                    is_free[column] = False
                    fixed.append(column)
                elif direction in support.springs:
                    is_free[column] = True
                    springs[column] = support.springs[direction]
        return list(compress(range(self.size), is_free)), fixed, springs

    def _add_members(self) -> list[Block]:
        is_pinned = self.structure.is_pinned
        blocks: list[Block] = []
        alike: dict[object, Straight] = {}
        for name, member in self.structure.members.items():
            axis, pins = member.axis, (is_pinned(member, member.start), is_pinned(member, member.end))
            element = Straight(member, *pins, alike) if isinstance(axis, Line) else Arch(member, axis, *pins)
            self.elements[name], self.first_row[name] = element, self.member_row_count
            modes, start, end = element.modes, self.first_column[member.start], self.first_column[member.end]
            if self.turned:
                modes = [self._turn_mode(mode, start, end) for mode in modes]
            blocks.append((modes, start, end))
            self.member_row_count += len(modes)
        return blocks

    def _turn_mode(self, mode: Mode, start: int, end: int) -> Mode:
        x0, y0, m0, x1, y1, m1, flexibility = mode
        return *self.turn(start, x0, y0), m0, *self.turn(end, x1, y1), m1, flexibility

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


def _spring(column: int, stiffness: float) -> Block:
    """One mode, like that of a member whose ends are both on the spring's node and whose start is idle."""
    first, row = column - column % 3, [0.0] * 6
    row[3 + column % 3] = 1.0
    return [(*row, 1 / stiffness)], first, first


def _comfortable_inverse(square: Array) -> Array | None:
    """Its inverse, if that is small. The sum of its squares is at least 1/σ² for every singular value σ."""
    try:
        inverse = np.asarray(np.linalg.inv(square), np.float64)
    except np.linalg.LinAlgError:
        return None
    return inverse if np.vdot(inverse, inverse) < _SMALL_INVERSE else None


def rank(rows: Array) -> int:
    return int((np.linalg.svd(rows, compute_uv=False) > _SINGULAR).sum()) if rows.size else 0
