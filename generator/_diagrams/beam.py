"""A level beam's exact diagrams, with the mechanics that feedback speaks of."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, Literal

from generator._errors import Disagreement
from generator._family import Model
from generator._keys import AGREEMENT
from generator._notation import Notation
from grader import DiagramPart
from solver import DistributedLoad, Member, NodeLoad, PointLoad, Structure
from solver._piecewise import Piecewise

Quantity = Literal["shear", "moment"]

_ALONG = (0.17, 0.55, 0.91)  # where each stored piece is held against a query
_GENERAL = {
    "shear": {
        "jumps": "Only a point load or a reaction makes it jump.",
        "peaks": "The shear peaks where the load passes through zero.",
    },
    "moment": {
        "jumps": "Only a couple makes it jump.",
        "peaks": "The moment peaks where the shear passes through zero.",
    },
}
# For no load, a uniform one and a varying one.
_SHAPES = {
    "shear": (
        "With no load along it, the shear is level.",
        "A uniform load makes the shear change along a straight line.",
        "A load that varies makes this part a parabola, steepest where the load is greatest.",
    ),
    "moment": (
        "With no load along it, the moment is a straight line whose slope is the shear.",
        "A uniform load makes this part a parabola, whose slope is the shear.",
        "A load that varies makes this part a cubic, whose slope is the shear.",
    ),
}


def level_beam(structure: Structure) -> list[Member]:
    """Its members from left to right; none if the structure is not one level beam."""
    members = sorted(structure.members.values(), key=lambda member: member.point_at(member.length / 2))
    ends = [sorted((structure.nodes[m.start], structure.nodes[m.end])) for m in members]
    is_level = all(m.type == "beam" and m.tangent_at(0)[1] == 0 for m in members)
    return members if is_level and all(a[1] == b[0] for a, b in pairwise(ends)) else []


@dataclass
class Beam:
    model: Model
    notation: Notation
    as_posed: Structure  # whose loads are those in the figure
    members: list[Member] = field(init=False)

    def __post_init__(self) -> None:
        self.structure = self.model.structure
        self.members = level_beam(self.structure)
        self._origin = min(x for x, _ in self.structure.nodes.values())
        self._xs = {node: _tidy(x - self._origin) for node, (x, _) in self.structure.nodes.items()}
        self.length = max(self._xs.values())

    def x_of(self, node: str) -> float:
        return self._xs[node]

    def _x_on(self, member: str, s: float) -> float:
        return _tidy(self.structure.members[member].point_at(s)[0] - self._origin)

    def _place(self, x: float) -> tuple[Member, float]:
        member = next(m for m in self.members if x < self._xs[m.start] or x < self._xs[m.end])
        return member, abs(x - self.x_of(member.start))

    def pieces(self, quantity: Quantity) -> list[dict[str, Any]]:
        def sign(member: Member) -> int:
            return -1 if quantity == "moment" and member.tangent_at(0)[0] < 0 else 1

        response = self.model.response
        # An idle member's own curve is all round-off, so it is judged beside the rest.
        extremes = (getattr(response, f"{end}_{quantity}") for end in ("max", "min"))
        largest = max(abs(extreme(member.name)) for extreme in extremes for member in self.members)
        pieces = []
        for member in self.members:
            curve = response.curve(member.name, quantity)
            curve = curve if member.tangent_at(0)[0] > 0 else curve.mirrored()
            pieces += _pieces(
                curve, min(self.x_of(member.start), self.x_of(member.end)), sign(member), largest
            )
        for x, stored, size in _samples(pieces):
            member, s = self._place(x)
            _confirm(stored, sign(member) * getattr(response, quantity)(member.name, s), size)
        return pieces

    def influence_pieces(self, query: str) -> list[dict[str, Any]]:
        effect = self.model.effect(query)
        curve = self.model.response.influence_line(effect).curve
        pieces = _pieces(curve, 0.0, 1, curve.size)
        for x, stored, size in _samples(pieces):
            member, s = self._place(x)
            _confirm(stored, self.model.response.influence(effect, member.name, s), size)
        return pieces

    def influence_words(self, pieces: Sequence[Mapping[str, Any]]) -> dict[str, Any]:
        places = {self.x_of(node): {"where": f"with the load at {node}"} for node in self.structure.nodes}
        curve = DiagramPart.from_data({"id": "", "answer": pieces})._curve
        for node in self.structure.supports:
            if abs(curve.after(x := self.x_of(node))) <= AGREEMENT * curve.size and not curve.jump(x):
                places[x]["why"] = (
                    f"A load over the support at {node} goes straight into it: the ordinate is zero."
                )
        places |= {
            p.start: {"where": "where the load crosses the section"}
            for p in curve.pieces
            if curve.jump(p.start)
        }
        why = (
            "The influence line of an indeterminate beam is a deflected shape, so it curves."
            if self.model.response.static_indeterminacy()
            else "The influence line of a determinate beam is made of straight pieces."
        )
        return {
            "name": "line",
            "jumps": "Only a line for shear jumps, and only at its own section.",
            "places": [{"x": x, **entry} for x, entry in places.items()],
            "shapes": [{"x": stretch.start, "why": why} for stretch in curve.stretches],
        }

    def words(self, quantity: Quantity, pieces: Sequence[Mapping[str, Any]]) -> dict[str, Any]:
        places = {self.x_of(node): {"where": f"at {node}"} for node in self.structure.nodes}
        places |= {self.x_of(node): {"where": f"at support {node}"} for node in self.structure.supports}
        couples = set()
        for x, load in self._concentrated():
            if (
                load.fy
                and x not in map(self.x_of, self.structure.supports)
                and not (load.mz and quantity == "moment")
            ):
                places[x] = {"where": f"under the {self.notation.write('force', abs(load.fy))} load"}
            elif load.mz:
                places[x] = {"where": f"at the {self.notation.write('moment', abs(load.mz))} couple"}
            couples |= {x} if load.mz else set()
        for node in self.structure.nodes if quantity == "moment" else ():
            support, x = self.structure.supports.get(node), self.x_of(node)
            if x in couples or (support and support.holds("m")):
                continue
            if x in (0, self.length):
                places[x]["why"] = f"The moment is zero at {node}, where the beam is free to rotate."
            elif any(self.structure.is_pinned(m, node) for m in self.members if node in (m.start, m.end)):
                places[x]["why"] = f"The moment is zero at a hinge, as at {node}."
        shapes = [
            {"x": piece["from"], "why": _SHAPES[quantity][self._loading((piece["from"] + piece["to"]) / 2)]}
            for piece in pieces
        ]
        listed = [{"x": x, **entry} for x, entry in places.items()]
        return {"name": quantity, **_GENERAL[quantity], "places": listed, "shapes": shapes}

    def _concentrated(self) -> Iterator[tuple[float, NodeLoad | PointLoad]]:
        for load, posed in zip(self.structure.loads, self.as_posed.loads, strict=True):
            if isinstance(load, NodeLoad | PointLoad) and isinstance(posed, NodeLoad | PointLoad):
                yield (
                    self.x_of(load.node) if isinstance(load, NodeLoad) else self._x_on(load.member, load.at),
                    posed,
                )

    def _loading(self, x: float) -> int:
        """0 for no distributed load at x, 1 for a uniform one and 2 for one that varies."""
        member, s = self._place(x)
        spread = (load for load in self.structure.loads if isinstance(load, DistributedLoad))
        here = [load.wy for load in spread if load.member == member.name and load.over[0] < s < load.over[1]]
        return max((1 + (first != last) for first, last in here if first or last), default=0)


def _pieces(curve: Piecewise, offset: float, sign: int, largest: float) -> list[dict[str, Any]]:
    pieces, noise = [], AGREEMENT / 100 * largest or math.inf
    for (start, end), terms in zip(pairwise(curve.breaks), curve.pieces, strict=True):
        kept = [_tidy(sign * c) if abs(c) * (end - start) ** k > noise else 0.0 for k, c in enumerate(terms)]
        while len(kept) > 1 and not kept[-1]:
            kept.pop()
        pieces.append({"from": _tidy(offset + start), "to": _tidy(offset + end), "terms": kept or [0.0]})
    return pieces


def _samples(pieces: Sequence[Mapping[str, Any]]) -> Iterator[tuple[float, float, float]]:
    curve = DiagramPart.from_data({"id": "", "answer": pieces})._curve
    return ((p.along(share), p.at(p.along(share)), curve.size) for p in curve.pieces for share in _ALONG)


def _confirm(stored: float, solved: float, size: float) -> None:
    if not abs(stored - solved) <= AGREEMENT * (size or 1):
        raise Disagreement(f"a diagram holds {stored!r} where the solver gives {solved!r}")


def _tidy(value: float) -> float:
    return float(f"{value:.12g}") + 0.0
