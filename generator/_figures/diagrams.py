"""Diagrams of a solved structure's internal forces."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Literal

from generator._figures import pens
from generator._figures.canvas import Figure
from generator._figures.curves import Axes, RibAxes, draw_curve, label_ordinates
from generator._figures.deflections import deflected_shape
from generator._figures.members import draw_hinges, name_joints
from generator._figures.options import Curve, Options, Place
from generator._figures.ordinates import curve_sentence, key_ordinates, peak, tidied
from generator._figures.plots import plot
from generator._figures.quantities import load_size, proviso, reference_rigidity, result_writer
from generator._figures.scene import Scene
from generator._figures.trusses import truss_forces
from generator._notation import Notation
from solver import DistributedLoad, Member, PointLoad, Response, Structure

Force = Literal["axial", "shear", "moment"]
NamedPoints = Mapping[str, tuple[str, float]]

_NAMES = {"axial": "Axial force", "shear": "Shear force", "moment": "Bending moment"}


def response_diagrams(
    response: Response,
    notation: Notation,
    *,
    points: NamedPoints | None = None,
    crown: str | None = None,
    relative: bool | None = None,
    below: Collection[str] = (),
) -> list[Figure]:
    """Shear, moment and deflected shape; or, for a truss, the one figure of its member forces.

    `below` names the quantities whose positive values a beam's diagram has under the line.
    """
    if all(member.type == "bar" for member in response.structure.members.values()):
        return [truss_forces(response, notation)]
    return [
        force_diagram(response, notation, "shear", points=points, crown=crown, upside_down="shear" in below),
        force_diagram(
            response, notation, "moment", points=points, crown=crown, upside_down="moment" in below
        ),
        deflected_shape(response, notation, points=points, crown=crown, relative=relative),
    ]


def force_diagram(
    response: Response,
    notation: Notation,
    quantity: Force,
    *,
    points: NamedPoints | None = None,
    crown: str | None = None,
    title: str = "",
    upside_down: bool = False,
) -> Figure:
    """A beam's or arch's diagram is plotted along its span; a frame's is drawn on its members."""
    structure = response.structure
    scene = Scene(structure, notation, Options(points=points or {}, crown=crown), room=(370, 250))
    unit = notation.unit("moment" if quantity == "moment" else "force")
    name = "Radial shear" if scene.is_arch and quantity == "shear" else _NAMES[quantity]
    heading = f"{name}{f' ({unit})' if unit else ''}{proviso(structure, notation)}"
    if scene.is_beam or (scene.is_arch and len(scene.members) == 1):
        side = {"axial": "tension", "shear": "positive", "moment": "sagging"}[quantity]
        stations = {name: xy.real for name, xy in scene.xy.items()}
        stations |= {name: scene.xy_at(*place).real for name, place in scene.points.items()}
        curve = span_curve(response, notation, quantity)
        title = title or f"{heading}, {side} drawn {'below' if upside_down else 'above'} the line"
        return plot(curve, notation, title=title, stations=stations, upside_down=upside_down)
    side = {
        "axial": "tension positive",
        "shear": "positive where it turns the member clockwise",
        "moment": "drawn on the tension side",
    }[quantity]
    return _on_members(scene, response, quantity, title or f"{heading}, {side}")


def span_curve(
    response: Response, notation: Notation, quantity: Force, *, over_rigidity: bool = False
) -> Curve:
    """A beam's or arch's diagram as a curve in x, to pass to `plot` or to load a conjugate beam with.

    With `over_rigidity` it is M/EI: each member's values are divided by its multiple of EI.
    """
    structure = response.structure
    points: list[tuple[float, float]] = []
    marks: list[float] = []
    for member in sorted(structure.members.values(), key=lambda member: member.point_at(member.length / 2)):
        forward = structure.nodes[member.start] < structure.nodes[member.end]
        factor = -1.0 if quantity == "moment" and not forward else 1.0
        factor *= reference_rigidity(structure, notation) / member.EI if over_rigidity else 1
        trace = [
            (member.axis.point_at(s)[0], factor * value) for s, value in response.trace(member.name, quantity)
        ]
        points += trace if forward else reversed(trace)
        marks += [member.point_at(s)[0] for s in _load_positions(structure, member)]
    write = result_writer(
        structure, notation, "moment" if quantity == "moment" else "force", over_rigidity=over_rigidity
    )
    return Curve(tidied(points, load_size(structure, quantity == "moment")), marks=marks, write=write)


def _load_positions(structure: Structure, member: Member) -> list[float]:
    positions: list[float] = []
    for load in structure.loads:
        if isinstance(load, PointLoad | DistributedLoad) and load.member == member.name:
            positions += [load.at] if isinstance(load, PointLoad) else load.over
    return positions


def _on_members(scene: Scene, response: Response, quantity: Force, title: str) -> Figure:
    canvas, structure = scene.canvas, scene.structure
    size = load_size(structure, quantity == "moment")
    traces = {name: tidied(response.trace(name, quantity), size) for name in scene.members}
    shortest = min(member.length for member in scene.members.values()) * scene.scale
    per_value = max(34, min(54, 0.36 * shortest)) / (max(map(peak, traces.values())) or 1)
    write = result_writer(structure, scene.notation, "moment" if quantity == "moment" else "force")
    sentences = [f"{title}."]
    corners: set[tuple[Place, str]] = set()
    for name, points in traces.items():
        member = scene.members[name]
        canvas.line(pens.BAR, scene.outlines[name], f"member {name}")
        start, along = scene.nodes[member.start], scene.tangent(name, 0)
        outward = scene.outward(scene.at(name, member.length / 2), 1j * along)
        axes = Axes(
            start, along * scene.scale, (-1j * along if quantity == "moment" else outward) * per_value
        )
        if member.type == "arch":
            axes = RibAxes(axes.origin, axes.per_x, axes.per_value, scene, name)
        curve = Curve(points, f"In {name} it", _load_positions(structure, member), write=write)
        ordinates = key_ordinates(points, curve.marks)
        if peak(points):
            draw_curve(canvas, axes, points, signed=quantity != "moment")
            shown = replace(curve, write=lambda value: write(abs(value))) if quantity == "moment" else curve
            for ordinate in ordinates:
                # A moment that passes round a corner is labelled once; a ripple too small to see, not at all.
                place = scene.resolve((name, ordinate.x))
                corner = quantity == "moment" and isinstance(place, str) and len(scene.meeting[place]) == 2
                key = (place, shown.text(ordinate.value))
                if not (corner and key in corners) and (
                    ordinate.side or abs(ordinate.value) * per_value > 0.5
                ):
                    corners.add(key)
                    label_ordinates(canvas, axes, shown, [ordinate])
        ends = {member.start: 0.0, member.end: member.length}
        sentences.append(curve_sentence(curve, points, ordinates, ends, scene.notation, along=True))
    if quantity == "moment":
        sentences.append(
            "A positive value here is tension on the right, walking from a member's first joint."
        )
    draw_hinges(scene)
    name_joints(scene, rank=6)
    return canvas.finish(title, " ".join(sentences))
