from datetime import datetime
from typing import Any

from sqlalchemy import JSON, CheckConstraint, ForeignKey, Index, String, Text, UniqueConstraint, event, text
from sqlalchemy.orm import Mapped, mapped_column, relationship

from web._assignments.models import Item, MarkingRules
from web._clock import now
from web._courses.models import Enrolment
from web._database import Model

LONGEST_TOKEN = 64


class IssuedProblem(MarkingRules, Model):
    """One person's problem and their standing on it. Kept small: a gradebook reads nothing else."""

    __tablename__ = "issued_problems"
    __table_args__ = (
        UniqueConstraint("enrolment_id", "item_id", "draw", "round"),
        CheckConstraint("score BETWEEN 0 AND 1", name="score"),
    )

    # No cascade: deleting an item must not take students' work with it unnoticed.
    item_id: Mapped[int] = mapped_column(ForeignKey("items.id"), index=True)
    enrolment_id: Mapped[int] = mapped_column(ForeignKey("enrolments.id", ondelete="CASCADE"))
    draw: Mapped[int]  # which of the item's draws, from 0
    round: Mapped[int] = mapped_column(default=0)  # counts fresh variants in practice
    family: Mapped[str] = mapped_column(String(120))
    title: Mapped[str] = mapped_column(String(200))
    shape: Mapped[str] = mapped_column(Text)
    issued_at: Mapped[datetime] = mapped_column(default=now)
    solution_seen_at: Mapped[datetime | None]  # from then on no answer is taken, whatever else changes
    # Every write to this row raises it, as does every lock. `work.py` relies on that.
    revision: Mapped[int] = mapped_column(default=0, server_default="0", onupdate=text("revision + 1"))

    # Derived from the attempts, and written only by `scores.update_score`.
    score: Mapped[float | None]  # share of the item's points; None before any attempt
    solved: Mapped[bool] = mapped_column(default=False)
    attempts_used: Mapped[int] = mapped_column(default=0)
    last_attempt_at: Mapped[datetime | None]
    remarks: Mapped[dict[str, Any] | None] = mapped_column(JSON(none_as_null=True))  # its marks as regraded

    # What staff have decided. Like the score, these are shares of the points.
    kept_score: Mapped[float | None]  # a floor, left by a regrade that was not to lower it
    override: Mapped[float | None]
    override_caps: Mapped[bool] = mapped_column(default=False)  # otherwise later attempts can beat it

    item: Mapped[Item] = relationship(lazy="joined", innerjoin=True)
    enrolment: Mapped[Enrolment] = relationship()
    variant: Mapped["Variant"] = relationship(cascade="all, delete-orphan", passive_deletes=True)
    draft: Mapped["Draft | None"] = relationship(cascade="all, delete-orphan", passive_deletes=True)
    attempts: Mapped[list["Attempt"]] = relationship(
        order_by="Attempt.number", cascade="all", passive_deletes=True
    )
    hints: Mapped[list["HintTaken"]] = relationship(
        order_by="HintTaken.number", cascade="all", passive_deletes=True
    )

    @property
    def attempts_allowed(self) -> int | None:
        """An instructor may grant more attempts than it was issued with, but never fewer. None: no limit."""
        issued, current = self.attempt_limit, self.item.attempt_limit
        return None if issued is None or current is None else max(issued, current)

    @property
    def attempts_left(self) -> int | None:
        allowed = self.attempts_allowed
        return None if allowed is None else max(0, allowed - self.attempts_used)

    @property
    def course_id(self) -> int:
        return self.item.course_id

    def visible_to(self, member: Enrolment) -> bool:
        has_place = self.draw < self.item.draws  # a pool may have shrunk since its owner tried it as staff
        is_theirs = member.id == self.enrolment_id and has_place
        return member.is_staff or (is_theirs and self.item.visible_to(member))


class Variant(Model):
    """The whole problem as it was generated. Its seed is as secret as its keys."""

    __tablename__ = "variants"

    problem_id: Mapped[int] = mapped_column(ForeignKey("issued_problems.id", ondelete="CASCADE"), unique=True)
    seed: Mapped[str] = mapped_column(String(40))  # too long for an integer column
    data: Mapped[dict[str, Any]]


class SpareVariant(Model):
    """Made ahead of an exam and not yet anyone's. It is as secret as a `Variant`."""

    __tablename__ = "spare_variants"
    __table_args__ = (Index(None, "item_id", "recipe"),)

    item_id: Mapped[int] = mapped_column(ForeignKey("items.id", ondelete="CASCADE"))
    recipe: Mapped[str] = mapped_column(String(32))  # a digest of what it was made from
    title: Mapped[str] = mapped_column(String(200))
    shape: Mapped[str] = mapped_column(Text)
    seed: Mapped[str] = mapped_column(String(40))
    data: Mapped[dict[str, Any]]


class Attempt(Model):
    """One marked submission. Two that race for the last attempt want the same number, so one must fail."""

    __tablename__ = "attempts"
    __table_args__ = (
        UniqueConstraint("problem_id", "number"),
        UniqueConstraint("problem_id", "token"),
        CheckConstraint("number >= 1", name="number"),
    )

    problem_id: Mapped[int] = mapped_column(ForeignKey("issued_problems.id", ondelete="CASCADE"))
    number: Mapped[int]
    token: Mapped[str] = mapped_column(String(LONGEST_TOKEN))  # sending it again makes no second attempt
    submitted_at: Mapped[datetime]
    answers: Mapped[dict[str, str]]  # by part id, exactly as typed
    marks: Mapped[dict[str, Any]]  # by part id, `grader.Mark.to_data()`: as read, credit and diagnosis


class Draft(Model):
    """What is in the boxes but has not been submitted."""

    __tablename__ = "drafts"

    problem_id: Mapped[int] = mapped_column(ForeignKey("issued_problems.id", ondelete="CASCADE"), unique=True)
    answers: Mapped[dict[str, str]]
    saved_at: Mapped[datetime]  # when it was typed, so that one delayed on its way cannot replace a newer


class HintTaken(Model):
    __tablename__ = "hints_taken"
    __table_args__ = (UniqueConstraint("problem_id", "number"),)

    problem_id: Mapped[int] = mapped_column(ForeignKey("issued_problems.id", ondelete="CASCADE"))
    number: Mapped[int]  # from 1
    cost: Mapped[float]  # the price that the student was shown
    after_attempts: Mapped[int]  # it costs nothing on this many attempts, made before it
    taken_at: Mapped[datetime] = mapped_column(default=now)


@event.listens_for(Attempt, "before_update")
@event.listens_for(Variant, "before_update")
def _refuse_change(_mapper: object, _connection: object, row: Model) -> None:
    raise TypeError(f"a stored {type(row).__name__} is never changed")
