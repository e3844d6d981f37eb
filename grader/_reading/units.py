"""Reads a unit however it is written: kN·m, kNm, kN-m, ft·kips, kN m^-1, kilonewtons per square metre."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import product

from grader._formula.plain import superscript
from grader._reading import unit_table
from grader._reading.characters import normalised
from grader._reading.unit_table import FORCE, LENGTH, Dimension, NamedUnit

_MOST_FACTORS = 5
_POWER_WORDS = {"sq": 2, "square": 2, "squared": 2, "cu": 3, "cubic": 3, "cubed": 3}
_FACTOR = re.compile(
    r"""(?:[ .]*(?P<over>/|per\b)[ ]?|[ .]+x[ ]|[-*×·. ]*)
    (?P<opening>\([ ]?)?
    (?:(?P<before>square|cubic|sq|cu)\.?[ ])?
    (?P<word>(?:(?:kilo|mega|giga|milli|centi|micro)[- ]|k[ ](?=N))?
      (?:lb[-_]f\b|(?:pounds?|kilograms?|tonnes?)[- ]force|[^\W\d_]+)|["'°%\#])
    (?:[ ]?\^[ ]?(?:\((?P<bracketed>[-+]?[1-6])\)|(?P<raised>[-+]?[1-6])(?![0-9]|\.[0-9]))
      |(?P<attached>-[1-4]|[2-4])(?![0-9]|\.[0-9])
      |[ ](?P<after>squared|cubed))?""",
    re.VERBOSE | re.IGNORECASE,
)
_CLOSING = re.compile(r"\.? ?\)")
_KINDS = {
    Dimension(): "a pure number",
    FORCE: "a force",
    LENGTH: "a length",
    unit_table.ANGLE: "an angle",
    unit_table.MOMENT: "a force times a length",
    unit_table.INTENSITY: "a force per length",
    unit_table.STRESS: "a stress",
}

_Factors = tuple[tuple[NamedUnit, int], ...]


@dataclass(frozen=True)
class Unit:
    """A product of powers of named units. With none, it is the unit of a pure number."""

    factors: _Factors = ()

    @cached_property
    def size(self) -> float:
        return math.prod(unit.size**power for unit, power in self.factors)

    @cached_property
    def dimension(self) -> Dimension:
        force, length, angle = (sum(u.dimension[i] * power for u, power in self.factors) for i in range(3))
        return Dimension(force, length, max(angle, 0) if force else angle)  # kN·m/rad is also written kN·m

    @cached_property
    def is_us(self) -> bool:
        return any(unit.system == "us" for unit, _ in self.factors)

    @property
    def kind(self) -> str | None:
        """What it measures, in words, where there are any."""
        return _KINDS.get(self.dimension)

    @cached_property
    def text(self) -> str:
        above = [_raised(unit, power) for unit, power in self.factors if power > 0]
        below = [_raised(unit, -power) for unit, power in self.factors if power < 0]
        if not above:
            return "·".join(_raised(unit, power) for unit, power in self.factors)
        return "·".join(above) + (
            "" if not below else f"/{below[0]}" if len(below) == 1 else f"/({'·'.join(below)})"
        )


def _raised(unit: NamedUnit, power: int) -> str:
    return unit.symbol + (superscript(power) if power != 1 else "")


@lru_cache(maxsize=256)
def parse_unit(text: str) -> Unit | None:
    """The unit that is the whole of this text, if it is one."""
    text = re.sub(r"^1 ?/", "/", normalised(text))
    if not text:
        return Unit()
    found = scan_unit(text, None)
    return found[0] if found and found[1] == len(text) else None


@lru_cache(maxsize=2048)
def scan_unit(text: str, wanted: Dimension | None) -> tuple[Unit, int] | None:
    """The longest unit with which the text starts, and where it ends.

    A word with two meanings (nm, mN) takes the one that gives the dimension wanted.
    """
    choices: list[list[_Factors]] = []
    position = end = complete = unclosed = 0
    sign = 1
    while len(choices) < _MOST_FACTORS and (match := _FACTOR.match(text, position)):
        sign = -1 if match["over"] else sign
        meanings = _meanings(match["word"])
        if not meanings:
            break
        choices.append([_powered(meaning, sign, _power(match)) for meaning in meanings])
        position = match.end()
        unclosed += bool(match["opening"])
        while unclosed and (closing := _CLOSING.match(text, position)):
            position, unclosed = closing.end(), unclosed - 1
        if not unclosed:
            end, complete = position, len(choices)
    if not complete:
        return None
    units = [Unit(sum(choice, ())) for choice in product(*choices[:complete])]
    return next((unit for unit in units if unit.dimension == wanted), units[0]), end


def _power(match: re.Match[str]) -> int:
    if word := match["before"] or match["after"]:
        return _POWER_WORDS.get(word.lower(), 1)
    return int(match["bracketed"] or match["raised"] or match["attached"] or 1)


def _powered(units: tuple[NamedUnit, ...], sign: int, power: int) -> _Factors:
    """In kNm² the power belongs to the metre alone."""
    return (*((unit, sign) for unit in units[:-1]), (units[-1], sign * power))


@lru_cache(maxsize=1024)
def _meanings(written: str) -> Sequence[tuple[NamedUnit, ...]]:
    """The word as one unit, then as a force and a length run together."""
    word = re.sub("[-_ ]", "", written)
    whole = unit_table.named(word)
    meanings: list[tuple[NamedUnit, ...]] = [(whole,)] if whole else []
    if word.lower() == "mn" and word != "mN":  # nobody means metre newtons by these
        return meanings
    for cut in range(1, min(len(word), 14)):
        first, second = unit_table.named(word[:cut]), unit_table.named(word[cut:])
        if not first or not second or first.system != second.system:
            continue
        if {first.dimension, second.dimension} == {FORCE, LENGTH}:
            meanings.append((first, second))
    return meanings
