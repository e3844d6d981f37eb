"""What a family hands over for each draw: a structure, its working, and the questions asked of it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from generator._budget import check_time
from generator._draw import Draw
from generator._figures import Figure
from generator._notation import Notation
from generator._queries import ask, effect_of
from generator._solving import solved
from generator._worksheet import Slip, Worksheet
from solver import Effect, Response, Structure


@dataclass(frozen=True)
class Family:
    """One kind of problem. Its version rises whenever a seed would give a different problem."""

    id: str
    title: str
    version: int
    summary: str
    _draft: Callable[[Draw], Draft] = field(repr=False)
    topic: str = ""
    levels: tuple[int, ...] = (1, 2, 3)
    units: tuple[str, ...] = ("si", "us")


class Model:
    """A structure in the file format, and as the solver reads it. Hand methods get only `structure`."""

    def __init__(self, notation: Notation, **data: Any) -> None:
        units = {} if notation.symbols else {"units": {"force": notation.force, "length": notation.length}}
        self.data: dict[str, Any] = units | {key: value for key, value in data.items() if value}
        self.structure = Structure.from_data(self.data)
        self._answers: dict[str, float] = {}

    @cached_property
    def response(self) -> Response:
        return solved(self.structure)

    def ask(self, query: str) -> float:
        if query not in self._answers:
            check_time()
            self._answers[query] = ask(self.response, query)
        return self._answers[query]

    def effect(self, query: str) -> Effect:
        return effect_of(self.response, query)


@dataclass(frozen=True)
class Ask:
    """A question whose key is `factor` times a step of the working; an expression if that holds symbols.

    The solver must give the same key, by `query` on the problem's structure. A step that is no response of
    that structure has no query, and `check` finds it some other way, usually on another `Model`.
    """

    step: str
    label: str
    sense: str  # the sign convention or origin, as in "upward positive"; empty only if there can be no doubt
    query: str | None
    unit: str | None = None  # the step's own unless given
    factor: float = 1.0
    check: Callable[..., float] | None = None
    axial: bool = False  # a member force, so T and C are understood
    exact: bool = False  # a count
    optional: bool = False  # if it would be unfair, leave it out instead of drawing again
    id: str = ""  # the step's name unless given
    like: float = 0.0  # the size of like quantities that are neither given nor asked, to mark a zero by
    # For a function of x: the interval it holds on. `query` then has "{x}" in it, or `check` takes x.
    over: tuple[float, float] | None = None

    @property
    def part_id(self) -> str:
        return self.id or self.step.replace("__", "_")


@dataclass(frozen=True)
class Choose:
    """A question answered from a list. `check` gives the right options again, by way of the solver."""

    id: str
    label: str
    options: Mapping[str, str]
    answer: Collection[str]
    check: Callable[[], Collection[str]]
    multiple: bool = False
    slips: Mapping[Slip, Collection[str]] = field(default_factory=dict)  # what each would lead one to pick


@dataclass(frozen=True)
class Sketch:
    """A diagram to draw along a level beam. An influence line is that of the response in `query`."""

    id: str
    label: str
    quantity: Literal["shear", "moment", "influence"]
    query: str = ""
    sense: str = ""
    unit: str = ""
    positive: Literal["above", "below"] = "above"


@dataclass(frozen=True)
class Draft:
    model: Model | None  # None only where the structure format cannot say it
    sheet: Worksheet
    statement: str
    questions: Sequence[Ask | Choose | Sketch]
    degree: int | None  # the static indeterminacy that the method suits; None if that is the question
    figure: Callable[[], Figure] | None = None  # the structure as it stands, unless given
    diagrams: bool = True  # end the solution with the shear, moment and deflected shape, or the marked truss
