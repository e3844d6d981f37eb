"""Exams and banks through the pages. The worker runs in this process unless a test says otherwise."""

import io
import re
import zipfile
from xml.etree import ElementTree

import openpyxl
import pytest

from generator import generate
from generator._export.paper.plan import Plan, Question
from tests.paper.sample import HEADINGS, TEMPLATE, pages_of, printed_spans, right_answers
from web._attempts.models import Attempt, IssuedProblem
from web._courses.models import Role
from web._exports import job, rules, worker
from web._exports.models import Entry, Export, FilePiece, Kind, PaperVersion, State
from web._jobs import run_due
from web._rosters.models import Listing


@pytest.fixture
def work(portal, monkeypatch):
    monkeypatch.setattr(job, "_supervise", worker.work_on)

    def run():
        assert run_due(portal.app, job.EXPORTS)

    return run


def order(portal, course, template=TEMPLATE):
    plan = Plan([Question("span", 20, template=template)], 2, solutions=False).to_data()
    return portal.add(Export(course_id=course.id, kind=Kind.EXAM, title="Sample exam", plan=plan))


def download(person, name):
    return person.client.get(f"/exports/1/files/{name}").data


@pytest.fixture
def papers(portal, course, instructor, work):
    """Each version's code and right answers."""
    order(portal, course)
    work()
    return [
        [code, *right_answers(*span)]
        for code, span in printed_spans(download(instructor, "papers.pdf")).items()
    ]


@pytest.fixture
def enter(instructor, work):
    def upload(*rows):
        sheet = "\n".join(",".join(row) for row in (HEADINGS, *rows)).encode()
        instructor.post("/exports/1/answers", answers=(io.BytesIO(sheet), "answers.csv"))
        work()
        return instructor.get("/exports/1")

    return upload


def total(instructor, student):
    rows = instructor.get("/courses/1/scores.csv").source.splitlines()
    return next(row for row in rows if student.member.user.name in row).split(",")[-1]


def test_an_exam_is_planned_in_the_form_and_made_by_another_process(portal, instructor):
    url = "/courses/1/exports/new-exam"
    form = {"title": "Sample exam", "versions": 2, "paper": "a4", "solutions": "y"}
    assert "Add at least one problem" in instructor.post(url, form).text()
    page = instructor.post(url, form, add="", another="truss-joints")
    assert page.value("problems-0-family") == "truss-joints"
    for row, family in (("problems-0", "determinacy"), ("problems-1", "truss-joints")):
        form |= {f"{row}-family": family, f"{row}-points": 7, f"{row}-level": 2, f"{row}-units": "us"}
    page = instructor.post(url, form, remove="1")
    assert page.text("h2") == "1. Truss: method of joints"
    form = {name: value for name, value in form.items() if not name.startswith("problems-0")}
    pin = page.html.select("details select")[0]
    assert "cannot be 'x'" in instructor.post(url, form | {pin["name"]: "x"}).text()
    choice = pin("option")[-1]["value"]
    assert "Waiting to start" in instructor.post(url, form | {pin["name"]: choice}).text()

    assert run_due(portal.app, job.EXPORTS)
    assert "Ready" in instructor.get("/exports/1").text()
    versions = {version.code: version.data["problems"] for version in portal.all(PaperVersion)}
    option = pin["name"].removeprefix("problems-1-pin-")
    assert [(p["units"], p["options"][option]) for [p] in versions.values()] == [("us", choice)] * 2
    assert all(code in "".join(pages_of(download(instructor, "key.pdf"))) for code in versions)
    solutions = zipfile.ZipFile(io.BytesIO(download(instructor, "solutions.zip")))
    assert solutions.namelist() == [f"solutions/{code}.pdf" for code in versions]


def test_work_cut_short_is_taken_over_and_the_old_worker_can_write_nothing(portal, course, instructor, work):
    export = order(portal, course)
    with portal.transaction():
        silent = job.claim(export.id)
        assert job.claim(export.id) is None
    portal.add(FilePiece(export_id=export.id, name="papers.pdf", size=4, content=b"half"))
    assert instructor.get("/exports/1/files/papers.pdf").status == 404
    work()
    assert portal.fresh(export).state is State.WAITING

    portal.clock.advance(seconds=31)
    with portal.transaction():
        job.claim(export.id)
        worker.work_on(export.id, silent)
    assert portal.all(PaperVersion) == []
    portal.clock.advance(seconds=31)
    work()
    papers = download(instructor, "papers.pdf")
    assert papers.startswith(b"%PDF")
    assert set(printed_spans(papers)) == {version.code for version in portal.all(PaperVersion)}


def test_work_that_cannot_be_done_says_why(portal, course, instructor, work):
    order(portal, course, TEMPLATE.replace("pin", "roller"))
    portal.change(order(portal, course), tries=job.MOST_TRIES)
    work()
    assert "It could not be made" in instructor.get("/exports/1").text()
    assert "cut short several times" in instructor.get("/exports/2").text()


