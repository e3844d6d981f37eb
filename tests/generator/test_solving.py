import pytest

from generator._solving import sharing_solves, solved
from solver import Structure


def cantilever(load, length=4):
    return Structure.from_data(
        {
            "nodes": {"A": [0, 0], "B": [length, 0]},
            "members": {"AB": {"from": "A", "to": "B"}},
            "supports": {"A": "fixed"},
            "loads": [{"node": "B", "fy": -load}],
        }
    )


def test_only_equal_structures_share_a_solve():
    with sharing_solves():
        assert solved(cantilever(10)) is solved(cantilever(10))
        for load, length in ((10, 4), (20, 4), (10, 5)):
            assert solved(cantilever(load, length)).reaction_m("A") == pytest.approx(load * length)


def test_no_solve_outlives_its_draw():
    beam = cantilever(10)
    with sharing_solves():
        first = solved(beam)
    with sharing_solves():
        assert solved(beam) is not first
    assert solved(beam) is not solved(beam)
