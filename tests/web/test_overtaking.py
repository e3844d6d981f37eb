"""Something else is committed after a request has read its problem, and before it stores anything."""

from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from sqlalchemy.orm.exc import DetachedInstanceError

from tests.web.beam import RIGHT
from tests.web.portal import boxes
from web._assignments.items import clear_staff_trials
from web._assignments.models import Mode
from web._attempts import answering, handing_in
from web._attempts.models import Attempt, Draft
from web._attempts.work import work_on
from web._jobs import run_due


@pytest.fixture
def meanwhile(monkeypatch):
    """`meanwhile(module, name, action)` does the action just before the next call of that function."""

    def arrange(module, name, action):
        real = getattr(module, name)

        def overtaken(*arguments, **options):
            monkeypatch.setattr(module, name, real)
            with ThreadPoolExecutor(1) as elsewhere:
                elsewhere.submit(action).result()
            return real(*arguments, **options)

        monkeypatch.setattr(module, name, overtaken)

    return arrange


@pytest.fixture
def phone(portal, student):
    visitor = portal.visitor()
    visitor.enter_as(student.member.user)
    return visitor


@pytest.fixture
def sitting(portal, assignment, student, problem):
    portal.change(assignment, mode=Mode.EXAM, minutes=60)
    student.post("/assignments/1/start")


def save(student, answers):
    return student.post("/problems/1/draft", boxes(answers)).response.json["not_saved_because"]


def test_both_of_two_attempts_count(portal, meanwhile, student, phone, problem):
    meanwhile(answering, "store_attempts", lambda: phone.submit(problem, {"R": "45.5"}))
    student.submit(problem, {"sense": "b"})
    assert [(each.number, each.answers["R"]) for each in portal.all(Attempt)] == [(1, "45.5"), (2, "")]
    assert portal.fresh(problem).score == pytest.approx(2 / 5)


def test_the_same_form_sent_twice_makes_one_attempt(portal, meanwhile, student, phone, problem):
    meanwhile(answering, "store_attempts", lambda: phone.submit(problem, {"R": "45.5"}, "same"))
    assert student.submit(problem, {"R": "45.5"}, "same").status == 200
    assert len(portal.all(Attempt)) == portal.fresh(problem).attempts_used == 1


def test_answers_refused_on_second_sight_are_kept_as_the_draft(portal, meanwhile, student, phone, problem):
    meanwhile(answering, "store_attempts", lambda: phone.submit(problem, {"R": "1"}, "same"))
    page = student.submit(problem, RIGHT, "same")
    assert (page.status, page.value("answer-R")) == (422, "45.5")
    assert [each.answers["R"] for each in (*portal.all(Attempt), *portal.all(Draft))] == ["1", "45.5"]


def test_a_hint_is_charged(portal, meanwhile, student, phone, problem):
    meanwhile(answering, "store_attempts", lambda: phone.post("/problems/1", hint=1))
    student.submit(problem, RIGHT)
    assert portal.fresh(problem).score == pytest.approx(0.9)


def test_no_answer_follows_the_solution(portal, meanwhile, assignment, student, phone, problem):
    portal.change(assignment, mode=Mode.PRACTICE)
    meanwhile(answering, "store_attempts", lambda: phone.post("/problems/1", {"give-up": ""}))
    assert student.submit(problem, RIGHT).status == 422
    assert portal.all(Attempt) == []


def test_an_override_stands(portal, meanwhile, student, instructor, problem):
    override = {"points": 7, "reason": "A sample reason"}
    meanwhile(answering, "store_attempts", lambda: instructor.post("/problems/1/override", override))
    student.submit(problem, {"R": "45.5"})
    assert portal.fresh(problem).score == pytest.approx(0.7)


def test_an_extension_covers_it(portal, meanwhile, assignment, student, instructor, problem):
    due = portal.clock.time - timedelta(hours=1)
    portal.change(assignment, due_at=due, closes_at=due + timedelta(days=2), late_credit=0.5)
    extension = {"student": student.member.id, "days": 1}
    meanwhile(answering, "store_attempts", lambda: instructor.post("/assignments/1/extensions", extension))
    student.submit(problem, RIGHT)
    assert portal.fresh(problem).score == 1


