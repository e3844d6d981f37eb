"""A sheet that remembers what is drawn on it, so that labels can be put where there is room."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from operator import itemgetter

from generator._figures import pens
from generator._figures.geometry import RIGHT, UP, Box, bearing, heading, unit
from generator._figures.lettering import FONT, SIZE, Lettering, as_xml, lettering, prose
from generator._figures.paths import NUDGE, Stroke, circle_from_left, paths_markup
from generator._figures.pens import Pen

FRAME_WIDTH = 760  # any wider, and the text is too small to read on a phone
_MARGIN = 8
_SLACK = 0.0131  # so that a label never exactly touches its neighbour, which round-off would decide
_CLEARANCE = 3 + 2 * _SLACK  # between a guide line and what it breaks for
_FAR = 20  # a label this far from its anchor gets a leader line
_LAST_RESORT = (24, 36, 48, 62)  # rings about a label's first spot, when all its own are taken


@dataclass(frozen=True)
class Figure:
    svg: str
    description: str
    collisions: tuple[str, ...] = ()  # labels that overlap something or leave the frame
    title: str = ""
    span: tuple[float, float] | None = None  # a beam's ends, as shares of the figure's width


@dataclass(slots=True)
class Spot:
    """A place to try a label: `gap` away from `anchor` in `direction`, its text running along `axis`."""

    anchor: complex
    direction: complex
    gap: float = 4
    axis: complex = RIGHT


_TURNS = [heading(turn) for turn in (0, 45, -45, 22, -22, 90, -90, 68, -68, 135, -135, 112, -112, 180)]


def around(anchor: complex, preferred: complex, gaps: Sequence[float] = (5, 12, 20)) -> Iterator[Spot]:
    """Spots in rings about a point, nearest to the preferred direction first."""
    for gap in gaps:
        for turn in _TURNS:
            yield Spot(anchor, preferred * turn, gap)


class Canvas:
    def __init__(self) -> None:
        self.boxes: list[Box] = []
        self.leaders = 0
        self._strokes: dict[Pen, list[Stroke]] = defaultdict(list)
        self._texts: list[str] = []
        self._waiting: list[tuple[int, Lettering, Iterable[Spot], str, bool]] = []
        self._collisions: list[str] = []

    def ink(self, pen: Pen, points: Iterable[complex], closed: bool = False) -> None:
        """Draw without claiming the space; the caller claims it, or labels may lie on it."""
        self._strokes[pen].append((tuple(points), "Z" if closed else ""))

    def claim(self, start: complex, end: complex, half_width: float, name: str) -> None:
        along = end - start
        length = abs(along)
        self.boxes.append(
            Box((start + end) / 2, along / length if length else RIGHT, length / 2, half_width, name)
        )

    def line(self, pen: Pen, points: Sequence[complex], name: str) -> None:
        self.ink(pen, points)
        half_width = pen.width / 2
        for start, end in pairwise(points):
            self.claim(start, end, half_width, name)

    def circle(self, pen: Pen, centre: complex, radius: float, name: str = "") -> None:
        self._strokes[pen].append(((centre - radius,), circle_from_left(radius)))
        if name:
            self.claim(centre - radius, centre + radius, radius, name)

    def label(
        self,
        text: str | Lettering,
        spots: Iterable[Spot],
        colour: str = pens.INK,
        rank: int = 5,
        optional: bool = False,
    ) -> None:
        """Queue a label. Lower ranks choose first; an optional one is left out if there is no room."""
        if text:
            letters = lettering(text) if isinstance(text, str) else text
            self._waiting.append((rank, letters, spots, colour, optional))

    def place_labels(self) -> None:
        for _, letters, spots, colour, optional in sorted(self._waiting, key=itemgetter(0)):
            self._place(letters, spots, colour, optional)
        self._waiting.clear()

    def _place(self, letters: Lettering, spots: Iterable[Spot], colour: str, optional: bool) -> None:
        refused = self._try_spots(letters, spots, colour)
        if optional or not refused:
            return
        if self._try_spots(letters, around(refused.anchor, refused.direction or UP, _LAST_RESORT), colour):
            room = _room(letters, refused)
            obstacle = self._obstacle(room)
            self._collisions.append(f"{room.name} overlaps {obstacle.name if obstacle else 'a label'}")
            self._write(letters, room, colour)

    def _try_spots(self, letters: Lettering, spots: Iterable[Spot], colour: str) -> Spot | None:
        """Write the label at the first spot with room. If none has any, return the first of them."""
        refused = obstacle = None
        for spot in spots:
            room = _room(letters, spot)
            # Neighbouring spots are usually spoilt by the same thing.
            if obstacle is None or not room.overlaps(obstacle):
                obstacle = self._obstacle(room)
            if obstacle is None and (spot.gap < _FAR or self._lead(spot, colour)):
                self._write(letters, room, colour)
                return None
            refused = refused or spot
        return refused

    def _lead(self, spot: Spot, colour: str) -> bool:
        """Join a distant label to what it names, unless the line would cross another label."""
        start, end = spot.anchor + 2 * spot.direction, spot.anchor + (spot.gap + 1) * spot.direction
        leader = Box((start + end) / 2, spot.direction, abs(end - start) / 2, 0.4, "a leader")
        if any(other.is_label and leader.overlaps(other) for other in self.boxes):
            return False
        self.ink(pens.pen(2, colour, 0.7), (start, end))
        self.boxes.append(leader)
        self.leaders += 1
        return True

    def _obstacle(self, room: Box) -> Box | None:
        for other in self._near(room):
            if room.overlaps(other):
                return other
        return None

    def _near(self, room: Box) -> list[Box]:
        left, bottom, right, top = room.left, room.bottom, room.right, room.top
        return [
            other
            for other in self.boxes
            if other.left < right and other.right > left and other.bottom < top and other.top > bottom
        ]

    def _write(self, letters: Lettering, room: Box, colour: str) -> None:
        # A little longer than the text, so that two numbers in a row do not read as one.
        self.boxes.append(Box(room.centre, room.axis, room.half_length + 2, room.half_width, room.name, True))
        foot = room.centre - 1j * room.axis * letters.baseline
        x, y = f"{foot.real + NUDGE:.1f}", f"{NUDGE - foot.imag:.1f}"
        turn = "" if room.axis == RIGHT else f' transform="rotate({NUDGE - bearing(room.axis):.1f} {x} {y})"'
        self._texts.append(f'<text x="{x}" y="{y}" fill="{colour}"{turn}>{letters.markup}</text>')

    def guide(self, start: complex, end: complex, through: bool = False) -> None:
        """A faint line that breaks for labels and, unless `through`, stops short of anything else."""
        direction, length = unit(end - start), abs(end - start)
        corridor = Box((start + end) / 2, direction, length / 2 + _CLEARANCE, _CLEARANCE, "")
        crossings = [
            (*crossing, other.is_label)
            for other in self._near(corridor)
            if (other.is_label or not through) and (crossing := other.crossing(start, direction, _CLEARANCE))
        ]
        reached = 0.0
        for enter, leave, is_label in [*sorted(crossings), (length, length, False)]:
            stop = min(enter, length)
            if stop - reached > 4:
                self.ink(pens.GUIDE, (start + reached * direction, start + stop * direction))
            if not is_label:
                return
            reached = max(reached, leave)

    def bounds(self) -> tuple[float, float, float, float]:
        """Left, bottom, right and top of all that has claimed space."""
        left, bottom, right, top = math.inf, math.inf, -math.inf, -math.inf
        for room in self.boxes:
            left = room.left if room.left < left else left
            bottom = room.bottom if room.bottom < bottom else bottom
            right = room.right if room.right > right else right
            top = room.top if room.top > top else top
        return left, bottom, right, top

    def footnotes(self, notes: Iterable[str]) -> None:
        for note in notes:
            left, bottom, right, _ = self.bounds()
            self._place(prose(note), [Spot(complex((left + right) / 2, bottom), -1j, 9)], pens.GREY, False)

    def finish(self, title: str, description: str, ends: tuple[float, float] | None = None) -> Figure:
        self.place_labels()
        left, bottom, right, top = self.bounds()
        x, y = math.floor(left + NUDGE) - _MARGIN, math.floor(NUDGE - top) - _MARGIN
        width, height = math.ceil(right + NUDGE) + _MARGIN - x, math.ceil(NUDGE - bottom) + _MARGIN - y
        if width > FRAME_WIDTH:
            middle = (left + right) / 2
            self._collisions += [
                f"{room.name} leaves the frame"
                for room in self.boxes
                if room.is_label and max(middle - room.left, room.right - middle) > FRAME_WIDTH / 2 - _MARGIN
            ]
        svg = (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{x} {y} {width} {height}" width="{width}" '
            f'height="{height}" role="img">'
            f"<title>{as_xml(prose(title).plain)}</title><desc>{as_xml(description)}</desc>"
            f'<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="#fff"/>'
            f'<g stroke-linejoin="round">{paths_markup(self._strokes)}</g>'
            f'<g font-family="{FONT}" font-size="{SIZE}" text-anchor="middle">'
            f"{''.join(self._texts)}</g></svg>"
        )
        span = (round((ends[0] - x) / width, 4), round((ends[1] - x) / width, 4)) if ends else None
        return Figure(svg, description, tuple(self._collisions), title, span)


def _room(letters: Lettering, spot: Spot) -> Box:
    """The box a label would fill, with its nearest edge or corner facing the anchor."""
    half_length, half_height = letters.half_width + 1.5, letters.half_height + 1
    direction, axis = spot.direction, spot.axis
    way = 2 * direction * axis.conjugate()
    shift = _within_one(way.real) * half_length + _within_one(way.imag) * half_height * UP
    centre = spot.anchor + direction * (spot.gap + _SLACK) + shift * axis
    return Box(centre, axis, half_length, half_height, f'"{letters.plain}"', True)


def _within_one(value: float) -> float:
    return -1.0 if value < -1.0 else 1.0 if value > 1.0 else value
