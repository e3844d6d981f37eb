"""A tree as one line of Unicode, for terminals and spreadsheets."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from grader._formula import layout
from grader._formula.tree import (
    Call,
    Group,
    Name,
    Negative,
    Node,
    Number,
    Power,
    Product,
    Quoted,
    Sum,
    unbracketed,
)

_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


def superscript(power: int | str) -> str:
    return str(power).translate(_SUPERSCRIPTS)


def written(node: Node) -> str:
    match node:
        case Number():
            return written_number(node.text)
        case Name():
            return _name(node.text)
        case Quoted(text):
            return f'"{text}"'
        case Group(inner):
            return f"({written(unbracketed(inner))})"
        case Negative(inner):
            return "−" + written(layout.as_factor(inner))
        case Sum(terms):
            return written(terms[0][1]) + "".join(_term(sign, term) for sign, term in terms[1:])
        case Product():
            return _product(node)
        case Power(base, exponent):
            return written(layout.as_base(base)) + _exponent(exponent)
        case Call():
            return _call(node)


def written_number(text: str) -> str:
    """A literal, which may have a minus sign."""
    if text[0] == "-":
        return "−" + written_number(text[1:])
    digits, power = layout.number_parts(text)
    return digits if power is None else f"{digits}×10{superscript(power)}"


@lru_cache(maxsize=2048)
def _name(text: str) -> str:
    parts = layout.name_parts(text)
    return parts.stem + parts.primes + (f"_{','.join(parts.subscripts)}" if parts.subscripts else "")


def _term(sign: str, term: Node) -> str:
    return (" + " if sign == "+" else " − ") + written(Group(term) if layout.is_signed(term) else term)


def _exponent(node: Node) -> str:
    match unbracketed(node):
        case Number(text) if text.isdigit():
            return superscript(text)
        case Negative(Number(text)) if text.isdigit():
            return superscript(f"-{text}")
    return "^" + written(node if isinstance(node, Name) else Group(node))


def _product(product: Product) -> str:
    negative, fractions = layout.fractions(product)
    pieces = []
    for fraction in fractions:
        piece = _side_by_side(fraction.above)
        if fraction.below:
            below = _side_by_side(fraction.below)
            piece += (
                f"/({below})" if len(fraction.below) > 1 or _is_spread(fraction.below[0]) else f"/{below}"
            )
        pieces.append(f"({piece})" if fraction.below and fraction is not fractions[-1] else piece)
    return ("−" if negative else "") + " × ".join(pieces)


def _is_spread(node: Node) -> bool:
    """Whether a single factor is written as more than one, as 2×10⁵ is."""
    return isinstance(node, Number) and "e" in node.text.lower()


def _side_by_side(factors: Sequence[Node]) -> str:
    factors = [layout.as_factor(factor) for factor in factors]
    pieces = [written(factors[0])]
    for left, right in pairwise(factors):
        pieces += (_joint(left, pieces[-1], right), written(right))
    return "".join(pieces)


def _joint(left: Node, left_text: str, right: Node) -> str:
    if layout.needs_times(left, right):
        return " × "
    if isinstance(left, (Number, Group)) and not _is_spread(left):
        return ""
    runs_on = isinstance(left, Call) or _is_long_name(left) or _is_long_name(right) or "^" in left_text
    return "·" if runs_on or (isinstance(right, Call) and right.function != "macaulay") else ""


def _is_long_name(node: Node) -> bool:
    if not isinstance(node, Name):
        return False
    parts = layout.name_parts(node.text)
    return bool(parts.subscripts) or len(parts.stem) > 1


def _call(call: Call) -> str:
    match call.function, call.arguments:
        case "sqrt", (inner,):
            return "√" + _enclosed(inner)
        case "abs", (inner,):
            return f"|{written(unbracketed(inner))}|"
        case "macaulay", (inner,):
            return f"⟨{written(unbracketed(inner))}⟩"
        case "deg", (inner,):
            return _enclosed(inner) + "°"
        case "integral", (integrand, variable, start, end):
            return f"{_integral(integrand, variable)} from {_enclosed(start)} to {_enclosed(end)}"
        case "antiderivative", (integrand, variable):
            return _integral(integrand, variable)
        case "at", (Name() as function, _, place):
            return written(function) + written(Group(place))
        case "at", (function, variable, place):
            return f"[{written(unbracketed(function))} at {written(variable)} = {written(place)}]"
        case "diff", (function, variable):
            d = "d" if written(variable) == "x" else "∂"
            return f"{d}{_enclosed(function)}/{d}{written(variable)}"
        case "root", (function, _, start, end):
            return f"root of {written(function)} in [{written(start)}, {written(end)}]"
    arguments = ", ".join(map(written, call.arguments))
    return (
        f"{call.function} {arguments}" if layout.is_angle_function(call) else f"{call.function}({arguments})"
    )


def _enclosed(node: Node) -> str:
    return written(node if isinstance(node, Number | Name) and not _is_spread(node) else Group(node))


def _integral(integrand: Node, variable: Node) -> str:
    return f"∫ {written(layout.as_factor(integrand))} d{written(variable)}"
