"""Draws variants of a family until one is well posed, and writes that one out as a problem."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from random import Random
from time import thread_time
from typing import Any

from generator._budget import check_time
from generator._checks import check_structure, fair_keys, telling_mistakes
from generator._diagrams.parts import diagram_part
from generator._draw import UNIT_SYSTEMS, Draw
from generator._errors import Disagreement, GenerationError, Redraw
from generator._families import find_family
from generator._family import Choose, Draft, Family, Sketch
from generator._figures import Figure, draw_structure, response_diagrams
from generator._keys import Key, choice_part, find_keys, stored_part
from generator._options import Options, level_of, read_pins
from generator._problem import Problem
from generator._solution import figure_block, hints, printed, solution_blocks
from generator._solving import sharing_solves
from grader import Working

MOST_DRAWS = 200
MOST_SECONDS = 10  # of processor time; only a template can come near it
SEED_LIMIT = 2**256


def generate(
    family: str | Family, seed: int, level: int = 2, units: str = "si", *, options: Options | None = None
) -> Problem:
    """The problem that this seed gives, the same on every machine. `units` is "si" or "us".

    `options` pins features, as `options_of` lists them, to one choice or several.
    """
    return generate_reporting(find_family(family), seed, level, units, lambda redraw: None, options)


def generate_reporting(
    family: Family,
    seed: int,
    level: int,
    units: str,
    report: Callable[[Redraw], object],
    options: Options | None = None,
) -> Problem:
    """As `generate`, telling `report` of each draw that was turned down."""
    return first_well_posed(family, seed, draws_of(family, seed, level, units, options), report)[0]


def draws_of(family: Family, seed: int, level: int, units: str, options: Options | None) -> Iterator[Draw]:
    if isinstance(seed, bool) or not isinstance(seed, int) or abs(seed) >= SEED_LIMIT:
        raise GenerationError("the seed must be a whole number of at most 256 bits")
    level = level_of(family, level)
    if units not in UNIT_SYSTEMS:
        raise GenerationError(f"the units must be {' or '.join(UNIT_SYSTEMS)}, not {units!r}")
    if units not in family.units:
        units = family.units[0]
    pins = read_pins(family, level, options or {})
    source = Random(f"{family.id} {seed} {level} {units}")
    return (Draw(source, level, units, pins) for _ in range(MOST_DRAWS))


def first_well_posed(
    family: Family, seed: int, draws: Iterable[Draw], report: Callable[[Redraw], object]
) -> tuple[Problem, Draw]:
    reasons: Counter[str] = Counter()
    deadline = thread_time() + MOST_SECONDS
    for draw in draws:
        if thread_time() > deadline:
            break
        try:
            with sharing_solves():
                return _problem(family, seed, draw), draw
        except Redraw as redraw:
            report(redraw)
            reasons[str(redraw)] += 1
        except Disagreement as error:
            place = f"{family.id}, seed {seed}, level {draw.level}, {draw.units}"
            raise Disagreement(f"{place}: {error}") from error
    usual = "".join(f"; most often, {reason}" for reason, _ in reasons.most_common(1))
    raise GenerationError(f"{family.id} gave no well-posed problem in {reasons.total()} draws{usual}")


def _problem(family: Family, seed: int, draw: Draw) -> Problem:
    check_time()
    draft = family._draft(draw)
    draw.check_pins()
    sheet, working = draft.sheet, draft.sheet.working
    check_structure(draft)
    keys = fair_keys(find_keys(draft), draft, working, draw.level)
    check_time()
    figure = _figure(draft)
    closed_forms, closed_keys = _closed_forms(working, keys) if sheet.notation.symbols else ({}, {})
    kept = {key.ask.step: stored_part(key, closed_keys.get(key.id)) for key in keys}
    parts: list[dict[str, Any]] = []
    for question in draft.questions:
        if isinstance(question, Choose):
            parts.append(choice_part(question))
        elif isinstance(question, Sketch):
            assert draft.model is not None
            parts.append(diagram_part(question, draft.model, sheet.notation, figure, parts))
        elif question.step in kept:
            parts.append(kept[question.step])
    if not parts:
        raise Redraw("nothing is left to ask")
    solution = solution_blocks(sheet, closed_forms)
    if draft.diagrams and draft.model is not None:
        solution.append({"type": "heading", "text": "The structure’s response"})
        below = [part["quantity"] for part in parts if part.get("positive") == "below"]
        diagrams = response_diagrams(draft.model.response, sheet.notation, below=below)
        solution.extend(figure_block(diagram, diagram.title) for diagram in diagrams)
    return Problem(
        family=family.id,
        version=family.version,
        seed=seed,
        level=draw.level,
        units=draw.units,
        title=family.title,
        shape=", ".join(
            f"{name}: {choice}" for name, choice in draw.features.items() if name not in draw.settings
        ),
        statement=printed(draft.statement),
        structure=draft.model.data if draft.model else None,
        figure=figure.svg,
        description=figure.description,
        parts=parts,
        solution=solution,
        hints=hints(sheet, closed_forms, frozenset(kept)),
        working=working.to_data(),
        mistakes=telling_mistakes(keys, draft, working),
        options=draw.features,
    )


def _figure(draft: Draft) -> Figure:
    if draft.figure is not None:
        figure = draft.figure()
    else:
        assert draft.model is not None, "a problem without a structure must draw its own figure"
        figure = draw_structure(draft.model.structure, draft.sheet.notation)
    if figure.collisions:
        raise Redraw("labels collide", ", ".join(figure.collisions))
    return figure


def _closed_forms(working: Working, keys: Sequence[Key]) -> tuple[dict[str, str], dict[str, str]]:
    """The exact text of every name in the working, and of every key."""
    from generator._exact import evaluate, exact_text, exact_values

    values = exact_values(working)
    return (
        {name: exact_text(value) for name, value in values.items()},
        {key.id: exact_text(evaluate(f"({key.ask.factor!r})*{key.ask.step}", values)) for key in keys},
    )
