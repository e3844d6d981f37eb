"""A course of sample students who are signed in, set straight into a new database."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from flask import session
from flask_wtf.csrf import generate_csrf

from benchmarks.portal.postgresql import Database
from grader import Scheme, Tolerance
from web import Settings, create_app
from web._accounts import sessions
from web._accounts.models import User
from web._courses.models import Course, Enrolment, Role
from web._database import db


class Person(NamedTuple):
    enrolment_id: int
    cookie: str
    csrf_token: str


class Classroom:
    def __init__(self, folder: Path, size: int, database: Database | None) -> None:
        self.folder = folder
        self.app = create_app(Settings(folder, database_url=database.url if database else None))
        with self.transaction():
            course = Course(title="Sample course")
            members = [
                Enrolment(
                    course=course,
                    user=User(name=f"Sample Person {number:04}", email=f"sample{number}@example.invalid"),
                    role=Role.STUDENT if number else Role.INSTRUCTOR,
                )
                for number in range(size + 1)
            ]
            db.add_all(members)
        self.course_id = course.id
        self.instructor, *self.students = map(self._signed_in, members)

    @contextmanager
    def transaction(self) -> Iterator[None]:
        with self.app.app_context():
            yield
            db.commit()

    def _signed_in(self, member: Enrolment) -> Person:
        with self.app.test_request_context():
            sessions.sign_in(member.user)
            token = generate_csrf()
            signer = self.app.session_interface.get_signing_serializer(self.app)  # type: ignore[attr-defined]
            return Person(member.id, f"kingpost={signer.dumps(dict(session))}", token)


@contextmanager
def classroom(size: int, database: Database | None = None) -> Iterator[Classroom]:
    with TemporaryDirectory() as folder:
        room = Classroom(Path(folder), size, database)
        try:
            yield room
        finally:
            room.app.extensions["engine"].dispose()


def typed_answers(data: Mapping[str, Any], source: Random, wrong_every: int) -> dict[str, str]:
    """The form's boxes, holding the keys but for one number or expression in so many."""
    boxes = {}
    for number, (part, stored) in enumerate(zip(Scheme.from_data(data).parts, data["parts"], strict=True), 1):
        text, factor = part.key_text_within(Tolerance()), source.uniform(1.1, 1.9)
        if stored["kind"] == "choice":
            text = ",".join(stored["answer"])
        elif number % wrong_every == 0 and stored["kind"] == "number":
            text = f"{factor * (stored['answer'] or 1):.6g}"
        elif number % wrong_every == 0 and stored["kind"] == "expression":
            text = f"{factor:.3f}*({stored['answer']})"
        boxes[f"answer-{part.id}"] = text
    return boxes
