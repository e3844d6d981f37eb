"""The M/EI diagram of a determinate beam, split into shapes whose areas and centroids are known.

Between two breaks the diagram is a straight line joining its end values, plus the bulge that the load on
that stretch would cause in a simple span. No centroid then depends on the loads, so symbols work as well.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from generator import _figures
from generator._methods import slips
from generator._methods.cuts import BOTH, Cut, Side
from generator._methods.elastic_curve import movement_unit
from generator._methods.span import Couple, Place, Span, SpanLoad, Triangle, Uniform
from generator._methods.statics import Names, misread, misreadings, reactions_stage, restraints_of
from generator._solving import solved
from generator._worksheet import Slip, cell, total

AREA_WRONG_THIRD = Slip(
    "area-centroid-wrong-third",
    "Check the centroids of the triangles in your $M/EI$ diagram: each is a third of the way from "
    "its tall end.",
)
CURVE_AS_STRAIGHT = Slip(
    "curve-taken-as-straight",
    "Under a spread load the $M/EI$ diagram is curved. You seem to have used the area under a straight line.",
)
NO_HALF = Slip("triangle-not-halved", "The area of a triangle is half its base times its height.")


@dataclass(frozen=True)
class Area:
    """A step that holds one shape's area, positive where sagging, with its centroid and its stretch."""

    name: str
    centroid: Place
    start: Place
    end: Place


@dataclass(frozen=True)
class _Shape:
    name: str
    size: str  # its area times the rigidity is size/divisor
    divisor: int
    along: tuple[int, int]  # the centroid, as a fraction of the way along the stretch


def write_areas(span: Span) -> list[Area]:
    """Reactions if they are needed, the moment at each break, and the areas."""
    sheet, held = span.sheet, restraints_of(span)
    if not held.hinges and list(held.forces) == list(held.couples) in ([span.nodes[0]], [span.nodes[-1]]):
        sides: Sequence[Side] = ["right" if span.nodes[0] in held.forces else "left"]
        actions = list(span.loads)
        sheet.stage("Bending moments", f"{span.introduce()} Working from the free end needs no reactions.")
    else:
        sides, actions = BOTH, [*reactions_stage(span, Names(couple="M_R{}")), *span.loads]
        sheet.stage("Bending moments")
    sheet.say("Find the sagging moment wherever the loading or the rigidity changes.")
    heights = _write_ordinates(span, actions, sides)

    sheet.stage(
        "The $M/EI$ diagram",
        "Split it into simple shapes, counting sagging areas as positive. The straight line between a "
        "stretch’s end values makes a rectangle, or a triangle for each end.",
    )
    if any(isinstance(load, Uniform | Triangle) for load in span.loads):
        sheet.say(
            "A spread load adds a bulge: the moment that it would cause if its stretch were a simple span. "
            "Where such a load starts from a free end, take the whole shape as one spandrel."
        )
    areas: list[Area] = []
    sheet.figure(lambda: _diagram(span, areas), "The $M/EI$ diagram, sagging above the line")
    rows = []
    for start, end in pairwise(span.breaks):
        left, right = heights[Cut(start, after=True)], heights[Cut(end)]
        for shape in _shapes(span, start, end, left, right):
            area = _write_area(span, len(areas) + 1, shape, start, end)
            areas.append(area)
            stretch = f"{cell(start.name) if start.x else '0'} to {cell(end.name)}"
            fraction = "{}/{}".format(*shape.along)
            rows.append([f"${area.name}$", shape.name, stretch, fraction, sheet.quote(area.centroid.name)])
    length = sheet.notation.unit("length")
    sheet.say(f"Locate each centroid from {span.nodes[0]}.")
    sheet.table(["Area", "Shape", f"Stretch ({length})".removesuffix(" ()"), "Way along", "Centroid"], rows)
    return areas


def curvature_curve(span: Span) -> _figures.Curve:
    """For figures only."""
    return _figures.span_curve(solved(span.structure), span.sheet.notation, "moment", over_rigidity=True)


def _write_ordinates(span: Span, actions: Sequence[SpanLoad], sides: Sequence[Side]) -> dict[Cut, str]:
    """The step that holds the moment on each side of each break; empty where there is none."""
    hinges = {span.places[node] for node in restraints_of(span).hinges}
    heights: dict[Cut, str] = {}
    for place in span.breaks:
        inside = 0 < place.x < span.length.x
        jumps = inside and any(isinstance(action, Couple) and action.start == place for action in actions)
        for after in (False, True) if jumps else (place.x == 0,):
            side = ("right" if after else "left") if jumps else ""
            name = "" if place in hinges else _write_ordinate(span, Cut(place, after), actions, sides, side)
            heights |= dict.fromkeys([Cut(place, after)] if jumps else [Cut(place), Cut(place, True)], name)
    return heights


