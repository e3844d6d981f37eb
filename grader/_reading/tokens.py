"""Divides an answer into numbers, symbols, functions, operators and units."""

import re
from collections.abc import Iterator, Mapping
from typing import Literal, NamedTuple

from grader._formula import Formula
from grader._reading.errors import UnreadableError, quoted
from grader._reading.numerals import DIGITS, read_numeral
from grader._reading.symbols import RIGIDITIES, alphabet
from grader._reading.units import Unit, scan_unit

Kind = Literal["number", "fraction", "constant", "symbol", "rigidity", "function", "unit", "mark", "end"]


class Context(NamedTuple):
    """All that may bear on how an answer is read."""

    unit: Unit | None = None  # the one asked for; None while reading a key
    symbols: Mapping[str, tuple[float, float]] = {}
    axial: bool = False
    decimal_comma: bool = False
    positive: str | None = None  # the direction that the question calls positive


class Token(NamedTuple):
    kind: Kind
    text: str
    spaced: bool = False  # a space stands before it
    unit: Unit | None = None
    note: str = ""


_END = Token("end", "")
_NUMERAL = re.compile(rf"({DIGITS})(?:[eE]([-+]?[0-9]+))?")
_LOOSE_NUMERAL = re.compile(rf"({DIGITS})(?: ?[eE] ?([-+]? ?[0-9]+))?")
_FRACTION = re.compile(
    r"(?:(?P<whole>[0-9]+) )?(?P<above>[0-9]{1,2})(?(whole) ?[/\u2044] ?|\u2044)"
    r"(?P<below>[0-9]+)(?![0-9^]|[.,][0-9])"
)
_FUNCTION = re.compile(
    r"(?:a|arc ?)(?P<inverse>sin|cos|tan)|(?P<raised>sin|cos|tan) ?\^ ?(?:-1|\(-1\))"
    r"|(?P<root>sqrt|root|√)|sin|cos|tan|abs|macaulay",
    re.IGNORECASE | re.ASCII,
)
_PI = re.compile(r"π|pi(?![a-z]{2})")
_CROSS_BEFORE_POWER = re.compile(r"[xX] ?10 ?\^")
_CROSS_AMONG_SYMBOLS = re.compile(r"[xX] ?[0-9]|(?<= )[xX] [\w(]")
_CROSS = re.compile(r"[xX](?=.)(?![a-z])|[xX](?=sin|cos|tan|sqrt|pi)")
_RECIPROCAL = re.compile(r"(?:(?<= )1 ?)?(?=/|per )")
_DOT_FOR_TIMES = re.compile(r"(?<=[^\W\d]|\))\.(?=[^\W\d]|\()")
_UNIT_START = r"(?P<square>\[)?(?![-*×·./ ]|per )"
_BRACKET_LEAD = re.compile(_UNIT_START)
_UNIT_LEAD = re.compile(rf"(?:[,*·×] ?)?{_UNIT_START}")
_WORD = re.compile(r"[^\W\d]+(?:(?<=_)[0-9]+)?")
_MARKS = {**{mark: mark for mark in "+-*×/^()[]<>"}, "·": "*", "\u2044": "/"}
_ONLY_MARKS = "+-^)]<>"  # no number, word or unit starts with one


def tokens_of(text: str, context: Context) -> list[Token]:
    """The tokens of a normalised answer, closed by an end token."""
    tokens = [*_Scanner(text, context).scan(), _END]
    return list(_joined_rigidities(tokens, context)) if context.symbols else tokens


