"""Stored JSON is read as the standard library, which wrote it, would read it."""

import json

import pytest

from web._json import read_json, read_lazily

AWKWARD = [
    "half a pair: \ud800",
    "\0 θ 𝜃",
    2**96 + 1,
    [0.1, 1.0, -0.0, 5e-324, 1.7976931348623157e308],
    float("inf"),
    {"a": {"b": None}},
]


@pytest.mark.parametrize("value", AWKWARD, ids=ascii)
def test_it_comes_back_as_it_was(value):
    stored = {"value": value, "other": "text"}
    text = json.dumps(stored)
    assert repr(read_json(text)) == repr(dict(read_lazily(text))) == repr(stored)


def test_a_member_is_read_once_and_a_missing_one_is_missing():
    members = read_lazily('{"parts": []}')
    assert members["parts"] is members["parts"]
    assert (members.get("working"), len(members)) == (None, 1)
