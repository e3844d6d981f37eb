"""The syntax tree of a formula. Sums and products are flat, so a long formula is not a deep one."""

from collections.abc import Iterator
from dataclasses import dataclass


class FormulaError(ValueError):
    """A formula cannot be read or has no value."""


@dataclass(frozen=True, slots=True)
class Number:
    text: str
    value: float


@dataclass(frozen=True, slots=True)
class Name:
    text: str


@dataclass(frozen=True, slots=True)
class Quoted:
    text: str


@dataclass(frozen=True, slots=True)
class Group:
    """Brackets are kept as written, because their author meant them to be seen."""

    inner: "Node"


@dataclass(frozen=True, slots=True)
class Negative:
    inner: "Node"


@dataclass(frozen=True, slots=True)
class Sum:
    terms: tuple[tuple[str, "Node"], ...]  # each with "+" or "-"; the first has "+"


@dataclass(frozen=True, slots=True)
class Product:
    factors: tuple[tuple[str, "Node"], ...]  # each with "*" or "/"; the first has "*"


@dataclass(frozen=True, slots=True)
class Power:
    base: "Node"
    exponent: "Node"


@dataclass(frozen=True, slots=True)
class Call:
    function: str
    arguments: tuple["Node", ...]


Node = Number | Name | Quoted | Group | Negative | Sum | Product | Power | Call


def children(node: Node) -> tuple[Node, ...]:
    match node:
        case Group(inner) | Negative(inner):
            return (inner,)
        case Sum(operands) | Product(operands):
            return tuple(operand for _, operand in operands)
        case Power(base, exponent):
            return (base, exponent)
        case Call(_, arguments):
            return arguments
    return ()


def levels(root: Node) -> Iterator[list[Node]]:
    """The nodes at each depth in turn."""
    level = [root]
    while level:
        yield level
        level = [child for node in level for child in children(node)]


def unbracketed(node: Node) -> Node:
    while isinstance(node, Group):
        node = node.inner
    return node
