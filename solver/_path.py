"""The route that a moving load takes across a structure."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from solver._errors import StructureError
from solver._fields import unknown
from solver._model import Member, Structure, Support


class Leg(NamedTuple):
    """From one node of the route to the next."""

    first: str
    last: str
    start: float  # distance along the route
    length: float
    member: Member | None  # None where the load reaches only the two nodes, as through a stringer

    def along_member(self, distance: float) -> float:
        """The member's s at this distance into the leg, and the other way about."""
        return self.length - distance if self.member and self.member.start != self.first else distance


@dataclass(frozen=True)
class Path:
    """Members joined end to end, or panel points. With neither, the structure's one line of beams."""

    members: tuple[str, ...] = ()
    nodes: tuple[str, ...] = ()

    @staticmethod
    def along(*members: str) -> "Path":
        """The load bears on each beam or arch directly, and on each bar through its end nodes."""
        if not members:
            raise StructureError("a path needs at least one member")
        return Path(members=members)

    @staticmethod
    def panels(*nodes: str) -> "Path":
        """The load runs on simple stringers from each of these nodes to the next."""
        if len(nodes) < 2:
            raise StructureError("a path of panels needs at least two nodes")
        return Path(nodes=nodes)


def legs_of(path: Path, structure: Structure) -> list[Leg]:
    if path.nodes:
        return _panel_legs(path.nodes, structure)
    if not path.members:
        return _deck_legs(structure)
    for name in path.members:
        if name not in structure.members:
            raise StructureError(unknown(name, structure.members, "member"))
    if len(set(path.members)) < len(path.members):
        raise StructureError("a path may cross each member only once")
    members = [structure.members[name] for name in path.members]
    leads_on = len(members) == 1 or members[0].end in (members[1].start, members[1].end)
    return _member_legs(members, members[0].start if leads_on else members[0].end)


class Spans:
    """The legs grouped into spans, which end at supports and where a column or other beam joins."""

    def __init__(self, legs: Sequence[Leg], structure: Structure) -> None:
        self._legs, self._structure = legs, structure

    def __iter__(self) -> Iterator[list[Leg]]:
        own = {frozenset((leg.first, leg.last)) for leg in self._legs}
        ends = {node for node, support in self._structure.supports.items() if _carries_weight(support)}
        for member in self._structure.members.values():
            if member.type != "bar" and frozenset((member.start, member.end)) not in own:
                ends.update((member.start, member.end))
        spans: list[list[Leg]] = []
        for leg in self._legs:
            if not spans or leg.first in ends:
                spans.append([])
            spans[-1].append(leg)
        return iter(spans)


def _carries_weight(support: Support) -> bool:
    cos, sin = support.x_axis
    return (support.holds("y") and cos != 0) or (support.holds("x") and sin != 0)


def _member_legs(members: Sequence[Member], node: str) -> list[Leg]:
    legs, distance = [], 0.0
    for member in members:
        if node not in (member.start, member.end):
            raise StructureError(
                f"the path is broken: it reaches {node}, but {member.name} does not end there"
            )
        following = member.end if node == member.start else member.start
        legs.append(Leg(node, following, distance, member.length, None if member.type == "bar" else member))
        node, distance = following, distance + member.length
    return legs


def _panel_legs(nodes: Sequence[str], structure: Structure) -> list[Leg]:
    for node in nodes:
        if node not in structure.nodes:
            raise StructureError(unknown(node, structure.nodes, "node"))
    legs, distance = [], 0.0
    for first, last in pairwise(nodes):
        length = math.dist(structure.nodes[first], structure.nodes[last])
        if not length:
            raise StructureError(f"the panel from {first} to {last} has no length")
        legs.append(Leg(first, last, distance, length, None))
        distance += length
    return legs


def _deck_legs(structure: Structure) -> list[Leg]:
    """The beams and arches that are not upright, from left to right, if they make a single line."""
    rightward = []
    for member in structure.members.values():
        start, end = structure.nodes[member.start][0], structure.nodes[member.end][0]
        if member.type != "bar" and abs(end - start) > 1e-9 * member.length:
            left, right = (member.start, member.end) if start < end else (member.end, member.start)
            rightward.append((start + end, left, right, member.name))
    legs: list[Leg] = []
    distance = 0.0
    for _, left, right, name in sorted(rightward):
        if legs and left != legs[-1].last:
            break
        member = structure.members[name]
        legs.append(Leg(left, right, distance, member.length, member))
        distance += member.length
    if not legs or len(legs) < len(rightward):
        raise StructureError(
            "say where the load travels, with path(member, ...) or panels(node, ...): "
            "this structure is not a single line of beams"
        )
    return legs
