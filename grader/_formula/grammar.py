"""Text to tree. Students' answers come through here too, once they have been put in this dialect.

sum      = product (("+" | "-") product)*
product  = factor (("*" | "/") factor)*
factor   = ("+" | "-") factor | atom [("^" | "**") factor]
atom     = number | name | name "(" [argument ("," argument)*] ")" | "(" sum ")"
argument = sum | quoted
"""

import math
import re
from functools import lru_cache

from grader._formula.tree import (
    Call,
    FormulaError,
    Group,
    Name,
    Negative,
    Node,
    Number,
    Power,
    Product,
    Quoted,
    Sum,
    levels,
)

MAX_LENGTH = 10_000
MAX_DEPTH = 100
_MAX_POWER_OF_TEN = 400

_NAME = re.compile(r"[^\W\d][\w'′″]*")
_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_QUOTED = re.compile("'[^']*'|\"[^\"]*\"")
# Any character that belongs to nothing else is a token too, which no rule accepts.
_TOKEN = re.compile(rf"{_NAME.pattern}|{_NUMBER.pattern}|{_QUOTED.pattern}|\*\*|\S")
_OPERAND = re.compile(rf"(?P<name>{_NAME.pattern})(?P<call>\s*\()?|{_NUMBER.pattern}|{_QUOTED.pattern}")
_END = ""


def parse(text: str) -> Node:
    return parse_with_names(text)[0]


def parse_with_names(text: str) -> tuple[Node, frozenset[str]]:
    if len(text) > MAX_LENGTH:
        raise FormulaError(f"a formula may have at most {MAX_LENGTH} characters")
    if not text.strip():
        raise FormulaError("the formula is empty")
    parser = _Parser(text)
    return parser.whole(), frozenset(parser.names)


def names_in(text: str) -> list[tuple[str, int]]:
    """Each name that is not a function's, with its position, in a text that can be parsed."""
    return [(match[0], match.start()) for match in _OPERAND.finditer(text) if match.lastgroup == "name"]


class _Parser:
    """One method for each rule. Each starts at the token `_at`, and leaves it just past what it has read."""

    def __init__(self, text: str) -> None:
        self.names: list[str] = []
        self._text = text
        self._tokens: list[str] = [*_TOKEN.findall(text), _END]
        self._at = 0

    def whole(self) -> Node:
        tree = self._sum(1)
        self._expect(_END)
        if len(self._tokens) > MAX_DEPTH and sum(1 for _ in levels(tree)) > MAX_DEPTH:
            raise _too_deep()
        return tree

    def _sum(self, depth: int) -> Node:
        terms = [("+", self._product(depth))]
        while (sign := self._tokens[self._at]) in ("+", "-"):
            self._at += 1
            terms.append((sign, self._product(depth)))
        return Sum(tuple(terms)) if len(terms) > 1 else terms[0][1]

    def _product(self, depth: int) -> Node:
        factors = [("*", self._factor(depth))]
        while (sign := self._tokens[self._at]) in ("*", "/"):
            self._at += 1
            factors.append((sign, self._factor(depth)))
        return Product(tuple(factors)) if len(factors) > 1 else factors[0][1]

    def _factor(self, depth: int) -> Node:
        if depth > MAX_DEPTH:
            raise _too_deep()
        while self._tokens[self._at] == "+":
            self._at += 1
        if self._tokens[self._at] == "-":
            self._at += 1
            return Negative(self._factor(depth + 1))
        base = self._atom(depth)
        if self._tokens[self._at] not in ("^", "**"):
            return base
        self._at += 1
        return Power(base, self._factor(depth + 1))

    def _atom(self, depth: int) -> Node:
        token = self._tokens[self._at]
        leaf = _leaf(token)
        if leaf is None:
            self._expect("(")
            inner = self._sum(depth + 1)
            self._expect(")")
            return Group(inner)
        self._at += 1
        if isinstance(leaf, Name):
            if self._tokens[self._at] == "(":
                return Call(token, self._arguments(depth + 1))
            self.names.append(token)
        return leaf

    def _arguments(self, depth: int) -> tuple[Node, ...]:
        self._expect("(")
        arguments: list[Node] = []
        while (token := self._tokens[self._at]) != ")":
            if arguments:
                self._expect(",")
                token = self._tokens[self._at]
            if _QUOTED.match(token):
                self._at += 1
                arguments.append(Quoted(token[1:-1]))
            else:
                arguments.append(self._sum(depth))
        self._at += 1
        return tuple(arguments)

    def _expect(self, token: str) -> None:
        if self._tokens[self._at] != token:
            raise self._unexpected()
        self._at += 1

    def _unexpected(self) -> FormulaError:
        text, token = self._text, self._tokens[self._at]
        if token != _END:
            position = list(_TOKEN.finditer(text))[self._at].start()
            cause = f"unexpected {_excerpt(token)} at character {position + 1}"
        elif text.count("(") > text.count(")"):
            cause = "a bracket is not closed"
        else:
            cause = "it stops too soon"
        return FormulaError(f"cannot read {_excerpt(text)}: {cause}")


def _too_deep() -> FormulaError:
    return FormulaError(f"a formula may be nested at most {MAX_DEPTH} deep")


def _excerpt(text: str) -> str:
    return repr(text if len(text) <= 80 else text[:77] + "...")


@lru_cache(maxsize=4096)
def _leaf(token: str) -> Name | Number | None:
    """Formulas differ far more than their tokens do, so they share these nodes."""
    if _NAME.match(token):
        return Name(token)
    if not _NUMBER.match(token):
        return None
    if math.isinf(float(token)) or abs(float(token.lower().partition("e")[2] or 0)) > _MAX_POWER_OF_TEN:
        raise FormulaError(f"the number {_excerpt(token)} is out of range")
    return Number(token, float(token))
