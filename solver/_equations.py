"""Solves equilibrium, Bᵀq = P, together with compatibility, Bu = fq + e, for forces q and movements u.

This is the direct stiffness method with one difference. A mode that is rigid, or far stiffer than the
softest, keeps its force as an unknown, since finding it from a tiny difference of movements would lose it.
"""

from functools import cached_property

import numpy as np

from solver import _symmetric as symmetric
from solver._assembly import Assembly
from solver._axis import Array
from solver._errors import StructureError, listed

_STIFFNESS_RANGE = 1e5
_DEPENDENT = 1e-9
_MOST_REFINEMENTS = 8


def equations_of(assembly: Assembly) -> "Equations | Statics":
    """Statics needs no refining if the structure is determinate and no mode is far softer than another."""
    if assembly.inverse is not None:
        flexible = list(filter(None, assembly.flexibilities)) or [1.0]
        if min(flexible) * _STIFFNESS_RANGE >= max(flexible):
            return Statics(assembly, assembly.inverse, 1 / min(flexible))
    return Equations(assembly)


class Statics:
    """Where B is square, equilibrium alone gives the forces, and those give the movements."""

    is_routine = True

    def __init__(self, assembly: Assembly, inverse: Array, greatest_stiffness: float) -> None:
        self._B, self._inverse = assembly.B, inverse
        self._flexibility = np.array(assembly.flexibilities)[:, None]
        self.greatest_stiffness = greatest_stiffness

    def solve(
        self, loads: Array, deformations: Array, settlements: list[list[float]]
    ) -> tuple[Array, Array, Array]:
        """As `Equations.solve`."""
        forces = self._inverse.T.dot(loads)
        movements = self._inverse.dot(self._flexibility * forces + deformations)
        return movements, forces, self._B.resultants(forces)


