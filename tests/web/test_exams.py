from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Barrier

import pytest

from tests.web.beam import RIGHT
from tests.web.portal import boxes
from web._assignments.models import Mode, Release, Sitting
from web._attempts.handing_in import EXAM_SWEEP
from web._attempts.models import Attempt, IssuedProblem
from web._jobs import Job, run_due


@pytest.fixture
def assignment(portal, course):
    """A 60-minute exam that closes in two hours."""
    return portal.assignment(
        course,
        {"attempt_limit": 1},
        mode=Mode.EXAM,
        minutes=60,
        due_at=portal.clock.time + timedelta(hours=2),
        verdict_release=Release.AFTER_CLOSE,
        solution_release=Release.AFTER_CLOSE,
    )


def start(student, exam):
    return student.post(f"/assignments/{exam.id}/start")


def save(student, problem, answers):
    return student.post(f"/problems/{problem.id}/draft", boxes(answers)).response.json


def test_nothing_is_shown_or_taken_before_the_clock_starts(portal, assignment, student, problem):
    for url in (f"/items/{problem.item_id}/0", "/problems/1", f"/assignments/{assignment.id}/printout"):
        page = student.get(url)
        assert (page.status, "13 kN/m" in page.source) == (409, False)
    assert student.submit(problem, RIGHT).status == 409
    assert save(student, problem, RIGHT)["not_saved_because"]
    assert "13 kN/m" in start(student, assignment).text()
    assert portal.all(Attempt) == []


def test_starting_again_gives_no_more_time(portal, assignment, student, problem):
    start(student, assignment)
    portal.clock.advance(minutes=20)
    assert start(student, assignment).text("[role=timer]") == "40 minutes left"


def test_the_last_draft_is_submitted_for_a_student_who_never_returns(portal, assignment, student, problem):
    ends_at = portal.clock.time + timedelta(minutes=60)
    start(student, assignment)
    save(student, problem, {"R": "1"})
    portal.clock.advance(minutes=59, seconds=59)
    save(student, problem, {"R": "45.5", "M": "79.6 +", "sense": "b"})
    run_due(portal.app, EXAM_SWEEP)
    assert portal.all(Attempt) == []

    portal.clock.advance(seconds=1)
    assert save(student, problem, RIGHT)["not_saved_because"] == "Your exam has ended."
    portal.clock.advance(days=1)
    assert run_due(portal.app, EXAM_SWEEP)
    [attempt] = portal.all(Attempt)
    assert (attempt.answers["M"], attempt.submitted_at) == ("79.6 +", ends_at)
    assert portal.fresh(problem).score == pytest.approx(2 / 5)
    assert student.get("/problems/1").text("#answers .points") == "4 / 10"


def test_sweeps_on_several_servers_make_one_attempt(start_portal, portal, assignment, student, problem):
    portal.change(problem, attempt_limit=None)
    start(student, assignment)
    save(student, problem, RIGHT)
    servers = [portal, start_portal(), start_portal()]
    together = Barrier(len(servers))

    def due_on_every_server():
        found = EXAM_SWEEP.due()
        together.wait()
        return found

    def sweep(server):
        server.clock.advance(hours=1)
        return run_due(server.app, Job("sweep", due_on_every_server, EXAM_SWEEP.run))

    with ThreadPoolExecutor(len(servers)) as pool:
        assert all(pool.map(sweep, servers))
    assert len(portal.all(Attempt)) == 1


def test_a_row_that_fails_holds_up_no_other(portal, caplog):
    shares = []
    assert not run_due(portal.app, Job("divide", lambda: [0, 2, 4], lambda row: shares.append(8 / row)))
    assert sorted(shares) == [2, 4]
    assert "failed on row 0" in caplog.text


def test_handing_in_warns_of_gaps_and_shows_no_verdict_until_closing(portal, assignment, student, problem):
    url = f"/assignments/{assignment.id}/hand-in"
    start(student, assignment)
    save(student, problem, {"R": "45.5", "M": "("})
    assert student.get(url).text(".badge") == "3 of 5 parts blank 1 answer cannot be read"
    for _ in range(2):
        assert "was handed in" in student.post(url).text()
    assert len(portal.all(Attempt)) == 1
    assert not student.get("/problems/1").html.select(".verdict, .points, #solution, [name=hand-in]")
    portal.clock.advance(hours=2, seconds=1)
    assert student.get("/problems/1").text("#answers .points") == "2 / 10"


@pytest.mark.parametrize(
    ("factor", "starts_after", "minutes"), [(1, 90, 30), (1.5, 0, 90), (1.5, 90, 60), (1.5, 140, 10)]
)
def test_extra_time_moves_the_closing_time_too(
    portal, assignment, student, instructor, problem, factor, starts_after, minutes
):
    instructor.post(f"/members/{student.member.id}/extra-time", time_factor=factor)
    portal.clock.advance(minutes=starts_after)
    assert start(student, assignment).text("[role=timer]") == f"{minutes} minutes left"


def test_a_closed_exam_cannot_be_started(portal, assignment, student):
    portal.clock.advance(hours=2)
    assert "has closed" in start(student, assignment).text()
    assert portal.all(Sitting) == portal.all(IssuedProblem) == []


def test_a_running_clock_can_be_given_time_but_loses_none(portal, assignment, student, instructor, problem):
    start(student, assignment)
    instructor.post(f"/assignments/{assignment.id}/extensions", student=student.member.id, extra_minutes=15)
    assert save(student, problem, RIGHT)["seconds_left"] == 75 * 60
    settings = {"title": "Shorter", "minutes": 5, "due_at": "2026-10-01T12:05"}
    assert "saved" in instructor.post(f"/assignments/{assignment.id}/settings", settings).text(".notice")
    portal.clock.advance(minutes=70)
    assert save(student, problem, RIGHT)["seconds_left"] == 5 * 60
    assert "Worked solution" not in student.get("/problems/1").text()


def test_releasing_ends_a_sitting_with_its_draft_submitted(assignment, student, instructor, problem):
    start(student, assignment)
    save(student, problem, RIGHT)
    assert "1 student still sitting" in instructor.get(f"/assignments/{assignment.id}/release").text()
    instructor.post(f"/assignments/{assignment.id}/release")
    assert student.get("/problems/1").text("#answers .points") == "10 / 10"


def test_the_page_that_a_stopped_clock_leads_to_counts_the_last_draft(portal, assignment, student, problem):
    portal.change(assignment, verdict_release=Release.AT_ONCE)
    start(student, assignment)
    save(student, problem, {"R": "45.5", "sense": "b"})
    portal.clock.advance(minutes=60)
    page = student.get(f"/assignments/{assignment.id}")
    assert "1 of 1 attempt used" in page.text(".rows")
    assert page.text(".rows .points") == "4 / 10"