def _write_ordinate(
    span: Span, cut: Cut, actions: Sequence[SpanLoad], sides: Sequence[Side], just: str
) -> str:
    sheet, place = span.sheet, cut.place
    side = min(sides, key=lambda side: len(cut.moment(actions, side)))
    formula = total(*cut.moment(actions, side))
    if not sheet.value(formula):
        return ""
    point = next((point for point, known in span.places.items() if known == place), None)
    name = f"M_{point or place.name.replace('_', '')}{just[:1].upper()}"
    where = f"Just {just} of {span.where(place)}" if just else f"At {span.where(place)}"
    sheet.say(f"{where}, from the forces to the {side}:")
    reactions = [action for action in actions if action not in span.loads]
    ways = {slip: way for slip, way in misreadings(span).items() if slip is not slips.WRONG_THIRD}
    if not any(load.start.x < place.x < load.end.x for load in span.loads if isinstance(load, Triangle)):
        ways[slips.WRONG_THIRD] = slips.turned
    wrong = misread(lambda loads: total(*cut.moment([*reactions, *loads], side)), span.loads, ways)
    return sheet.step(name, formula, sheet.notation.unit("moment"), slips=wrong)


def _shapes(span: Span, start: Place, end: Place, left: str, right: str) -> Iterator[_Shape]:
    h, values = start.to(end.name), span.sheet.values
    spread = [load for load in span.loads if load.start.x <= start.x and end.x <= load.end.x]
    if len(spread) == 1 and (spandrel := _spandrel(span, spread[0], start, end, left, right)):
        yield spandrel
        return
    if left and right and values[left] == values[right]:
        yield _Shape("rectangle", f"{left}*{h}", 1, (1, 2))
    else:
        yield from (_Shape("triangle", f"{M}*{h}", 2, (n, 3)) for M, n in ((left, 1), (right, 2)) if M)
    for load in spread:
        if isinstance(load, Triangle):
            for place, fifteenths in ((start, 7), (end, 8)):
                if intensity := _intensity(load, place):
                    yield _Shape("cubic bulge", load.signed(f"{intensity}*{h}^3"), 24, (fifteenths, 15))
        else:
            yield _Shape("parabolic bulge", load.signed(f"{load.size}*{h}^3"), 12, (1, 2))


def _intensity(load: Triangle, place: Place) -> str:
    light, heavy = (load.start, load.end) if load.rising else (load.end, load.start)
    if place == light:
        return ""
    return load.size if place == heavy else f"({load.size}*{light.apart(place)}/{load.reach})"


def _spandrel(span: Span, load: SpanLoad, start: Place, end: Place, left: str, right: str) -> _Shape | None:
    """The single shape under a spread load that starts where there is neither shear nor moment."""
    supported = [span.places[node].x for node in restraints_of(span).forces]
    others = [*supported, *(x for other in span.loads if other != load for x in (other.start.x, other.end.x))]
    from_left = load.start == start and all(x > start.x for x in others)
    if not from_left and not (load.end == end and all(x < end.x for x in others)):
        return None
    if isinstance(load, Triangle) and load.rising != from_left:
        return None
    name, divisor = ("parabolic spandrel", 3) if isinstance(load, Uniform) else ("cubic spandrel", 4)
    size = f"{right if from_left else left}*{start.to(end.name)}"
    return _Shape(name, size, divisor, (divisor if from_left else 1, divisor + 1))


def _write_area(span: Span, number: int, shape: _Shape, start: Place, end: Place) -> Area:
    sheet, name, centroid = span.sheet, f"A_{number}", f"x_{number}"
    EI = sheet.rigidity(span.member_at((start.x + end.x) / 2).EI)

    def area(divisor: int, rigidity: str = EI) -> str:
        return f"{shape.size}/{rigidity}" if divisor == 1 else f"{shape.size}/({divisor}*{rigidity})"

    wrong = {} if EI == "EI" else {slips.NO_RIGIDITY_RATIO: area(shape.divisor, "EI")}
    if shape.name == "triangle":
        wrong[NO_HALF] = area(1)
    elif shape.name != "rectangle":
        wrong[CURVE_AS_STRAIGHT] = "0" if "bulge" in shape.name else area(2)
    sheet.step(name, area(shape.divisor), movement_unit(sheet, "slope"), slips=wrong, note=f"({shape.name})")

    def located(top: int, bottom: int) -> str:
        return total(start.name if start.x else "", f"{top}*{start.to(end.name)}/{bottom}")

    top, bottom = shape.along
    misplaced = {AREA_WRONG_THIRD: located(3 - top, 3)} if shape.name == "triangle" else {}
    if "spandrel" in shape.name:
        misplaced = {CURVE_AS_STRAIGHT: located(1 if top == 1 else 2, 3)}
    sheet.step(centroid, located(top, bottom), sheet.notation.unit("length"), slips=misplaced, shown=False)
    return Area(name, Place(sheet[centroid], centroid), start, end)


def _diagram(span: Span, areas: Sequence[Area]) -> _figures.Figure:
    shaded = []
    for start, end in pairwise(span.breaks):
        if own := [area for area in areas if area.start == start]:
            names = [f"${area.name}$" for area in own]
            label = own[0].name if len(own) == 1 else " + ".join(names)
            shaded.append(_figures.Area(start.x, end.x, label, own[0].centroid.x if len(own) == 1 else None))
    stations = {point: place.x for point, place in span.places.items()}
    return _figures.plot(
        curvature_curve(span), span.sheet.notation, title="M/EI diagram", stations=stations, areas=shaded
    )
