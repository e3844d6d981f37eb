"""The units of a structures course, and every word for each."""

import math
from typing import Literal, NamedTuple


class Dimension(NamedTuple):
    force: int = 0
    length: int = 0
    angle: int = 0


FORCE = Dimension(force=1)
LENGTH = Dimension(length=1)
ANGLE = Dimension(angle=1)
MOMENT = Dimension(force=1, length=1)
INTENSITY = Dimension(force=1, length=-1)
STRESS = Dimension(force=1, length=-2)


class NamedUnit(NamedTuple):
    symbol: str
    size: float  # in newtons, metres and radians
    dimension: Dimension
    system: Literal["si", "us", ""]
    words: str = ""  # other spellings; any of them may take a plural s


_GRAVITY = 9.80665
_POUND = 0.45359237 * _GRAVITY
_KIP = 1000 * _POUND
_INCH = 0.0254
_FOOT = 12 * _INCH

_UNITS = (
    NamedUnit("mN", 1e-3, FORCE, "si", "millinewton"),
    NamedUnit("N", 1.0, FORCE, "si", "newton"),
    NamedUnit("daN", 10.0, FORCE, "si", "decanewton"),
    NamedUnit("kN", 1e3, FORCE, "si", "kilonewton knewton"),
    NamedUnit("MN", 1e6, FORCE, "si", "meganewton"),
    NamedUnit("GN", 1e9, FORCE, "si", "giganewton"),
    NamedUnit("kgf", _GRAVITY, FORCE, "si", "kilogramforce kilogramsforce"),
    NamedUnit("tf", 1000 * _GRAVITY, FORCE, "si", "tonneforce tonnesforce"),
    NamedUnit("lb", _POUND, FORCE, "us", "lbf pound poundforce poundsforce #"),
    NamedUnit("kip", _KIP, FORCE, "us", "k klb klbf kipf kilopound"),
    NamedUnit("nm", 1e-9, LENGTH, "", "nanometre nanometer"),
    NamedUnit("μm", 1e-6, LENGTH, "", "um micron micrometre micrometer"),
    NamedUnit("mm", 1e-3, LENGTH, "si", "millimetre millimeter"),
    NamedUnit("cm", 1e-2, LENGTH, "si", "centimetre centimeter"),
    NamedUnit("dm", 1e-1, LENGTH, "si", "decimetre decimeter"),
    NamedUnit("m", 1.0, LENGTH, "si", "metre meter mtr"),
    NamedUnit("km", 1e3, LENGTH, "si", "kilometre kilometer"),
    NamedUnit("in", _INCH, LENGTH, "us", 'inch inches "'),
    NamedUnit("ft", _FOOT, LENGTH, "us", "foot feet '"),
    NamedUnit("yd", 3 * _FOOT, LENGTH, "us", "yard"),
    NamedUnit("μrad", 1e-6, ANGLE, "", "urad microrad microradian"),
    NamedUnit("mrad", 1e-3, ANGLE, "", "millirad milliradian"),
    NamedUnit("rad", 1.0, ANGLE, "", "radian"),
    NamedUnit("°", math.pi / 180, ANGLE, "", "deg degree"),
    NamedUnit("mJ", 1e-3, MOMENT, "si", "millijoule"),
    NamedUnit("J", 1.0, MOMENT, "si", "joule"),
    NamedUnit("kJ", 1e3, MOMENT, "si", "kilojoule"),
    NamedUnit("MJ", 1e6, MOMENT, "si", "megajoule"),
    NamedUnit("plf", _POUND / _FOOT, INTENSITY, "us"),
    NamedUnit("klf", _KIP / _FOOT, INTENSITY, "us"),
    NamedUnit("Pa", 1.0, STRESS, "si", "pascal"),
    NamedUnit("kPa", 1e3, STRESS, "si", "kilopascal"),
    NamedUnit("MPa", 1e6, STRESS, "si", "megapascal"),
    NamedUnit("GPa", 1e9, STRESS, "si", "gigapascal"),
    NamedUnit("psi", _POUND / _INCH**2, STRESS, "us"),
    NamedUnit("ksi", _KIP / _INCH**2, STRESS, "us"),
    NamedUnit("psf", _POUND / _FOOT**2, STRESS, "us"),
    NamedUnit("ksf", _KIP / _FOOT**2, STRESS, "us"),
    NamedUnit("%", 0.01, Dimension(), "", "percent"),
)
BY_SYMBOL = {unit.symbol: unit for unit in _UNITS}

# Here case is all that tells milli from mega, or a nanometre from a newton metre.
_CASE_MATTERS = frozenset({"mN", "MN", "mJ", "MJ", "nm"})
_BY_WORD = {
    word.lower(): unit
    for unit in _UNITS
    for word in (unit.symbol, *unit.words.split())
    if word not in _CASE_MATTERS
}


def named(word: str) -> NamedUnit | None:
    if word in _CASE_MATTERS:
        return BY_SYMBOL[word]
    word = word.lower()
    # "ms" and "Ns" are other things altogether.
    return _BY_WORD.get(word) or (_BY_WORD.get(word.removesuffix("s")) if len(word) > 2 else None)
