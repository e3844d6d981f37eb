"""Models read from a plain query, in a fraction of the time that the session would take.

They belong to no session: a change to one is not stored, and a relationship that was not given raises.
"""

from collections.abc import Callable, Iterator
from functools import cache
from typing import Any, TypeVar

from sqlalchemy import ColumnElement
from sqlalchemy.orm import class_mapper
from sqlalchemy.orm.attributes import instance_state

from web._database import Model

_Row = TypeVar("_Row", bound=Model)


def columns_of(*models: type[Model]) -> list[ColumnElement[Any]]:
    return [column for model in models for column in model.__table__.columns]


def detached(model: type[_Row], /, **values: object) -> _Row:
    """With only these values, which nothing checks."""
    row: _Row = _constructor(model)()
    vars(row).update(values)
    instance_state(row).key = (model, (values.get("id"),), None)  # or what is missing would read as None
    return row


def take(model: type[_Row], values: Iterator[Any], **related: object) -> _Row:
    """The model whose `columns_of` come next."""
    row = take_if_any(model, values, **related)
    assert row is not None, "only an outer join finds none"
    return row


def take_if_any(model: type[_Row], values: Iterator[Any], **related: object) -> _Row | None:
    found = dict(zip(_column_names(model), values, strict=False))
    return None if found["id"] is None else detached(model, **found, **related)


@cache
def _column_names(model: type[Model]) -> list[str]:
    return model.__table__.columns.keys()


@cache
def _constructor(model: type[Model]) -> Callable[[], Any]:
    return class_mapper(model).class_manager.new_instance