def test_so_does_an_edit_of_the_due_date(portal, meanwhile, assignment, student, instructor, problem):
    due = portal.clock.time - timedelta(hours=1)
    portal.change(assignment, due_at=due, closes_at=due + timedelta(days=2), late_credit=0.5)
    dates = {
        "title": "Week 1",
        "due_at": "2026-10-02T12:00",
        "closes_at": "2026-10-03T12:00",
        "late_credit": 50,
    }
    meanwhile(answering, "store_attempts", lambda: instructor.post("/assignments/1/settings", dates))
    student.submit(problem, RIGHT)
    assert portal.fresh(problem).score == 1


def test_a_problem_that_takes_a_removed_ones_id_is_left_alone(
    portal, meanwhile, assignment, student, instructor
):
    trial = portal.issue(assignment, instructor)

    def replace_it():
        with portal.transaction():
            clear_staff_trials(assignment.items)
        portal.issue(assignment, student)

    meanwhile(answering, "store_attempts", replace_it)
    page = instructor.submit(trial, RIGHT)
    assert (page.status, "45.5" in page.text()) == (404, True)
    assert portal.all(Attempt) == portal.all(Draft) == []


def test_a_newer_draft_is_kept(portal, meanwhile, student, phone, problem):
    def type_later():
        portal.clock.advance(seconds=1)
        save(phone, {"R": "45"})

    meanwhile(answering, "store_draft", type_later)
    assert "Newer answers" in save(student, {"R": "4"})
    assert [draft.answers["R"] for draft in portal.all(Draft)] == ["45"]


def test_a_draft_is_not_said_to_be_saved_after_the_hand_in(portal, meanwhile, student, phone, sitting):
    meanwhile(answering, "store_draft", lambda: phone.post("/assignments/1/hand-in"))
    assert save(student, RIGHT) == "Your exam has ended."
    assert portal.all(Draft) == []


def test_the_hand_in_takes_a_draft_saved_while_it_marked(portal, meanwhile, student, phone, problem, sitting):
    save(student, {"R": "1"})
    meanwhile(handing_in, "finish_sitting", lambda: save(phone, {"R": "45.5"}))
    student.post("/assignments/1/hand-in")
    assert [attempt.answers["R"] for attempt in portal.all(Attempt)] == ["45.5"]
    assert (portal.fresh(problem).score, portal.all(Draft)) == (pytest.approx(1 / 5), [])


def test_a_first_attempt_is_read_in_one_query(portal, student, problem):
    portal.change(problem, hint_cost=None)
    form = boxes(RIGHT) | {"hand-in": "", "token": "first", "csrf_token": student.csrf_token}
    with portal.statements() as statements:
        assert student.client.post("/problems/1", data=form).status_code == 303
    assert [each.split()[0] for each in statements] == ["SELECT", "UPDATE", "INSERT", "SELECT"]  # for an LMS


def test_a_stranger_is_turned_away_without_a_query(portal, problem):
    with portal.statements() as statements:
        reply = portal.visitor().client.get("/problems/1")
    assert (reply.location.partition("?")[0], statements) == ("/sign-in", [])


def test_what_was_not_read_with_a_problem_is_not_taken_for_empty(portal, problem):
    with portal.transaction(), pytest.raises(DetachedInstanceError):
        len(work_on(problem.id).problem.item.assignment.items)


def test_the_exam_page_counts_a_draft_that_the_sweep_handed_in_first(portal, sitting, student, meanwhile):
    save(student, RIGHT)
    portal.clock.advance(minutes=60)
    meanwhile(handing_in, "finish_sitting", lambda: run_due(portal.app, handing_in.EXAM_SWEEP))
    assert student.get("/assignments/1").text(".rows .points") == "10 / 10"
