"""A curve along a level line: a force diagram, an M/EI diagram, an influence line or an envelope."""

from collections.abc import Mapping, Sequence
from itertools import chain, pairwise

from generator._figures import pens
from generator._figures.canvas import Canvas, Figure, Spot, around
from generator._figures.curves import Axes, draw_curve, label_ordinates
from generator._figures.dimensions import draw_chain
from generator._figures.distributed import band
from generator._figures.geometry import DOWN, RIGHT, UP, distinct, same
from generator._figures.lettering import name_lettering, prose, spoken
from generator._figures.options import Area, Curve, Patch, WheelTrain
from generator._figures.ordinates import Points, between, curve_sentence, key_ordinates, tidied, values_at
from generator._figures.quantities import given
from generator._figures.wheels import draw_wheels
from generator._figures.wording import offset_words, said, train_sentences
from generator._notation import Notation

_WIDTH, _HEIGHT = 510, 135


def plot(
    curves: Curve | Sequence[Curve],
    notation: Notation,
    *,
    title: str,
    stations: Mapping[str, float] | None = None,
    areas: Sequence[Area] = (),
    wheels: WheelTrain | None = None,
    patches: Sequence[Patch] = (),
    dimensions: bool = False,
    upside_down: bool = False,
) -> Figure:
    """One curve, or two for an envelope, with positive values above the line unless `upside_down`.

    `stations` names x coordinates. `areas` shade parts of the first curve. `wheels` and `patches` stand
    above the plot, and the ordinates under them are labelled. `dimensions` adds a chain through the stations.
    """
    curves, stations = [curves] if isinstance(curves, Curve) else curves, stations or {}
    if not 1 <= len(curves) <= 2:
        raise ValueError("a plot has one curve or two")
    traces = [tidied(curve.points) for curve in curves]
    placed = wheels.positions() if wheels and wheels.at is not None else []
    loaded = [*placed, *(x for patch in patches for x in (patch.start, patch.end))]
    line = [*(x for points in traces for x in (points[0][0], points[-1][0])), *stations.values()]
    values = [0.0, *[value for points in traces for _, value in points]]
    lowest, highest = min(values), max(values)
    spread = highest - lowest
    height = _HEIGHT if highest > 0 > lowest else 0.72 * _HEIGHT
    positive = DOWN if upside_down else UP
    axes = Axes(0j, _WIDTH / (max(line + loaded) - min(line + loaded)), positive * height / (spread or 1))

    canvas = Canvas()
    canvas.line(pens.AXIS, (axes.at(min(line)), axes.at(max(line))), "the axis")
    marks = [*loaded, *(x for area in areas for x in (area.start, area.end))]
    styles = [(pens.CURVE, pens.INK if len(curves) == 1 else pens.ACCENT), (pens.SECOND_CURVE, pens.LOAD)]
    labelled: set[tuple[float, str]] = set()
    sentences_of_curves = []
    for curve, points, (pen, colour) in zip(curves, traces, styles, strict=False):
        draw_curve(canvas, axes, points, pen, signed=len(curves) == 1 and not areas)
        found = key_ordinates(points, [*stations.values(), *curve.marks, *marks])
        sentences_of_curves.append(curve_sentence(curve, points, found, stations, notation))
        ordinates = {(round(ordinate.middle, 9), curve.text(ordinate.value)): ordinate for ordinate in found}
        label_ordinates(
            canvas, axes, curve, [o for key, o in ordinates.items() if key not in labelled], colour
        )
        labelled.update(ordinates)
    if not spread:
        canvas.label("zero throughout", around(axes.at((min(line) + max(line)) / 2), UP, (8,)), pens.GREY)
    for area in areas:
        _shade(canvas, axes, traces[0], area)
    for x in stations.values():
        canvas.line(pens.AXIS, (axes.at(x) - 3j, axes.at(x) + 3j), "the axis")
    canvas.place_labels()

    _, bottom, _, top = canvas.bounds()
    if wheels or patches:
        _stand_loads(canvas, axes, notation, wheels, patches, top + 10, (min(line), max(line)))
    for x in loaded:
        canvas.guide(axes.at(x) + (top + 10) * UP, axes.at(x, max([0.0, *values_at(traces[0], x)])), True)
    for name, x in stations.items():
        foot = axes.at(x) + (bottom - 4) * UP
        canvas.label(name_lettering(name), around(foot, DOWN, (2, 19)))
        canvas.guide(foot, axes.at(x), through=True)
    canvas.place_labels()
    if dimensions and len(xs := distinct([*stations.values(), min(line), max(line)])) > 1:
        level = canvas.bounds()[1] - 22
        texts = [given(notation, "length", end - start) for start, end in pairwise(xs)]
        draw_chain(canvas, [axes.at(x) + level * UP for x in xs], texts, DOWN)
    if len(curves) > 1:
        _key(canvas, [(curve.name, pen) for curve, (pen, _) in zip(curves, styles, strict=True)])

    sentences = [f"{prose(title).plain}."]
    in_order = sorted(stations, key=lambda name: stations[name]) if dimensions else []
    sentences += [
        f"{after} is {offset_words(notation, complex(stations[after] - stations[before]), before)}."
        for before, after in pairwise(in_order)
    ]
    sentences += sentences_of_curves
    origin = min(line)

    def extent(part: Area | Patch) -> str:
        ends = (said(notation, "length", x - origin) for x in (part.start, part.end))
        return "from {} to {} from the left end".format(*ends)

    sentences += [
        f"The area {extent(area)} is shaded and marked {spoken(area.label)}." for area in areas if area.label
    ]
    sentences += [f"A uniform load marked {spoken(patch.label)} stands {extent(patch)}." for patch in patches]
    sentences += train_sentences(wheels, notation, "the left end", origin) if wheels else []
    return canvas.finish(title, " ".join(sentences))