class _Scanner:
    def __init__(self, text: str, context: Context) -> None:
        self._text = text
        self._context = context
        self._alphabet = alphabet(tuple(context.symbols))
        self._wanted = context.unit.dimension if context.unit else None
        self._position = 0
        self._tokens: list[Token] = []

    def scan(self) -> list[Token]:
        # Among symbols, no unit follows a times sign.
        only_marks = _ONLY_MARKS + ("*×·" if self._context.symbols else "")
        while self._position < len(self._text):
            character = self._text[self._position]
            if character == " ":
                self._position += 1
            elif character in only_marks:
                self._mark()
            elif not (
                (character in "1/p" and self._reciprocal_unit())
                or (character in "0123456789.," and self._number())
                or (self._unit() if character in _MARKS else self._word())
                or self._mark()
            ):
                raise UnreadableError(self._complaint())
        return self._tokens

    def _add(self, kind: Kind, text: str, end: int, unit: Unit | None = None, note: str = "") -> bool:
        spaced = self._text[self._position - 1 : self._position] == " "
        self._tokens.append(Token(kind, text, spaced, unit, note))
        self._position = end
        return True

    def _match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        return pattern.match(self._text, self._position)

    @property
    def _follows_value(self) -> bool:
        last = self._tokens[-1] if self._tokens else None
        return last is not None and last.kind != "function" and (last.kind != "mark" or last.text in ")]>")

    def _number(self) -> bool:
        match = self._match(_FRACTION)
        bound = bool(self._tokens) and self._tokens[-1].text in ("^", "/")  # the 2 of x^2 1/3 is taken
        if match and not (match["whole"] and (bound or int(match["above"]) >= int(match["below"]))):
            whole = f"{match['whole']}+" if match["whole"] else ""
            return self._add("fraction", f"({whole}{match['above']}/{match['below']})", match.end())
        match = self._match(_NUMERAL if self._context.symbols else _LOOSE_NUMERAL)
        if not match or not match[1]:
            return False
        numeral = read_numeral(match[1], match[2], self._context.decimal_comma)
        return self._add("number", numeral.literal, match.end(), note=numeral.note)

    def _word(self) -> bool:
        spelling = self._alphabet.at(self._text, self._position)
        function = self._match(_FUNCTION)
        if function and (not spelling or spelling.length < len(function[0])):
            inverse = function["inverse"] or function["raised"]
            name = f"a{inverse}" if inverse else "sqrt" if function["root"] else function[0]
            return self._add("function", name.lower(), function.end())
        if (pi := self._match(_PI)) and (not spelling or spelling.length < len(pi[0])):
            return self._add("constant", "pi", pi.end())
        is_x = self._text[self._position] in "xX"
        if is_x and self._follows_value and self._is_cross(is_symbol=spelling is not None):
            return self._add("mark", "×", self._position + 1)
        if self._unit():
            return True
        if spelling is None:
            return False
        end = self._position + spelling.length
        pair = self._text[self._position : self._position + 2]
        if (pair in RIGIDITIES or pair == "El") and spelling.length == 1:
            self._refuse_other_rigidity(pair)
        if self._text[end : end + 1] == "_":
            return False
        return self._add("rigidity" if spelling.symbol in RIGIDITIES else "symbol", spelling.symbol, end)

    def _refuse_other_rigidity(self, pair: str) -> None:
        """EA in a problem of bending is not E times a length a, and El (for EI) is not E times L."""
        spellings = (self._alphabet.at(self._text, self._position + offset) for offset in (0, 1))
        if not all(spelling and spelling.exact for spelling in spellings):
            raise UnreadableError(unknown_symbol(pair, self._context))

    def _is_cross(self, is_symbol: bool) -> bool:
        """Whether a letter x stands here for times."""
        if is_symbol:
            return self._tokens[-1].kind == "number" and bool(self._match(_CROSS_BEFORE_POWER))
        return bool(self._match(_CROSS_AMONG_SYMBOLS if self._context.symbols else _CROSS))

    def _unit(self) -> bool:
        lead = self._match(_BRACKET_LEAD if self._context.symbols else _UNIT_LEAD)
        if lead is None or (found := scan_unit(self._text[lead.end() :], self._wanted)) is None:
            return False
        unit, length = found
        end = lead.end() + length
        written, following = self._text[lead.end() : end], self._text[end : end + 1]
        subscripted = following == "_" or (following.isdigit() and self._context.symbols)
        if subscripted or (lead["square"] and following != "]") or self._is_symbols(written, unit):
            return False
        return self._add("unit", written, end + bool(lead["square"]), unit)

    def _is_symbols(self, written: str, unit: Unit) -> bool:
        """Whether letters that spell a unit are better read as symbols, as M and Pa may be."""
        letters = written.strip("() ")
        spelling = self._alphabet.at(letters, 0)
        if spelling is None:
            return False
        if unit.dimension == self._wanted:
            return spelling.exact and spelling.length == len(letters)
        rest = letters[spelling.length :]
        return not rest[:1].isalpha() or self._alphabet.at(rest, 0) is not None

    def _reciprocal_unit(self) -> bool:
        if not (lead := self._match(_RECIPROCAL)) or not self._follows_value:
            return False
        written = self._text[lead.end() :]
        found = scan_unit(written, self._wanted)
        if found is None or (self._context.symbols and not self._is_per_length(written, *found)):
            return False
        return self._add("unit", found[0].text, lead.end() + found[1], found[0])

    def _is_per_length(self, written: str, unit: Unit, length: int) -> bool:
        """Whether this is the end of a stiffness such as 0.24EA/m, and not a division by a symbol."""
        spelling = self._alphabet.at(written.removeprefix("per").lstrip("/( "), 0)
        has_rigidity = "E" in self._context.symbols or not RIGIDITIES.keys().isdisjoint(self._context.symbols)
        is_inverse_length = not unit.dimension.force and unit.dimension.length < 0
        return has_rigidity and is_inverse_length and length == len(written) and spelling is None

    def _mark(self) -> bool:
        mark = _MARKS.get(self._text[self._position])
        if mark is None and self._context.symbols and self._match(_DOT_FOR_TIMES):
            mark = "*"
        return mark is not None and self._add("mark", mark, self._position + 1)

    def _complaint(self) -> str:
        word = self._match(_WORD)
        if word is None:
            character = self._text[self._position]
            if character in ",;&":
                return "Type one value only."
            return f"An answer cannot contain {quoted(character)} there."
        if self._context.symbols:
            return unknown_symbol(self._unknown_part(word[0]), self._context)
        if not self._tokens:
            return f"{quoted(word[0])} is not a number. Type a value such as 12.5."
        asked = self._context.unit.text if self._context.unit else ""
        advice = f"Give the value in {asked}." if asked else "Type the number alone."
        return f"{quoted(word[0])} is not a known unit. {advice}"

    def _unknown_part(self, word: str) -> str:
        """In qL, only the q."""
        if "_" in word or (len(word) > 3 and word.islower()):
            return word
        return word[: next((i for i in range(1, len(word)) if self._alphabet.at(word, i)), len(word))]


