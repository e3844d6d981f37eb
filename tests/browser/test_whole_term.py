"""A term in one sitting: create, enrol, assign, answer, extend, flag, regrade, override and export."""

import csv
import json
import re
from datetime import UTC, datetime, timedelta

import pytest
from playwright.sync_api import expect

from tests.browser.checks import check_page
from tests.browser.steps import PASSWORD, fill, press

pytestmark = [pytest.mark.browser, pytest.mark.tour]


def join(page, link, name):
    page.goto(link)
    fill(page, name=name, email=f"{name.split()[-1]}@example.invalid", password=PASSWORD)
    press(page, "Join the course")


def set_overdue_homework(page):
    """Due yesterday, and taking late work at half credit until tomorrow."""
    yesterday, tomorrow = (f"{datetime.now(UTC) + timedelta(days=days):%Y-%m-%dT%H:%M}" for days in (-1, 1))
    press(page, "New assignment")
    fill(page, title="Week 1", due_at=yesterday, closes_at=tomorrow, late_credit="50")
    page.check("[name=families][value=truss-joints]")
    press(page, "Create the assignment")


def answer_with_one_part_just_out(server, page):
    """The largest force is 1.5% high. Returns how many parts there are."""
    [[data]] = server.query("SELECT data FROM variants")
    keys = {part["id"]: part["answer"] for part in json.loads(data)["parts"]}
    keys[max(keys, key=lambda part: abs(keys[part]))] *= 1.015
    fill(page, **{f"answer-{part}": f"{key:.6g}" for part, key in keys.items()})
    press(page, "Submit answers")
    return len(keys)


def points_shown(page):
    page.reload()
    return pytest.approx(float(page.locator("#answers .points strong").inner_text()), abs=0.006)


def test_a_whole_term(start_server, page, new_page):
    server = start_server("serve")
    page.goto(re.search(r"\S+/set-up/\S+", server.output)[0])
    fill(page, name="Sample Instructor", email="instructor@example.invalid", password=PASSWORD)
    press(page, "Create the administrator")
    press(page, "Create a course")
    fill(page, title="Sample course")
    press(page, "Create the course")
    set_overdue_homework(page)
    homework = page.url

    press(page, "People")
    student, absentee = new_page(), new_page(java_script_enabled=False)
    for joiner, name in ((student, "Sample Latecomer"), (absentee, "Sample Absentee")):
        join(joiner, page.locator(".copyable code").inner_text(), name)
    press(student, "Week 1")
    press(student, "Truss")
    parts = answer_with_one_part_just_out(server, student)
    all_but_one = 10 * (parts - 1) / parts
    assert points_shown(student) == all_but_one / 2

    page.goto(homework)
    press(page, "Extensions")
    page.select_option("[name=student]", label="Sample Latecomer (latecomer@example.invalid)")
    fill(page, days="2")
    press(page, "Grant the extension")
    assert points_shown(student) == all_but_one

    press(student, "Flag this problem")
    fill(student, message="My last answer is only a little out.")
    press(student, "Send to the staff")
    press(page, "Flags", check=True)
    press(page, "Answer", exact=True)
    fill(page, answer="So it is. I will widen the band.")
    press(page, "Send the answer")

    press(page, "Gradebook")
    press(page, "Week 1")
    press(page, "Regrades", check=True)
    press(page, "Change a tolerance")
    fill(page, amount="2")
    press(page, "Preview", check=True)
    expect(page.locator("#preview")).to_contain_text("1 score would rise")
    assert points_shown(student) == all_but_one
    fill(page, reason="The band was too tight.")
    press(page, "Apply the regrade", check=True)
    assert points_shown(student) == 10
    expect(student.locator("#changes")).to_contain_text("The band was too tight.")
    expect(student.locator("#flags")).to_contain_text("I will widen the band.")
    check_page(student)

    press(page, "Week 1")
    press(page, "No attempt", check=True)
    fill(page, points="7", reason="Done on paper.")
    press(page, "Save the score")
    press(page, "Week 1")
    press(page, "Insight", check=True)
    expect(page.locator(".headline dd")).to_have_text(["2 of 2", "8.5 / 10", "8.5 / 10"])
    press(absentee, "Week 1")
    press(absentee, "Truss")
    assert "Done on paper." in absentee.locator("#changes").inner_text()

    press(page, "Gradebook")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download CSV").press("Enter")
    assert list(csv.reader(download.value.path().read_text("utf-8-sig").splitlines())) == [
        ["Name", "Email", "Week 1 (out of 10)", "Total (out of 10)"],
        ["Sample Absentee", "absentee@example.invalid", "7.0", "7.0"],
        ["Sample Latecomer", "latecomer@example.invalid", "10.0", "10.0"],
    ]