def test_a_bank_holds_the_problems_of_its_secret_seed_and_reports_what_was_recast(portal, instructor, work):
    form = {"title": "Sample bank", "format": "moodle", "count": 2, "level": 1, "units": "si", "tolerance": 5}
    instructor.post("/courses/1/exports/new-bank", form, families=["truss-joints", "beam-unit-load"])
    work()
    assert "Recast in beam-unit-load" in instructor.get("/exports/1").text()
    questions = ElementTree.fromstring(download(instructor, "bank.xml")).findall("question[@type='cloze']")
    seed = int(portal.all(Export)[0].plan["seed"])
    assert (len(questions), seed > 2**64) == (4, True)
    box = r":(?:NUMERICAL|NM):(?:=|%100%)([-+.\de]+):([-+.\de]+)"
    keys, bands = zip(*re.findall(box, questions[1].findtext("questiontext/text")), strict=True)
    expected = [part["answer"] for part in generate("truss-joints", seed + 1, 1).parts]
    assert list(map(float, keys)) == pytest.approx(expected, rel=1e-4)
    # A band has four figures, rounded outward, and also covers half a place for the rounding of its key.
    assert 1 - 1e-9 < max(map(float, bands)) / (0.05 * max(map(abs, expected))) < 1.0015


def test_a_course_cannot_queue_without_end(portal, course, instructor):
    for _ in range(rules.MOST_WAITING):
        order(portal, course)
    form = {
        "title": "Sample",
        "format": "pdf",
        "level": 1,
        "units": "si",
        "families": ["truss-joints", "determinacy"],
    }
    assert "1002 problems" in instructor.post("/courses/1/exports/new-bank", form, count=501).text()
    assert "Wait for one" in instructor.post("/courses/1/exports/new-bank", form, count=1).text()


def test_papers_become_attempts_that_stay_hidden_until_release(
    portal, course, instructor, student, papers, enter
):
    absent = portal.person(course)
    portal.add(Listing(enrolment_id=student.member.id, student_id="=007"))
    sheet = openpyxl.load_workbook(io.BytesIO(instructor.client.get("/exports/1/answers.xlsx").data)).active
    assert (sheet["A2"].value, sheet["A2"].data_type) == ("=007", "s")
    assert "Sample exam" not in student.get("/courses/1").text()

    code, R, M, _, _ = papers[0]
    assert "1 paper marked" in enter(["=007", code, R, M, "1/EI", "40%"], [absent.member.user.email]).text()
    assert (total(instructor, student), total(instructor, absent)) == ("12.0", "")
    before_release = student.get("/items/1/0")
    assert "Correct" not in before_release.text()
    assert "40%" not in before_release.source

    assert "sat on paper" in student.submit(portal.all(IssuedProblem)[0], {"part1": "1"}).text()
    assert "sat on paper" in absent.get("/items/1/0").text()
    assert "Paper exam" in absent.get("/assignments/1").text()
    assert len(portal.all(Attempt)) == 1
    assert "have been printed" in instructor.post("/items/1/move", position=0).text()
    instructor.post("/assignments/1/release")
    released = student.get("/items/1/0")
    assert "Marked by hand: 40%" in released.text()
    assert released.html.select(".field-error") == []

    instructor.post("/exports/1/delete")
    assert (portal.all(PaperVersion), total(instructor, student)) == ([], "12.0")


def test_a_regrade_marks_papers_again_and_keeps_marks_given_by_hand(instructor, student, papers, enter):
    code, R, _, theta, _ = papers[0]
    enter([student.member.user.name, code, str(1.03 * float(R)), "mark 20%", theta, "40%"])
    assert total(instructor, student) == "8.0"
    instructor.post(
        "/assignments/1/regrades/tolerance?item=0&measure=percent&amount=5", reason="Wider", follows=0
    )
    assert total(instructor, student) == "13.0"


def test_a_paper_entered_again_counts_even_if_lower_and_loses_no_attempt(
    portal, instructor, student, papers, enter
):
    row = [student.member.user.email, *papers[0]]
    enter(row)
    enter(row)
    assert (total(instructor, student), len(portal.all(Attempt))) == ("20.0", 1)
    enter([*row[:-1], "0%"])
    assert (total(instructor, student), len(portal.all(Attempt))) == ("15.0", 2)


def test_unreadable_rows_wait_for_a_person(portal, course, instructor, student, papers, enter):
    twins = [portal.person(course, name="Sample Twin") for _ in range(2)]
    code, R, *rest = papers[0]
    rows = [
        [student.member.user.email, code[:-1], "smudged", *rest],
        ["sample twin", *papers[1]],
        ["who", code],
    ]
    enter(*rows)
    page = enter(*rows)
    assert "3 papers to settle" in page.text()
    assert "More than one student" in page.text()
    assert portal.all(Attempt) == []

    first, twin, unknown = (f"/paper-entries/{entry.id}" for entry in portal.all(Entry))
    assistant = portal.person(course, Role.ASSISTANT)
    page = assistant.post(first, student=student.member.id, version=code)
    assert [box["name"] for box in page.html.select("[aria-invalid]")] == ["1a"]
    assert assistant.post(first, {"1a": R}, student=student.member.id).path == twin
    assert "Choose the student" in assistant.post(twin, student=instructor.member.id).text()
    assistant.post(twin, student=twins[1].member.id)
    assert "2 papers marked" in assistant.post(f"{unknown}/discard").text()
    assert {(p.enrolment_id, p.score) for p in portal.all(IssuedProblem)} == {
        (student.member.id, 1),
        (twins[1].member.id, 1),
    }


def test_a_file_that_is_no_answer_sheet_is_refused(portal, instructor, papers):
    for content, cause in ((b"%PDF-1.7", "is a PDF"), (b"student,version\na,b", "no column for 1a")):
        assert cause in instructor.post("/exports/1/answers", answers=(io.BytesIO(content), "x.csv")).text()
    assert portal.all(Entry) == []
