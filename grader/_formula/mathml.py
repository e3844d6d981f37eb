"""A tree as MathML Core, set the way a textbook would set it."""

import re
from collections.abc import Sequence
from functools import lru_cache
from html import escape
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

_THIN_SPACE = '<mspace width="0.167em"/>'
_TIMES = "<mo>×</mo>"
_COMMA = "<mo>,</mo>"
_TIGHT_MINUS = '<mo form="prefix" lspace="0" rspace="0">−</mo>'
_UPRIGHT_D = '<mi mathvariant="normal">d</mi>'
_INTEGRAL = "<mo>∫</mo>"
_INVERSES = {"asin": "sin", "acos": "cos", "atan": "tan"}


def typeset(node: Node) -> str:
    """A run of elements, not wrapped in a row."""
    match node:
        case Number():
            return typeset_number(node.text)
        case Name():
            return _name(node.text)
        case Quoted(text):
            return f"<mtext>{escape(text)}</mtext>"
        case Group(inner):
            return _fenced(typeset(unbracketed(inner)))
        case Negative(inner):
            return _TIGHT_MINUS + typeset(layout.as_factor(inner))
        case Sum(terms):
            return typeset(terms[0][1]) + "".join(_term(sign, term) for sign, term in terms[1:])
        case Product():
            return _product(node)
        case Power(base, exponent):
            return f"<msup><mrow>{typeset(layout.as_base(base))}</mrow>{_row(exponent)}</msup>"
        case Call():
            return _call(node)


def _row(node: Node) -> str:
    """One element, for a place that does the grouping itself."""
    return f"<mrow>{typeset(unbracketed(node))}</mrow>"


def typeset_number(text: str) -> str:
    """A literal, which may have a minus sign."""
    if text[0] == "-":
        return _TIGHT_MINUS + typeset_number(text[1:])
    digits, power = layout.number_parts(text)
    if power is None:
        return f"<mn>{digits}</mn>"
    exponent = f"<mrow>{_TIGHT_MINUS if power < 0 else ''}<mn>{abs(power)}</mn></mrow>"
    times = '<mo lspace="0.1em" rspace="0.1em">×</mo>'
    return f"<mrow><mn>{digits}</mn>{times}<msup><mn>10</mn>{exponent}</msup></mrow>"


@lru_cache(maxsize=2048)
def _name(text: str) -> str:
    parts = layout.name_parts(text)
    stem = f"<mrow>{_letters(parts.stem)}</mrow>" if len(parts.stem) > 1 else _letters(parts.stem)
    if parts.primes:
        stem = f'<mrow>{stem}<mo lspace="0" rspace="0">{parts.primes}</mo></mrow>'
    if not parts.subscripts:
        return stem
    subscript = '<mo lspace="0" rspace="0">,</mo>'.join(map(_letters, parts.subscripts))
    return f"<msub>{stem}<mrow>{subscript}</mrow></msub>"


def _letters(word: str) -> str:
    """Symbols such as EI in italics; words such as max, and Greek capitals, upright."""
    if re.search("[a-z]{3}|[A-Z]{3}", word):
        return f"<mi>{escape(word)}</mi>"
    return "".join(_letter(piece) for piece in re.findall(r"\d+|.", word))


def _letter(piece: str) -> str:
    if piece.isdigit():
        return f"<mn>{piece}</mn>"
    return f'<mi mathvariant="normal">{piece}</mi>' if "Α" <= piece <= "Ω" else f"<mi>{escape(piece)}</mi>"


def _fenced(inner: str, opening: str = "(", closing: str = ")") -> str:
    stretchy = "true" if "<mfrac>" in inner or _INTEGRAL in inner else "false"
    style = f'stretchy="{stretchy}" lspace="0" rspace="0"'
    before, after = f'<mo form="prefix" {style}>{opening}</mo>', f'<mo form="postfix" {style}>{closing}</mo>'
    return f"<mrow>{before}{inner}{after}</mrow>"


def _term(sign: str, term: Node) -> str:
    operator = f'<mo form="infix">{"+" if sign == "+" else "−"}</mo>'
    return operator + typeset(Group(term) if layout.is_signed(term) else term)


