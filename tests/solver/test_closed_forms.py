"""Textbook formulas, and the edge cases that the manual defines."""

from math import asin, pi, sqrt

import pytest

from solver import StructureError
from tests.solver.builders import SIMPLE, arch, beam, frame, solved

FIXED = {"A": "fixed", "B": "fixed"}
UDL = {"member": "AB", "wy": -3}


def exactly(value):
    return pytest.approx(value, rel=1e-10, abs=0)


def test_shear_deformation_and_the_parts_of_strain_energy():
    r = solved(beam([0, 4], {"A": "fixed"}, {"node": "B", "fx": 6, "fy": -5}, EI=70, EA=900, GAs=40))
    assert r.displacement_y("B") == exactly(-5 * 4**3 / (3 * 70) - 5 * 4 / 40)
    assert r.slope("AB", 4) == exactly(-5 * 4**2 / (2 * 70))
    assert r.axial_energy() == exactly(6**2 * 4 / (2 * 900))
    assert r.bending_energy("AB") == exactly(5**2 * 4**3 / (6 * 70))
    assert r.shear_energy() == exactly(5**2 * 4 / (2 * 40))


@pytest.mark.parametrize(
    "change",
    [{"EI": 30}, {"EA": 200}, {"GAs": 15}, {"release": ["C"]}, {"release": ["D"]}, {"L": 5}, {"up": True}],
    ids=str,
)
def test_members_alike_but_for_one_thing_each_move_in_their_own_way(change):
    usual = {"EI": 70, "EA": 900, "GAs": 40, "release": [], "L": 4, "up": False}
    twins = {"AB": usual, "CD": usual | change}
    data = frame({}, "AB CD", {})
    for y, (name, twin) in enumerate(twins.items()):
        root, tip = name
        data["nodes"] |= {root: [0, y], tip: [0, y + twin["L"]] if twin["up"] else [twin["L"], y]}
        data["members"][name] |= {key: twin[key] for key in ("EI", "EA", "GAs", "release")}
        data["supports"] |= {root: "fixed", tip: {"fix": ["m"]}}
        data["loads"].append({"node": tip, "fx": 5, "fy": 5})
    r = solved(data)
    for (_, tip), twin in twins.items():
        L, stiffness = twin["L"], (3 if twin["release"] else 12) * twin["EI"]
        along, across = 5 * L / twin["EA"], 5 * L**3 / stiffness + 5 * L / twin["GAs"]
        expected = (across, along) if twin["up"] else (along, across)
        assert (r.displacement_x(tip), r.displacement_y(tip)) == exactly(expected)


@pytest.mark.parametrize("overs", [[[0, 6]], [[0, 2], [2, 6]]], ids=["whole", "in two parts"])
def test_a_triangular_load_on_a_fixed_beam(overs):
    loads = [{"member": "AB", "wx": [2 * a, 2 * b], "wy": [-a, -b], "over": [a, b]} for a, b in overs]
    r, w, L = solved(beam([0, 6], FIXED, *loads)), 6, 6
    assert [r.reaction_m("A"), r.reaction_m("B")] == exactly([w * L**2 / 30, -w * L**2 / 20])
    assert [r.reaction_y("A"), r.reaction_y("B")] == exactly([3 * w * L / 20, 7 * w * L / 20])
    assert [r.reaction_x("A"), r.reaction_x("B")] == exactly([-2 * w * L / 6, -2 * w * L / 3])


def test_an_unloaded_structure_stays_at_rest():
    r = solved(beam([0, 4, 9], {"A": "fixed", "C": "pin"}, hinges="B"))
    assert [r.reaction_m("A"), r.displacement_y("B"), r.max_moment("BC"), r.slope("BC", 1)] == [0, 0, 0, 0]


def test_a_turning_point_within_a_billionth_of_an_end_is_that_end():
    # The shear is zero 1e-10 short of the tip.
    r = solved(beam([0, 4], {"A": "fixed"}, UDL, {"node": "B", "fy": 3e-10}))
    assert [s for s, _ in r.trace("AB", "moment")] == [k / 8 for k in range(33)]
    assert r.max_moment_at("AB") == 4


