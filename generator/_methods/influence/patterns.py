"""Pattern loading: an influence line's shape picks the spans, and three moments analyse that one case."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple

from generator._figures import Curve, Figure, Patch, plot
from generator._methods.influence.line import number
from generator._methods.rigid_frame import grouped
from generator._methods.span import listed
from generator._methods.three_moment import FIXED_END_TAKEN_AS_PINNED, NO_DOUBLING
from generator._solving import solved
from generator._worksheet import Slip, Worksheet, total
from solver import Effect, Structure

EVERY_SPAN_LOADED = Slip(
    "live-load-on-every-span",
    "This is the case with live load on every span. Load on some spans relieves this effect, so "
    "leave them bare.",
)
NEAREST_SPANS_ONLY = Slip(
    "far-spans-left-bare",
    "The influence line changes sign at each support, so spans further off add to this effect too.",
)
DEAD_LOAD_PATTERNED = Slip(
    "dead-load-patterned",
    "The dead load seems to be missing from the spans without live load. It is on all of them.",
)
NO_LOAD_FACTORS = Slip(
    "load-factors-left-out", "This is what the unfactored loads give. Apply the load factors."
)
SIMPLE_SPAN = Slip(
    "support-moments-left-out",
    "This is what a simply supported span would give. The moments over its supports change it.",
)

_SHAPES = {
    "hogging": "Put a hinge over {node} and kink the beam there as a sagging moment would. It dips in the "
    "spans beside {node}, and changes sign at each support beyond. Load the spans where it is negative.",
    "sagging": "Put a hinge at the middle of {span} and kink the beam there. It rises in {span}, and changes "
    "sign at each support beyond. Load the spans where it is positive.",
    "relief": "Put a hinge at the middle of {span} and kink the beam there. It rises in {span}, and changes "
    "sign at each support beyond. Load the spans where it is negative.",
    "shear": "Cut the beam just right of {node} and slide the right side up. The beam rises next to {node}, "
    "and changes sign at each support beyond. Load the spans where it is positive.",
}
_SUBJECTS = {
    "hogging": "largest hogging moment at {node}",
    "sagging": "algebraically greatest moment at the middle of {span}",
    "relief": "algebraically least moment at the middle of {span}",
    "shear": "algebraically greatest shear just right of {node}",
}

Kind = Literal["hogging", "sagging", "relief", "shear"]


class Target(NamedTuple):
    """An envelope value in one span, counted from 0. Hogging and shear are taken at its left end."""

    kind: Kind
    span: int

    @property
    def sign(self) -> int:
        return 1 if self.kind in ("sagging", "shear") else -1

    @property
    def at_support(self) -> bool:
        return self.kind in ("hogging", "shear")

    def loads(self, span: int) -> bool:
        steps = self.span - 1 - span if self.at_support and span < self.span else span - self.span
        return steps % 2 == (self.kind == "relief")


@dataclass(frozen=True)
class Pattern:
    subject: str
    loaded: Sequence[str]
    step: str
    section: tuple[str, str, float]  # the solver's query, the member and s


class PatternedBeam:
    """A level beam of constant EI whose members run left to right from one support to the next."""

    def __init__(
        self, sheet: Worksheet, structure: Structure, loads: tuple[float, float], factors: tuple[float, float]
    ) -> None:
        """`loads` and `factors` are for the dead load and then the live load."""
        self.sheet, self.structure = sheet, structure
        self.members = sorted(structure.members.values(), key=lambda m: structure.nodes[m.start][0])
        self.nodes = [self.members[0].start, *(member.end for member in self.members)]
        self.spans = [left + right for left, right in pairwise(self.nodes)]
        self._check()
        self._fixed = [node for node in self.nodes if structure.supports[node].holds("m")]
        self._lengths = [
            sheet.given(f"L_{span}", member.length, sheet.notation.length)
            for span, member in zip(self.spans, self.members, strict=True)
        ]
        self._cases: dict[tuple[str, ...], dict[str, str]] = {}
        self._write_loads(loads, factors)

    def write(self, target: Target) -> Pattern:
        sheet, member = self.sheet, self.members[target.span]
        where = {"node": member.start, "span": self.spans[target.span]}
        subject = _SUBJECTS[target.kind].format(**where)
        loaded = tuple(span for index, span in enumerate(self.spans) if target.loads(index))
        query = "shear" if target.kind == "shear" else "moment"
        section = (query, member.name, 0.0 if target.at_support else member.length / 2)
        sheet.stage(subject[0].upper() + subject[1:], _SHAPES[target.kind].format(**where))
        sheet.figure(lambda: self._figure(section, loaded), "The influence line; only its signs are needed")
        if loaded in self._cases:
            sheet.remark(f"The live load goes on {listed(loaded)}, which is a case already solved.")
        else:
            sheet.remark(f"The live load goes on {listed(loaded)}.")
            self._cases[loaded] = self._write_support_moments(loaded)
        return Pattern(subject, loaded, self._write_value(target, loaded), section)

    def _check(self) -> None:
        supports, members = self.structure.supports, self.members
        joined = all(left.end == right.start for left, right in pairwise(members))
        if not joined or any(m.type != "beam" or m.tangent_at(0.0) != (1, 0) for m in members):
            raise ValueError("this method needs one level beam, with its members drawn from left to right")
        if self.structure.hinges or any(m.release or m.GAs or members[0].EI != m.EI for m in members):
            raise ValueError("this method needs a continuous beam of constant EI")
        rigid = all(node in supports and "y" in supports[node].fix for node in self.nodes)
        if not rigid or any(support.springs or support.angle for support in supports.values()):
            raise ValueError("this method needs a rigid, level support at every node")
        if len(members) < 2 or any(supports[node].holds("m") for node in self.nodes[1:-1]):
            raise ValueError("this method needs two spans or more, with no fixed support between them")

    def _write_loads(self, loads: tuple[float, float], factors: tuple[float, float]) -> None:
        sheet, unit = self.sheet, self.sheet.notation.unit("intensity")
        dead, live = (
            ("" if factor == 1 else f"{number(factor)}*") + sheet.given(name, size, unit)
            for name, size, factor in zip(("w_D", "w_L"), loads, factors, strict=True)
        )
        sheet.stage("Span loads", "A span carries $w_max$ with the live load on it, and $w_min$ without.")
        sheet.step("w_max", f"{dead} + {live}", unit)
        sheet.step("w_min", dead, unit, slips={EVERY_SPAN_LOADED: "w_max", DEAD_LOAD_PATTERNED: "0"})
        if factors != (1, 1):
            sheet.slip(NO_LOAD_FACTORS, {"w_max": "w_D + w_L", "w_min": "w_D"})
        sheet.say(
            "Each pattern is solved by the three-moment equation. For supports $i$, $j$ and $k$ "
            "in a row, with "
            "sagging positive,"
        )
        sheet.show("M_i*L_ij + 2*M_j*(L_ij + L_jk) + M_k*L_jk", "-(w_ij*L_ij^3 + w_jk*L_jk^3)/4")
        sheet.say(f"Here {listed([sheet.quote(name) for name in self._lengths])}.")
        if self._fixed:
            sheet.say("A fixed end acts like a further span of no length.")

    def _load_on(self, index: int, loaded: Sequence[str]) -> str:
        return "w_max" if self.spans[index] in loaded else "w_min"

    def _write_support_moments(self, loaded: Sequence[str]) -> dict[str, str]:
        sheet, L, case = self.sheet, self._lengths, len(self._cases) + 1
        held = [node for node in self.nodes if node in self._fixed or node in self.nodes[1:-1]]
        moments = {node: sheet.unknown(f"M_{node}__{case}", sheet.notation.unit("moment")) for node in held}
        equations = {}
        for node, name in moments.items():
            j = self.nodes.index(node)
            beside = [i for i in (j - 1, j) if 0 <= i < len(L)]
            before = f"{moments[self.nodes[j - 1]]}*{L[j - 1]}" if j and self.nodes[j - 1] in held else ""
            after = f"{moments[self.nodes[j + 1]]}*{L[j]}" if j < len(L) and self.nodes[j + 1] in held else ""
            own = f"{name}*{grouped(*(L[i] for i in beside))}"
            loads = f"-{grouped(*(f'{self._load_on(i, loaded)}*{L[i]}^3' for i in beside))}/4"
            equations[name] = f"{total(before, f'2*{own}', after)} = {loads}"
            sheet.slip(NO_DOUBLING, {name: f"{total(before, own, after)} = {loads}"})
            if node in self._fixed:
                sheet.slip(FIXED_END_TAKEN_AS_PINNED, {name: f"{name} = 0"})
        sheet.solve(equations)
        return moments

    def _write_value(self, target: Target, loaded: tuple[str, ...]) -> str:
        sheet, moments, index = self.sheet, self._cases[loaded], target.span
        left, right = (moments.get(node, "") for node in self.nodes[index : index + 2])
        w, L = self._load_on(index, loaded), self._lengths[index]
        if target.kind == "hogging":
            if not left:
                raise ValueError(f"there is no moment at {self.nodes[index]}")
            return left
        if target.kind == "shear":
            sheet.say("Add to the simple span’s shear the change of moment along the span, over its length.")
            name, simple, unit = f"V_max__{index}", f"{w}*{L}/2", sheet.notation.force
            continuity = f"{grouped(right, left and f'-{left}')}/{L}"
        else:
            sheet.say("Add to the simple span’s midspan moment the mean of the moments at its ends.")
            name, simple = f"M_{'max' if target.sign > 0 else 'min'}__{index}", f"{w}*{L}^2/8"
            continuity, unit = f"{grouped(left, right)}/2", sheet.notation.unit("moment")
        return sheet.step(name, total(simple, continuity), unit, slips={SIMPLE_SPAN: simple})

    def _figure(self, section: tuple[str, str, float], loaded: Sequence[str]) -> Figure:
        origin = self.structure.nodes[self.nodes[0]][0]
        stations = {node: self.structure.nodes[node][0] - origin for node in self.nodes}
        reaches = zip(self.spans, pairwise(stations.values()), strict=True)
        line = solved(self.structure).influence_line(Effect.of(*section))  # for the figure only
        return plot(
            Curve(line.trace()),
            self.sheet.notation,
            title=f"Influence line for the {section[0]}",
            stations=stations,
            patches=[Patch(*ends, "w_L") for span, ends in reaches if span in loaded],
        )
