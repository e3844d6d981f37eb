"""Stability and degrees of indeterminacy, from the rank of the geometry. Rigidities play no part."""

from functools import cached_property

import numpy as np

from solver._assembly import Assembly, rank
from solver._model import Structure


class Stability:
    """What a structure's geometry says about it. Each figure is worked out when first asked for."""

    def __init__(self, assembly: Assembly) -> None:
        self._assembly = assembly
        self._structure = assembly.structure

    @property
    def stable(self) -> bool:
        return self.mechanisms == 0

    @property
    def mechanisms(self) -> int:
        """The number of independent ways to move without straining anything."""
        return 0 if self._assembly.is_plainly_stable else len(self._assembly.mechanisms)

    @cached_property
    def moving_joints(self) -> tuple[str, ...]:
        """The joints that change position in some mechanism, in the file's order."""
        assembly = self._assembly
        travel = np.zeros(assembly.size)
        travel[assembly.free] = np.abs(assembly.mechanisms).max(axis=0, initial=0.0)
        by_node = travel.reshape(-1, 3)
        shifts = by_node[:, :2].max(axis=1)
        if shifts.max() < 1e-6 * travel.max():  # nothing shifts, so name what turns
            shifts = by_node[:, 2]
        moves = shifts > 1e-6 * shifts.max()
        return tuple(node for node, moving in zip(self._structure.nodes, moves, strict=True) if moving)

    @property
    def static_indeterminacy(self) -> int:
        """The number of independent sets of forces that balance with no load."""
        forces, equations = len(self._assembly.row_sizes), len(self._assembly.free)
        return forces - equations + self.mechanisms

    @cached_property
    def internal_indeterminacy(self) -> int:
        """The part of the static degree that remains when every support is taken away."""
        rows = self._assembly.B.whole[: self._assembly.member_row_count]
        return len(rows) - rank(rows)

    @property
    def external_indeterminacy(self) -> int:
        """The number of reactions that equilibrium and the hinges leave unknown."""
        return self.static_indeterminacy - self.internal_indeterminacy

    @cached_property
    def kinematic_indeterminacy(self) -> int:
        """Unknown joint movements, with every member able to change length."""
        count = len(self._assembly.free)
        for member in self._structure.members.values():
            if member.type != "bar":
                count += sum(self._structure.is_pinned(member, node) for node in (member.start, member.end))
                count += 4 * member.hinged  # a joint that shifts two ways, with a rotation on each side
        return count

    @cached_property
    def kinematic_indeterminacy_rigid(self) -> int:
        """Unknown joint movements, with every beam keeping its length. Bars still stretch."""
        members = self._structure.members
        rows = [row for name, row in self._assembly.first_row.items() if members[name].type == "beam"]
        return self.kinematic_indeterminacy - rank(self._assembly.free_matrix[rows])


def stability(structure: Structure) -> Stability:
    """Examine a structure's geometry. A mechanism is reported, not refused."""
    return Stability(Assembly(structure))
