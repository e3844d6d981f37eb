"""A student's diagram: break points with a value on each side, and a shape for the segment after each.

As text it is a JSON list with one object a point, such as
[{"x": 0, "right": 0, "shape": "curved down", "peak": 45, "peak_at": 3}, {"x": 6, "left": 0}].
"""

import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from types import NoneType

from grader._polynomial import text_of
from grader._reading.errors import UnreadableError

MAX_LENGTH = 10_000
MOST_POINTS = 40
CELLS = ("x", "left", "right", "shape", "peak", "peak_at")
# As seen on the page: "curved up" holds water, whichever way up the axis is.
BENDS = {"level": 0, "straight": 0, "curved up": 1, "curved down": -1}
SAME_PLACE = 0.005  # of the length

_LEVEL = 0.01  # of the largest value, by which a level segment's ends may differ
_AS_TYPED = json.JSONDecoder(parse_int=str, parse_float=str, parse_constant=str)

CellReader = Callable[[str], float]


@dataclass(frozen=True)
class Point:
    x: float
    left: float
    right: float
    shape: str = ""  # of the segment that follows
    peak: tuple[float, float] | None = None  # its position and value


@dataclass(frozen=True)
class Drawing:
    points: Sequence[Point]

    @property
    def size(self) -> float:
        peaks = (point.peak[1] for point in self.points if point.peak)
        return max(map(abs, (*peaks, *(side for p in self.points for side in (p.left, p.right)))))

    def text(self, figures: int) -> str:
        """As `read_drawing` takes it."""
        rows = []
        for point in self.points:
            cells = {"x": point.x, "left": point.left, "right": point.right}
            cells |= {"peak": point.peak[1], "peak_at": point.peak[0]} if point.peak else {}
            row: dict[str, object] = {
                name: float(f"{value:.{figures}g}") + 0.0 for name, value in cells.items()
            }
            rows.append(row | ({"shape": point.shape} if point.shape else {}))
        del rows[0]["left"], rows[-1]["right"]
        return json.dumps(rows)

    def in_words(self, unit: str, length_unit: str) -> str:
        def number(value: float, unit: str = "") -> str:
            return f"{text_of(value, 6).replace('-', '−')} {unit}".strip()

        sentences = []
        for first, second in pairwise(self.points):
            values = f"from {number(first.right)} to" if first.shape != "level" else "at"
            words = f"{first.shape} {values} {number(second.left, unit)}"
            if first.peak:
                words += (
                    f", with a peak of {number(first.peak[1], unit)} at {number(first.peak[0], length_unit)}"
                )
            sentences.append(f"From {number(first.x)} to {number(second.x, length_unit)}: {words}.")
        return " ".join(sentences)


def rows_of(text: str) -> list[dict[str, str]]:
    """Each point's cells as typed, without the empty ones. Raises UnreadableError if it is no such list."""
    try:
        rows = _AS_TYPED.decode(text.strip() or "[]")
    except (ValueError, RecursionError):
        rows = None
    if not isinstance(rows, list) or not all(
        isinstance(row, dict)
        and row.keys() <= set(CELLS)
        and all(isinstance(c, (str, NoneType)) for c in row.values())
        for row in rows
    ):
        raise UnreadableError(f"A diagram is a JSON list of points, each with some of {', '.join(CELLS)}.")
    filled = ({name: cell.strip() for name, cell in row.items() if cell and cell.strip()} for row in rows)
    return [row for row in filled if row]


def is_blank(rows: Sequence[Mapping[str, str]]) -> bool:
    """An editor may offer the ends' positions and a shape before anything has been drawn."""
    return all(row.keys() <= {"x", "shape"} for row in rows)


def read_drawing(
    rows: Sequence[Mapping[str, str]], length: float, position: CellReader, value: CellReader
) -> Drawing:
    if len(rows) > MOST_POINTS:
        raise UnreadableError(f"A diagram may have at most {MOST_POINTS} points.")
    read = [_Row(n, row, position, value) for n, row in enumerate(rows, 1) if row.keys() != {"shape"}]
    read.sort(key=lambda row: row.x)
    if abs(read[0].x) > SAME_PLACE * length or abs(read[-1].x - length) > SAME_PLACE * length:
        raise UnreadableError(f"The diagram must run from x = 0 to x = {text_of(length, 6)}, and no further.")
    points: list[tuple[_Row, Point]] = []
    for row in read:
        point = row.point(points[-1][1] if points else None)
        if points and row.x - points[-1][1].x <= 1e-9 * length:  # a jump, drawn as two points
            point = replace(point, left=points.pop()[1].left)
        points.append((row, point))
    rows_in_order, found = [row for row, _ in points], [point for _, point in points]
    # Only the inside of an end counts: textbooks close the diagram to the axis there.
    found[0] = replace(found[0], x=0.0, left=found[0].right)
    found[-1] = Point(length, found[-1].left, found[-1].left)
    drawing = Drawing(found)
    for row, first, second in zip(rows_in_order, found, found[1:], strict=False):
        row.check_segment(first, second, drawing.size)
    return drawing


class _Row:
    def __init__(
        self, number: int, cells: Mapping[str, str], position: CellReader, value: CellReader
    ) -> None:
        self._number, self._cells, self._position, self._value = number, cells, position, value
        x = self._read("x", "position", position)
        if x is None:
            raise self._fault("give its position.")
        self.x = x

    def point(self, previous: Point | None) -> Point:
        """A side left empty is the same as the other, or as the level segment that leads to it."""
        left, right = (self._read(side, f"value on the {side}", self._value) for side in ("left", "right"))
        if left is None:
            left = previous.right if previous and previous.shape == "level" else right
        if left is None:
            raise self._fault("give its value.")
        shape = " ".join(self._cells.get("shape", "").lower().replace("_", " ").replace("-", " ").split())
        height = self._read("peak", "peak", self._value)
        place = self._read("peak_at", "peak’s position", self._position)
        if (height is None) != (place is None):
            raise self._fault("give both the peak’s value and its position, or neither.")
        peak = None if place is None or height is None else (place, height)
        return Point(self.x, left, left if right is None else right, shape, peak)

    def check_segment(self, first: Point, second: Point, size: float) -> None:
        if second.x <= first.x:
            raise self._fault("it lies beyond the end of the beam.")
        if first.shape not in BENDS:
            raise self._fault(f"choose the shape of the segment after it: {', '.join(BENDS)}.")
        if first.shape == "level" and abs(second.left - first.right) > _LEVEL * size:
            raise self._fault(
                "the segment after it is level, but its ends differ. Mend one, or choose straight."
            )
        if first.peak and not BENDS[first.shape]:
            raise self._fault("only a curved segment has a peak. For a sharp peak, add a point there.")
        if first.peak and not first.x <= first.peak[0] <= second.x:
            raise self._fault("the peak must lie on the segment after it. Measure from the beam’s left end.")

    def _read(self, cell: str, name: str, reader: CellReader) -> float | None:
        try:
            return reader(self._cells[cell]) if cell in self._cells else None
        except UnreadableError as error:
            raise UnreadableError(f"Point {self._number}, {name}: {error}") from None

    def _fault(self, advice: str) -> UnreadableError:
        return UnreadableError(f"Point {self._number}: {advice}")
