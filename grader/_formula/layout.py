"""What the typesetters share: how products fall into fractions, and how names and numbers divide."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from grader._formula.tree import Call, Group, Name, Negative, Node, Number, Power, Product, Sum, children

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon "
    "phi chi psi omega"
)
GREEK = {
    spelling: unicodedata.lookup(f"GREEK {case} LETTER {name.replace('lambda', 'lamda').upper()}")
    for name in _GREEK_NAMES.split()
    for spelling, case in ((name, "SMALL"), (name.capitalize(), "CAPITAL"))
}
_GREEK_NAME = re.compile(rf"(?:{'|'.join(GREEK)})(?![a-z])")
_LETTERS_THEN_DIGITS = re.compile(r"(.*?\D)(\d*)")


@dataclass(frozen=True)
class NameParts:
    stem: str
    subscripts: tuple[str, ...]
    primes: str


@lru_cache(maxsize=2048)
def name_parts(name: str) -> NameParts:
    """`theta_B'` is θ, B and a prime. Digits that end a name with no underscore are its subscript."""
    primes = "′" * (name.count("'") + name.count("′") + 2 * name.count("″"))
    stem, *subscripts = [piece for piece in re.sub("['′″]", "", name).split("_") if piece] or [name]
    if not subscripts and (match := _LETTERS_THEN_DIGITS.fullmatch(stem)) and match[2]:
        stem, subscripts = match[1], [match[2]]
    return NameParts(_in_greek(stem), tuple(map(_in_greek, subscripts)), primes)


def _in_greek(word: str) -> str:
    match = _GREEK_NAME.match(word)
    return GREEK[match[0]] + _in_greek(word[match.end() :]) if match else word


def number_parts(text: str) -> tuple[str, int | None]:
    """A literal's digits, and its power of ten if it has one."""
    digits, _, power = text.lower().partition("e")
    digits = digits.removesuffix(".")
    return ("0" + digits if digits.startswith(".") else digits), (int(float(power)) if power else None)


@dataclass(slots=True)
class Fraction:
    above: list[Node]
    below: list[Node]


def fractions(product: Product) -> tuple[bool, list[Fraction]]:
    """Whether a minus sign leads, and the factors: `a*b/c/d*e` is ab over cd, and then e over nothing."""
    (_, first), *rest = product.factors
    negative = isinstance(first, Negative)
    result = [Fraction([first.inner if isinstance(first, Negative) else first], [])]
    for sign, factor in rest:
        if sign == "*" and result[-1].below:
            result.append(Fraction([], []))
        (result[-1].above if sign == "*" else result[-1].below).append(factor)
    return negative, result


def is_signed(node: Node) -> bool:
    """Whether it is written with a minus sign in front."""
    return isinstance(node, Negative) or (isinstance(node, Product) and is_signed(node.factors[0][1]))


def needs_times(left: Node, right: Node) -> bool:
    """Whether two factors side by side would be misread without × between them."""
    while isinstance(right, Power):
        right = right.base
    if isinstance(right, Number) or is_angle_function(left):
        return True
    return isinstance(right, Group) and _is_arithmetic(left) and _is_arithmetic(right)


def needs_space(left: Node, right: Node) -> bool:
    """Whether two factors side by side would run together as one word."""
    return _is_wordy(left) or (_is_wordy(right) and not isinstance(left, Number)) or _is_named_call(right)


def _is_wordy(node: Node) -> bool:
    return isinstance(node, Call) or (isinstance(node, Name) and len(name_parts(node.text).stem) > 1)


def _is_named_call(node: Node) -> bool:
    return isinstance(node, Call) and node.function not in ("sqrt", "macaulay")


def is_angle_function(node: Node) -> bool:
    """Whether it is like sin 30°, which is written without brackets."""
    match node:
        case Call("sin" | "cos" | "tan", (Call("deg", (Number(),)),)):
            return True
    return False


def _is_arithmetic(node: Node) -> bool:
    """A number, or something built from numbers without adding them."""
    if isinstance(node, (Group, Negative, Power, Product)):
        return all(map(_is_arithmetic, children(node)))
    return isinstance(node, Number)


def as_factor(node: Node) -> Node:
    """Bracketed if it cannot stand beside another factor as it is."""
    return Group(node) if isinstance(node, Sum) or is_signed(node) else node


def as_base(node: Node) -> Node:
    """Bracketed if an exponent would seem to belong to only part of it."""
    match node:
        case Number(text) if "e" in text.lower():
            return Group(node)
        case Call(function) if function not in ("abs", "macaulay"):
            return Group(node)
    return node
