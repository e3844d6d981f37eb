"""Clapeyron's equation of three moments, for a continuous beam. Support moments are positive when sagging."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from generator._figures import Figure, force_diagram
from generator._methods import slips
from generator._methods.fixed_end import covers_span, is_central, loading_words
from generator._methods.rigid_frame import OVERHANG_REVERSED, End, RigidFrame, grouped, negated
from generator._methods.span import Couple, Point, Span, SpanLoad, Triangle, listed
from generator._solving import solved
from generator._worksheet import Slip, Worksheet, total
from solver import DistributedLoad, PointLoad, Structure, Support

CENTROID_FROM_NEAR_END = Slip(
    "centroid-from-wrong-end",
    "The centroid of a free bending moment diagram seems to be measured from the wrong end. Measure it from "
    "the end away from the support whose equation you are writing.",
)
NO_DOUBLING = Slip(
    "middle-moment-not-doubled",
    "Check the middle term of the three-moment equation: it has twice the sum of the two spans.",
)
FIXED_END_TAKEN_AS_PINNED = Slip(
    "fixed-end-taken-as-pinned",
    "This is what a pinned end would give. A fixed end has a moment, and so needs an equation of its own.",
)


@dataclass(frozen=True)
class SupportMoments:
    """The names of the steps that can be asked for."""

    frame: RigidFrame
    load_terms: Mapping[End, str]
    redundants: Mapping[str, str]  # by support
    end_moments: Mapping[End, str]  # clockwise, as signed names


def three_moments(sheet: Worksheet, structure: Structure) -> SupportMoments:
    """For a level beam whose members run from left to right, each from one support to the next."""
    frame = RigidFrame(sheet, structure)
    _check_beam(frame)
    supports = [node for node in structure.nodes if frame.ends_at(node) and node not in frame.pins]
    load_terms = _write_load_terms(frame, supports)
    known = _write_overhangs(frame)
    chords = frame.write_chord_rotations()
    redundants = {node: sheet.unknown(f"M_{node}", sheet.notation.unit("moment")) for node in supports}
    moments = known | redundants
    ratios = _ratios(frame)

    _explain(frame, known, ratios, chords)
    equations = {}
    for node, name in redundants.items():
        ends = sorted(frame.ends_at(node), key=lambda end: structure.nodes[end.far])
        right = _loading_side(frame, ends, load_terms, ratios, chords)
        equations[name] = f"{_moment_side(frame, ends, moments, ratios, '2*')} = {right}"
        if len(ends) == 1:
            sheet.slip(FIXED_END_TAKEN_AS_PINNED, {name: f"{name} = 0"})
        sheet.slip(NO_DOUBLING, {name: f"{_moment_side(frame, ends, moments, ratios, '')} = {right}"})
    sheet.solve(equations)
    clockwise = {
        end: moments.get(end.near, "") if end in frame.starts else negated(moments.get(end.near, ""))
        for end in frame.ends
    }
    return SupportMoments(frame, load_terms, redundants, clockwise)


def simple_spans(structure: Structure) -> Structure:
    """The beam cut over every support, without its overhangs, and each span under its own loads."""
    held = structure.supports
    members = {name: m for name, m in structure.members.items() if m.start in held and m.end in held}
    loads = (load for load in structure.loads if isinstance(load, PointLoad | DistributedLoad))
    return replace(
        structure,
        nodes={node: point for node, point in structure.nodes.items() if node in held},
        members=members,
        supports=dict.fromkeys(held, Support(frozenset("xy"))),
        hinges=frozenset(held),
        loads=tuple(load for load in loads if load.member in members),
    )


def _check_beam(frame: RigidFrame) -> None:
    if any(member.tangent_at(0.0)[0] != 1 for member in frame.structure.members.values()):
        raise ValueError("the three-moment equation needs a level beam drawn from left to right")
    for node in frame.structure.nodes:
        if node not in frame.tips and frame.joint_load(node, "m"):
            raise ValueError(f"the couple at {node} gives the beam two moments there")
        if frame.holds(node, "m") and sum(node in span.nodes for span in frame.spans.values()) > 1:
            raise ValueError(f"the fixed support {node} is not at an end of the beam")


def _write_load_terms(frame: RigidFrame, supports: Sequence[str]) -> dict[End, str]:
    sheet, notation, terms = frame.sheet, frame.sheet.notation, {}
    sheet.stage(
        "Load terms",
        "Take each span as simply supported. If its free bending moment diagram has area $A$, with its "
        "centroid a distance $x$ from one end, then the load term for the support at the other end is "
        "$Q = 6*A*x/L$. The standard cases give it directly; the first subscript is that support.",
    )
    sheet.figure(lambda: _free_moments(frame), "Free bending moment diagrams of the spans")
    unit = f"{notation.force}·{notation.length}²"
    for start in frame.starts:
        span = frame.spans[start.member]
        sheet.say(loading_words(span))
        for end in (start, start.opposite):
            if span.loads and end.near in supports:
                formula = _load_term(span, span.loads, end == start)
                other = _load_term(span, span.loads, end != start)
                wrong = {} if other == formula else {CENTROID_FROM_NEAR_END: other}
                terms[end] = sheet.step(f"Q_{end.name}", formula, unit, slips=wrong)
    return terms


def _free_moments(frame: RigidFrame) -> Figure:
    return force_diagram(solved(simple_spans(frame.structure)), frame.sheet.notation, "moment")


def _load_term(span: Span, loads: Sequence[SpanLoad], at_start: bool) -> str:
    return total(*(_standard_case(span, load, at_start) for load in loads))


def _standard_case(span: Span, load: SpanLoad, at_start: bool) -> str:
    size, L = load.size, span.length.name
    # Distances from the end away from the support; empty if zero.
    if at_start:
        near, far = ("" if p == span.length else p.to(L) for p in (load.start, load.end))
    else:
        near, far = ("" if p.x == 0 else p.name for p in (load.end, load.start))
    if isinstance(load, Couple):
        return load.signed(f"{size}*({L}^2 - 3*{near or 0}^2)/{L}", -1 if at_start else 1)
    if isinstance(load, Point):
        if is_central(span, load):
            return load.signed(f"3*{size}*{L}^2/8")
        return load.signed(f"{size}*{near}*({L}^2 - {near}^2)/{L}" if near else "")
    if isinstance(load, Triangle):
        if not covers_span(span, load):
            raise ValueError("no standard load term covers a triangular load on part of a span")
        return load.signed(f"{7 if load.rising == at_start else 8}*{size}*{L}^3/60")
    if covers_span(span, load):
        return load.signed(f"{size}*{L}^3/4")
    if near == L:
        return load.signed(f"{size}*({L}^2 - {far}^2)^2/(4*{L})")
    reach = grouped(*(f"{sign}{u}^2*(2*{L}^2 - {u}^2)" for sign, u in (("", near), ("-", far)) if u))
    return load.signed(f"{size}*{reach}/(4*{L})")


def _write_overhangs(frame: RigidFrame) -> dict[str, str]:
    sheet, moments = frame.sheet, {}
    if frame.overhangs:
        sheet.stage("Overhang", "Statics gives the bending moment at the root of an overhang.")
    for end in frame.overhangs:
        span, name = frame.spans[end.member], f"M_{end.near}"
        sheet.say(loading_words(span))
        turning = frame.load_moments(end)
        formula = total(*(map(negated, turning) if end.near == span.nodes[0] else turning))
        wrong = {slips.NO_OVERHANG: "0", OVERHANG_REVERSED: f"-{name}"}
        moments[end.near] = sheet.step(name, formula, sheet.notation.unit("moment"), slips=wrong)
    return moments


def _ratios(frame: RigidFrame) -> dict[str, str]:
    """The given `n` of each span that is stiffer or softer than EI."""
    sheet, ratios = frame.sheet, {}
    for end in frame.starts:
        if frame.rigidity(end) != "EI":
            ratio = frame.structure.members[end.member].EI / (sheet.notation.rigidity or 1)
            ratios[end.member] = sheet.given(f"n_{end.name}", round(ratio, 12))
            sheet.slip(slips.NO_RIGIDITY_RATIO, {ratios[end.member]: "1"})
    return ratios


def _explain(
    frame: RigidFrame, known: Mapping[str, str], ratios: Mapping[str, str], chords: Mapping[str, str]
) -> None:
    sheet = frame.sheet
    first, second = ("/n_ij", "/n_jk") if ratios else ("", "")
    sheet.stage(
        "Three-moment equations",
        "The slope is continuous over each support. For three supports $i$, $j$ and $k$ in a row, with "
        "sagging moments positive" + (" and $n$ the multiple of $EI$ in a span," if ratios else ","),
    )
    sheet.show(
        f"M_i*L_ij{first} + 2*M_j*(L_ij{first} + L_jk{second}) + M_k*L_jk{second}",
        f"-Q_ji{first} - Q_jk{second}" + (" + 6*EI*(psi_ij - psi_jk)" if chords else ""),
    )
    words = [f"Here {listed([sheet.quote(name) for name in ratios.values()])}."] if ratios else []
    if free := [node for node in frame.pins if node not in known]:
        words.append(f"The moment is zero at {listed(free)}.")
    if fixed := [node for node in frame.structure.supports if frame.holds(node, "m")]:
        words.append(f"At {listed(fixed)}, a fixed end acts like a further span of no length.")
    sheet.say(" ".join([*words, "Write the equation at each support whose moment is unknown."]))


def _over(term: str, end: End, ratios: Mapping[str, str]) -> str:
    return f"{term}/{ratios[end.member]}" if term and end.member in ratios else term


def _moment_side(
    frame: RigidFrame, ends: Sequence[End], moments: Mapping[str, str], ratios: Mapping[str, str], twice: str
) -> str:
    lengths = [_over(frame.length(end), end, ratios) for end in ends]
    outer = [
        f"{moments[end.far]}*{length}" if end.far in moments else ""
        for end, length in zip(ends, lengths, strict=True)
    ]
    outer.insert(ends[0] not in frame.starts, f"{twice}{moments[ends[0].near]}*{grouped(*lengths)}")
    return total(*outer)


def _loading_side(
    frame: RigidFrame,
    ends: Sequence[End],
    load_terms: Mapping[End, str],
    ratios: Mapping[str, str],
    chords: Mapping[str, str],
) -> str:
    loads = [negated(_over(load_terms.get(end, ""), end, ratios)) for end in ends]
    kink = [f"{'-' * (end in frame.starts)}{chords[end.member]}" for end in ends if end.member in chords]
    if len(kink) == 1:
        return total(*loads, kink[0].replace("psi", "6*EI*psi", 1))
    return total(*loads, f"6*EI*{grouped(*kink)}" if kink else "")
