"""The beam has five parts of 2 points each. Its keys are R = 45.5 kN and M = 79.625 kN·m."""

from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from urllib.parse import urlencode

import pytest

from tests.web.beam import BEAM, RIGHT
from web._assignments.models import Release
from web._attempts import answering
from web._attempts.models import Attempt, Variant
from web._regrades import applying
from web._regrades.models import Regrade

NEAR = {"R": "46.4"}  # 1.98% high


@pytest.fixture
def url(assignment):
    def url(kind, part=None, **fields):
        if part:
            fields["part"] = f"{assignment.items[0].id}/simple-span/{part}"
        return f"/assignments/{assignment.id}/regrades/{kind}?{urlencode(fields)}"

    return url


@pytest.fixture
def points(portal):
    return lambda problem: round(10 * portal.fresh(problem).score, 6)


def within(url, percent):
    return url("tolerance", item=0, measure="percent", amount=percent)


def apply(instructor, address, **decision):
    preview = instructor.get(address)
    assert preview.status == 200, preview.text()
    page = instructor.post(
        address, {"reason": "A sample reason", "follows": preview.value("follows")} | decision
    )
    assert "Regrade applied" in page.text(), page.text()
    return page


def view(student, problem):
    return student.get(f"/problems/{problem.id}")


def test_a_wider_tolerance_is_previewed_applied_and_explained(
    portal, url, points, student, instructor, problem
):
    student.submit(problem, RIGHT | NEAR)
    [before] = portal.all(Attempt)
    preview = instructor.get(within(url, 2))
    assert preview.text("tbody td") == "Up 2 8 10 A simple span"
    assert (points(problem), portal.all(Regrade)) == (8, [])

    apply(instructor, within(url, 2), reason="The figure was hard to read")
    page = view(student, problem)
    assert points(problem) == 10
    assert "Incorrect" not in page.text()
    for told in ("correct within 2%", "from 8 to 10 points", "The figure was hard to read"):
        assert told in page.text("#changes")
    [after] = portal.all(Attempt)
    assert (after.answers, after.marks) == (before.answers, before.marks)
    assert portal.all(Variant)[0].data == BEAM
    assert "1 raised" in instructor.get("/assignments/1/regrades").text(".rows")


def test_later_attempts_and_later_problems_are_marked_under_the_regrade(
    portal, course, assignment, url, points, student, instructor, problem
):
    student.submit(problem, {"sense": "b"})
    apply(instructor, within(url, 2))
    assert "2 of 5 parts correct" in student.submit(problem, NEAR | {"sense": "b"}).text()
    newcomer = portal.person(course)
    theirs = portal.issue(assignment, newcomer)
    newcomer.submit(theirs, NEAR)
    assert (points(problem), points(theirs)) == (4, 2)


@pytest.mark.parametrize(
    ("choice", "left", "told"),
    [({}, 2, "was kept at 2 points"), ({"falling": "lower"}, 0, "from 2 to 0 points")],
)
def test_a_score_falls_only_by_choice(url, points, student, instructor, problem, choice, left, told):
    student.submit(problem, {"R": "45.9"})  # 0.88% high
    preview = instructor.get(within(url, 0.5))
    assert "1 would fall" in preview.text()
    assert preview.html.select_one("[name=falling][checked]")["value"] == "keep"
    apply(instructor, within(url, 0.5), **choice)
    assert told in student.submit(problem, {"sense": "a"}).text("#changes")
    assert points(problem) == left


@pytest.mark.parametrize(("choice", "left"), [({}, 2), ({"falling": "lower"}, 0)])
def test_undoing_restores_the_rules_and_keeps_the_history(
    url, points, student, instructor, problem, choice, left
):
    student.submit(problem, NEAR)
    undo = apply(instructor, within(url, 2)).link("Undo")
    apply(instructor, undo, **choice)
    assert points(problem) == left
    page = view(student, problem)
    assert page.text("#answers .badge") == "Incorrect"
    assert "An earlier regrade was undone" in page.text("#changes")
    assert len(instructor.get("/assignments/1/regrades").html.select(".rows > li")) == 2
    assert "has been undone" in instructor.get(undo).text()


def test_undoing_one_regrade_leaves_the_others_and_takes_its_floor_away(
    url, points, student, instructor, problem
):
    student.submit(problem, {"R": "45.9", "sense": "b"})
    undo = apply(instructor, within(url, 0.5)).link("Undo")
    apply(instructor, url("void", "theta"))
    assert points(problem) == 4  # kept; one part of four would be 2.5
    apply(instructor, undo)
    assert points(problem) == 5
    apply(instructor, within(url, 0.5), falling="lower")
    assert points(problem) == 2.5


