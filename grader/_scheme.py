"""The share of a stored problem that marking needs: its parts, its working and its usual slips."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from grader._formula import FormulaError
from grader._parts import Part, part_from_data
from grader._parts.valued import Amount, ValuedPart
from grader._polynomial import Value
from grader._working import Working

Values = Mapping[str, Value]


@dataclass(frozen=True)
class Mistake:
    """A usual slip, as the formulas it puts in place of the right ones."""

    id: str
    message: str
    swaps: Mapping[str, str]
    parts: tuple[str, ...] | None = None  # those it may be named for; None is any
    answers: Mapping[str, str] = field(default_factory=dict)  # what it leads one to pick, by choice part

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> "Mistake":
        swaps, answers = dict(data.get("swaps") or {}), dict(data.get("answers") or {})
        return cls(data["id"], data["message"], swaps, tuple(data.get("parts") or ()) or None, answers)

    def concerns(self, part: Part) -> bool:
        return self.parts is None or part.id in self.parts


@dataclass(frozen=True)
class Scheme:
    parts: tuple[Part, ...]
    working: Working = field(default_factory=Working)
    mistakes: tuple[Mistake, ...] = ()
    _runs: dict[object, Values] = field(default_factory=dict, init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        if len({part.id for part in self.parts}) < len(self.parts):
            raise ValueError("two parts have the same id")

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> "Scheme":
        """From a stored problem, of which only `parts`, `working` and `mistakes` are read."""
        return cls(
            tuple(map(part_from_data, data["parts"])),
            Working.from_data(data["working"]) if data.get("working") else Working(),
            tuple(map(Mistake.from_data, data.get("mistakes") or ())),
        )

    def part(self, part_id: str) -> Part:
        for part in self.parts:
            if part.id == part_id:
                return part
        raise ValueError(f"there is no part {part_id!r}")

    def run(
        self, known: Values | None = None, slip: Mistake | None = None, figures: int | None = None
    ) -> Values:
        """The working, replayed. Runs that owe nothing to a student's answers are done only once."""
        swaps = slip.swaps if slip else {}
        if known:
            return self._replay(known, swaps, figures)
        key = (tuple(swaps.items()), figures)
        if key not in self._runs:
            self._runs[key] = self._replay({}, swaps, figures)
        return self._runs[key]

    def _result(self, part: ValuedPart, known: Values, figures: int | None = None) -> Amount | None:
        """The answer to which `run` would lead, by only the steps that this part needs."""
        try:
            values = self.working._run_to(part.step or "", known, figures)
        except (ArithmeticError, FormulaError):  # a given that has no value
            return None
        return part._result_in(values)

    def _replay(self, known: Values, swaps: Mapping[str, str], figures: int | None) -> Values:
        try:
            return self.working.run(known, swaps, figures)
        except (ArithmeticError, FormulaError):  # a slip in a given that leaves nothing to work from
            return {}
