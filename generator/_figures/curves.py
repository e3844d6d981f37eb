"""A curve drawn against a straight axis at any angle: filled, signed, and labelled at its key ordinates."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice, pairwise

from generator._figures import pens
from generator._figures.arrows import head
from generator._figures.canvas import Canvas, Spot, around
from generator._figures.geometry import UP, unit
from generator._figures.options import Curve
from generator._figures.ordinates import Ordinate, Points, key_ordinates, lobes, peak, tidied, values_at
from generator._figures.quantities import rounded
from generator._figures.scene import Scene


@dataclass(frozen=True)
class Axes:
    origin: complex
    per_x: complex
    per_value: complex

    def at(self, x: float, value: float = 0.0) -> complex:
        return self.origin + x * self.per_x + value * self.per_value

    def plotted(self, points: Points) -> list[complex]:
        origin, per_x, per_value = self.origin, self.per_x, self.per_value
        return [origin + x * per_x + value * per_value for x, value in points]

    def back(self, lobe: Points) -> list[complex]:
        """The way back along the axis that closes a lobe; a straight axis needs no points."""
        return []


@dataclass(frozen=True)
class RibAxes(Axes):
    """Axes that start as given at an arch's springing, and then turn with it."""

    scene: Scene
    member: str

    def at(self, x: float, value: float = 0.0) -> complex:
        turn = self.scene.tangent(self.member, x) / unit(self.per_x)
        return self.scene.at(self.member, x) + value * self.per_value * turn

    def plotted(self, points: Points) -> list[complex]:
        return [self.at(x, value) for x, value in points]

    def back(self, lobe: Points) -> list[complex]:
        return [self.at(x) for x, _ in reversed(lobe)]


def draw_curve(
    canvas: Canvas, axes: Axes, points: Points, pen: pens.Pen = pens.CURVE, signed: bool = True
) -> None:
    for positive, lobe in lobes(points):
        fill = pens.POSITIVE_FILL if positive or not signed else pens.NEGATIVE_FILL
        canvas.ink(fill, axes.plotted(lobe) + axes.back(lobe), closed=True)
        if signed:
            canvas.label("+" if positive else "−", _within(axes, lobe), pens.GREY, rank=9, optional=True)
    outline = axes.plotted([(points[0][0], 0.0), *points, (points[-1][0], 0.0)])
    canvas.line(pen, straightened(outline), "the curve")


def straightened(points: list[complex]) -> list[complex]:
    """Without the points that lie on a straight line between their neighbours."""
    kept = points[:1]
    for point, after in pairwise(points[1:]):
        bend = (point - kept[-1]).conjugate() * (after - point)
        if abs(bend.imag) > 1e-6 or bend.real < -1e-6:
            kept.append(point)
    return [*kept, points[-1]]


def _within(axes: Axes, lobe: Points) -> Iterator[Spot]:
    area = moment = 0.0
    for (start, first), (end, last) in pairwise(lobe):
        strip = (end - start) * (first + last) / 2
        area += strip
        moment += (start + end) / 2 * strip
    if area:
        centre, width = moment / area, lobe[-1][0] - lobe[0][0]
        for shift in (0, 0.08, -0.08, 0.18, -0.18, 0.3, -0.3):
            for value in values_at(lobe, centre + shift * width)[:1]:
                if abs(value * axes.per_value) > 20:
                    yield Spot(axes.at(centre + shift * width, value / 2), 0j, 0)


def label_ordinates(
    canvas: Canvas, axes: Axes, curve: Curve, ordinates: Iterable[Ordinate], colour: str = pens.INK
) -> None:
    # The largest values choose their places first.
    for ordinate in sorted(ordinates, key=lambda ordinate: -float(rounded(abs(ordinate.value), 8))):
        tip = axes.at(ordinate.x, ordinate.value)
        if ordinate.until == ordinate.x:
            canvas.circle(pens.ACCENT_HEAD, tip, 2.6)
            if not (ordinate.side or ordinate.dip):
                canvas.line(pens.ORDINATE, (axes.at(ordinate.x), tip), "an ordinate")
        canvas.label(curve.text(ordinate.value), _beyond(axes, ordinate), colour, rank=3)


def _beyond(axes: Axes, ordinate: Ordinate) -> Iterator[Spot]:
    """Touching distance from the ordinate's tip; any further, and the label gets a leader."""
    tip, foot = axes.at(ordinate.middle, ordinate.value), axes.at(ordinate.middle)
    outward, along = unit(tip - foot), unit(axes.per_x) * (ordinate.side or 1)
    yield Spot(tip, outward, 3)
    if ordinate.dip:
        yield Spot(tip, -outward, 4)
    for way in (along, -along):
        yield Spot(tip, unit(outward + way), 3)
    yield Spot(tip, outward, 8)
    yield from around(tip, outward, (4,))
    # A short ordinate can be labelled from across the axis.
    if abs(tip - foot) < 9.9:
        yield from islice(around(foot, -outward, (4,)), 5)


def draw_curve_as_load(scene: Scene, curve: Curve) -> None:
    """A conjugate beam's load: positive ordinates stand above the beam; arrows point away from it."""
    points = tidied(curve.points)
    axes = Axes(complex(-scene.corner.real * scene.scale), scene.scale, 70 * UP / (peak(points) or 1))
    for positive, lobe in lobes(points):
        start, end = lobe[0][0], lobe[-1][0]
        count = max(2, round((end - start) * scene.scale / 24 + 0.001))
        outline = axes.plotted(lobe)
        scene.canvas.ink(pens.LOAD_FILL, outline, closed=True)
        scene.canvas.line(pens.LOAD_LINE, straightened(outline), "the curve")
        for x in (start + (end - start) * (step + 0.5) / count for step in range(count)):
            foot, tip = axes.at(x), axes.at(x, values_at(lobe, x)[0])
            if abs(tip - foot) > 11:
                scene.canvas.ink(pens.LOAD_LINE, (foot, tip))
                scene.canvas.claim(foot, tip, 1, "a distributed load")
                head(scene.canvas, pens.LOAD_LINE, tip, UP if positive else -UP, 7.5)
    for ordinate in key_ordinates(points, [*curve.marks, *(xy.real for xy in scene.xy.values())]):
        scene.canvas.label(curve.text(abs(ordinate.value)), _beyond(axes, ordinate), pens.LOAD, rank=3)
