"""The deflected shape, exaggerated, over the dashed outline of the structure."""

from collections.abc import Iterator, Mapping
from functools import partial

from generator._figures import pens
from generator._figures.canvas import Figure, around
from generator._figures.curves import straightened
from generator._figures.geometry import RIGHT, UP, distinct, dot, unit
from generator._figures.lettering import spoken
from generator._figures.members import name_joints
from generator._figures.options import Options
from generator._figures.ordinates import Points
from generator._figures.quantities import proviso, result_writer, rounded
from generator._figures.scene import Scene
from generator._figures.supports import draw_supports
from generator._figures.wording import said, way_words
from generator._notation import Notation
from solver import Response

_LARGEST = 38  # on the page

Movements = dict[str, list[tuple[float, complex]]]


def deflected_shape(
    response: Response,
    notation: Notation,
    *,
    points: Mapping[str, tuple[str, float]] | None = None,
    crown: str | None = None,
    relative: bool | None = None,
    title: str = "",
) -> Figure:
    """Movements are labelled over EI if `relative` (by default, when EI is 1), or else in mm or inches."""
    structure = response.structure
    scene = Scene(structure, notation, Options(points=points or {}, crown=crown))
    canvas, movements = scene.canvas, {name: _movements(response, name) for name in scene.members}
    largest = max([abs(move) for moves in movements.values() for _, move in moves])
    # A funicular arch does not bend at all; what the solver leaves is round-off.
    moving = largest > 1e-11 * _flexibility(scene)
    magnify = (_LARGEST * (0.6 if scene.is_truss or scene.is_arch else 1)) / largest if moving else 0.0
    hinges: dict[tuple[float, float], complex] = {}
    for name, moves in movements.items():
        member = scene.members[name]
        shape = [scene.at(name, s) + magnify * move for s, move in moves]
        canvas.line(pens.GHOST, scene.outlines[name], f"member {name}")
        canvas.line(pens.DEFLECTED, straightened(shape), "the deflected shape")
        for node, end in ((member.start, shape[0]), (member.end, shape[-1])):
            # Supports and names go with their joints; a spring's base stays put.
            if not (node in scene.supports and scene.supports[node].springs):
                scene.nodes[node] = end
            if member.type == "bar" or node in structure.hinges or node in member.release:
                hinges[structure.nodes[node]] = end
        if member.hinged and member.through:
            s = abs(member.through[0] - structure.nodes[member.start][0])
            hinges[member.through] = shape[min(range(len(moves)), key=lambda i: abs(moves[i][0] - s))]
    for point in hinges.values():
        canvas.circle(pens.HINGE, point, 4, "a hinge")
    draw_supports(scene, labelled=False)

    write, phrases, seen = result_writer(structure, notation, "deflection", relative), [], set()
    for name, s, move, axis in _notable(scene, movements, largest) if moving else ():
        part = dot(move, axis) * axis
        text = write(abs(part))
        # A frame sways as one, so each size of horizontal movement is labelled once.
        key = (text, None if axis == RIGHT else scene.resolve((name, s)))
        if abs(part) > 0.08 * largest and key not in seen:
            seen.add(key)
            base = scene.at(name, s)
            tip = base + magnify * move
            canvas.line(pens.ORDINATE, (base, tip), "an ordinate")
            canvas.circle(pens.ACCENT_HEAD, tip, 3.5)
            canvas.label(
                f"{text} {_pointer(part)}", around(tip, unit(part), (6, 13, 22)), pens.ACCENT, rank=3
            )
            phrases.append(f"{_where(scene, name, s)} it moves {spoken(text)} {way_words(unit(part))}.")
    name_joints(scene, rank=2 if scene.is_beam else 4)
    title = title or f"Deflected shape, exaggerated{proviso(structure, notation)}"
    summary = " ".join(phrases) or "It does not move."
    return canvas.finish(title, f"{title}. {summary}")


def _flexibility(scene: Scene) -> float:
    """The order of size of the movement under a unit load."""
    members = scene.members.values()
    return min(m.length / m.EA if m.type == "bar" and m.EA else m.length**3 / m.EI for m in members)


def _pointer(part: complex) -> str:
    return "→←"[part.real < 0] if part.real else "↑↓"[part.imag < 0]


def _where(scene: Scene, member: str, s: float) -> str:
    place = scene.resolve((member, s))
    if isinstance(place, str):
        return f"At {place}"
    distance = said(scene.notation, "length", s if scene.notation.symbols else float(rounded(s)))
    return f"On {member}, {distance} from {scene.members[member].start},"


def _movements(response: Response, member: str) -> list[tuple[float, complex]]:
    across, up = response.trace(member, "dx"), response.trace(member, "dy")
    positions = distinct({s for s, _ in (*across, *up)})
    pairs = zip(positions, _sampled(across, positions), _sampled(up, positions), strict=True)
    return [(s, dx + dy * UP) for s, dx, dy in pairs]


def _sampled(points: Points, positions: list[float]) -> Iterator[float]:
    index = 1
    for s in positions:
        while index < len(points) - 1 and points[index][0] < s:
            index += 1
        (start, first), (end, last) = points[index - 1], points[index]
        yield first + (last - first) * (s - start) / (end - start) if end > start else last


def _prominence(
    scene: Scene, axis: complex, largest: float, end: tuple[str, float, complex]
) -> tuple[float, float]:
    """Of joints that move alike, the leading one has most room for a label."""
    member, s, move = end
    part = dot(move, axis)
    return round(abs(part) / largest, 8), round(dot(scene.at(member, s), unit(part) * axis), 3)


def _notable(
    scene: Scene, movements: Movements, largest: float
) -> Iterator[tuple[str, float, complex, complex]]:
    """The member, position, movement and direction of each movement that deserves a label."""
    if scene.is_truss or not (scene.is_beam or scene.is_arch):
        ends = [(name, *moves[end]) for name, moves in movements.items() for end in (0, -1)]
        for axis in (RIGHT, UP):
            yield *max(ends, key=partial(_prominence, scene, axis, largest)), axis
    for name, moves in movements.items() if not scene.is_truss else ():
        member = scene.members[name]
        axis = RIGHT if member.type != "arch" and abs(scene.tangent(name, 0).real) < 1e-9 else UP
        sizes = [round(1e10 * abs(dot(move, axis)) / largest) for _, move in moves]
        along = scene.tangent(name, 0)
        sloping = member.type != "arch" and min(abs(along.real), abs(along.imag)) > 1e-9
        for index in range(1, 1 if sloping else len(moves) - 1):
            if sizes[index - 1] < sizes[index] >= sizes[index + 1]:
                yield name, *moves[index], axis
        for node, end in ((member.start, 0), (member.end, -1)):
            if scene.is_beam or len(scene.meeting[node]) == 1:
                yield name, *moves[end], axis