def test_a_movement_at_a_spring_moves_its_base():
    supports = {"A": "fixed", "B": {"springs": {"y": 2}}}
    r = solved(beam([0, 3], supports, {"support": "B", "dy": -0.1}, EI=45))
    assert r.reaction_y("B") == exactly(-0.1 / (1 / 2 + 3**3 / (3 * 45)))


def test_a_gradient_bows_a_simple_beam_and_stresses_a_fixed_one():
    heat = {"member": "AB", "alpha": 1e-5, "gradient": 40}
    free = solved(beam([0, 6], SIMPLE, heat, EI=500))
    assert free.max_deflection("AB") == exactly(-4e-4 * 6**2 / 8)
    assert (free.max_moment("AB"), free.reaction_y("A"), free.strain_energy()) == (0, 0, 0)
    held = solved(beam([0, 6], FIXED, heat, EI=500))
    assert held.moment("AB", 2) == exactly(-500 * 4e-4)
    assert (held.max_deflection("AB"), held.max_deflection_at("AB")) == (0, 0)


def test_rigid_members_share_axial_load_as_if_EA_were_equal():
    r = solved(
        beam([0, 2, 8], {"A": "pin", "C": "pin"}, {"node": "B", "fx": 8}, {"member": "BC", "at": 4, "fx": 4})
    )
    assert r.reaction_x("A") == exactly(-8 * 6 / 8 - 4 * 2 / 8)
    assert r.displacement_x("B") == 0


def test_a_rigid_beam_expands_where_it_has_room():
    nodes = {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]}
    r = solved(frame(nodes, "AB BC CD", {"A": "pin", "D": "pin"}, {"member": "BC", "misfit": 0.01}, EI=900))
    assert r.reaction_x("A") == exactly(0.01 * 900 / (2 * 4**3 / 3 + 4**2 * 6))


@pytest.mark.parametrize(
    "load",
    [
        {"member": "AB", "alpha": 1e-5, "dT": 1},
        {"member": "BC", "misfit": 1e-9},
        {"support": "C", "dx": 0.01},
    ],
)
@pytest.mark.parametrize("others", [[], [UDL]])
def test_a_rigid_beam_with_no_room_is_refused(load, others):
    with pytest.raises(StructureError, match="change of length on the axially rigid members AB and BC"):
        solved(beam([0, 20, 80], {"A": "pin", "C": "pin"}, load, *others))


def test_loads_at_the_very_ends_act_on_the_member():
    loads = {"member": "AB", "at": 0, "fy": -7, "mz": 10}, {"member": "AB", "at": 5, "fy": -9}
    r = solved(beam([0, 5], SIMPLE, *loads, release=["A"]))
    assert (r.reaction_y("A"), r.reaction_y("B")) == exactly((9, 7))
    assert (r.shear("AB", 0), r.shear_before("AB", 0), r.shear("AB", 5)) == exactly((2, 2, 2))
    assert r.moment("AB", 0) == exactly(-10)
    assert r.end_moment("AB", "A") == 0


def test_a_couple_on_a_supported_hinge_goes_to_the_support():
    r = solved(beam([0, 5], FIXED, {"node": "A", "mz": 4}, hinges=["A"]))
    assert (r.reaction_m("A"), r.max_moment("AB"), r.static_indeterminacy()) == (-4, 0, 2)


def test_both_sides_of_a_jump_even_when_its_position_is_rounded():
    r = solved(beam([0, 1], SIMPLE, {"member": "AB", "at": 0.1 + 0.2, "fy": -10}))
    assert (r.shear_before("AB", 0.3), r.shear("AB", 0.3)) == exactly((7, -3))
    assert [y for _, y in r.trace("AB", "shear")] == exactly([7, 7, -3, -3])


