"""A solved structure."""

from functools import cached_property

from solver._analysis import Analysis
from solver._effect import Effect
from solver._envelope import Envelope
from solver._errors import StructureError
from solver._influence import InfluenceLine, Influences
from solver._live_loads import LiveLoad, Placement
from solver._model import Structure
from solver._path import Path
from solver._results import Results
from solver._stability import Stability


class Response(Results):
    """A structure's response to its own loads, and to loads that move across it."""

    @property
    def stability(self) -> Stability:
        return self._analysis.stability

    def static_indeterminacy(self) -> int:
        return self.stability.static_indeterminacy

    def external_indeterminacy(self) -> int:
        return self.stability.external_indeterminacy

    def internal_indeterminacy(self) -> int:
        return self.stability.internal_indeterminacy

    def kinematic_indeterminacy(self) -> int:
        return self.stability.kinematic_indeterminacy

    def kinematic_indeterminacy_rigid(self) -> int:
        return self.stability.kinematic_indeterminacy_rigid

    def influence_line(self, effect: Effect, path: Path | None = None) -> InfluenceLine:
        """The effect of a unit downward load anywhere on the path. The structure's own loads play no part."""
        return self._influences.line(effect, path or Path())

    def influence(self, effect: Effect, place: str, s: float | None = None) -> float:
        """The effect of a unit downward load on a node, or just past s on a member."""
        if s is None:
            self._column(place)
            return self._influences.at_node(effect, place)
        s = self._member(place).locate(s)
        return self.influence_line(effect, Path.along(place)).after(s)

    def influence_before(self, effect: Effect, member: str, s: float) -> float:
        """The effect of a unit downward load just short of s."""
        s = self._member(member).locate(s)
        return self.influence_line(effect, Path.along(member)).before(s)

    def influence_area(self, effect: Effect, path: Path | None = None) -> float:
        return self.influence_line(effect, path).area()

    def influence_zero(self, effect: Effect, path: Path | None = None) -> float:
        """The first distance along the path at which the influence line changes sign."""
        zeros = self.influence_line(effect, path).zeros()
        if not zeros:
            raise StructureError("this influence line never changes sign")
        return zeros[0]

    def max_placement(self, effect: Effect, load: LiveLoad, path: Path | None = None) -> Placement:
        """Where a live load makes the effect greatest, and its value there."""
        return load.worst(self.influence_line(effect, path), 1)

    def min_placement(self, effect: Effect, load: LiveLoad, path: Path | None = None) -> Placement:
        return load.worst(self.influence_line(effect, path), -1)

    def max_live(self, effect: Effect, load: LiveLoad, path: Path | None = None) -> float:
        """The greatest effect of the live load alone; zero if it can only lessen it."""
        return self.max_placement(effect, load, path).value

    def min_live(self, effect: Effect, load: LiveLoad, path: Path | None = None) -> float:
        return self.min_placement(effect, load, path).value

    def max_live_at(self, effect: Effect, load: LiveLoad, path: Path | None = None) -> float:
        return _position(self.max_placement(effect, load, path))

    def min_live_at(self, effect: Effect, load: LiveLoad, path: Path | None = None) -> float:
        return _position(self.min_placement(effect, load, path))

    def envelope(
        self, quantity: str, load: LiveLoad, path: Path | None = None, dead: bool = True
    ) -> Envelope:
        """Of `moment`, `shear` or `axial`. `dead` adds the structure's own loads to the live one."""
        return Envelope(self, self._influences, quantity, load, path or Path(), dead)

    def absolute_max_moment(self, load: LiveLoad, path: Path | None = None) -> float:
        """The greatest moment anywhere on the path, under the live load alone."""
        return self.envelope("moment", load, path, dead=False).maximum().value

    def absolute_max_moment_at(self, load: LiveLoad, path: Path | None = None) -> float:
        return self.envelope("moment", load, path, dead=False).maximum().position

    def absolute_min_moment(self, load: LiveLoad, path: Path | None = None) -> float:
        return self.envelope("moment", load, path, dead=False).minimum().value

    def absolute_min_moment_at(self, load: LiveLoad, path: Path | None = None) -> float:
        return self.envelope("moment", load, path, dead=False).minimum().position

    def total_max_moment(self, load: LiveLoad, path: Path | None = None) -> float:
        """The greatest moment anywhere on the path, under the live load and the structure's own loads."""
        return self.envelope("moment", load, path).maximum().value

    def total_max_moment_at(self, load: LiveLoad, path: Path | None = None) -> float:
        return self.envelope("moment", load, path).maximum().position

    def total_min_moment(self, load: LiveLoad, path: Path | None = None) -> float:
        return self.envelope("moment", load, path).minimum().value

    def total_min_moment_at(self, load: LiveLoad, path: Path | None = None) -> float:
        return self.envelope("moment", load, path).minimum().position

    @cached_property
    def _influences(self) -> Influences:
        return Influences(self._analysis)


def _position(placement: Placement) -> float:
    if placement.position is not None:
        return placement.position
    if placement.value:
        raise StructureError("only a train or a patch has one position")
    raise StructureError("no position of the load gives the effect that sign")


def solve(structure: Structure) -> Response:
    """Analyse a structure under its loads. Raises `MechanismError` if it is unstable."""
    analysis = Analysis(structure)
    return Response(analysis, analysis.run([structure.loads])[0] if structure.loads else analysis.at_rest())
