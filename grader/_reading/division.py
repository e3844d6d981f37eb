"""How far a slash reaches when factors follow it side by side: 184/3EI, 3/8 wL, 3M/2L, 1/2x.

The rules look only at how the text is written. Where two readings are both plausible, neither is chosen.
"""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from grader._formula import Formula
from grader._reading.errors import UnreadableError

Shape = Literal["number", "symbol", "rigidity", "group", "function", "macaulay"]


class Factor(NamedTuple):
    text: str  # in the strict dialect
    shape: Shape
    symbols: frozenset[str] = frozenset()
    spaced: bool = False


def divisor_length(above: Sequence[Factor], run: Sequence[Factor], divided_again: bool) -> int:
    """How many factors of `run`, which follows a slash, belong under it."""
    if len(run) == 1:
        return 1
    numeric_above = not any(factor.symbols for factor in above)
    length = _reach(run, numeric_above, divided_again)
    if length is None or (length < len(run) and not _starts_multiplier(run, length, numeric_above)):
        raise ambiguity(above, run, length or 1)
    return length


def _reach(run: Sequence[Factor], numeric_above: bool, divided_again: bool) -> int | None:
    """The factors that are certainly under the slash."""
    length = 1
    rigidities = [index for index, factor in enumerate(run) if factor.shape == "rigidity"]
    if rigidities and rigidities[-1] > 0:
        length = rigidities[-1] + 1
        between = run[1 : length - 1]
        # 3/4 EI/L is a stiffness, and 1/2 wL EI is anybody's guess.
        if (divided_again and numeric_above) or any(f.spaced or "x" in f.symbols for f in between):
            return None
    elif run[0].shape in ("group", "function") or (numeric_above and not run[0].symbols):
        return 1
    while length < len(run) and _clings(run[length]):
        length += 1
    return length


def _clings(factor: Factor) -> bool:
    return factor.shape == "symbol" and not factor.spaced and "x" not in factor.symbols


def _starts_multiplier(run: Sequence[Factor], length: int, numeric_above: bool) -> bool:
    """Whether what comes after the divisor is plainly not part of it."""
    last, following = run[length - 1], run[length]
    if following.shape == "macaulay":
        return True
    if last.shape == "group":
        return following.spaced or bool(last.symbols or following.symbols)
    if (
        last.shape == "rigidity"
        and following.shape == "group"
        and (numeric_above or "x" in following.symbols)
    ):
        return True
    if not following.spaced:
        return False
    plain_fraction = numeric_above and not any(factor.symbols for factor in run[:length])
    return plain_fraction or "x" in following.symbols or following.shape in ("group", "function")


def might_also_divide(
    since_slash: Sequence[Factor], operator: str, run: Sequence[Factor], divided_again: bool
) -> bool:
    """For 184/3*EI and 50/2×10⁵, whose authors often mean all of it to go under the slash."""
    if since_slash[0].shape == "group":
        return False
    if any(factor.shape == "rigidity" for factor in run):
        return not divided_again
    after_number = len(since_slash) == 1 and since_slash[0].shape == "number"
    return after_number and operator == "×" and run[0].text.startswith("10^")


def ambiguity(above: Sequence[Factor], run: Sequence[Factor], length: int = 1) -> UnreadableError:
    """The error that shows both readings, each in a form that can be typed."""
    top, under, after = joined(above), joined(run[:length]), joined(run[length:])
    multiplied = Formula.parse(f"({top}/({under}))*{after}" if length > 1 else f"({top}/{under})*{after}")
    divided = Formula.parse(f"{top}/({under}*{after})")
    return UnreadableError(
        f"This could mean {multiplied.plain()} or {divided.plain()}. Add brackets to show which."
    )


def joined(factors: Sequence[Factor]) -> str:
    return "*".join([factor.text for factor in factors])
