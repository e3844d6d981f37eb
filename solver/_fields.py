"""Checks on single values of a structure file. `where` is the field's path, which starts each message."""

import difflib
import re
from collections.abc import Collection, Mapping, Sequence
from numbers import Integral, Real
from typing import Any, TypeVar

from solver._errors import StructureError, listed

# Products of a few such numbers stay far inside the range of a float.
_LARGEST, _SMALLEST = 1e30, 1e-30
_LONGEST_NAME = 64
_DECIMAL = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", re.ASCII)
_BOOLEANS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}

LISTS = (list, tuple)

Word = TypeVar("Word", bound=str)


def shown(value: object) -> str:
    if isinstance(value, Mapping):
        return "a mapping"
    if isinstance(value, LISTS):
        return f"a list of {len(value)}"
    if value is None:
        return "nothing"
    if isinstance(value, int) and abs(value) > _LARGEST:
        return "a larger number"
    text = repr(value)
    return text if len(text) <= 40 else f"{text[:37]}..."


def wrong(where: str, expected: str, value: object) -> StructureError:
    return StructureError(f"{where}: expected {expected}, not {shown(value)}")


def number(value: Any, where: str) -> float:
    if type(value) is float and abs(value) <= _LARGEST:
        return value
    if type(value) is not float and type(value) is not int:
        if isinstance(value, str) and len(value) < 400:
            text = value.strip().replace("−", "-")
            if not _DECIMAL.fullmatch(text):
                raise wrong(where, "a plain number such as -12.5 or 2e5", value)
            value = float(text)
        elif isinstance(value, bool) or not isinstance(value, Real):
            raise wrong(where, "a number", value)
    if not -_LARGEST <= value <= _LARGEST:
        raise wrong(where, f"a finite number no larger than {_LARGEST:g}", value)
    return float(value)


def positive(value: object, where: str) -> float:
    if type(value) is float and _SMALLEST <= value <= _LARGEST:
        return value
    result = number(value, where)
    if result < _SMALLEST:
        raise wrong(where, "a positive number" if result <= 0 else f"at least {_SMALLEST:g}", result)
    return result


def pair(value: object, where: str, form: str) -> tuple[float, float]:
    if not isinstance(value, LISTS) or len(value) != 2:
        raise wrong(where, f"two numbers, {form}", value)
    return number(value[0], where), number(value[1], where)


def boolean(value: object, where: str) -> bool:
    if isinstance(value, bool):
        return value
    if isinstance(value, str) and value.lower() in _BOOLEANS:
        return _BOOLEANS[value.lower()]
    raise wrong(where, "true or false", value)


def name(value: object, where: str) -> str:
    if not isinstance(value, str):
        if not isinstance(value, Integral) or isinstance(value, bool) or abs(int(value)) > _LARGEST:
            raise wrong(where, "a name", value)
        value = str(value)
    text = value.strip()
    if not text or len(text) > _LONGEST_NAME or not text.isprintable():
        raise wrong(where, f"a name of 1 to {_LONGEST_NAME} printable characters", value)
    return text


def reference(value: object, where: str, known: Collection[str], kind: str) -> str:
    """The name of an existing node, member or support."""
    if type(value) is str and value in known:
        return value
    text = name(value, where)
    if text not in known:
        raise StructureError(f"{where}: {unknown(text, known, kind)}")
    return text


def unknown(text: str, known: Collection[str], kind: str) -> str:
    return f"there is no {kind} {shown(text)}" + (f"; the {kind}s are {listed(known)}" if known else "")


def choice(value: object, where: str, options: Sequence[Word]) -> Word:
    spellings = (value, value.strip().lower()) if isinstance(value, str) else ()
    for option in options:
        if option in spellings:
            return option
    raise wrong(where, listed(options, "or"), value)


def sequence(value: object, where: str, most: int) -> Sequence[object]:
    """A list; an empty field counts as an empty list."""
    if value is None:
        return ()
    if not isinstance(value, LISTS):
        raise wrong(where, "a list", value)
    if len(value) > most:
        raise StructureError(f"{where}: has {len(value)} entries; the limit is {most}")
    return value


def keys(*names: str) -> Collection[str]:
    """Quick to search, and in order for messages."""
    return dict.fromkeys(names)


def record(
    value: object, where: str, allowed: Collection[str], required: Sequence[str] = ()
) -> Mapping[str, object]:
    """A mapping with fixed keys."""
    if type(value) is not dict and not isinstance(value, Mapping):
        raise wrong(where, f"a mapping with keys such as {listed([*allowed][:3])}", value)
    for key in value:
        if key not in allowed:
            lowered = {option.lower(): option for option in allowed}
            close = difflib.get_close_matches(shown(key).strip("'").lower(), lowered, n=1)
            advice = f"did you mean {lowered[close[0]]}?" if close else f"use {listed(allowed, 'or')}"
            raise StructureError(f"{where}: unknown key {shown(key)}; {advice}")
    for key in required:
        if key not in value:
            raise StructureError(f"{where}: the key '{key}' is missing")
    return value


def named(value: object, where: str, most: int) -> dict[str, object]:
    """A mapping whose keys are names; an empty field counts as an empty mapping."""
    if value is None:
        return {}
    if type(value) is not dict and not isinstance(value, Mapping):
        raise wrong(where, "a mapping from names to values", value)
    if len(value) > most:
        raise StructureError(f"{where}: has {len(value)} entries; the limit is {most}")
    entries: dict[str, object] = {}
    for key, entry in value.items():
        text = name(key, where)
        if text in entries:
            raise StructureError(f"{where}: the name {text} appears twice")
        entries[text] = entry
    return entries
