"""Structures with enough unknowns to be solved a block at a time."""

import math

import numpy as np
import pytest

from solver import Effect, MechanismError, Structure
from solver._assembly import Assembly
from solver._symmetric import is_comfortable
from tests.solver.builders import solved


def tower(floors, across, **section):
    """Joint `2 5` is on the third line of columns, at the fifth floor."""
    nodes = {f"{i} {j}": [5 * i, 3 * j] for j in range(floors + 1) for i in range(across)}
    members = {}
    for j in range(1, floors + 1):
        for i in range(across):
            members[f"column {i} {j}"] = {"from": f"{i} {j - 1}", "to": f"{i} {j}", **section}
            if i:
                members[f"beam {i} {j}"] = {"from": f"{i - 1} {j}", "to": f"{i} {j}", **section}
    return {"nodes": nodes, "members": members, "supports": {f"{i} 0": "fixed" for i in range(across)}}


def test_a_mast_of_many_members_bends_as_one_cantilever():
    data = tower(33, 1, EI=7, EA=90) | {"loads": [{"node": "0 33", "fx": 2, "fy": -5}]}
    assert Assembly(Structure.from_data(data)).B.band
    response, L = solved(data), 99
    assert response.displacement_x("0 33") == pytest.approx(2 * L**3 / (3 * 7), rel=1e-9)
    assert response.displacement_y("0 33") == pytest.approx(-5 * L / 90, rel=1e-9)
    assert response.reaction_m("0 0") == pytest.approx(2 * L, rel=1e-9)


def test_a_mast_leans_with_its_sprung_and_settling_foot():
    data = tower(33, 1, EI=7, EA=90) | {
        "supports": {"0 0": {"fix": ["x", "y"], "springs": {"m": 40}, "angle": 30}},
        "loads": [{"node": "0 33", "fx": 2}, {"support": "0 0", "dy": -3, "rz": 50}],
    }
    response, L = solved(data), 99
    assert response.displacement_x("0 33") == pytest.approx(2 * L**3 / 21 + 2 * L**2 / 40 - 50 * L, rel=1e-9)
    assert response.displacement_y("0 33") == pytest.approx(-3, rel=1e-9)
    assert response.reaction_x("0 0") == pytest.approx(-2, rel=1e-9)


@pytest.mark.parametrize("section", [{"EA": 400}, {}], ids=["stretching", "rigid"])
def test_the_order_of_the_nodes_does_not_matter(section):
    data = tower(5, 9, **section) | {"loads": [{"node": "0 5", "fx": 3}, {"member": "beam 4 2", "wy": -2}]}
    data["supports"] |= {"8 0": {"fix": ["y"], "angle": 20}, "8 3": {"springs": {"x": 2, "m": 5}}}
    scattered = data | {"nodes": dict(sorted(data["nodes"].items(), key=lambda node: node[1][1] % 2))}
    assert [bool(Assembly(Structure.from_data(each)).B.band) for each in (data, scattered)] == [True, False]
    banded, full = solved(data), solved(scattered)
    for node in data["nodes"]:
        assert banded.rotation(node) == pytest.approx(full.rotation(node), rel=1e-8)
    effect = Effect.of("reaction_y", "3 0")
    assert banded.influence(effect, "beam 4 5", 1) == pytest.approx(full.influence(effect, "beam 4 5", 1))


@pytest.mark.parametrize("floor", [1, 4, 7, 10])
def test_a_storey_of_pin_ended_columns_is_a_mechanism_wherever_it_is(floor):
    data = tower(10, 4, EA=400)
    for i in range(4):
        data["members"][f"column {i} {floor}"]["type"] = "bar"
    with pytest.raises(MechanismError) as raised:
        solved(data)
    assert set(raised.value.joints) == {f"{i} {j}" for i in range(4) for j in range(floor, 11)}


@pytest.mark.parametrize("band", [None, 1, 7, 25])
@pytest.mark.parametrize(("least", "expected"), [(1.01e-7, True), (0.99e-7, False)])
def test_the_margin_of_stability_is_the_same_in_blocks(band, least, expected):
    # Second differences have a least eigenvalue of 2 − 2 cos(π/(n + 1)), which only the whole matrix shows.
    n = 60
    gram = (least + 2 * math.cos(math.pi / (n + 1))) * np.eye(n) - np.eye(n, k=1) - np.eye(n, k=-1)
    assert is_comfortable(gram, band) is expected
