import json
import time
from datetime import UTC, datetime, timedelta

import pytest
from playwright.sync_api import expect

from tests.browser.checks import check_page
from tests.browser.steps import PASSWORD, press
from tests.browser.test_main_path import create_account, fill_in_keys, set_up_course, stored_problem

pytestmark = [pytest.mark.browser, pytest.mark.tour]


def build_exam(page):
    press(page, "New assignment")
    press(page, "Timed exam")
    page.get_by_label("Title", exact=True).fill("Midterm")
    page.check("[name=families][value=truss-joints]")
    page.get_by_text("Pin its options").click()
    page.get_by_label("Warren").check()
    expect(page.locator(".pins summary")).to_contain_text("1 pinned")
    check_page(page)
    press(page, "Create the assignment")
    press(page, "Problems", exact=True)
    press(page, "Add problems")
    page.check("[name=families][value=propped-cantilever]")
    expect(page.locator("#preview .keys")).to_be_visible()
    press(page, "Add to the assignment")
    check_page(page)
    press(page, "Extensions")
    check_page(page)


def drafted(server):
    return [json.loads(answers) for [answers] in server.query("SELECT answers FROM drafts")]


def lose_the_connection_then_the_sign_in(server, student):
    box, state = student.locator(".answer-box input").first, student.locator(".draft-state")
    student.context.set_offline(True)
    box.fill("111")
    student.get_by_role("button", name="Submit answers").click()
    expect(student.get_by_text("The portal cannot be reached")).to_be_visible()
    student.context.set_offline(False)
    expect(state).to_have_text("Draft saved")
    assert "111" in drafted(server)[0].values()

    student.context.clear_cookies()
    box.fill("222")
    expect(student.get_by_text("You have been signed out")).to_be_visible()
    check_page(student)
    student.reload()
    student.get_by_label("Email address").fill("Student@example.invalid")
    student.get_by_label("Password").fill(PASSWORD)
    with student.expect_navigation():
        student.keyboard.press("Enter")
    expect(box).to_have_value("222")
    expect(state).to_have_text("Draft saved")
    assert "222" in drafted(server)[0].values()


def test_an_exam_is_handed_in_for_a_student_who_has_gone(start_server, page, new_page):
    server = start_server("serve")
    set_up_course(server, page)
    build_exam(page)
    press(page, "People")
    student = new_page()
    student.goto(page.locator("main code").inner_text())
    create_account(student, "Sample Student", "Join the course")
    press(student, "Midterm")
    check_page(student)
    press(student, "Start the exam")
    expect(student.get_by_role("timer")).to_contain_text("59:")
    lose_the_connection_then_the_sign_in(server, student)
    fill_in_keys(student, stored_problem(server, student))
    press(student, "Save and go on")
    press(student, "Hand in")
    check_page(student)
    student.goto("about:blank")

    server.query("UPDATE sittings SET ends_at = ?", f"{datetime.now(UTC) + timedelta(seconds=1):%F %T.%f}")
    deadline = time.monotonic() + 30
    while not server.query("SELECT id FROM attempts"):
        assert time.monotonic() < deadline, server.output
        time.sleep(0.2)

    student.goto(f"{server.url}/assignments/1")
    expect(student.locator("main .badge")).to_have_text(["Handed in", "Submitted", "Opened"])
    assert student.locator(".points").count() == 0
    page.goto(f"{server.url}/assignments/1")
    press(page, "Release the solutions now")
    press(page, "Release the solutions")
    student.reload()
    expect(student.locator(".rows .points")).to_have_text(["10 / 10", "0 / 10"])
    press(student, "Printable version")
    check_page(student)