def _shade(canvas: Canvas, axes: Axes, points: Points, area: Area) -> None:
    part = between(points, area.start, area.end)
    if len(part) < 2:
        raise ValueError("an area must lie under the curve, from left to right")
    canvas.ink(pens.AREA, [axes.at(part[0][0]), *(axes.at(*p) for p in part), axes.at(part[-1][0])], True)
    start, width = part[0][0], part[-1][0] - part[0][0]
    xs = [start + share * width for share in (0.5, 0.62, 0.38, 0.74, 0.26, 0.84, 0.16)]
    xs = xs if area.centroid is None else [area.centroid, *xs]
    heights = [(x, value) for x in xs for value in values_at(part, x)[:1]]
    x, value = heights[0]
    inside = [Spot(axes.at(x, value / 2), 0j, 0) for x, value in heights if abs(value * axes.per_value) > 19]
    if area.centroid is not None:
        centroid = axes.at(x, value * 0.42)
        canvas.circle(pens.DOT, centroid, 2.8, "a centroid")
        inside = [*around(centroid, RIGHT, (5,)), *inside]
    across = DOWN if value > 0 else UP
    spots = chain(inside, around(axes.at(x), across, (4, 22)), around(axes.at(x, value), -across))
    canvas.label(area.label, spots, pens.ACCENT, rank=5)


def _stand_loads(
    canvas: Canvas,
    axes: Axes,
    notation: Notation,
    wheels: WheelTrain | None,
    patches: Sequence[Patch],
    deck: float,
    span: tuple[float, float],
) -> None:
    canvas.line(pens.AXIS, [axes.at(x) + deck * UP for x in span], "the deck")
    level, standing = deck + 1, list[Patch]()
    for patch in patches:
        if any(min(patch.end, other.end) - max(patch.start, other.start) > 1e-9 for other in standing):
            level, standing = level + 46, []
        standing.append(patch)
        first, last = axes.at(patch.start) + level * UP, axes.at(patch.end) + level * UP
        count = max(2, round(abs(last - first) / 24 + 0.001))
        feet = [first + (last - first) * step / count for step in range(count + 1)]
        band(
            canvas,
            feet,
            [foot + 21j for foot in feet],
            [True] * len(feet),
            floating=not same(level, deck + 1),
        )
        canvas.label(patch.label, around((first + last) / 2 + 21j, UP), pens.LOAD)
    canvas.place_labels()
    if wheels:
        draw_wheels(canvas, wheels, notation, lambda x: axes.at(x).real, canvas.bounds()[3])


def _key(canvas: Canvas, entries: Sequence[tuple[str, pens.Pen]]) -> None:
    left, bottom, right, _ = canvas.bounds()
    for index, (name, pen) in enumerate(entries):
        start = complex(left + (right - left) * (0.08 + 0.45 * index), bottom - 16)
        if name:
            canvas.line(pen, (start, start + 29), "the key")
            canvas.label(prose(name), [Spot(start + 29, RIGHT, 6)], pens.GREY)
