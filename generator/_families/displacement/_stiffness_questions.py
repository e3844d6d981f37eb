"""Questions on K, Q and d. The solver confirms K and Q as reactions, with every joint held."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from generator._draw import Draw
from generator._family import Ask
from generator._methods.stiffness import Assembled, Freedom
from generator._solving import solved
from generator._worksheet import Worksheet
from solver import Load, Structure, Support, SupportMovement

_SENSES = {"x": "rightward positive", "y": "upward positive", "m": "anticlockwise positive"}
_ACTIONS = {"x": "rightward force", "y": "upward force", "m": "anticlockwise couple"}
_OTHER_WAY = "negative if it acts the other way"
_MOVEMENTS = {"x": "dx", "y": "dy", "m": "rz"}


def term_questions(draw: Draw, sheet: Worksheet, structure: Structure, found: Assembled) -> Iterator[Ask]:
    """One term on the diagonal, at the joint where most members meet, and one off it."""
    busiest = _busiest(structure, found)
    diagonal = draw.choice([(freedom, freedom) for freedom in found.freedoms if freedom.node == busiest])
    # Shares that cancel leave nothing to mark.
    least = 1e-9 * sheet[found.terms[diagonal]]
    others = [(i, j) for (i, j), name in found.terms.items() if i != j and abs(sheet[name]) > least]
    for row, column in sorted([diagonal, *draw.sample(others, min(1, len(others)))]):
        name = found.terms[row, column]
        unit_move = SupportMovement(column.node, **{_MOVEMENTS[column.direction]: 1.0})
        yield Ask(
            name,
            f"Stiffness term ${name}$: {_action(row)} per unit of ${column.name}$",
            _OTHER_WAY if row != column else "",
            None,
            check=partial(_holding, structure, found, row, [unit_move]),
            optional=row != column,
        )


def load_question(structure: Structure, found: Assembled) -> Ask:
    freedom = next(freedom for freedom in found.freedoms if freedom.node == _busiest(structure, found))
    name = found.loads[freedom]
    settles = any(isinstance(load, SupportMovement) for load in structure.loads)
    return Ask(
        name,
        f"Load term ${name}$: {_action(freedom)} equivalent to the loads" + " and the settlement" * settles,
        _OTHER_WAY,
        None,
        check=lambda: -_holding(structure, found, freedom, structure.loads),
        optional=True,
    )


def movement_questions(sheet: Worksheet, found: Assembled) -> Iterator[Ask]:
    largest = max(found.freedoms, key=lambda freedom: abs(sheet[freedom.name]))
    for freedom in found.freedoms:
        turns = freedom.direction == "m"
        kind = {"x": "Horizontal movement", "y": "Vertical movement", "m": "Rotation"}[freedom.direction]
        query = f"rotation({freedom.node})" if turns else f"displacement_{freedom.direction}({freedom.node})"
        unit, factor = sheet.notation.small_length if sheet.notation.rigidity and not turns else (None, 1.0)
        yield Ask(
            freedom.name,
            f"{kind} ${freedom.name}$ of {freedom.node}",
            _SENSES[freedom.direction],
            f"{factor:g}*{query}" if unit else query,
            unit=unit,
            factor=factor,
            optional=freedom != largest,
        )


def _action(freedom: Freedom) -> str:
    return f"the {_ACTIONS[freedom.direction]} at {freedom.node}"


def _busiest(structure: Structure, found: Assembled) -> str:
    """The free joint at which most members meet."""
    ends = [node for member in structure.members.values() for node in (member.start, member.end)]
    return max((freedom.node for freedom in found.freedoms), key=ends.count)


def _holding(structure: Structure, found: Assembled, freedom: Freedom, loads: Sequence[Load]) -> float:
    """What it takes to hold this freedom under these loads, with all the others held too."""
    supports = dict(structure.supports)
    for _, node, direction in found.freedoms:
        supports[node] = Support(supports.get(node, Support()).fix | {direction})
    held = solved(replace(structure, supports=supports, loads=tuple(loads)))
    reactions = {"x": held.reaction_x, "y": held.reaction_y, "m": held.reaction_m}
    return reactions[freedom.direction](freedom.node)
