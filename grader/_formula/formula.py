"""A parsed formula: evaluate it, fill in its names, or typeset it."""

import math
from collections.abc import Mapping
from functools import cached_property, lru_cache
from typing import Any

from grader._formula import grammar
from grader._formula.evaluation import Functions, NumberType, value_of
from grader._formula.mathml import typeset
from grader._formula.plain import written
from grader._formula.substitution import Slot, slots
from grader._formula.tree import FormulaError, Node

_NO_FUNCTIONS: Functions = {}


class Formula:
    """Arithmetic over numbers, names and calls. Build one with `Formula.parse`."""

    def __init__(self, text: str, tree: Node, names: frozenset[str]) -> None:
        self.text = text
        self.names = names - {"pi"}  # those it needs values for, so not those of functions
        self._tree = tree

    @staticmethod
    @lru_cache(maxsize=8192)
    def parse(text: str) -> "Formula":
        """Read the strict dialect, in which every multiplication is written out."""
        return Formula._parse_once(text)

    @staticmethod
    def _parse_once(text: str) -> "Formula":
        """For a student's answer, which would only crowd the problems' formulas out of the cache."""
        return Formula(text, *grammar.parse_with_names(text))

    def evaluate(
        self, values: Mapping[str, Any], functions: Functions | None = None, number: NumberType = float
    ) -> Any:
        """Its value, by Python's operators on whatever `values` holds and `number` makes of a literal."""
        try:
            result = value_of(self._tree, values, functions or _NO_FUNCTIONS, number)
        except ZeroDivisionError:
            raise FormulaError("division by zero") from None
        except OverflowError:
            raise FormulaError("the result is too large") from None
        except ArithmeticError as error:
            raise FormulaError(str(error)) from error
        except TypeError as error:
            raise FormulaError(f"{self.text!r} does arithmetic on something that is not a number") from error
        if isinstance(result, float) and not math.isfinite(result):
            raise FormulaError("the result is too large")
        return result

    def substituted(self, texts: Mapping[str, str]) -> str:
        """Its text with these formula texts in place of names, bracketed only where needed."""
        pieces: list[str] = []
        copied = 0
        for slot in self._slots:
            if slot.name in texts:
                pieces += (self.text[copied : slot.position], slot.filled(texts[slot.name]))
                copied = slot.position + len(slot.name)
        return "".join(pieces) + self.text[copied:]

    def mathml(self) -> str:
        """Escaped MathML Core, to go inside a `<math>` element."""
        return typeset(self._tree)

    def plain(self) -> str:
        """One line of Unicode, such as `5wL⁴/(384EI)`."""
        return written(self._tree)

    @cached_property
    def _slots(self) -> tuple[Slot, ...]:
        return slots(self.text, self._tree)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Formula) and other.text == self.text

    def __hash__(self) -> int:
        return hash(self.text)

    def __repr__(self) -> str:
        return f"Formula.parse({self.text!r})"