def unknown_symbol(written: str, context: Context) -> str:
    known = ", ".join(Formula.parse(symbol).plain() for symbol in context.symbols)
    return f"{quoted(written)} is not a symbol of this problem, which uses {known}."


def _joined_rigidities(tokens: list[Token], context: Context) -> Iterator[Token]:
    """E*I and E I as one token, so that a slash takes both."""
    index = 0
    while tokens[index].kind != "end":
        token = tokens[index]
        last = index + (2 if tokens[index + 1].text in ("*", "×") else 1)
        if token.kind == tokens[last].kind == "symbol":
            raised = tokens[last + 1].text == "^"
            touching = last == index + 1 and not tokens[last].spaced
            text = _rigidity(token.text, tokens[last].text, context)
            if text and (touching or not raised):  # EI^2 squares both, and E*I^2 only one
                token, index = token._replace(kind="rigidity", text=text), last
        yield token
        index += 1
    yield tokens[index]


def _rigidity(first: str, second: str, context: Context) -> str | None:
    rigidity = RIGIDITIES.get(first[0] + second[0])
    if rigidity is None:
        return None
    named = (symbol for symbol in context.symbols if RIGIDITIES.get(symbol) == rigidity)
    return next(named, f"{first}*{second}") if len(first + second) == 2 else f"{first}*{second}"