def test_the_first_of_equal_extremes_is_given():
    r = solved(beam([0, 9], SIMPLE, *[{"member": "AB", "at": at, "fy": -1.1} for at in (3, 6)]))
    assert (r.max_moment_at("AB"), r.min_moment_at("AB")) == (3, 0)
    assert solved(beam([0, 7], FIXED, UDL)).min_moment_at("AB") == 0
    tapering = solved(beam([0, 7], {"A": "fixed"}, {"member": "AB", "wy": [-3, 0]}))
    assert (tapering.max_moment("AB"), tapering.max_moment_at("AB")) == (0, 7)


def test_contraflexure():
    fixed = solved(beam([0, 6], FIXED, UDL))
    assert fixed.contraflexure_points("AB") == exactly([3 - sqrt(3), 3 + sqrt(3)])
    assert solved(beam([0, 8], {"A": "fixed", "B": "roller"}, UDL)).contraflexure("AB") == exactly(2)
    assert solved(beam([0, 8], SIMPLE, {"member": "AB", "at": 3, "mz": 1})).contraflexure_points("AB") == [3]
    touching = solved(beam([0, 4], SIMPLE, UDL, {"node": "A", "mz": 6}, {"node": "B", "mz": -6}))
    assert touching.contraflexure_count("AB") == 0
    with pytest.raises(StructureError, match="number 3: it has 2"):
        fixed.contraflexure("AB", 3)


def test_round_off_is_returned_as_zero():
    spans = solved(beam([0, 3.3, 6.6], SIMPLE | {"C": "roller"}, UDL, UDL | {"member": "BC"}))
    assert (spans.rotation("B"), spans.moment("BC", 3.3), spans.deflection("AB", 3.3)) == (0, 0, 0)
    nodes = {"A": [0, 0], "B": [3.1, 0.7], "C": [4.9, 3.3]}
    moved = solved(frame(nodes, "AB BC", {"A": "fixed"}, {"support": "A", "dx": 0.3, "rz": 0.01}, EI=1e9))
    assert (moved.reaction_m("A"), moved.shear("BC", 1), moved.strain_energy()) == (0, 0, 0)
    braced = solved(frame(nodes, "AB BC AC", {"A": "pin", "C": "roller"}, {"node": "B", "fy": -7}))
    assert (braced.rotation("B"), braced.displacement_y("B"), braced.max_moment("AB")) == (0, 0, 0)


@pytest.mark.parametrize("ratio", [1e4, 1e6, 1e10, 1e16])
def test_rigidities_may_differ_widely(ratio):
    nodes = {"A": [0, 0], "B": [3, 4], "C": [9, 4]}
    data = frame(nodes, "AB BC", {"A": "fixed"}, {"node": "C", "fy": -2})
    data["members"]["BC"] |= {"EI": ratio, "EA": ratio}
    assert solved(data).moment("BC", 1) == exactly(-10)

    data = beam([0, 3, 5], {"A": "fixed"}, {"node": "B", "fy": -2})
    data["members"]["AB"]["EI"] = ratio
    assert solved(data).displacement_y("C") == exactly(-(2 * 27 / 3 + 2 * 9 / 2 * 2) / ratio)

    data = beam([0, 4, 7], {"A": "fixed", "B": "roller"}, UDL, {"node": "C", "fy": -1})
    data["members"]["AB"]["EI"] = ratio
    assert solved(data).reaction_m("A") == exactly(3 * 16 / 8 - 3 / 2)


def test_a_long_chain_and_a_tiny_member_lose_nothing():
    count = 120
    chain = {
        "nodes": {k: [k, 0] for k in range(count + 1)},
        "members": {k: {"from": k, "to": k + 1} for k in range(count)},
        "supports": {0: "fixed"},
        "loads": [{"node": count, "fy": -1}],
    }
    assert solved(chain).displacement_y(str(count)) == exactly(-(count**3) / 3)
    r = solved(beam([0, 5, 5.00001, 10], {"A": "pin", "D": "roller"}, {"node": "B", "fy": -1}))
    assert (r.displacement_y("B"), r.shear("BC", 0)) == exactly((-1000 / 48, -0.5))


