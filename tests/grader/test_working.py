import json
from dataclasses import replace

import pytest

from grader._polynomial import Polynomial
from grader._working import Step, System, Working

EI = Polynomial.symbol("EI")

# The case two-spans-pinned-end: 20 kN/m on a 3 m span, and 50 kN in the middle of a 4 m one.
BEAM = Working(
    {"w": 20, "P": 50, "L_1": 3, "L_2": 4},
    ("EI",),
    (
        Step("F_1", "w*L_1^2/12"),
        Step("F_2", "P*L_2/8"),
        Step("M_BA__1", "F_1 + 4*EI*theta_B/L_1"),
        Step("M_BC__1", "-F_2 + 2*EI/L_2*(2*theta_B + theta_C)"),
        Step("M_CB__1", "F_2 + 2*EI/L_2*(2*theta_C + theta_B)"),
        System(("theta_B", "theta_C"), ("M_BA__1 + M_BC__1 = 0", "M_CB__1 = 0")),
        Step("M_BA", "F_1 + 4*EI*theta_B/L_1"),
    ),
)


def test_equations_written_before_their_unknowns_are_solved():
    values = BEAM.run()
    assert values["theta_B"].at({"EI": 1}) == pytest.approx(10.8)
    assert values["M_BA"] == pytest.approx(29.4)


def test_a_known_value_replaces_its_step_and_its_equation():
    values = BEAM.run(known={"theta_B": 6 / EI})
    assert values["theta_C"].at({"EI": 1}) == pytest.approx(-28)
    assert values["M_BA"] == pytest.approx(23)


def test_a_run_towards_one_name_passes_over_the_other_steps():
    values = replace(BEAM)._run_to("M_BA", {"theta_B": 6 / EI, "theta_C": 1 / EI}, None)
    assert values["M_BA"] == pytest.approx(23)
    assert "F_2" not in values
    assert replace(BEAM)._run_to("theta_C", {"theta_B": 6 / EI}, None)["theta_C"].at(
        {"EI": 1}
    ) == pytest.approx(-28)


def test_an_earlier_run_leaves_no_trace_in_a_later_one():
    working = replace(BEAM)
    working._run_to("M_BA", {"F_1": 1.0}, None)
    working.run(swaps={"F_2": "0"})
    working.run(swaps={"w": "1"})
    working.run(figures=1)
    assert working.run()["M_BA"] == pytest.approx(29.4)


def test_swaps_replace_formulas_givens_and_equations():
    assert BEAM.run(swaps={"F_1": "w*L_1^2/8"})["F_1"] == 22.5
    assert BEAM.run(swaps={"F_1": "-F_1"})["F_1"] == -15
    assert BEAM.run(swaps={"L_1": "L_2", "L_2": "L_1"})["F_2"] == 18.75
    assert BEAM.run(swaps={"theta_C": "theta_C = 0"})["theta_B"].at({"EI": 1}) == pytest.approx(30 / 7)


def test_rounding_applies_to_every_step():
    working = Working({}, (), (Step("a", "2/3"), Step("b", "1000*(a - 0.6)")))
    assert working.run(figures=2)["b"] == 70


def test_a_step_that_fails_takes_only_its_dependants_with_it():
    working = Working(
        {"a": 2}, (), (Step("b", "a"), Step("c", "1/b"), Step("d", "c + 1"), Step("e", "b + 1"))
    )
    assert working.run(known={"b": 0.0}) == {"a": 2, "b": 0, "e": 1}


@pytest.mark.parametrize(
    ("formula", "answer"),
    [("sqrt(b)", -4.0), ("b^0.5", -4.0), ("at(sqrt(x), x, b)", -4.0), ("1/(b*x*b)", 1e-200)],
)
def test_an_answer_that_leaves_a_step_no_real_value_only_fails_that_step(formula, answer):
    working = Working({}, ("x",), (Step("b", "4"), Step("c", formula), Step("d", "2*b")))
    values = working.run(known={"b": answer})
    assert "c" in working.run()
    assert "c" not in values
    assert values["d"] == 2 * answer


def test_round_off_is_zero_but_a_small_result_is_not():
    steps = (Step("none", "a + b - c"), Step("small", "a/EI/1000"))
    values = Working({"a": 0.1, "b": 0.2, "c": 0.3, "EI": 2e8}, (), steps).run()
    assert values["none"] == 0
    assert values["small"] == pytest.approx(5e-13, rel=1e-9, abs=0)


def test_sources_reach_through_a_system():
    assert {"F_2", "P", "theta_C"} <= BEAM.sources("M_BA")
    assert BEAM.sources("F_1") == {"w", "L_1"}


def test_working_survives_json():
    assert Working.from_data(json.loads(json.dumps(BEAM.to_data()))) == BEAM