class Equations:
    """The equations of a stable structure. Every right-hand side has one column for each load case."""

    def __init__(self, assembly: Assembly) -> None:
        self._assembly, self._B = assembly, assembly.B
        softest = max(assembly.flexibilities, default=0.0) or 1.0
        # Slender geometry would be squared in a stiffness matrix, so there every force is kept.
        unit = self._unit = softest if assembly.is_plainly_stable else softest * 10 * _STIFFNESS_RANGE
        stiffness = [0.0 if f * _STIFFNESS_RANGE < unit else unit / f for f in assembly.flexibilities]
        self.greatest_stiffness = max(max(stiffness, default=0.0) / unit, 1 / softest)
        self._stiffness = np.array(stiffness)[:, None]
        self._matrix = self._B.gram(self._stiffness)
        self._is_wide = False
        self._redundant: dict[int, Array] = {}
        self._kept = [] if all(stiffness) else [row for row, k in enumerate(stiffness) if not k]
        if self._kept:
            self._kept.sort(key=assembly.flexibilities.__getitem__)
            self._add_kept_modes()

    @property
    def is_routine(self) -> bool:
        """Whether any deformation can be imposed, on modes that are rigid or of like stiffness."""
        return self._assembly.is_plainly_stable and not self._is_wide and not self._redundant

    @cached_property
    def _flexibility(self) -> Array:
        return np.array([f / self._unit for f in self._assembly.flexibilities])

    def _add_kept_modes(self) -> None:
        """Border the stiffness matrix with an unknown force and an equation for each."""
        assembly, stiffness = self._assembly, self._matrix
        C, n = assembly.free_matrix.take(self._kept, axis=0), len(stiffness)
        self._matrix = np.zeros((n + len(C),) * 2)
        self._matrix[:n, :n] = stiffness
        self._matrix[:n, n:], self._matrix[n:, :n] = C.T, C
        self._is_wide = assembly.flexibilities[self._kept[-1]] > 0
        if self._is_wide:
            np.fill_diagonal(self._matrix[n:, n:], -self._flexibility[self._kept])

        if symmetric.is_comfortable(C.dot(C.T)):
            return
        # Where kept modes hold one another, one equation of each such set says that no gap opens around it.
        self._redundant, f = _self_stresses(C), self._flexibility[self._kept]
        for k, forces in self._redundant.items():
            self._matrix[n + k, :n] = 0.0
            self._matrix[n + k, n:] = -forces * (f / f[k] if f[k] else self._relative_lengths(k))

    def solve(
        self, loads: Array, deformations: Array, settlements: list[list[float]]
    ) -> tuple[Array, Array, Array]:
        """The free movements, the forces, and what those add up to on each column.

        They are for loads on the free columns and unforced deformations. `settlements` are each case's
        support movements, which set the rounding in its deformations.
        """
        B, n = self._B, len(loads)
        deformations = deformations / self._unit
        gaps = {k: self._gap_around(k, deformations, settlements) for k in self._redundant}
        movements, forces = self._solve_once(loads, deformations, gaps)
        resultants = B.resultants(forces)
        for _ in range(_MOST_REFINEMENTS):
            unbalanced = loads - resultants[:n]
            # Between widely different stiffnesses, an imbalance too small to see can still move something.
            if not self._is_wide and _largest(unbalanced) <= 1e-13 * _largest(forces):
                break
            misfits = deformations + self._flexibility[:, None] * forces - B.deformations(movements)
            left = {k: gap - self._matrix[n + k, n:] @ forces[self._kept] for k, gap in gaps.items()}
            more_movements, more_forces = self._solve_once(unbalanced, misfits, left)
            movements, forces = movements + more_movements, forces + more_forces
            resultants = B.resultants(forces)
            if _largest(more_movements) <= 1e-8 * _largest(movements):  # the next would be its square
                break
        return movements * self._unit, forces, resultants

    def _solve_once(self, loads: Array, deformations: Array, gaps: dict[int, Array]) -> tuple[Array, Array]:
        B, n, stiffness = self._B, len(loads), self._stiffness
        right = loads + B.resultants(stiffness * deformations)[:n]
        if not self._kept:
            movements = symmetric.solve(self._matrix, right, B.band)
            return movements, stiffness * (B.deformations(movements) - deformations)
        right = np.concatenate([right, deformations.take(self._kept, axis=0)])
        for k, gap in gaps.items():
            right[n + k] = gap
        unknowns = symmetric.solve(self._matrix, right)
        forces = stiffness * (B.deformations(unknowns[:n]) - deformations)
        forces[self._kept] = unknowns[n:]
        return unknowns[:n], forces

    def _gap_around(self, k: int, deformations: Array, settlements: list[list[float]]) -> Array:
        """The misfit that a redundant mode has to take up, over its flexibility."""
        forces, own = self._redundant[k], deformations[self._kept]
        travel = np.abs(settlements).max(axis=1, initial=0.0) / self._unit
        gap, size = forces @ own, np.abs(forces) @ np.abs(own) + travel
        if flexibility := self._flexibility[self._kept[k]]:
            return np.where(np.abs(gap) > 1e-14 * size, gap / flexibility, 0.0)
        if (np.abs(gap) > 1e-6 * size).any():  # a sloping movement is typed rounded
            rows = {row for row, force in zip(self._kept, forces, strict=True) if force}
            members = self._assembly.structure.members
            names = [
                name
                for name, row in self._assembly.first_row.items()
                if row in rows and members[name].type == "beam"
            ]
            raise StructureError(
                "a temperature change, misfit or support movement forces a change of length on the axially "
                f"rigid member{'s' * (len(names) > 1)} {listed(names)}; give EA to let the length change"
            )
        return np.zeros(len(settlements))

    def _relative_lengths(self, k: int) -> Array:
        """Rigid members share load as if their EA were equal, so their lengths stand in for flexibility."""
        assembly = self._assembly
        by_row = np.zeros(len(assembly.flexibilities))
        for name, member in assembly.structure.members.items():
            if member.type == "beam":
                by_row[assembly.first_row[name]] = member.length
        lengths: Array = by_row[self._kept] / by_row[self._kept[k]]
        return lengths


def _largest(values: Array) -> float:
    sizes = np.abs(values)
    return sizes.item(sizes.argmax()) if sizes.size else 0.0  # `max` takes several times as long to start


def _self_stresses(rows: Array) -> dict[int, Array]:
    """For each row that depends on earlier ones, the combination of it and them that sums to nothing."""
    count = len(rows)
    basis = np.zeros((min(rows.shape), rows.shape[1]))  # orthonormal, by Gram–Schmidt
    recipes = np.zeros((len(basis), count))  # basis = recipes @ rows
    found, used = {}, 0
    for k, row in enumerate(rows):
        known = basis[:used]
        shares = known.dot(row)
        rest = row - shares.dot(known)
        again = known.dot(rest)  # a second pass removes what round-off left
        rest -= again.dot(known)
        recipe = -(shares + again).dot(recipes[:used])
        recipe[k] = 1.0
        size = float(rest.dot(rest)) ** 0.5
        if size > _DEPENDENT:
            basis[used], recipes[used] = rest / size, recipe / size
            used += 1
        else:
            recipe[np.abs(recipe) < 1e-11] = 0.0
            found[k] = recipe
    return found
