"""Members, hinges, and the names and notes that go with them."""

from fractions import Fraction
from itertools import chain, pairwise

from generator._figures import pens
from generator._figures.canvas import Spot, around
from generator._figures.geometry import DOWN, UP, bearing, crowding, heading, same
from generator._figures.lettering import Lettering, lettering, name_lettering
from generator._figures.quantities import given, number, reference_rigidity
from generator._figures.scene import Scene

_OUTSIDE = 35  # a gap that faces outward counts as this many degrees wider


def draw_members(scene: Scene) -> None:
    options = scene.options
    for name, outline in scene.outlines.items():
        if name in options.dashed:
            pen = pens.DASHED_HIGHLIGHT if name in options.highlight else pens.DASHED
        elif name in options.highlight:
            pen = pens.HIGHLIGHT
        else:
            pen = pens.BAR if scene.members[name].type == "bar" else pens.BEAM
        scene.canvas.line(pen, outline, f"member {name}")


def draw_hinges(scene: Scene) -> None:
    canvas = scene.canvas
    for node, point in scene.nodes.items():
        meeting, ways = scene.meeting[node], scene.taken[node]
        bending = [member for member in meeting if member.type != "bar"]
        if not bending or node in scene.structure.hinges:
            canvas.circle(pens.HINGE, point, 5.5 if bending else 4, "a hinge")
            continue
        for member, way in zip(meeting, ways, strict=False):
            if member.type == "bar" or node in member.release:
                canvas.circle(pens.HINGE, point + 8.5 * way, 4.5, "a hinge")
        if len(meeting) == 2 and abs(ways[0] + ways[1]) < 1e-6 and node not in scene.supports:
            canvas.line(pens.MARK, (point - 6j * ways[0], point + 6j * ways[0]), "a joint")
    for name, (member_name, s) in scene.points.items():
        point, across = scene.at(member_name, s), 1j * scene.tangent(member_name, s)
        if name in scene.crowns and scene.members[member_name].hinged:
            canvas.circle(pens.HINGE, point, 5.5, "a hinge")
        else:
            canvas.line(pens.MARK, (point - 7 * across, point + 7 * across), "a section")


def name_joints(scene: Scene, rank: int = 2) -> None:
    """Call this after the supports and loads, so that each name goes in the widest gap they leave."""
    for name in [*scene.nodes, *scene.points]:
        point, taken = scene.locate(name)
        letters = name_lettering(name)
        if scene.options.dimensions == "coordinates" and name in scene.nodes:
            letters = _joined(letters, lettering(" " + coordinates(scene, name)))
        gaps = (8, 13, 19, 27)
        if scene.is_beam or (scene.is_arch and name in scene.points):
            side = -1 if point.real < 1 else 1
            first = [Spot(point, DOWN, 9)]
            if scene.is_beam:
                offsets = (12, 5, 15) if name in scene.supports else (6,)
                first += [Spot(point + side * gap - 5j, heading(-90 + side * 45), 0) for gap in offsets]
            spots = chain(first, around(point, DOWN if crowding(DOWN, taken) < 0.5 else UP, gaps))
        else:
            spots = chain(around(point, _widest_gap(scene, point, taken), gaps))
        scene.canvas.label(letters, spots, rank=rank)


def coordinates(scene: Scene, node: str) -> str:
    values = scene.structure.nodes[node]
    if scene.notation.symbols:
        return "({}, {})".format(*(given(scene.notation, "length", value) for value in values))
    return "({}, {})".format(*map(number, values))


def _joined(first: Lettering, second: Lettering) -> Lettering:
    return second._replace(
        markup=first.markup + second.markup,
        plain=first.plain + second.plain,
        half_width=first.half_width + second.half_width,
    )


def _widest_gap(scene: Scene, point: complex, taken: list[complex]) -> complex:
    angles = sorted([round(bearing(way), 3) % 360 for way in taken])
    if not angles:
        return UP
    gaps = [(round(end - start), (start + end) / 2) for start, end in pairwise([*angles, angles[0] + 360])]
    widest = max(gaps)[0]
    rivals = [(width, heading(middle)) for width, middle in gaps if width >= widest - _OUTSIDE]
    if len(rivals) == 1:
        return rivals[0][1]
    return max(rivals, key=lambda gap: gap[0] + _OUTSIDE * (scene.outward(point, gap[1]) == gap[1]))[1]


def rigidity_marks(scene: Scene) -> dict[str, str]:
    """Each bending member's rigidity as a multiple of EI; none where the problem has no use for it."""
    bending = {name: scene.members[name].EI for name in scene.pieces if scene.members[name].type != "bar"}
    differ = any(not same(value, next(iter(bending.values()))) for value in bending.values())
    if not scene.options.rigidities or scene.keep or not (scene.notation.rigidity or differ):
        return {}
    reference = reference_rigidity(scene.structure, scene.notation)
    return {name: times(value / reference, "EI") for name, value in bending.items()}


def _axial_marks(scene: Scene) -> dict[str, str]:
    """In a truss whose bars differ, each one's multiple of EA."""
    axial = {name: scene.members[name].EA or 1.0 for name in scene.pieces}
    if not scene.is_truss or not scene.options.rigidities or scene.keep or len(set(axial.values())) == 1:
        return {}
    reference = reference_rigidity(scene.structure, scene.notation)
    return {name: times(value / reference, "EA") for name, value in axial.items()}


def times(ratio: float, symbol: str) -> str:
    text = number(ratio)
    if "/" in text and "√" not in text:
        fraction = Fraction(text)
        return f"{fraction.numerator if fraction.numerator > 1 else ''}{symbol}/{fraction.denominator}"
    return symbol if text == "1" else text + symbol


def note_members(scene: Scene) -> list[str]:
    """Label members with their rigidities and notes. Returns what is better said once, as a footnote."""
    marks, footnotes = rigidity_marks(scene), []
    if marks and any(scene.members[name].secant for name in marks):
        marks, footnotes = {}, ["$I$ = $I_c$ sec $theta$"]
    elif len(marks) > 1 and set(marks.values()) == {"EI"}:
        marks, footnotes = {}, ["$EI$ constant"]
    if not scene.options.member_notes:
        marks |= _axial_marks(scene)
    for name, mark in marks.items():
        scene.canvas.label(mark, _under(scene, name), rank=6)
    for name, note in scene.options.member_notes.items():
        if name in scene.pieces:
            turned = scene.is_truss and len(note) > 4
            scene.canvas.label(note, _under(scene, name, turned), rank=6)
    return footnotes


def _under(scene: Scene, member: str, turned: bool = False) -> chain[Spot]:
    start, end = scene.outlines[member][0], scene.outlines[member][-1]
    shares = (0.5, 0.4, 0.6, 0.3, 0.7) if scene.is_beam else ()
    first = [Spot(start + share * (end - start), DOWN, 7) for share in shares]
    return chain(first, scene.beside(member, not scene.is_truss, turned))
