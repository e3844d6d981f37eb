import math
from collections.abc import Iterator
from dataclasses import replace

from generator._builders.continuous_beams import Posed, beam_ends, loaded_beam
from generator._builders.rigid_frames import loaded_braced_frame
from generator._draw import Draw
from generator._families._end_questions import conventions, fixed_end_question, moment_questions
from generator._family import Ask, Draft, Family
from generator._methods.moment_distribution import Distributed, moment_distribution
from generator._methods.rigid_frame import End, RigidFrame
from generator._methods.span import listed
from generator._solving import solved
from solver import NodeLoad, Structure, Support

_LAYOUTS = (
    ["two spans", "two spans", "L"],
    ["three spans", "three spans", "three spans", "two spans", "T", "T"],
    ["three spans", "three spans", "four spans", "portal with a side span", "portal with a side span"],
)
_SPANS = {"two spans": 2, "three spans": 3, "four spans": 4}


def _draft(draw: Draw) -> Draft:
    layout = draw.shape("layout", draw.by_level(*_LAYOUTS))
    is_beam = layout in _SPANS
    posed = (
        loaded_beam(draw, _SPANS[layout], beam_ends(draw)) if is_beam else loaded_braced_frame(draw, layout)
    )
    sheet = posed.worksheet()
    found = moment_distribution(sheet, posed.model.structure)
    questions = list(_questions(draw, found))
    return Draft(
        posed.model, sheet, _statement(posed, found.frame, is_beam), questions, posed.skeleton.degree
    )


def _statement(posed: Posed, frame: RigidFrame, is_beam: bool) -> str:
    words = [
        "Analyse the continuous beam by moment distribution."
        if is_beam
        else "Analyse the frame by moment distribution. Its joints are rigid, its members do not change "
        "length, and it does not sway.",
        posed.words,
    ]
    if frame.pins:
        words.append(
            f"Release {listed(frame.pins)} once at the start, and use the reduced stiffness $3*EI/L$ for a "
            "member whose far end is so released."
        )
    if len(frame.joints) > 1:
        words.append(
            f"In each cycle balance {listed(frame.joints)} together and then carry over, until the end "
            "moments are steady to three figures."
        )
    return " ".join([*words, conventions(posed.notation)])


def _questions(draw: Draw, found: Distributed) -> Iterator[Ask]:
    frame = found.frame
    # The last factor at a joint is whatever the others leave.
    for end in [end for node in frame.joints for end in frame.ends_at(node)[:-1]][:2]:
        yield _factor_question(found, end)
    yield fixed_end_question(draw, frame, found.fixed_end)
    yield _balance_question(found, draw.choice(list(found.first_balance)))
    yield from moment_questions(draw, frame, _settled_moments(found), 3)


def _settled_moments(found: Distributed) -> dict[End, str]:
    """Those that a student who stops at the printed table has well within tolerance, and not by luck."""
    exact = {end: found.frame.sheet[name] for end, name in found.moments.items() if name}
    largest = max(map(abs, exact.values()))
    return {
        end: found.moments[end]
        for end, moment in exact.items()
        if abs(moment) >= largest / 10 and math.isclose(found.by_hand[end], moment, rel_tol=0.007)
    }


def _factor_question(found: Distributed, end: End) -> Ask:
    name = found.factors[end]
    label = f"Distribution factor ${name}$ of member {end.member} at {end.near}"
    return Ask(name, label, "", None, check=lambda: _share(found.frame, end))


def _balance_question(found: Distributed, end: End) -> Ask:
    frame, name = found.frame, found.first_balance[end]
    after = f", after the carry-over from {listed(frame.pins)}" if frame.pins else ""

    def check() -> float:
        locked = solved(_locked(frame.structure, frame.joints))
        return _share(frame, end) * locked.reaction_m(end.near)

    label = f"Table entry: the first balancing moment ${name}$ on member {end.member} at {end.near}{after}"
    return Ask(name, label, "clockwise positive", None, check=check, optional=True)


def _share(frame: RigidFrame, end: End) -> float:
    """What this end takes of a unit clockwise couple on its joint, with the other joints locked."""
    others = _locked(frame.structure, [node for node in frame.joints if node != end.near])
    return solved(replace(others, loads=(NodeLoad(end.near, mz=-1.0),))).end_moment(end.member, end.near)


def _locked(structure: Structure, joints: list[str]) -> Structure:
    supports = dict(structure.supports)
    for node in joints:
        supports[node] = Support(supports.get(node, Support()).fix | {"m"})
    return replace(structure, supports=supports)


FAMILY = Family(
    "moment-distribution",
    "Moment distribution",
    1,
    "Distribution factors, the table and the end moments of continuous beams and braced frames.",
    _draft,
)
