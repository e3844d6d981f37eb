"""Reads forces and movements from a solved load case. docs/queries.md gives the signs."""

from collections.abc import Callable

from solver._analysis import Analysis, Case
from solver._element import Diagrams, Energy, Six
from solver._errors import StructureError
from solver._fields import unknown
from solver._model import Member
from solver._piecewise import Piecewise, Sample, first_greatest

_FORCES = ("axial", "shear", "moment")
_MOVEMENTS = ("dx", "dy", "slope")


class Results:
    """What one set of loads does. What happens inside a member is worked out when first asked for."""

    def __init__(self, analysis: Analysis, case: Case) -> None:
        self.structure = analysis.assembly.structure
        self._analysis, self._assembly, self._case = analysis, analysis.assembly, case
        self._solved: dict[str, Diagrams] = {}

    def reaction_x(self, node: str) -> float:
        return self._reaction(node, 0, "shear")

    def reaction_y(self, node: str) -> float:
        return self._reaction(node, 1, "shear")

    def reaction_m(self, node: str) -> float:
        return self._reaction(node, 2, "moment")

    def displacement_x(self, node: str) -> float:
        return self._clean(self._case.movements[self._column(node)], "dx")

    def displacement_y(self, node: str) -> float:
        return self._clean(self._case.movements[self._column(node) + 1], "dy")

    def rotation(self, node: str) -> float:
        column = self._column(node)
        if node not in self._assembly.rigid_joints:
            raise StructureError(
                f"{node} is a hinge, so it has no one rotation; ask for end_rotation(member, {node})"
            )
        return self._clean(self._case.movements[column + 2], "slope")

    def end_rotation(self, member: str, node: str) -> float:
        found = self._member_ending_at(member, node)
        if not self.structure.is_pinned(found, node):
            return self.rotation(node)
        return self._at(member, "slope", 0.0 if node == found.start else found.length)

    def end_moment(self, member: str, node: str) -> float:
        """What the joint applies to the member's end, clockwise."""
        found = self._member_ending_at(member, node)
        return self._clean(-self._end_forces(member)[2 if node == found.start else 5], "moment")

    def axial(self, member: str, s: float = 0.0) -> float:
        """Tension just past s, or just inside at the far end."""
        return self._at(member, "axial", s)

    def shear(self, member: str, s: float) -> float:
        return self._at(member, "shear", s)

    def moment(self, member: str, s: float) -> float:
        return self._at(member, "moment", s)

    def axial_before(self, member: str, s: float) -> float:
        """Tension just short of s, or just inside at the near end."""
        return self._at(member, "axial", s, Piecewise.before)

    def shear_before(self, member: str, s: float) -> float:
        return self._at(member, "shear", s, Piecewise.before)

    def moment_before(self, member: str, s: float) -> float:
        return self._at(member, "moment", s, Piecewise.before)

    def deflection(self, member: str, s: float) -> float:
        return self._at(member, "dy", s)

    def deflection_x(self, member: str, s: float) -> float:
        return self._at(member, "dx", s)

    def slope(self, member: str, s: float) -> float:
        return self._at(member, "slope", s)

    def slope_before(self, member: str, s: float) -> float:
        return self._at(member, "slope", s, Piecewise.before)

    def max_moment(self, member: str) -> float:
        return self._extreme(member, "moment", float)[1]

    def max_moment_at(self, member: str) -> float:
        return self._extreme(member, "moment", float)[0]

    def min_moment(self, member: str) -> float:
        return self._extreme(member, "moment", float.__neg__)[1]

    def min_moment_at(self, member: str) -> float:
        return self._extreme(member, "moment", float.__neg__)[0]

    def max_shear(self, member: str) -> float:
        return self._extreme(member, "shear", float)[1]

    def max_shear_at(self, member: str) -> float:
        return self._extreme(member, "shear", float)[0]

    def min_shear(self, member: str) -> float:
        return self._extreme(member, "shear", float.__neg__)[1]

    def min_shear_at(self, member: str) -> float:
        return self._extreme(member, "shear", float.__neg__)[0]

    def max_deflection(self, member: str) -> float:
        """The signed deflection of largest size."""
        return self._extreme(member, "dy", abs)[1]

    def max_deflection_at(self, member: str) -> float:
        return self._extreme(member, "dy", abs)[0]

    def contraflexure_points(self, member: str) -> list[float]:
        """Each s strictly inside the member at which the moment changes sign."""
        changes = self.curve(member, "moment").sign_changes(self._noise("moment"))
        return list(map(self._member(member).axis.position, changes))

    def contraflexure_count(self, member: str) -> int:
        return len(self.contraflexure_points(member))

    def contraflexure(self, member: str, number: float = 1) -> float:
        """The first point of contraflexure from the member's start, or the second, and so on."""
        points = self.contraflexure_points(member)
        if number not in range(1, len(points) + 1):
            raise StructureError(
                f"{member} has no point of contraflexure number {number:g}: it has {len(points) or 'none'}"
            )
        return points[int(number) - 1]

    def strain_energy(self, member: str | None = None) -> float:
        """Of one member, or of them all. Springs are not counted."""
        return sum(self._energy(member))

    def axial_energy(self, member: str | None = None) -> float:
        return self._energy(member).axial

    def bending_energy(self, member: str | None = None) -> float:
        return self._energy(member).bending

    def shear_energy(self, member: str | None = None) -> float:
        return self._energy(member).shear

    def trace(self, member: str, quantity: str) -> list[Sample]:
        """(s, value) points to draw `axial`, `shear`, `moment`, `dx`, `dy` or `slope` with straight lines."""
        found, curve, noise = self._member(member), self.curve(member, quantity), self._noise(quantity)
        if found.type != "arch":
            return curve.trace(noise)
        return [(found.axis.position(t), y) for t, y in curve.trace(noise, curved=True)]

    def _reaction(self, node: str, offset: int, like: str) -> float:
        column = self._column(node)
        if node not in self.structure.supports:
            raise StructureError(f"node {node} has no support, so it has no reaction")
        return self._clean(self._case.reactions[column + offset], like)

    def _at(
        self,
        member: str,
        quantity: str,
        s: float,
        side: Callable[[Piecewise, float], float] = Piecewise.after,
    ) -> float:
        found = self._member(member)
        return self._clean(
            side(self.curve(member, quantity), found.axis.parameter(found.locate(s))), quantity
        )

    def _extreme(self, member: str, quantity: str, score: Callable[[float], float]) -> Sample:
        landmarks = self.curve(member, quantity).landmarks
        t, value = landmarks[first_greatest([score(y) for _, y in landmarks], self._noise(quantity))]
        return self._member(member).axis.position(t), self._clean(value, quantity)

    def _energy(self, member: str | None) -> Energy:
        parts = []
        for name in self.structure.members if member is None else (member,):
            energy = self._diagrams(name).energy()
            parts.append(
                [
                    part if part and self.curve(name, quantity).size > self._noise(quantity) else 0.0
                    for part, quantity in zip(energy, ("axial", "moment", "shear"), strict=True)
                ]
            )
        return Energy(*map(sum, zip(*parts, strict=True)))

    def curve(self, member: str, quantity: str) -> Piecewise:
        """The polynomials behind a diagram. They are in s, except on a circular arch: the angle turned."""
        if quantity in _FORCES:
            return self._diagrams(member).force(quantity)
        if quantity in _MOVEMENTS:
            return self._diagrams(member).movement(quantity)
        raise StructureError(unknown(quantity, _FORCES + _MOVEMENTS, "diagram"))

    def _diagrams(self, member: str) -> Diagrams:
        diagrams = self._solved.get(member)
        if diagrams is None:
            found, movements = self._member(member), self._case.movements
            start, end = self._assembly.first_column[found.start], self._assembly.first_column[found.end]
            loading = self._case.loadings.get(member) or self._analysis.unloaded(member)
            ends = movements[start : start + 3] + movements[end : end + 3]
            diagrams = self._solved[member] = loading.solved(self._end_forces(member), ends)
        return diagrams

    def _end_forces(self, member: str) -> Six:
        loading = self._case.loadings.get(member)
        x0, y0, m0, x1, y1, m1 = loading.end_forces if loading else (0.0,) * 6
        for k, row in enumerate(self._assembly.elements[member].modes, self._assembly.first_row[member]):
            force = self._case.mode_forces[k]
            x0, y0, m0 = x0 + force * row[0], y0 + force * row[1], m0 + force * row[2]
            x1, y1, m1 = x1 + force * row[3], y1 + force * row[4], m1 + force * row[5]
        return x0, y0, m0, x1, y1, m1

    def _noise(self, quantity: str) -> float:
        if quantity in _FORCES:
            return self._case.force_noise * (self._analysis.longest if quantity == "moment" else 1.0)
        return self._case.movement_noise / (self._analysis.longest if quantity == "slope" else 1.0)

    def _clean(self, value: float, quantity: str) -> float:
        return value if abs(value) > self._noise(quantity) else 0.0

    def _column(self, node: str) -> int:
        if node not in self._assembly.first_column:
            raise StructureError(unknown(node, self.structure.nodes, "node"))
        return self._assembly.first_column[node]

    def _member(self, name: str) -> Member:
        if name not in self.structure.members:
            raise StructureError(unknown(name, self.structure.members, "member"))
        return self.structure.members[name]

    def _member_ending_at(self, member: str, node: str) -> Member:
        found = self._member(member)
        if node not in (found.start, found.end):
            raise StructureError(
                f"{node} is not an end of {member}, which joins {found.start} and {found.end}"
            )
        return found
