"""Reads the JSON that the database holds."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from msgspec import Raw
from msgspec.json import Decoder

_WHOLE = Decoder()
_MEMBERS = Decoder(dict[str, Raw])


def read_json(text: str | bytes) -> Any:
    try:
        return _WHOLE.decode(text)  # twice as quick on a stored problem
    except ValueError:  # it refuses half a surrogate pair, which a typed answer may hold
        return json.loads(text)


def read_lazily(text: str) -> Mapping[str, Any]:
    """An object whose members are each read when first asked for."""
    try:
        return _Unread(_MEMBERS.decode(text))
    except ValueError:
        return dict(json.loads(text))


class _Unread(Mapping[str, Any]):
    def __init__(self, members: dict[str, Any]) -> None:
        self._members = members

    def __getitem__(self, name: str) -> Any:
        member = self._members[name]
        if type(member) is Raw:
            member = self._members[name] = read_json(bytes(member))
        return member

    def __iter__(self) -> Iterator[str]:
        return iter(self._members)

    def __len__(self) -> int:
        return len(self._members)