def test_two_hinged_semicircle():
    crown = solved(arch(10, 5, "pin", {"member": "AB", "at": 5, "fy": -8}, shape="circle"))
    assert crown.reaction_x("A") == exactly(8 / pi)
    assert crown.deflection("AB", 5) == exactly(-8 * 5**3 * (3 * pi**2 - 8 * pi - 4) / (8 * pi))
    assert (crown.axial("AB", 0), crown.shear("AB", 0)) == exactly((-4, -8 / pi))
    aside = solved(arch(10, 5, "pin", {"member": "AB", "at": 1, "fy": -8}, shape="circle"))
    assert aside.reaction_x("A") == exactly(8 / pi * (3 / 5) ** 2)
    assert solved(arch(10, 5, "pin", UDL, shape="circle")).reaction_x("A") == exactly(4 * 3 * 5 / (3 * pi))
    warm = solved(arch(10, 5, "pin", {"member": "AB", "alpha": 1e-5, "dT": 30}, shape="circle", EI=700))
    assert warm.reaction_x("A") == exactly(4 * 700 * 3e-4 / (pi * 25))


@pytest.mark.parametrize("rise", [0.01, 4, 200, -4])
@pytest.mark.parametrize("support", ["pin", "fixed"])
@pytest.mark.parametrize("hinged", [False, True])
def test_a_parabola_carries_a_uniform_load_without_bending(rise, support, hinged):
    r = solved(arch(20, rise, support, UDL, hinged=hinged))
    assert r.reaction_x("A") == exactly(3 * 20**2 / (8 * rise))
    assert (r.max_moment("AB"), r.min_moment("AB"), r.max_moment_at("AB"), r.contraflexure_count("AB")) == (
        0,
        0,
        0,
        0,
    )
    assert (r.max_deflection("AB"), r.strain_energy()) == (0, 0)


def test_a_circle_carries_radial_pressure_without_bending():
    r = solved(arch(16, 4, "pin", UDL | {"axes": "local"}, shape="circle", hinged=True, EA=50))
    assert (r.axial("AB", 3), r.moment("AB", 3)) == exactly((-30, 0))
    assert r.strain_energy() == exactly(30**2 * 20 * asin(0.8) / (2 * 50))


def test_fixed_and_tied_secant_parabolas():
    load = {"member": "AB", "at": 10, "fy": -6}
    fixed = solved(arch(20, 4, "fixed", load, secant=True))
    assert (fixed.reaction_x("A"), fixed.moment("AB", 0)) == exactly((15 * 6 * 20 / (64 * 4), 6 * 20 / 32))
    tied = arch(20, 4, "pin", load, secant=True, EI=30) | {"supports": SIMPLE}
    tied["members"]["tie"] = {"from": "A", "to": "B", "type": "bar", "EA": 9}
    assert solved(tied).axial("tie") == exactly(5 * 6 * 4 * 20**2 / 48 / (8 * 4**2 * 20 / 15 + 30 * 20 / 9))


def test_the_crown_of_a_three_hinged_arch_rises_when_warmed():
    r = solved(arch(20, 4, "pin", {"member": "AB", "alpha": 1e-5, "dT": 30}, hinged=True))
    assert (r.max_deflection("AB"), r.max_deflection_at("AB")) == exactly((3e-4 * (10**2 + 4**2) / 4, 10))
    assert r.slope_before("AB", 10) == exactly(-r.slope("AB", 10))
    assert r.reaction_x("A") == 0


def test_a_sloping_movement_typed_to_seven_figures_is_not_a_change_of_length():
    nodes = {"A": [0, 0], "B": [3 * sqrt(3), 3]}
    r = solved(frame(nodes, "AB", FIXED, {"support": "B", "dx": 0.005, "dy": -0.008660254}, EI=900))
    assert r.end_moment("AB", "A") == pytest.approx(-6 * 900 * 0.01 / 6**2, rel=1e-7)
    assert r.axial("AB") == 0
