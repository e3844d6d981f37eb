"""Slope and deflection by the two moment-area theorems. Slopes are anticlockwise and deflections upward.

The theorems do not hold across a hinge, so each piece between hinges gets a reference tangent of its own.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from generator._figures import Figure
from generator._figures.tangents import tangent_sketch
from generator._methods.curvature import Area, write_areas
from generator._methods.elastic_curve import (
    SAME_SLOPE,
    Movement,
    Target,
    bending_span,
    mark_targets,
    movement_unit,
    write_movement,
)
from generator._methods.span import Span
from generator._methods.statics import restraints_of
from generator._solving import solved
from generator._worksheet import Slip, Worksheet, total
from solver import Structure

WRONG_POINT = Slip(
    "area-moment-about-wrong-end",
    "Take the moment of the $M/EI$ area about the point whose deviation you want, not about the point where "
    "the tangent touches.",
)
DEVIATION_AS_DEFLECTION = Slip(
    "deviation-taken-as-deflection",
    "This is the distance from the reference tangent. That tangent is not on the beam’s original line, so "
    "its own rise or fall must be added.",
)
CHANGE_AS_SLOPE = Slip(
    "change-taken-as-slope",
    "The area gives only the change of slope. Add it to the slope of the reference tangent, which is "
    "not level.",
)


@dataclass(frozen=True)
class Relative:
    """A step that holds a change of slope from `tangent` to `point`, or the deviation of `point`."""

    step: str
    point: Target
    tangent: Target


@dataclass
class Tangents:
    """The names of the steps that can be asked for."""

    span: Span
    movements: dict[Target, str] = field(default_factory=dict)
    changes: list[Relative] = field(default_factory=list)
    deviations: list[Relative] = field(default_factory=list)


def moment_area(sheet: Worksheet, structure: Structure, targets: Sequence[Target]) -> Tangents:
    span = bending_span(sheet, structure)
    mark_targets(span, targets)
    areas, held, found = write_areas(span), restraints_of(span), Tangents(span)
    heights = dict.fromkeys(held.forces, "")  # each known deflection's step; empty at a support
    ends = pairwise([span.nodes[0], *held.hinges, span.nodes[-1]])
    pieces = [_Piece(found, areas, first, last, heights) for first, last in ends]
    waiting = list(targets)
    while waiting:
        piece = next(piece for piece in pieces if piece.is_located())
        pieces.remove(piece)
        own = [target for target in waiting if piece.holds(target)]
        waiting = [target for target in waiting if target not in own]
        piece.write_reference()
        for target in own:
            found.movements[target] = piece.write(target)
        for hinge in (node for node in held.hinges if waiting and node in piece.nodes):
            piece.write(piece.at("deflection", hinge))
    return found


class _Piece:
    def __init__(
        self, found: Tangents, areas: Sequence[Area], first: str, last: str, heights: dict[str, str]
    ):
        self.found, self.span, self.sheet = found, found.span, found.span.sheet
        self.areas, self.heights = areas, heights
        nodes = self.span.nodes
        self.nodes = nodes[nodes.index(first) : nodes.index(last) + 1]
        self.members = [member.name for member in self.span.members if member.start in self.nodes[:-1]]
        self.fixed = [node for node in restraints_of(self.span).couples if node in self.nodes]
        self.origin = self.tilt = ""  # where the reference tangent touches, and its slope unless level
        self.whole = len(self.nodes) == len(nodes)

    def is_located(self) -> bool:
        return bool(self.fixed) or sum(node in self.heights for node in self.nodes) >= 2

    def holds(self, target: Target) -> bool:
        return target.member in self.members or (target.kind == "deflection" and target.point in self.nodes)

    def at(self, kind: Movement, node: str) -> Target:
        member = self.members[max(self.nodes.index(node) - 1, 0)]
        return Target.at_node(self.span.structure, kind, node, member)

    def write_reference(self) -> None:
        sheet, span = self.sheet, self.span
        sheet.stage("Reference tangent" + ("" if self.whole else f" for {self.nodes[0]}{self.nodes[-1]}"))
        if not self.whole and not self.found.deviations:
            sheet.say("The theorems do not hold across a hinge, so take each side of it separately.")
        if self.fixed:
            self.origin = self.fixed[0]
            sheet.say(f"The tangent at the fixed end {self.origin} stays level, so measure from that.")
            self._add_sketch()
            return
        known = [node for node in self.nodes if node in self.heights]
        self.origin, other = sorted(known, key=lambda node: not self.heights[node])[:2]
        sheet.say(
            f"Use the tangent at {self.origin}. Its slope follows from the deviation of {other}, since the "
            "deflections of both points are known."
        )
        self._add_sketch()
        deviation = self._deviation(self.at("deflection", other))
        near, far = span.places[self.origin], span.places[other]
        start, end = self.heights[self.origin], self.heights[other]
        if far.x > near.x:
            rise = total(end, start and f"-{start}", f"-{deviation}")
        else:
            rise = total(start, end and f"-{end}", deviation)
        formula = f"({rise})/{near.apart(far)}" if start or end else f"{rise}/{near.apart(far)}"
        target = self.at("slope", self.origin)
        name = target.step_name(span)
        across = [
            step
            for done, step in self.found.movements.items()
            if done.kind == "slope" and done.point == self.origin
        ]
        wrong = {SAME_SLOPE: across[0]} if across else {}
        sheet.say(f"So the {target.words(span)}, anticlockwise, is")
        self.tilt = sheet.step(name, formula, movement_unit(sheet, "slope"), slips=wrong)

    def write(self, target: Target) -> str:
        sheet, span, name = self.sheet, self.span, target.step_name(self.span)
        if name in sheet:
            return name
        words = target.words(span)
        sheet.stage(words[0].upper() + words[1:])
        near, far = span.places[self.origin], span.places[target.point]
        if target.kind == "slope":
            change = self._change(target)
            relative = change if far.x > near.x else f"-{change}"
            base, slip = self.tilt, CHANGE_AS_SLOPE
            sheet.say("Slopes are anticlockwise, so an area adds going right and subtracts going left:")
        else:
            relative, slip = self._deviation(target), DEVIATION_AS_DEFLECTION
            rise = self.tilt and f"{'-' * (far.x < near.x)}{self.tilt}*{near.apart(far)}"
            base = total(self.heights[self.origin], rise) if rise else ""
            self.heights[target.point] = name
            sheet.say(
                f"Add the height of the tangent at {target.point} to get the upward deflection:"
                if base
                else "The tangent is the beam’s original line, so this is the upward deflection:"
            )
        wrong = {slip: relative} if base else {}
        return write_movement(sheet, target.kind, name, total(base, relative), wrong)

    def _add_sketch(self) -> None:
        structure, tangent = self.span.structure, self.at("slope", self.origin)

        def sketch() -> Figure:
            response = solved(structure)  # for the figure only
            own = (each for each in self.found.deviations if each.tangent == tangent)
            labels = {each.point.point: each.step for each in own if each.point.point in structure.nodes}
            return tangent_sketch(response, self.origin, response.slope(tangent.member, tangent.s), labels)

        self.sheet.figure(sketch, f"The elastic curve, exaggerated, and its tangent at {self.origin}")

    def _between(self, point: str) -> list[Area]:
        low, high = sorted(self.span.places[name].x for name in (self.origin, point))
        return [area for area in self.areas if low < area.centroid.x < high]

    def _change(self, target: Target) -> str:
        ends = sorted((self.at("slope", self.origin), target), key=lambda end: self.span.places[end.point].x)
        left, right = (end.point for end in ends)
        self.sheet.say(
            f"By the first theorem, the change of slope from {left} to {right} is the area between them:"
        )
        formula = total(*(area.name for area in self._between(target.point)))
        name = self.sheet.step(f"theta_{right}{left}__change", formula, movement_unit(self.sheet, "slope"))
        self.found.changes.append(Relative(name, ends[1], ends[0]))
        return name

    def _deviation(self, target: Target) -> str:
        point, name = target.point, f"t_{target.point}{self.origin}"
        if name in self.sheet:
            return name

        def moment_about(centre: str) -> str:
            place = self.span.places[centre]
            return total(*(f"{area.name}*{area.centroid.apart(place)}" for area in self._between(point)))

        self.sheet.say(
            f"By the second theorem, the height of {point} above the tangent at {self.origin} is the moment "
            f"about {point} of the area between them:"
        )
        wrong = {WRONG_POINT: moment_about(self.origin)}
        write_movement(self.sheet, "deflection", name, moment_about(point), wrong)
        self.found.deviations.append(Relative(name, target, self.at("slope", self.origin)))
        return name
