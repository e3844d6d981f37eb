"""What the assembly needs from a member, straight or curved.

With no load on it, a member can carry up to three independent patterns of internal force: its *modes*.
Each release takes one away. They are chosen to do no work on one another, so each has one flexibility:

    row · (end movements) = flexibility × (its force) + (the deformation that the member's loads give it)

where `row` is the six end forces of the mode, as the joints apply them, in global axes.
"""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from solver._model import MemberLoad
from solver._piecewise import Piecewise

# x, y and anticlockwise, at the start and then at the end
Six = Sequence[float]
Mode = tuple[float, ...]  # the six of its row, then its flexibility


class Energy(NamedTuple):
    axial: float
    bending: float
    shear: float


class Diagrams(Protocol):
    """The solved state of a member, as functions of its axis's parameter."""

    def force(self, quantity: str) -> Piecewise:
        """`axial`, `shear` or `moment`."""

    def movement(self, quantity: str) -> Piecewise:
        """`dx`, `dy` or `slope`."""

    def energy(self) -> Energy: ...


class Loading(Protocol):
    """A member carrying its own loads in one statically possible way."""

    @property
    def end_forces(self) -> Six: ...

    @property
    def deformations(self) -> Sequence[float]:
        """One for each mode."""

    def solved(self, end_forces: Six, end_movements: Six) -> Diagrams: ...


class Element(Protocol):
    @property
    def modes(self) -> Sequence[Mode]: ...

    def loaded(self, loads: Sequence[MemberLoad]) -> Loading: ...
