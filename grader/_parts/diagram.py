"""A part answered by drawing a diagram along a beam."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from html import escape
from itertools import pairwise
from typing import Any, ClassVar, Self

from grader._diagrams.curve import Curve, Piece, Stretch
from grader._diagrams.drawing import BENDS, MAX_LENGTH, Drawing, Point, is_blank, read_drawing, rows_of
from grader._diagrams.features import Feature, compare, share_right
from grader._parts.base import Part
from grader._parts.number import NumberPart
from grader._reading.characters import normalised
from grader._reading.errors import UnreadableError
from grader._results import Reading
from grader._tolerance import Tolerance

_PLAIN = re.compile(r"-?[0-9]{1,20}(?:\.[0-9]{1,20})?")


@dataclass(frozen=True, kw_only=True)
class DiagramPart(Part):
    kind: ClassVar[str] = "diagram"

    unit: str = ""
    length_unit: str = ""
    upside_down: bool = False  # positive values are drawn below the axis
    _curve: Curve
    _ones: tuple[str, ...] = ()  # the problem's symbols, each of which is drawn as 1
    _follows: str | None = None  # the id of the shear diagram whose area this is
    _reactions: Mapping[str, float] = field(default_factory=dict)  # by part, where each makes a shear jump
    _words: Mapping[str, Any] = field(default_factory=dict)  # the mechanics, for feedback

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        pieces = [
            Piece(float(p["from"]), float(p["to"]), tuple(map(float, p["terms"]))) for p in data["answer"]
        ]
        if not pieces or pieces[0].start != 0 or any(p.end != q.start for p, q in pairwise(pieces)):
            raise ValueError("the pieces must follow on from x = 0")
        if any(p.end <= p.start or not p.terms or not all(map(math.isfinite, p.terms)) for p in pieces):
            raise ValueError("each piece needs a length and finite terms")
        return cls(
            id=data["id"],
            label=data.get("label", ""),
            unit=data.get("unit") or "",
            length_unit=data.get("length_unit") or "",
            upside_down=data.get("positive") == "below",
            _curve=Curve(pieces),
            _ones=tuple(data.get("ones") or ()),
            _follows=data.get("follows"),
            _reactions=dict(data.get("reactions") or {}),
            _words=data.get("words") or {},
        )

    @property
    def length(self) -> float:
        return self._curve.length

    @property
    def key_text(self) -> str:
        return self._drawing_of(self._curve).text(5)

    def key_text_within(self, tolerance: Tolerance) -> str:
        texts = (self._drawing_of(self._curve).text(figures) for figures in range(5, 16))
        return next((t for t in texts if self.is_right(self._interpret(t, False), tolerance)), self.key_text)

    def _read(self, text: str, decimal_comma: bool) -> Reading:
        if len(text) > MAX_LENGTH:
            raise UnreadableError(f"A diagram may have at most {MAX_LENGTH} characters.")
        rows = rows_of(text)
        return super()._read("", decimal_comma) if is_blank(rows) else self._read_rows(rows, decimal_comma)

    def _interpret(self, text: str, decimal_comma: bool) -> Reading:
        return self._read_rows(rows_of(text), decimal_comma)

    def _read_rows(self, rows: Sequence[Mapping[str, str]], decimal_comma: bool) -> Reading:
        position, value = (
            partial(read_cell, unit, decimal_comma, ones=self._ones) for unit in (self.length_unit, self.unit)
        )
        drawing = read_drawing(rows, self.length, position, value)
        words = drawing.in_words(self.unit, self.length_unit)
        return Reading(readable=True, text=words, mathml=f"<mtext>{escape(words)}</mtext>", meaning=drawing)

    def is_right(self, reading: Reading, tolerance: Tolerance) -> bool:
        return share_right(self._compare(reading.meaning, self._curve, tolerance)) == 1

    def _compare(
        self, drawing: Drawing, curve: Curve, tolerance: Tolerance, doubt: float = 0.0
    ) -> Sequence[Feature]:
        return compare(drawing, curve, tolerance, self.upside_down, doubt)

    def _drawing_of(self, curve: Curve) -> Drawing:
        def height(value: float) -> float:
            return value if abs(value) > 1e-9 * curve.size else 0.0

        def shape(stretch: Stretch) -> str:
            bend = -stretch.bend if self.upside_down else stretch.bend
            rise = height(curve.before(stretch.end) - curve.after(stretch.start))
            return next(
                name for name in BENDS if BENDS[name] == bend and (bend or (name == "level") != bool(rise))
            )

        points = [
            Point(
                stretch.start,
                height(curve.after(stretch.start) - curve.jump(stretch.start)),
                height(curve.after(stretch.start)),
                shape(stretch),
                next(((x, height(curve.after(x))) for x in stretch.peaks), None),
            )
            for stretch in curve.stretches
        ]
        end = height(curve.before(curve.length))
        return Drawing([*points, Point(curve.length, end, end)])


def read_cell(unit: str, decimal_comma: bool, text: str, ones: Sequence[str] = ()) -> float:
    """A cell may hold arithmetic, another unit or the symbols in `ones`. Raises UnreadableError."""
    if _PLAIN.fullmatch(text):  # as nearly all are, and a diagram has dozens
        return float(text) + 0.0
    box = NumberPart(id="", unit=unit, answer=0.0)
    if ones:
        quantity = box._quantity(normalised(text), dict.fromkeys(ones, (1.0, 1.0)), decimal_comma)
        return quantity.at(dict.fromkeys(ones, 1.0)) * box._conversion(quantity.unit) + 0.0
    value = box._interpret(normalised(text), decimal_comma).value
    assert value is not None
    return value
