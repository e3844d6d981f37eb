"""The ways in which a problem's symbols may be typed."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import product

from grader._formula.layout import GREEK, name_parts

# Each is a modulus times a property of the section, and is written as one symbol in either order.
RIGIDITIES = {"EI": "EI", "IE": "EI", "EA": "EA", "AE": "EA", "GA": "GA", "GJ": "GJ", "JG": "GJ"}

_GREEK_NAMES = {letter: name for name, letter in GREEK.items()}
_MISTAKEN_FOR = {"w": "ω", "ω": "w"}


@dataclass(frozen=True, slots=True)
class Spelling:
    symbol: str
    length: int
    exact: bool


class Alphabet:
    """Finds a problem's symbols in text. Letter case is forgiven where only one symbol fits."""

    def __init__(self, symbols: tuple[str, ...]) -> None:
        self._exact = {spelling: symbol for symbol in symbols for spelling in _spellings(symbol)}
        self._exact.update((symbol, symbol) for symbol in symbols)
        fits: dict[str, set[str]] = {}
        for spelling, symbol in self._exact.items():
            fits.setdefault(spelling.lower(), set()).add(symbol)
        self._loose = {spelling: min(found) for spelling, found in fits.items() if len(found) == 1}
        for spelling, symbol in self._exact.items():
            if spelling[0] in _MISTAKEN_FOR and _MISTAKEN_FOR[spelling[0]] + spelling[1:] not in fits:
                self._loose[_MISTAKEN_FOR[spelling[0]] + spelling[1:]] = symbol
            if "0" in spelling:
                self._loose.setdefault(spelling.lower().replace("0", "o"), symbol)
        for symbol in RIGIDITIES.keys() & symbols:
            for letter in symbol:
                self._exact.setdefault(letter, letter)
        self._longest = max(map(len, self._exact), default=0)
        self._as_spelt = {text: Spelling(symbol, len(text), True) for text, symbol in self._exact.items()}

    def at(self, text: str, position: int) -> Spelling | None:
        """The longest symbol written at this place."""
        piece = text[position : position + self._longest]
        while piece:
            if piece in self._as_spelt:
                return self._as_spelt[piece]
            if piece.lower() in self._loose and not all(letter in self._exact for letter in piece):
                return Spelling(self._loose[piece.lower()], len(piece), False)
            piece = piece[:-1]
        return None


alphabet = lru_cache(maxsize=256)(Alphabet)


def _spellings(symbol: str) -> Iterator[str]:
    if symbol in RIGIDITIES:
        yield from (spelling for spelling, same in RIGIDITIES.items() if same == RIGIDITIES[symbol])
        return
    parts = name_parts(symbol)
    primes = parts.primes.replace("′′", '"').replace("′", "'")
    stems = {parts.stem, "".join(_GREEK_NAMES.get(letter, letter) for letter in parts.stem)}
    subscript = "".join(parts.subscripts)
    tails = {subscript, f"_{subscript}", "_" + ",".join(parts.subscripts)} if subscript else {""}
    for stem, tail in product(stems, tails):
        yield from (stem + primes + tail, stem + tail + primes)


_KEY_WORD = re.compile(
    r"(?<=[0-9.])[eE][-+]?[0-9]+|(?:a|arc)?(?:sin|cos|tan)|sqrt|abs|macaulay|pi|π"
    rf"|(?P<symbol>(?:{'|'.join(sorted(GREEK, key=len, reverse=True))}|[^\W\d_])(?:_[^\W_]+|[0-9]+)?)"
)


def symbols_in(text: str) -> list[str]:
    """The symbols of a key that comes with no list: letters or Greek names, with any subscripts."""
    found = (match["symbol"] for match in _KEY_WORD.finditer(text) if match["symbol"])
    return list({name_parts(symbol): symbol for symbol in found}.values())
