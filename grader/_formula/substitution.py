"""Puts texts in place of a formula's names, with brackets only where the meaning needs them."""

import re
from functools import lru_cache
from typing import NamedTuple

from grader._formula.grammar import names_in, parse
from grader._formula.tree import Name, Negative, Node, Number, Power, Product, Sum, children

_SINGLE_TOKEN = re.compile(r"-?(?:[\d.]+(?:[eE][-+]?\d+)?|\w+)")
_SUM, _PRODUCT, _POWER, _ATOM = range(4)  # how tightly a text binds

_Place = tuple[int, bool, bool]  # the last three fields of a slot


class Slot(NamedTuple):
    """One place where a name is written, and what may stand there without brackets."""

    name: str
    position: int
    loosest: int
    may_be_signed: bool
    is_numerator: bool  # a/b over c must keep its own bar, though a/b/c has the same value

    def filled(self, text: str) -> str:
        if (text[:1] in "-+" and not self.may_be_signed) or (self.is_numerator and "/" in text):
            return f"({text})"
        if self.loosest == _SUM or _SINGLE_TOKEN.fullmatch(text) or _binding(text) >= self.loosest:
            return text
        return f"({text})"


def slots(text: str, tree: Node) -> tuple[Slot, ...]:
    """Every name in the order written."""
    places: list[_Place] = []
    _gather(places, tree, _SUM, True)
    named = zip(names_in(text), places, strict=True)
    return tuple([Slot(name, position, *place) for (name, position), place in named])


def _gather(found: list[_Place], node: Node, loosest: int, leading: bool, above: bool = False) -> None:
    """`leading` is true where no operator stands to the left, and `above` where a divisor follows."""
    if isinstance(node, Name):
        found.append((loosest, leading, above))
    elif isinstance(node, Product):
        last_divisor = "".join([sign for sign, _ in node.factors]).rfind("/")
        for index, (sign, factor) in enumerate(node.factors):
            binding = _POWER if sign == "/" else _PRODUCT
            _gather(found, factor, binding, leading and index == 0, index < last_divisor)
    elif isinstance(node, Sum):
        for index, (sign, term) in enumerate(node.terms):
            _gather(found, term, _PRODUCT if sign == "-" else _SUM, index == 0)
    elif isinstance(node, Negative):
        _gather(found, node.inner, max(loosest, _PRODUCT), False)
    elif isinstance(node, Power):
        _gather(found, node.base, _ATOM, False)
        _gather(found, node.exponent, _ATOM, False)
    elif not isinstance(node, Number):
        for child in children(node):
            _gather(found, child, _SUM, True)


@lru_cache(maxsize=4096)
def _binding(text: str) -> int:
    match parse(text):
        case Sum():
            return _SUM
        case Product() | Negative():
            return _PRODUCT
        case Power():
            return _POWER
    return _ATOM