@pytest.mark.parametrize(
    ("answers", "options", "expected", "solved"),
    [
        (RIGHT | {"theta": "1/EI"}, {}, 10, True),
        ({"R": "45.5"}, {}, 2.5, False),
        ({"R": "45.5"}, {"full_marks": "y"}, 4, False),
        ({"theta": "185.8/EI"}, {}, 0, False),
    ],
)
def test_voiding_a_part(
    portal, url, points, student, instructor, problem, answers, options, expected, solved
):
    student.submit(problem, answers)
    apply(instructor, url("void", "theta", **options), falling="lower")
    assert (points(problem), portal.fresh(problem).solved) == (expected, solved)
    assert "Part (c) is void" in view(student, problem).text("#changes")


def test_a_key_scaled_in_every_variant_still_gives_follow_through(url, points, student, instructor, problem):
    student.submit(problem, {"R": "40", "M": "-70", "theta": "-185.8/EI"})  # 40 × 7/4 = 70
    assert points(problem) == 0
    apply(instructor, url("key", "M", factor=-1))
    apply(instructor, url("key", "theta", factor=-1))
    assert points(problem) == 4
    assert "-79.6" in instructor.get(f"/problems/{problem.id}/review").text(".keys").replace("−", "-")


@pytest.mark.parametrize(
    ("part", "key", "answer"),
    [("R", "61700 N", "61.7"), ("theta", "617/(2EI)", "308.5/EI"), ("zero", "b, a", ["a", "b"])],
)
def test_one_variants_key_is_corrected_and_stays_secret(
    portal, course, assignment, points, student, instructor, problem, part, key, answer
):
    classmate = portal.person(course)
    theirs = portal.issue(assignment, classmate)
    classmate.submit(theirs, {part: answer})
    apply(instructor, f"/problems/{problem.id}/regrades/key?{urlencode({'part': part, 'key': key})}")
    page = view(student, problem)
    assert "was corrected" in page.text("#changes")
    assert not [secret for secret in ("61.7", "617", "308.5", "shear; moment") if secret in page.text()]
    student.submit(problem, {part: answer})
    assert (points(problem), points(theirs)) == (2, 0)
    assert view(classmate, theirs).text("#changes") == ""


def test_the_released_answer_is_the_corrected_key(portal, assignment, student, instructor, problem):
    apply(instructor, f"/problems/{problem.id}/regrades/key?part=R&key=61.7")
    portal.change(assignment, released_at=portal.clock.time)
    assert "61.7 kN" in view(student, problem).text("#answers")


def test_moving_the_date_restores_late_credit_and_can_be_undone(
    portal, course, assignment, url, points, student, instructor, problem
):
    due = portal.clock.time - timedelta(hours=1)  # 07:00 on 1 October in New York
    portal.change(course, time_zone="America/New_York")
    portal.change(assignment, due_at=due, closes_at=due + timedelta(days=2), late_credit=0.5)
    student.submit(problem, RIGHT)
    too_soon, in_time = (
        url("date", due_at=f"2026-10-01T{at}", closes_at="2026-10-03T07:00") for at in ("07:59", "08:00")
    )
    assert "0 scores would rise" in instructor.get(too_soon).text()
    assert (points(problem), portal.fresh(assignment).due_at) == (5, due)
    undo = apply(instructor, in_time).link("Undo")
    assert (points(problem), portal.fresh(assignment).due_at) == (10, portal.clock.time)
    apply(instructor, undo, falling="lower")
    assert (points(problem), portal.fresh(assignment).due_at) == (5, due)


def test_a_double_click_applies_once_and_a_stale_preview_not_at_all(
    portal, url, points, student, instructor, problem
):
    student.submit(problem, {"R": "-45.5"})
    for _ in range(2):
        instructor.post(url("key", "R", factor=-1), reason="The sign", follows=0)
    stale = instructor.post(within(url, 2), reason="Another reason", follows=0)
    assert "Another regrade was applied" in stale.text()
    assert stale.text("textarea") == "Another reason"
    assert (len(portal.all(Regrade)), points(problem)) == (1, 2)


