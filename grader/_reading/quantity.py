"""Reads a whole answer: wording off, tokens out, and a formula with its unit back."""

import re
from functools import lru_cache
from typing import NamedTuple

from grader._formula import Formula, FormulaError
from grader._reading.directions import Direction
from grader._reading.errors import UnreadableError
from grader._reading.tokens import Context, Token, tokens_of
from grader._reading.translation import Translation
from grader._reading.unit_table import ANGLE, LENGTH
from grader._reading.units import Unit
from grader._reading.wording import Sense, without_wording

_LARGEST = 1e100

_PLAIN = re.compile(r"(?P<number>-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?)(?P<unit> [A-Za-z·/]+)?")
_SMALL = r"[0-9]{1,2}(?:[.,][0-9]+)?"
_FEET_AND_INCHES = re.compile(
    rf"(?P<sign>[-+]?) ?(?P<feet>[0-9]+) ?(?:'|ft\.?|feet|foot)(?: ?[-,] ?| and | ?)"
    rf"(?P<inches>{_SMALL}|(?:[0-9]{{1,2}}[- ])?[0-9]+[/\u2044][0-9]+) ?(?P<mark>\"|ins?|inch(?:es)?)?",
    re.IGNORECASE,
)
_DEGREES_AND_MINUTES = re.compile(rf"([-+]?) ?([0-9]+) ?° ?({_SMALL}) ?'(?: ?({_SMALL}) ?\")?")
_BARS = re.compile(r"\|([^|]+)\|")
_LITERAL = re.compile(r"-?[0-9.]+(?:e-?[0-9]+)?")

# Arithmetic in form, but as likely to be a number written another way.
_TWO_MEANINGS = (
    (
        re.compile(r"^[-+]? ?[0-9]+·[0-9]+(?![0-9.,]| ?[-+*×·/^(])"),
        "A raised dot may be a decimal point or a product. Type a full stop or *.",
    ),
    (
        re.compile(r"^[-+]? ?[0-9]+-(?:1/[248]|3/[48]|[57]/8|1?[13579]/16) ?(?:\"|'|in|ft|$)"),
        "This may be a mixed number or a subtraction. Type it as a decimal.",
    ),
)
# A power of ten that was flattened by pasting (1.2×10-3, 1.2×103) or mistyped (1.2×10e3, 2.10^3).
_SPOILT_POWER = re.compile(
    r"[0-9] ?(?:[x×X*] ?10(?: ?-(?=[0-9])|[eE][-+]?)[0-9]{1,2}|[x×X] ?10[2-9])(?![0-9.,]| ?[-+*×·(^])"
    r"|[0-9]\.10 ?\^ ?\(?(?:-|[3-9])"
)


class Quantity(NamedTuple):
    """What an answer says, before it is converted or compared with anything."""

    text: str  # in the strict dialect
    unit: Unit | None
    unit_text: str  # as typed
    sense: Sense | None
    direction: Direction | None
    notes: tuple[str, ...]
    arithmetic: Formula | None = None  # the text, parsed, unless it is a bare number

    @property
    def formula(self) -> Formula:
        return self.arithmetic or Formula.parse(self.text)

    def at(self, point: dict[str, float]) -> float:
        try:
            value: float = self.arithmetic.evaluate(point) if self.arithmetic else float(self.text)
        except FormulaError as error:
            raise _no_value(error) from None
        if abs(value) > _LARGEST:
            raise UnreadableError("This value is too large to be an answer.")
        return value


def read_quantity(text: str, context: Context) -> Quantity:
    """`text` has been normalised."""
    plain = None if context.symbols or context.decimal_comma else _PLAIN.fullmatch(text)
    if plain and (like := _reading_of_unit(plain["unit"] or "", context.unit, context.axial)):
        return Quantity(plain["number"], like.unit, like.unit_text, None, None, like.notes)
    return _read_in_full(text, context)


@lru_cache(maxsize=512)
def _reading_of_unit(typed: str, asked: Unit | None, axial: bool) -> Quantity | None:
    """Most answers are a plain number and a unit, which is read the same after any of them."""
    try:
        found = _read_in_full(f"2.5{typed}", Context(asked, axial=axial))
    except UnreadableError:
        return None
    is_unit = found.text == "2.5" and found.unit_text == typed.strip()
    return found if is_unit and not (found.sense or found.direction) else None


def _read_in_full(text: str, context: Context) -> Quantity:
    bare = without_wording(text, context.symbols, context.axial, context.positive)
    text = _as_one_unit(bare.text, context)
    if not text:
        raise UnreadableError("The value itself is missing.")
    if not context.symbols and ("-" in text or "·" in text):  # each pattern needs one, and is slow to fail
        for pattern, advice in _TWO_MEANINGS:
            if pattern.search(text):
                raise UnreadableError(advice)
    if "10" in text and "x" not in context.symbols and _SPOILT_POWER.search(text):
        raise UnreadableError("Put ^ before a power of ten, as in 1.2×10^-3.")
    if "|" in text:
        text = _BARS.sub(r" abs(\1)", text)
    try:
        translation = Translation(tokens_of(text, context), context)
        arithmetic = None if _LITERAL.fullmatch(translation.text) else Formula._parse_once(translation.text)
    except FormulaError as error:
        raise _no_value(error) from None
    unit = translation.unit or Token("unit", "")
    _check_unit(unit, translation, context)
    notes = tuple(dict.fromkeys(translation.notes))
    return Quantity(translation.text, unit.unit, unit.text, bare.sense, bare.direction, notes, arithmetic)


def _no_value(error: FormulaError) -> UnreadableError:
    return UnreadableError(f"This has no value: {error}.")


def _as_one_unit(text: str, context: Context) -> str:
    """Feet and inches as inches; degrees, minutes and seconds as degrees."""
    wanted = context.unit.dimension if context.unit else None
    match = _FEET_AND_INCHES.fullmatch(text)
    if match and (match["mark"] or wanted == LENGTH):
        return f"{match['sign']}({match['feet']}*12 + {match['inches'].replace('-', ' ')}) in"
    if match := _DEGREES_AND_MINUTES.fullmatch(text):
        sign, degrees, minutes, seconds = match.groups()
        return f"{sign}({degrees} + {minutes}/60{f' + {seconds}/3600' if seconds else ''})°"
    return text


def _check_unit(typed: Token, translation: Translation, context: Context) -> None:
    asked = context.unit
    if typed.text in ("k", "K") and asked and not asked.is_us:
        raise UnreadableError("A bare k may mean kips or thousands. Write the unit in full.")
    unit = typed.unit or asked
    if translation.gives_radians and unit and unit.dimension == ANGLE and unit.size != 1:
        raise UnreadableError("This looks like radians. Add rad after it, or type the angle as a number.")
