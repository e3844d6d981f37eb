"""A structure as plain, frozen values. docs/structures.md gives the meaning and sign of every field."""

import math
import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Literal

from solver._axis import Circle, Line, Parabola, Point
from solver._errors import StructureError

# Positions closer than this share of a member's length are the same position.
SAME_POSITION = 1e-9
# A sloping member's length is seldom a round number, so a typed far end may overshoot it by this share.
_OVERSHOOT = 1e-6


@dataclass(frozen=True)
class Member:
    name: str
    start: str
    end: str
    axis: Line | Parabola | Circle = field(repr=False, compare=False)
    type: Literal["beam", "bar", "arch"] = "beam"
    EI: float = 1.0
    EA: float | None = None  # None is rigid, here and for GAs
    GAs: float | None = None
    release: frozenset[str] = frozenset()
    shape: Literal["parabola", "circle"] = "parabola"
    through: Point | None = None
    hinged: bool = False
    secant: bool = False

    @property
    def length(self) -> float:
        """The range of s: the true length, or an arch's horizontal span."""
        return self.axis.length

    def point_at(self, s: float) -> Point:
        return self.axis.point_at(s)

    def tangent_at(self, s: float) -> Point:
        """Cosine and sine of the direction of travel from `start` to `end`."""
        return self.axis.tangent_at(s)

    def locate(self, s: float) -> float:
        """Return s, moved onto an end that it misses only by rounding. Raises if it is off the member."""
        length = self.axis.length
        if not -SAME_POSITION * length <= s <= length * (1 + _OVERSHOOT):
            raise StructureError(
                f"position {s:.10g} is off member {self.name}, which runs from 0 to {length:.10g}"
            )
        if s < SAME_POSITION * length:
            return 0.0
        return length if s > length * (1 - SAME_POSITION) else float(s)


@dataclass(frozen=True, slots=True)
class Support:
    fix: frozenset[str] = frozenset()
    springs: Mapping[str, float] = field(default_factory=dict)
    angle: float = 0.0

    @property
    def x_axis(self) -> Point:
        """Cosine and sine of the support's own x axis; exact at right angles."""
        quarters, rest = divmod(self.angle, 90)
        if rest == 0:
            return ((1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0))[int(quarters) % 4]
        return math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))

    def holds(self, direction: str) -> bool:
        """Whether its own `x`, `y` or `m` is fixed or sprung."""
        return direction in self.fix or direction in self.springs


@dataclass(frozen=True, slots=True)
class NodeLoad:
    node: str
    fx: float = 0.0
    fy: float = 0.0
    mz: float = 0.0


@dataclass(frozen=True, slots=True)
class PointLoad:
    member: str
    at: float
    fx: float = 0.0
    fy: float = 0.0
    mz: float = 0.0


@dataclass(frozen=True, slots=True)
class DistributedLoad:
    member: str
    wx: tuple[float, float]
    wy: tuple[float, float]
    over: tuple[float, float]
    axes: Literal["global", "projected", "local"] = "global"


@dataclass(frozen=True, slots=True)
class SupportMovement:
    support: str
    dx: float = 0.0
    dy: float = 0.0
    rz: float = 0.0


@dataclass(frozen=True, slots=True)
class Temperature:
    member: str
    alpha: float
    dT: float = 0.0
    gradient: float = 0.0


@dataclass(frozen=True, slots=True)
class Misfit:
    member: str
    misfit: float


MemberLoad = PointLoad | DistributedLoad | Temperature | Misfit
Load = NodeLoad | SupportMovement | MemberLoad


@dataclass(frozen=True, slots=True)
class Structure:
    """Build one with `from_data` or `from_file`, which check it."""

    force_unit: str | None
    length_unit: str | None
    nodes: Mapping[str, Point]
    members: Mapping[str, Member]
    supports: Mapping[str, Support]
    hinges: frozenset[str]
    loads: tuple[Load, ...]

    @staticmethod
    def from_data(data: object) -> "Structure":
        """Read the mapping that a structure file holds."""
        return _reader()(data)

    @staticmethod
    def from_file(path: str | os.PathLike[str]) -> "Structure":
        """Read a JSON or YAML file."""
        from solver._files import read_file  # only files need YAML, which is slow to import

        return Structure.from_data(read_file(path))

    def is_pinned(self, member: Member, node: str) -> bool:
        """Whether no moment passes between this member's end and its node."""
        return member.type == "bar" or node in member.release or node in self.hinges

    def rigid_joints(self) -> set[str]:
        """The nodes that some member end turns with. The rest are hinges."""
        return {
            node
            for member in self.members.values()
            if member.type != "bar"
            for node in (member.start, member.end)
            if node not in member.release
        } - self.hinges


@cache
def _reader() -> Callable[[object], Structure]:
    from solver._reader import read_structure  # the reader builds these classes

    return read_structure


def local_force(member: Member, x: float, y: float) -> Point:
    """A global vector's components along and across a straight member."""
    cos, sin = member.axis.tangent_at(0.0)
    return x * cos + y * sin, y * cos - x * sin


def local_intensities(member: Member, load: DistributedLoad) -> tuple[Point, Point]:
    """Force per length along and across a straight member, where the load starts and where it ends."""
    (x0, x1), (y0, y1) = load.wx, load.wy
    if load.axes == "local":
        return (x0, y0), (x1, y1)
    cos, sin = member.axis.tangent_at(0.0)
    if load.axes == "projected":
        x0, x1, y0, y1 = x0 * abs(sin), x1 * abs(sin), y0 * abs(cos), y1 * abs(cos)
    return (x0 * cos + y0 * sin, y0 * cos - x0 * sin), (x1 * cos + y1 * sin, y1 * cos - x1 * sin)
