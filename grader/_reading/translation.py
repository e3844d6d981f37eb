"""Rewrites an answer's tokens in the strict dialect, with every product and bracket spelt out."""

import math
from collections.abc import Callable

from grader._formula import Formula
from grader._reading.division import Factor, ambiguity, divisor_length, joined, might_also_divide
from grader._reading.errors import UnreadableError, quoted
from grader._reading.tokens import Context, Token, unknown_symbol
from grader._reading.unit_table import ANGLE

MAX_NESTING = 12

_CLOSERS = {"(": ")", "[": "]", "<": ">"}
_TRIGONOMETRY = ("sin", "cos", "tan")


class Translation:
    """`text` is the formula; the unit, which is no part of it, and any notes are set aside."""

    def __init__(self, tokens: list[Token], context: Context) -> None:
        self._tokens = tokens
        self._context = context
        self._index = 0
        self._next = tokens[0]
        self._depth = 0
        self._angle_depth = 0  # how many of sin, cos and tan are open
        self._angle_is_marked = False
        self.unit: Token | None = None
        self.gives_radians = False  # as π/6 and atan(3/4) would, if the answer is an angle
        self.notes = [token.note for token in tokens if token.note]
        if tokens[0].kind == "unit" and not context.symbols:
            self.unit = self._take()
        self.text = self._sum().text
        if self._next.kind != "end":
            raise self._misplaced()

    def _take(self) -> Token:
        """Any token but the end."""
        self._index += 1
        token, self._next = self._next, self._tokens[self._index]
        return token

    def _at(self, marks: str) -> bool:
        return self._next.kind == "mark" and self._next.text in marks

    def _ahead(self, count: int) -> list[str]:
        return [token.text for token in self._tokens[self._index : self._index + count]]

    def _sum(self) -> Factor:
        term = self._product()
        text, symbols = term.text, term.symbols
        while self._at("+-"):
            if self._ahead(2) == ["+", "-"] and not self._tokens[self._index + 1].spaced:
                raise UnreadableError("Type one value, without a margin of error.")
            sign, term = self._take().text, self._product()
            text, symbols = f"{text} {sign} {term.text}", symbols | term.symbols
        return Factor(text, "group", symbols)

    def _product(self) -> Factor:
        above = self._run()
        text, symbols = joined(above), _symbols(above)
        since_slash: list[Factor] = []
        length = 0  # how many of those are under it
        while self._at("*×/"):
            operator, run = self._take().text, self._run()
            symbols |= _symbols(run)
            if operator == "/":
                above, since_slash = above + since_slash[length:], run
                length = divisor_length(above, run, divided_again=self._at("/"))
                under = joined(run[:length])
                text += f"/({under})" if length > 1 or _is_two_letters(run[0]) else f"/{under}"
                text += "".join(f"*{factor.text}" for factor in run[length:])
                continue
            text += f"*{joined(run)}"
            if not since_slash:
                above += run
            elif might_also_divide(since_slash, operator, run, divided_again=self._at("/")):
                raise ambiguity(above, since_slash + run, length)
            else:
                since_slash += run
        return Factor(text, "group", symbols)

    def _run(self) -> list[Factor]:
        """Factors side by side, after any sign and before any unit."""
        sign = self._sign()
        run = [self._factor()]
        while self._next.kind not in ("end", "unit") and (self._next.kind != "mark" or self._at("([<")):
            previous = self._tokens[self._index - 1]
            if self._next.kind in ("number", "fraction") and (
                previous.text not in ")]>" or "^" in run[-1].text
            ):
                raise self._missing_operator(run[-1])
            run.append(self._factor())
        if self._next.kind == "unit":
            self._set_unit_aside()
        run[0] = run[0]._replace(text=sign + run[0].text) if sign else run[0]
        return run

    def _sign(self) -> str:
        if not self._at("+-"):
            return ""
        sign = self._take().text
        if self._at("+-"):
            raise UnreadableError("There are two signs in a row. Keep one.")
        return sign.strip("+")

    def _set_unit_aside(self) -> None:
        token = self._take()
        if (
            self._context.symbols
            and token.text.isalpha()
            and len(token.text) == 1
            and self._next.kind != "end"
        ):
            raise UnreadableError(unknown_symbol(token.text, self._context))
        if self.unit is not None or self._angle_depth or not (self._next.kind == "end" or self._at(")]/")):
            raise UnreadableError("Write the unit once, at the end.")
        self.unit = token

    def _factor(self) -> Factor:
        spaced = self._next.spaced
        factor = self._with_angle_unit(self._atom())
        exponent = self._exponent()
        base = f"({factor.text})" if exponent and _is_two_letters(factor) else factor.text
        return Factor(base + exponent, factor.shape, factor.symbols, spaced)

    def _exponent(self) -> str:
        if not self._at("^"):
            return ""
        self._take()
        sign, exponent = self._sign(), self._atom()
        if exponent.symbols:
            raise UnreadableError("An exponent must be a number. Check what follows the ^.")
        if self._at("^"):
            raise UnreadableError("An exponent cannot have an exponent of its own.")
        if exponent.text == "1" and not sign and self._ahead(2) in (["/", "2"], ["/", "3"]):
            raise UnreadableError("Put a fractional exponent in brackets, as in 2^(1/2).")
        return f"^{sign}{exponent.text}"

    def _atom(self) -> Factor:
        token = self._next
        if token.kind in ("end", "unit") or (token.kind == "mark" and token.text not in _CLOSERS):
            raise self._misplaced()
        self._take()
        match token.kind:
            case "symbol" | "rigidity":
                return Factor(token.text, token.kind, frozenset(token.text.split("*")))
            case "function":
                return self._nested(self._function, token.text)
            case "mark":
                return self._nested(self._bracketed, token.text)
            case "constant":
                self._angle_is_marked = True
                self.gives_radians |= not self._angle_depth and self._tokens[self._index - 2].text != "/"
        return Factor(token.text, "number")

    def _nested(self, read: Callable[[str], Factor], opening: str) -> Factor:
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise UnreadableError(f"Brackets and functions may be nested at most {MAX_NESTING} deep.")
        factor = read(opening)
        self._depth -= 1
        return factor

    def _bracketed(self, opening: str) -> Factor:
        inner = self._sum()
        if not self._at(_CLOSERS[opening]):
            raise UnreadableError(f"A bracket is not closed: {quoted(_CLOSERS[opening])} is missing.")
        self._take()
        if opening == "<":
            return self._macaulay(inner)
        if opening == "[" and inner.text.startswith("x - ") and self._can_be_negative(inner):
            raise UnreadableError("Use <x - a> for a Macaulay bracket, or (x - a) for an ordinary one.")
        return Factor(f"({inner.text})", "group", inner.symbols)

    def _macaulay(self, inner: Factor) -> Factor:
        if not inner.symbols:
            raise UnreadableError("Angle brackets are for Macaulay terms such as <x - 2>. Use round ones.")
        return Factor(f"macaulay({inner.text})", "macaulay", inner.symbols)

    def _can_be_negative(self, inner: Factor) -> bool:
        ranges = self._context.symbols
        corner = {symbol: low if symbol == "x" else high for symbol, (low, high) in ranges.items()}
        return bool(Formula.parse(inner.text).evaluate(corner) < 0)

    def _function(self, name: str) -> Factor:
        if name in _TRIGONOMETRY:
            return self._trigonometric(name)
        argument = self._atom()
        if name == "macaulay":
            return self._macaulay(argument)
        if name[1:] in _TRIGONOMETRY:
            self._angle_is_marked = True
            self.gives_radians |= not self._angle_depth
        return Factor(name + _as_argument(argument), "function", argument.symbols)

    def _trigonometric(self, name: str) -> Factor:
        exponent = self._exponent()
        self._angle_depth += 1
        self._angle_is_marked = False
        bracketed = self._at("([")
        angle = self._with_angle_unit(self._atom())
        self._angle_depth -= 1
        if not bracketed and (angle.text == "pi" or self._next.kind == "constant"):
            raise UnreadableError(f"Put the angle in brackets, as in {name}(pi/6).")
        argument = _as_argument(angle)
        if not self._angle_is_marked and not angle.symbols:
            size = Formula.parse(argument).evaluate({})
            if 0 < abs(size) <= math.tau:
                raise UnreadableError(f"Say which the angle is: {name}({size:g}°) or {name}({size:g} rad).")
            self.notes.append(f"The angle in {name} {size:g} was read as degrees.")
            argument = f"(deg{argument})"
        return Factor(name + argument + exponent, "function", angle.symbols)

    def _with_angle_unit(self, angle: Factor) -> Factor:
        unit = self._next.unit
        if not self._angle_depth or unit is None or unit.dimension != ANGLE:
            return angle
        self._take()
        self._angle_is_marked = True
        if unit.text == "°":
            return angle._replace(text="deg" + _as_argument(angle), shape="function")
        return (
            angle if unit.size == 1 else angle._replace(text=f"({angle.text}*{unit.size!r})", shape="group")
        )

    def _missing_operator(self, previous: Factor) -> UnreadableError:
        if previous.symbols:
            return UnreadableError(f"Put ^ before {self._next.text} for a power, or * to multiply by it.")
        return UnreadableError(
            "Two numbers stand side by side. Type one value, or put an operator between them."
        )

    def _misplaced(self) -> UnreadableError:
        token = self._next
        if token.kind == "unit" and self._context.symbols:
            return UnreadableError(unknown_symbol(token.text, self._context))
        if token.kind == "end":
            return UnreadableError("The answer stops too soon: a value is missing at the end.")
        if token.text in _CLOSERS.values() and not self._depth:
            return UnreadableError(f"The bracket {quoted(token.text)} has no partner.")
        return UnreadableError(f"A value is missing before {quoted(token.text)}.")


def _symbols(factors: list[Factor]) -> frozenset[str]:
    return frozenset().union(*[factor.symbols for factor in factors])


def _is_two_letters(factor: Factor) -> bool:
    """A rigidity in a problem that has E and I as separate symbols."""
    return factor.shape == "rigidity" and len(factor.symbols) > 1


def _as_argument(factor: Factor) -> str:
    return factor.text if factor.shape == "group" else f"({factor.text})"
