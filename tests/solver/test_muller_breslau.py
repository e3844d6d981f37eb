"""Influence lines found as deflected shapes, against statics and against placing the load and solving."""

import pytest

from solver import Effect, Path, Structure, StructureError
from solver._analysis import Analysis
from solver._muller_breslau import deflected_line
from solver._path import legs_of
from tests.solver.builders import SIMPLE, beam, frame, solved

# Sloping members of length 5, one drawn against the path, on a sprung and a turned support, with a tie.
GABLE = frame(
    {"A": [0, 0], "B": [4, 3], "C": [8, 0], "D": [13, 0]},
    "AB CB CD AC",
    {"A": {"fix": ["x", "y"], "springs": {"m": 9}}, "C": {"fix": ["y"], "angle": 25}, "D": "fixed"},
    EI=7,
    EA=90,
    GAs=40,
)
GABLE["members"]["AC"]["type"] = "bar"
GABLE["members"]["CD"]["release"] = ["C"]
PATH = Path.along("AB", "CB", "CD")

QUERIES = [
    *[(force + side, "CB", 2) for force in ("axial", "shear", "moment") for side in ("", "_before")],
    *[("shear", "AB", 0), ("shear_before", "AB", 0), ("shear", "AB", 5), ("axial_before", "AB", 2.0)],
    *[("axial", "AC"), ("axial", "CB"), ("end_moment", "CB", "B"), ("end_moment", "AB", "A")],
    *[("reaction_x", "C"), ("reaction_y", "C"), ("reaction_m", "A"), ("reaction_m", "D")],
]
PLACED = {
    **{x: {"node": node} for x, node in zip((0, 5, 10, 15), "ABCD", strict=True)},
    **{s: {"member": "AB", "at": s} for s in (1, 2, 4.5)},
    **{10 - s: {"member": "CB", "at": s} for s in (0.5, 2, 3)},
    12: {"member": "CD", "at": 2},
}


@pytest.fixture(scope="module")
def responses():
    return {x: solved(GABLE | {"loads": [place | {"fy": -1}]}) for x, place in PLACED.items()}


@pytest.mark.parametrize("query", QUERIES, ids=str)
def test_ordinates_are_those_of_a_load_placed_there(query, responses):
    name, *arguments = query
    effect, structure = 3 * Effect.of(*query) - Effect.of("shear", "CB", 3), Structure.from_data(GABLE)
    assert deflected_line(Analysis(structure), effect, legs_of(PATH, structure))
    line = solved(GABLE).influence_line(effect, PATH)
    for x, response in responses.items():
        expected = 3 * getattr(response, name)(*arguments) - response.shear("CB", 3)
        assert line.at(x) == pytest.approx(expected, abs=1e-11), x


def test_a_determinate_line_is_straight_and_exactly_zero_where_no_load_reaches():
    gerber = solved(beam([0, 7, 9, 15], SIMPLE | {"D": "roller"}, hinges="C", EI=3e4))
    trace = gerber.influence_line(Effect.of("moment", "CD", 2)).trace()
    assert trace == [(0, 0), (7, 0), (9, 0), (11, pytest.approx(2 * 4 / 6)), (15, 0)]
    assert not any(y for _, y in gerber.influence_line(Effect.of("moment", "BC", 2)).trace())


def test_rigid_members_that_hold_one_another_share_a_load_by_their_lengths():
    rafter = solved(frame({"A": [0, 0], "B": [4, 3], "C": [12, 9]}, "AB BC", {"A": "pin", "C": "pin"}))
    assert rafter.influence_line(Effect.of("axial", "AB")).at(5) == pytest.approx(-0.6 * 10 / 15)


@pytest.mark.parametrize(
    ("query", "message"),
    [
        (("reaction_y", "B"), "B has no support"),
        (("moment", "XY", 1), "no member 'XY'"),
        (("moment", "AB", 6), "off member AB"),
        (("end_moment", "AB", "C"), "C is not an end of AB"),
    ],
)
def test_a_faulty_effect_is_refused(query, message):
    with pytest.raises(StructureError, match=message):
        solved(GABLE).influence_line(Effect.of(*query), PATH)


def test_an_ordinate_is_zero_off_the_path():
    line = solved(beam([0, 4], {"A": "fixed"})).influence_line(Effect.of("reaction_y", "A"))
    assert [line.at(x) for x in (-1e-6, -1e-10, 4 + 1e-10, 4 + 1e-6)] == pytest.approx([0, 1, 1, 0])