def test_an_attempt_made_while_a_regrade_is_worked_out_is_regraded_too(
    monkeypatch, url, points, student, instructor, problem
):
    student.submit(problem, {"sense": "b"})
    lock = applying.lock

    def submit_then_lock(row):
        with ThreadPoolExecutor(1) as elsewhere:
            elsewhere.submit(student.submit, problem, NEAR).result()
        lock(row)

    monkeypatch.setattr(applying, "lock", submit_then_lock)
    assert apply(instructor, within(url, 2)).text("tbody td") == "Up 2 2 4 A simple span"
    assert points(problem) == 4


def test_an_attempt_that_waits_for_a_move_of_date_is_scored_by_the_new_date(
    monkeypatch, portal, assignment, url, points, student, instructor, problem
):
    due = portal.clock.time - timedelta(hours=1)
    portal.change(assignment, due_at=due, closes_at=due + timedelta(days=2), late_credit=0.5)
    store = answering.store_attempts

    def regrade_then_store(problems):
        monkeypatch.setattr(answering, "store_attempts", store)
        with ThreadPoolExecutor(1) as elsewhere:
            elsewhere.submit(apply, instructor, url("date", due_at="2026-10-02T12:00", closes_at="")).result()
        store(problems)

    monkeypatch.setattr(answering, "store_attempts", regrade_then_store)
    student.submit(problem, RIGHT)
    assert points(problem) == 10


def test_an_answer_keeps_its_reading_when_the_decimal_mark_has_changed(
    portal, course, assignment, url, points, student, instructor
):
    portal.change(course, decimal_comma=True)
    problem = portal.issue(assignment, student)
    student.submit(problem, {"R": "46,400"})
    portal.change(course, decimal_comma=False)
    apply(instructor, within(url, 2))
    assert points(problem) == 2


def test_before_release_a_regrade_shows_nothing_of_the_verdicts(
    portal, assignment, url, student, instructor, problem
):
    portal.change(assignment, verdict_release=Release.BY_HAND, solution_release=Release.BY_HAND)
    student.submit(problem, RIGHT | NEAR)
    pages = ("/courses/1", f"/assignments/{assignment.id}", f"/problems/{problem.id}")
    before = [student.get(page).text() for page in pages]
    apply(instructor, within(url, 2))
    instructor.post(f"/problems/{problem.id}/override", points=3, reason="A sample override")
    assert [student.get(page).text() for page in pages] == before

    apply(instructor, url("void", "M"), reason="Everyone had it right")
    told = view(student, problem).text("#changes")
    assert told.endswith("Part (b) is void: the other parts share its points.")
    portal.change(assignment, released_at=portal.clock.time)
    for released in ("from 8 to 10", "A sample override", "Everyone had it right"):
        assert released in view(student, problem).text("#changes")


@pytest.mark.parametrize(
    ("kind", "fields", "cause"),
    [
        ("tolerance", {"item": 0, "measure": "percent", "amount": 100}, "less than 100"),
        ("tolerance", {"item": 0, "measure": "figures", "amount": 2.5}, "whole number"),
        ("tolerance", {"item": 0, "measure": "percent", "amount": "nan"}, "Enter a number"),
        ("key", {"part": "R", "factor": 0}, "other than 0 or 1"),
        ("key", {"part": "sense", "factor": 2}, "is a choice"),
        ("void", {"part": "missing"}, "Not a valid choice"),
        ("date", {"due_at": "2026-10-05T10:00", "closes_at": "2026-10-04T10:00"}, "in that order"),
        ("date", {"due_at": "", "closes_at": ""}, "dates already"),
    ],
)
def test_a_bad_change_is_refused_with_its_cause(portal, url, instructor, problem, kind, fields, cause):
    page = instructor.post(url(kind, **fields), reason="A sample reason", follows=0)
    assert (page.status, portal.all(Regrade)) == (422, [])
    assert cause in page.text()


def test_a_regrade_needs_a_reason_and_a_key_that_can_be_read(portal, url, instructor, problem):
    assert "Fill this in" in instructor.post(within(url, 2), reason=" ", follows=0).text()
    assert "could not be read" in instructor.get(f"/problems/{problem.id}/regrades/key?part=R&key=4+m").text()
    assert portal.all(Regrade) == []


def test_a_regrade_reads_in_as_many_queries_however_large_the_class(
    portal, course, assignment, url, instructor
):
    def reads_after_adding(count, percent):
        for _ in range(count):
            student = portal.person(course)
            student.submit(portal.issue(assignment, student), NEAR)
        with portal.statements() as seen:
            apply(instructor, within(url, percent), falling="lower")
        return sum(sql.startswith("SELECT") for sql in seen)

    assert reads_after_adding(1, 2) == reads_after_adding(3, 1.5)
