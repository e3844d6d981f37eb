"""Two requests meet in an exam, at each point where the first holds a lock. Both must go through."""

import re
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from itertools import count
from threading import get_ident

import pytest
from sqlalchemy import event, text

from tests.web.beam import BEAM, RIGHT
from tests.web.portal import boxes
from web._assignments.models import Assignment, Item, Mode
from web._attempts.models import IssuedProblem, Variant

pytestmark = pytest.mark.postgres  # SQLite has only the one lock

LOCKING = re.compile(r"^(UPDATE|DELETE)| FOR (NO KEY |KEY )?(UPDATE|SHARE)")
WAITING = text(
    "SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'"
)
REASON = {"reason": "A sample reason"}


class Scene:
    """A student is sitting an exam of two problems, has a draft of each, and will run out of time at one."""

    def __init__(self, portal, course, student, instructor):
        self.student, self.instructor = student, instructor
        items = [Item(position=n, families=["propped-cantilever"], hint_cost=0.1) for n in range(2)]
        closes_at = portal.clock.time + timedelta(hours=1)
        timing = {"mode": Mode.EXAM, "minutes": 90, "closes_at": closes_at}
        exam = portal.add(Assignment(course_id=course.id, title="Sample exam", items=items, **timing))
        self.exam = f"/assignments/{exam.id}"
        post(student, f"{self.exam}/start")
        for item in reversed(items):
            problem = IssuedProblem(
                item_id=item.id,
                enrolment_id=student.member.id,
                draw=0,
                variant=Variant(seed="1", data=BEAM),
                **{column: BEAM[column] for column in ("family", "title", "shape")},
                **item.marking_rules(),
            )
            self.problem = f"/problems/{portal.add(problem).id}"
            post(student, f"{self.problem}/draft", boxes({"R": "45.5"}))

    def hand_in(self):
        return post(self.student, f"{self.exam}/hand-in")

    def submit(self):
        return post(self.student, self.problem, boxes(RIGHT) | {"hand-in": "", "token": "only"})

    def take_hint(self):
        return post(self.student, self.problem, {"hint": 1})

    def move_date(self):
        address = f"{self.exam}/regrades/date?due_at=&closes_at=2026-10-02T12:00"
        return post(self.instructor, address, REASON | {"follows": 0})

    def extend(self):
        extension = {"student": self.student.member.id, "extra_minutes": 10}
        return post(self.instructor, f"{self.exam}/extensions", extension)

    def override(self):
        return post(self.instructor, f"{self.problem}/override", REASON | {"points": 7})

    def release(self):
        return post(self.instructor, f"{self.exam}/release")


def post(visitor, address, form=None):
    """From a client of its own, so that one person can make two requests at once."""
    client = visitor.client.application.test_client()
    client.set_cookie("kingpost", visitor.client.get_cookie("kingpost").value)
    return client.post(address, data={"csrf_token": visitor.csrf_token, **(form or {})}).status_code


def meet(engine, first, second, after_locks):
    """Their statuses, or None if `first` takes fewer locks. It goes on when `second` has ended or waits."""
    thread, locks, started = get_ident(), count(1), []

    def pause(connection, cursor, statement, *_):
        if get_ident() == thread and LOCKING.search(statement) and next(locks) == after_locks:
            started.append(elsewhere.submit(second))
            with engine.connect().execution_options(isolation_level="AUTOCOMMIT") as watcher:
                while not (started[0].done() or watcher.scalar(WAITING)):
                    time.sleep(0.005)

    event.listen(engine, "after_cursor_execute", pause)
    with ThreadPoolExecutor(1) as elsewhere:
        status = first()
    event.remove(engine, "after_cursor_execute", pause)
    return (status, started[0].result()) if started else None


PAIRS = [
    *((Scene.hand_in, other) for other in (Scene.move_date, Scene.extend, Scene.override, Scene.release)),
    *((Scene.move_date, other) for other in (Scene.submit, Scene.take_hint, Scene.extend, Scene.override)),
    (Scene.hand_in, Scene.take_hint),
    (Scene.extend, Scene.release),
]


@pytest.mark.parametrize(("first", "second"), [*PAIRS, *(pair[::-1] for pair in PAIRS)])
def test_neither_is_turned_away_by_a_deadlock(portal, course, student, instructor, first, second):
    for after_locks in count(1):
        scene = Scene(portal, course, student, instructor)
        statuses = meet(portal.engine, first.__get__(scene), second.__get__(scene), after_locks)
        if statuses is None:
            break
        assert statuses[0] == 303, f"after {after_locks} locks"
        assert statuses[1] in (303, 422), f"after {after_locks} locks"  # it may have come too late
    assert after_locks > 1
