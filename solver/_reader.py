"""Turns the mapping in a structure file into a checked `Structure`."""

import math
from collections.abc import Mapping
from typing import Literal

from solver import _fields as fields
from solver._axis import Circle, Line, Parabola, Point
from solver._errors import StructureError
from solver._load_reader import read_load
from solver._model import Member, Structure, Support

_MOST_NODES, _MOST_MEMBERS, _MOST_LOADS = 600, 1200, 5000

_TOP_KEYS = fields.keys("nodes", "members", "supports", "hinges", "loads", "units")
_ARCH_KEYS = ("shape", "through", "hinged", "secant")
_MEMBER_KEYS = fields.keys("from", "to", "type", "EI", "EA", "GAs", "release", *_ARCH_KEYS)
_TYPES: tuple[Literal["beam", "bar", "arch"], ...] = ("beam", "bar", "arch")
_SHAPES: tuple[Literal["parabola", "circle"], ...] = ("parabola", "circle")
_DIRECTIONS = ("x", "y", "m")
_NO_ENDS: frozenset[str] = frozenset()
_NAMED_SUPPORTS = {
    "fixed": Support(frozenset("xym")),
    "pin": Support(frozenset("xy")),
    "roller": Support(frozenset("y")),
}


def read_structure(data: object) -> Structure:
    top = fields.record(data, "structure", _TOP_KEYS, required=("nodes", "members"))
    nodes = {
        name: fields.pair(point, f"nodes.{name}", "[x, y]")
        for name, point in fields.named(top["nodes"], "nodes", _MOST_NODES).items()
    }
    members = {
        name: _member(name, entry, nodes)
        for name, entry in fields.named(top["members"], "members", _MOST_MEMBERS).items()
    }
    if not members:
        raise StructureError("members: a structure needs at least one member")
    joined = {member.start for member in members.values()} | {member.end for member in members.values()}
    if len(joined) < len(nodes):
        loose = next(node for node in nodes if node not in joined)
        raise StructureError(f"nodes.{loose}: no member is connected to this node")
    supports = {
        fields.reference(node, "supports", nodes, "node"): _support(entry, f"supports.{node}")
        for node, entry in fields.named(top.get("supports"), "supports", _MOST_NODES).items()
    }
    hinges = frozenset(
        [
            fields.reference(node, "hinges", nodes, "node")
            for node in fields.sequence(top.get("hinges"), "hinges", _MOST_NODES)
        ]
    )
    force_unit, length_unit = _units(top.get("units"))
    unloaded = Structure(force_unit, length_unit, nodes, members, supports, hinges, ())
    entries = fields.sequence(top.get("loads"), "loads", _MOST_LOADS)
    if not entries:
        return unloaded
    loads = [read_load(entry, f"loads[{index}]", unloaded) for index, entry in enumerate(entries)]
    return Structure(force_unit, length_unit, nodes, members, supports, hinges, tuple(loads))


def _units(data: object) -> tuple[str | None, str | None]:
    if data is None:
        return None, None
    units = fields.record(data, "units", ("force", "length"))
    names = {key: fields.name(unit, f"units.{key}") for key, unit in units.items()}
    return names.get("force"), names.get("length")


def _member(name: str, data: object, nodes: Mapping[str, Point]) -> Member:
    where = f"members.{name}"
    entry = fields.record(data, where, _MEMBER_KEYS, required=("from", "to"))
    start = fields.reference(entry["from"], f"{where}.from", nodes, "node")
    end = fields.reference(entry["to"], f"{where}.to", nodes, "node")
    a, b = nodes[start], nodes[end]
    length = math.dist(a, b)
    if length <= 1e-30 or length <= 1e-12 * math.hypot(*a):
        raise StructureError(f"{where}: has zero length, as {start} and {end} are at the same point")
    kind = fields.choice(entry["type"], f"{where}.type", _TYPES) if "type" in entry else "beam"
    EI = fields.positive(entry["EI"], f"{where}.EI") if "EI" in entry else 1.0
    EA = fields.positive(entry["EA"], f"{where}.EA") if "EA" in entry else 1.0 if kind == "bar" else None
    GAs = fields.positive(entry["GAs"], f"{where}.GAs") if "GAs" in entry else None
    release = _release(entry["release"], f"{where}.release", start, end) if "release" in entry else _NO_ENDS
    if kind != "arch":
        for key in _ARCH_KEYS:
            if key in entry:
                raise StructureError(f"{where}.{key}: only a member with 'type: arch' has this key")
        return _quick_member(
            name=name,
            start=start,
            end=end,
            axis=Line(a, b),
            type=kind,
            EI=EI,
            EA=EA,
            GAs=GAs,
            release=release,
        )

    if "through" not in entry:
        raise StructureError(f"{where}: an arch needs 'through', a third point [x, y] on its curve")
    through = fields.pair(entry["through"], f"{where}.through", "[x, y]")
    shape = fields.choice(entry.get("shape", "parabola"), f"{where}.shape", _SHAPES)
    hinged = fields.boolean(entry.get("hinged", False), f"{where}.hinged")
    secant = fields.boolean(entry.get("secant", False), f"{where}.secant")
    try:
        axis = Parabola(a, b, through) if shape == "parabola" else Circle(a, b, through)
    except StructureError as error:
        raise StructureError(f"{where}.through: {error}") from None
    return Member(name, start, end, axis, kind, EI, EA, GAs, release, shape, through, hinged, secant)


def _quick_member(**values: object) -> Member:
    """As `Member(**values)`, which is slow because a frozen class sets its thirteen fields one by one."""
    member = object.__new__(Member)
    object.__setattr__(member, "__dict__", values)
    return member


def _release(data: object, where: str, start: str, end: str) -> frozenset[str]:
    ends = [fields.name(node, where) for node in fields.sequence(data, where, 2)]
    for node in ends:
        if node not in (start, end):
            raise fields.wrong(where, f"{start} or {end}", node)
    return frozenset(ends)


def _support(data: object, where: str) -> Support:
    if isinstance(data, str) and (named := _NAMED_SUPPORTS.get(data.strip().lower())):
        return named
    if not isinstance(data, Mapping):
        raise fields.wrong(where, "fixed, pin, roller or a mapping with fix, springs and angle", data)
    entry = fields.record(data, where, ("fix", "springs", "angle"))
    fix = frozenset(
        fields.choice(direction, f"{where}.fix", _DIRECTIONS)
        for direction in fields.sequence(entry.get("fix"), f"{where}.fix", 3)
    )
    springs = {
        direction: fields.positive(stiffness, f"{where}.springs.{direction}")
        for direction, stiffness in fields.record(
            entry.get("springs", {}), f"{where}.springs", _DIRECTIONS
        ).items()
    }
    for direction in springs:
        if direction in fix:
            raise StructureError(f"{where}.springs.{direction}: this direction is also fixed; choose one")
    if not fix and not springs:
        raise StructureError(f"{where}: holds nothing; give it 'fix' or 'springs'")
    return Support(fix, springs, fields.number(entry.get("angle", 0), f"{where}.angle"))
