"""How one problem writes its quantities: in SI or US units, or as multiples of symbols."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from typing import Literal

Kind = Literal["length", "force", "intensity", "moment"]

SHEAR_SENSE = "positive when the forces to the left add up to an upward one"

# Small movements are quoted in a smaller unit: its name, and how many make one unit of length.
_SMALL_LENGTHS = {"m": ("mm", 1000.0), "ft": ("in", 12.0)}


@lru_cache(maxsize=4096)
def figures(value: float, significant: int = 4) -> str:
    """A number as a calculator would be read off: no trailing zeros, and whole numbers kept whole."""
    if 10**significant <= abs(value) < 1e6:
        return f"{value:.0f}"
    mantissa, _, exponent = f"{value + 0.0:.{significant}g}".partition("e")
    return f"{mantissa}e{int(exponent)}" if exponent else mantissa


@lru_cache(maxsize=1024)
def _simple_fraction(value: float) -> Fraction:
    return Fraction(value).limit_denominator(1000)


@dataclass(frozen=True)
class Notation:
    force: str = "kN"
    length: str = "m"
    # For a problem posed in symbols: the symbol for each kind, with its value in the numeric instance.
    symbols: Mapping[Kind, tuple[str, float]] = field(default_factory=dict)
    # The rigidity that the problem calls "EI", so that a member twice as stiff is marked "2EI".
    rigidity: float | None = None

    def unit(self, kind: Kind) -> str:
        if self.symbols:
            return ""
        if kind == "length":
            return self.length
        if kind == "force":
            return self.force
        return f"{self.force}{'/' if kind == 'intensity' else '·'}{self.length}"

    @property
    def small_length(self) -> tuple[str, float]:
        return _SMALL_LENGTHS.get(self.length, (self.length, 1.0))

    def multiple(self, kind: Kind, value: float) -> tuple[Fraction, str]:
        """`value` as a simple fraction of this kind's symbol."""
        symbol, size = self.symbols[kind]
        return _simple_fraction(value / size), symbol

    def write(self, kind: Kind, value: float) -> str:
        """A given quantity as printed in a figure or sentence: "12.5 kN", or "2L/3"."""
        if kind not in self.symbols:
            return f"{figures(value, 6)} {self.unit(kind)}".strip().replace("-", "−")
        ratio, symbol = self.multiple(kind, value)
        if ratio == 0:
            return "0"
        top = {1: "", -1: "−"}.get(ratio.numerator, str(ratio.numerator).replace("-", "−"))
        return f"{top}{symbol}" + (f"/{ratio.denominator}" if ratio.denominator > 1 else "")