def _product(product: Product) -> str:
    negative, fractions = layout.fractions(product)
    pieces = [_TIGHT_MINUS] if negative else []
    for index, fraction in enumerate(fractions):
        if index:
            previous = fractions[index - 1].below[-1]
            crossed = fraction.below or layout.needs_times(previous, layout.as_factor(fraction.above[0]))
            pieces.append(_TIMES if crossed else _THIN_SPACE)
        if fraction.below:
            pieces.append(f"<mfrac>{_storey(fraction.above)}{_storey(fraction.below)}</mfrac>")
        else:
            pieces.append(_side_by_side(fraction.above))
    return "".join(pieces)


def _storey(factors: Sequence[Node]) -> str:
    return _row(factors[0]) if len(factors) == 1 else f"<mrow>{_side_by_side(factors)}</mrow>"


def _side_by_side(factors: Sequence[Node]) -> str:
    factors = [layout.as_factor(factor) for factor in factors]
    pieces = [typeset(factors[0])]
    for left, right in pairwise(factors):
        if layout.needs_times(left, right):
            pieces.append(_TIMES)
        elif layout.needs_space(left, right):
            pieces.append(_THIN_SPACE)
        pieces.append(typeset(right))
    return "".join(pieces)


def _call(call: Call) -> str:
    match call.function, call.arguments:
        case "sqrt", (inner,):
            return f"<msqrt>{_row(inner)}</msqrt>"
        case "abs", (inner,):
            return _fenced(typeset(unbracketed(inner)), "|", "|")
        case "macaulay", (inner,):
            return _fenced(typeset(unbracketed(inner)), "⟨", "⟩")
        case "deg", (inner,):
            angle = typeset(inner if isinstance(inner, Number | Name | Group) else Group(inner))
            return f'<mrow>{angle}<mo lspace="0" rspace="0">°</mo></mrow>'
        case "integral", (integrand, variable, start, end):
            return _integral(f"<msubsup>{_INTEGRAL}{_row(start)}{_row(end)}</msubsup>", integrand, variable)
        case "antiderivative", (integrand, variable):
            return _integral(_INTEGRAL, integrand, variable)
        case "at", (Name() as function, _, place):
            return f"<mrow>{typeset(function)}{typeset(Group(place))}</mrow>"
        case "at", (function, variable, place):
            where = f'<mrow>{typeset(variable)}<mo lspace="0" rspace="0">=</mo>{_row(place)}</mrow>'
            return f"<msub>{_fenced(typeset(unbracketed(function)), '[', ']')}{where}</msub>"
        case "diff", (function, variable):
            return _derivative(function, variable)
        case "root", (function, _, start, end):
            interval = _fenced(typeset(start) + _COMMA + typeset(end), "[", "]")
            subject = f"<mtext>root of\u00a0</mtext>{_row(function)}"
            return f"<mrow>{subject}<mtext>\u00a0in\u00a0</mtext>{interval}</mrow>"
    return f"<mrow>{_function_name(call.function)}{_arguments(call)}</mrow>"


def _function_name(name: str) -> str:
    if name in _INVERSES:
        return f"<msup><mi>{_INVERSES[name]}</mi><mrow>{_TIGHT_MINUS}<mn>1</mn></mrow></msup>"
    return _name(name)


def _arguments(call: Call) -> str:
    inner = _COMMA.join(map(typeset, call.arguments))
    return _THIN_SPACE + inner if layout.is_angle_function(call) else _fenced(inner)


def _integral(sign: str, integrand: Node, variable: Node) -> str:
    body = typeset(layout.as_factor(integrand))
    return f"<mrow>{sign}{body}{_THIN_SPACE}{_UPRIGHT_D}{typeset(variable)}</mrow>"


def _derivative(function: Node, variable: Node) -> str:
    ordinary = isinstance(variable, Name) and variable.text == "x"
    d = _UPRIGHT_D if ordinary else '<mi mathvariant="normal">∂</mi>'
    below = f"<mrow>{d}{typeset(variable)}</mrow>"
    if isinstance(function, Name):
        return f"<mfrac><mrow>{d}{typeset(function)}</mrow>{below}</mfrac>"
    return f"<mrow><mfrac>{d}{below}</mfrac>{typeset(Group(function))}</mrow>"
