from datetime import timedelta

import pytest

from tests.web.api_client import Api, code_of
from tests.web.beam import RIGHT
from web._assignments.models import Assignment, Item
from web._attempts.models import IssuedProblem
from web._courses.models import Role

TRUSS, PROP, ARCH = "truss-joints", "propped-cantilever", "arch-three-hinged"
WARREN = {"families": [TRUSS], f"pin/{TRUSS}/truss": "Warren"}


def test_a_preview_shows_keys_and_stores_nothing(portal, course, instructor):
    url = f"/courses/{course.id}/assignments/new"
    fields = {"title": "Week 1", "families": [TRUSS, PROP], "shown": PROP, "units": "us"}
    first = instructor.post(url, fields, preview="same")
    assert "kip" in first.text("#preview .keys")
    assert first.value("title") == "Week 1"
    assert instructor.post(url, fields, preview="another").text("#preview") != first.text("#preview")
    assert portal.all(Assignment) == []


def test_pinned_options_reach_every_student(portal, course, instructor):
    instructor.post(f"/courses/{course.id}/assignments/new", WARREN, title="Trusses", draws=4)
    student = portal.person(course)
    student.get("/assignments/1/printout")
    assert ["truss: Warren" in problem.shape for problem in portal.all(IssuedProblem)] == [True] * 4
    assert [box["value"] for box in instructor.get("/items/1/edit").html.select(".pins [checked]")] == [
        "Warren"
    ]


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({f"pin/{TRUSS}/truss": "Vierendeel"}, "truss cannot be 'Vierendeel'"),
        ({"measure": "figures", "tolerance": "2.5"}, "whole number from 1 to 12"),
        ({"opens_at": "2026-11-02T09:00", "due_at": "2026-11-01T09:00"}, "in that order"),
    ],
)
def test_what_cannot_be_set_is_refused_with_the_form_kept(portal, course, instructor, fields, message):
    page = instructor.post(f"/courses/{course.id}/assignments/new", WARREN | fields, title="Trusses")
    assert message in page.text("[role=alert]")
    assert (page.status, page.value("title"), portal.all(Assignment)) == (422, "Trusses", [])


def test_problems_are_added_pooled_ordered_and_removed(portal, assignment, instructor):
    url = f"/assignments/{assignment.id}/items/new"
    instructor.post(url, families=[TRUSS, ARCH])
    instructor.post(url, families=[TRUSS, PROP, ARCH], draws=2, points=4)
    for _ in range(2):
        page = instructor.post("/items/4/move", position=1)
    assert "5 problems · 38 points" in page.text()
    instructor.get("/items/2/0")
    instructor.post("/items/2/remove")
    in_order = sorted(portal.all(Item), key=lambda item: item.position)
    assert [item.families for item in in_order] == [[PROP], [TRUSS, PROP, ARCH], [ARCH]]


def test_an_edit_reaches_only_problems_issued_after_it(
    portal, course, assignment, student, instructor, problem
):
    harsher = {"tolerance": 0.001, "penalty": 50, "hint_cost": 90, "follow_through": 0, "attempt_limit": 1}
    assert instructor.post("/items/1/edit", harsher, families=[TRUSS]).text(".notice") == "Saved."
    classmate = portal.person(course)
    later = portal.issue(assignment, classmate)
    for person, issued in ((student, problem), (classmate, later)):
        person.post(f"/problems/{issued.id}", hint=1)
        person.submit(issued, {"R": "91", "M": "159.25", "sense": "b"})
        person.submit(issued, RIGHT | {"M": ""})
    assert portal.fresh(problem).score == pytest.approx(0.9)
    assert portal.fresh(later).score == pytest.approx(0.1 / 5)

    instructor.post("/items/1/edit", families=[TRUSS], attempt_limit=5)
    assert "3 attempts left" in student.get("/problems/1").text()


def test_what_students_hold_is_neither_reweighted_nor_deleted(portal, assignment, instructor, problem):
    assert "points are fixed" in instructor.post("/items/1/edit", families=[PROP], points=5).text()
    instructor.post(f"/assignments/{assignment.id}/items/new", families=[TRUSS])
    assert instructor.post("/items/1/remove").status == 409
    assert instructor.post(f"/assignments/{assignment.id}/delete").status == 409
    assert portal.fresh(problem).item.points == 10


def test_an_assignment_that_only_staff_tried_can_be_deleted(portal, assignment, instructor):
    instructor.submit(portal.issue(assignment, instructor), RIGHT)
    assert "Assignment deleted." in instructor.post(f"/assignments/{assignment.id}/delete").text()
    assert portal.all(Assignment) == []


def test_a_problem_that_its_pool_no_longer_draws_is_not_served(portal, course, instructor):
    pool = portal.assignment(course, {"draws": 2})
    assistant = portal.person(course, Role.ASSISTANT)
    tried = portal.issue(pool, assistant)
    portal.change(tried, draw=1)
    assert instructor.post("/items/1/edit", families=[PROP], draws=1).text(".notice") == "Saved."
    instructor.post(f"/members/{assistant.member.id}/role", role="student")
    api = Api(portal, instructor)
    assert code_of(api.get(f"/problems/{tried.id}")) == "not_found"
    assert assistant.submit(tried, RIGHT).status == 404  # it could earn nothing

    instructor.post("/items/1/edit", families=[PROP], draws=2)
    assert api.get(f"/problems/{tried.id}")["number"] == 2


def test_new_dates_rescore_what_staff_have_tried(portal, course, instructor):
    day = timedelta(days=1)
    homework = portal.assignment(
        course, due_at=portal.clock.time - day, closes_at=portal.clock.time + day, late_credit=0.5
    )
    tried = portal.issue(homework, instructor)
    assert instructor.submit(tried, RIGHT).text("#answers .points strong") == "5"
    instructor.post(f"/assignments/{homework.id}/settings", title="Week 1", due_at="2026-10-09T12:00")
    assert instructor.get(f"/problems/{tried.id}").text("#answers .points strong") == "10"
