"""What must hold of every registered family. A new one is tested here as soon as it is listed."""

import json
import math
import re
from copy import deepcopy
from functools import cache
from random import Random
from xml.etree import ElementTree

import pytest

from generator import Problem, ask, blocks_html, blocks_plain, generate, text_html
from generator._families import IDS
from grader import Formula, Polynomial, Scheme, Working, mark_problem, text_of
from solver import Structure, solve

SEEDS = range(4)
RIGIDITIES = {"EI", "AE", "EA"}
FIRST_FOUR = {"truss-joints", "propped-cantilever", "slope-deflection-beam", "arch-three-hinged"}

pytestmark = pytest.mark.parametrize(
    "family", [pytest.param(id, marks=pytest.mark.xdist_group(id)) for id in IDS]
)


@cache
def sample(family):
    """Problems as they come back out of storage."""
    problems = [
        generate(family, seed, level, units)
        for level in (1, 2, 3)
        for units in ("si", "us")
        for seed in SEEDS
    ]
    return [json.loads(json.dumps(problem.to_data(), allow_nan=False)) for problem in problems]


def name(problem):
    return "{family} {level}:{units}:{seed}".format(**problem)


def typed(problem, values, figures):
    """What a student whose working gave these values would type."""
    return {
        part["id"]: ",".join(part["answer"])
        if part["kind"] == "choice"
        else text_of(values[part["step"]] * part["factor"], figures)
        for part in problem["parts"]
        if part["kind"] == "choice" or part.get("step") in values
    }


def marks_of(problem, answers):
    return mark_problem(Scheme.from_data(problem), answers)


def test_a_seed_gives_the_same_problem_again(family):
    first = sample(family)[0]
    assert generate(family, first["seed"], first["level"], first["units"]) == Problem.from_data(first)


def test_each_query_on_the_stored_structure_gives_the_key(family):
    for problem in sample(family):
        for part in problem["parts"]:
            if part["kind"] == "number" and part["query"]:
                solved = ask(Structure.from_data(problem["structure"]), part["query"])
                assert solved == pytest.approx(part["answer"], abs=1e-8 * (part["scale"] or 1)), name(problem)


def test_keys_over_a_rigidity_scale_with_it(family):
    """The generator's own check has EI = 1, where any power of EI would agree."""
    for problem in sample(family):
        if not set(problem["working"]["symbols"]) <= {*RIGIDITIES, "x", "Q"}:
            continue
        for part in problem["parts"]:
            if part["kind"] == "expression" and part["query"]:
                stiffer = deepcopy(problem["structure"])
                for member in stiffer["members"].values():
                    rigidity = "EA" if member.get("type") == "bar" else "EI"
                    member[rigidity] = 3 * member.get(rigidity, 1)
                solved = ask(solve(Structure.from_data(stiffer)), part["query"])
                assert Formula.parse(part["answer"]).evaluate(dict.fromkeys(RIGIDITIES, 3)) == pytest.approx(
                    solved
                )


def test_keys_are_zero_or_well_clear_of_the_floor(family):
    for problem in sample(family):
        for part in problem["parts"]:
            if part["kind"] == "number" and not part["exact"]:
                assert part["answer"] == 0 or abs(part["answer"]) >= 0.01999 * part["scale"], name(problem)


def test_the_key_as_displayed_earns_full_marks(family):
    for problem in sample(family):
        marks = marks_of(problem, {part.id: part.key_text for part in Scheme.from_data(problem).parts})
        assert {id: mark.credit for id, mark in marks.items()} == {p["id"]: 1 for p in problem["parts"]}, (
            name(problem)
        )


def test_rounding_each_step_to_four_figures_earns_full_marks(family):
    for problem in sample(family):
        answers = typed(problem, Working.from_data(problem["working"]).run(figures=4), 4)
        marks = marks_of(problem, answers)
        typed_parts = [part["id"] for part in problem["parts"] if part["kind"] != "diagram"]
        assert {marks[id].verdict for id in typed_parts} == {"correct"}, name(problem)


def test_each_printed_line_can_be_followed_with_a_calculator(family):
    """Whatever on a line is only numbers must come to the same, give or take the rounding shown."""
    for problem in sample(family):
        for block in problem["solution"]:
            formulas = [Formula.parse(text) for text in block.get("chain", ())]
            numeric = [f for f in formulas if f.names <= RIGIDITIES and f.text not in RIGIDITIES]
            values = [f.evaluate(dict.fromkeys(RIGIDITIES, 2.0)) for f in numeric]
            for formula, value in zip(numeric, values, strict=True):
                slack = (
                    2e-3 * sum(abs(term) for term in nudges(formula, value)) + 1e-3 * abs(values[-1]) + 1e-12
                )
                assert abs(value - values[-1]) <= slack, f"{name(problem)}: {block}"


