"""A draw's checks, keys and figures often need the same structure solved, so they share one solve."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from solver import Response, Structure, solve

_responses: ContextVar[list[Response]] = ContextVar("responses")


@contextmanager
def sharing_solves() -> Iterator[None]:
    """Inside this, `solved` gives equal structures the same response. Nothing is kept afterwards."""
    token = _responses.set([])
    try:
        yield
    finally:
        _responses.reset(token)


def solved(structure: Structure) -> Response:
    responses = _responses.get([])
    for response in responses:
        if response.structure == structure:
            return response
    responses.append(solve(structure))
    return responses[-1]
