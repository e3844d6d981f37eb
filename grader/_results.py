"""What the grader hands back: how an answer was read, and what it earned."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

Verdict = Literal["correct", "incorrect", "invalid"]


@dataclass(frozen=True)
class Reading:
    """How an answer was understood. It owes nothing to the key, so it may be shown before submission."""

    readable: bool
    message: str = ""  # what to retype; or, if readable, how something with two meanings was taken
    text: str = ""
    mathml: str = ""  # escaped, to go inside a <math> element
    value: float | None = None  # of a number, in the part's unit
    blank: bool = False
    meaning: Any = field(default=None, repr=False, compare=False)  # whatever its kind of part compares


@dataclass(frozen=True)
class Mark:
    verdict: Verdict
    credit: float = 0.0
    message: str = ""  # plain text, with any formulas between dollars
    read_as: str = ""
    value: float | None = None
    blank: bool = False
    follow_through: bool = False  # the verdict is still "incorrect"
    mistake: str | None = None

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> "Mark":
        return cls(**data)

    def to_data(self) -> dict[str, Any]:
        return dict(vars(self))