def nudges(formula, value):
    """How much each number in the formula moves its value, per unit of relative error."""
    for number in re.finditer(r"(?<![\w^.])\d+\.?\d*(?:e-?\d+)?", formula.text):
        text = f"{formula.text[: number.start()]}({number[0]}*0.999999){formula.text[number.end() :]}"
        yield (Formula.parse(text).evaluate(dict.fromkeys(RIGIDITIES, 2.0)) - value) * 1e6 / 2


def test_a_student_who_makes_a_slip_is_told_so_and_followed_through(family):
    made, named = 0, []
    for problem in sample(family):
        working = Working.from_data(problem["working"])
        steps = {part["id"]: part.get("step") for part in problem["parts"]}
        for mistake in problem["mistakes"]:
            values = working.run(swaps=mistake["swaps"]) if mistake.get("swaps") else {}
            answers = typed(problem, values, 6) | mistake.get("answers", {})
            marks = marks_of(problem, answers)
            wrong = [id for id, mark in marks.items() if mark.verdict == "incorrect"]
            first, *later = wrong
            made += 1
            told = [marks[id].mistake for id in wrong if marks[id].mistake]
            if mistake["id"] not in told:
                continue
            named.append(mistake["id"])
            if marks[first].mistake == mistake["id"] and values.get(steps[first]):
                for id in later:
                    follows = steps[id] and steps[first] in working.sources(steps[id])
                    if follows and all(values.get(steps[other]) for other in wrong):
                        assert marks[id].follow_through, f"{name(problem)}: {mistake['id']} at {id}"
    # The rest coincide with another slip in that variant, where nothing is claimed.
    assert len(named) >= 0.8 * made
    assert len(set(named)) >= (4 if family in FIRST_FOUR else 2)


def test_random_wrong_answers_are_seldom_given_a_name(family):
    random, wrong = Random(family), []
    for problem in sample(family):
        true = Working.from_data(problem["working"]).run()
        for part in problem["parts"]:
            for _ in range(3 if part["kind"] in ("number", "expression") and not part.get("exact") else 0):
                factor = random.choice([1, -1]) * math.exp(random.uniform(-1.5, 1.5))
                value = true[part["step"]] * part["factor"]
                guess = (value if isinstance(value, Polynomial) or value else part["scale"]) * factor
                mark = marks_of(problem, {part["id"]: text_of(guess, 4)})[part["id"]]
                if mark.verdict == "incorrect":
                    wrong.append(mark.mistake is not None)
    assert sum(wrong) <= 0.05 * len(wrong)


def test_absurd_answers_are_carried_through_the_working_and_marked_wrong(family):
    random = Random(family)
    for problem in sample(family):
        keys = {part["id"]: part for part in problem["parts"] if part["kind"] in ("number", "expression")}
        for _ in range(3):
            answers = {id: random.choice(["-7654321", "7654321", "1e99", "-1e-99", "0"]) for id in keys}
            marks = marks_of(problem, answers)
            assert not any(marks[id].verdict == "correct" for id in keys if abs(float(answers[id])) > 1)


def test_everything_is_typeset(family):
    for problem in sample(family):
        texts = [problem["statement"], *(m["message"] for m in problem["mistakes"])]
        for part in problem["parts"]:
            texts += [part["label"], *(option["text"] for option in part.get("options", ()))]
        blocks = [*problem["solution"], *(block for hint in problem["hints"] for block in hint)]
        html = "".join(map(text_html, texts)) + blocks_html(blocks) + problem["figure"]
        words = " ".join(ElementTree.fromstring(f"<div>{html.replace('<wbr>', '')}</div>").itertext())
        assert not re.findall(r".{0,30}(?:\$|\[\[|_|\bNone\b|\bnan\b|\d\.\d{9}).{0,30}", words), name(problem)
        assert blocks_plain(blocks)


def test_hints_come_in_stages_and_hold_no_results(family):
    for problem in sample(family):
        assert len(problem["hints"]) >= 2, name(problem)
        for block in (block for hint in problem["hints"] for block in hint):
            assert block["type"] in {"heading", "text", "maths"}
            assert len(block.get("chain", ())) <= 2


def test_shapes_vary_at_every_level(family):
    for level in (1, 2, 3):
        assert len({problem["shape"] for problem in sample(family) if problem["level"] == level}) > 1
