"""Reads one entry of a structure's `loads`, and checks that the structure can take it."""

import math
from collections.abc import Mapping, Sequence
from typing import Literal

from solver import _fields as fields
from solver._errors import StructureError, listed
from solver._model import (
    SAME_POSITION,
    DistributedLoad,
    Load,
    Member,
    Misfit,
    NodeLoad,
    PointLoad,
    Structure,
    SupportMovement,
    Temperature,
    local_force,
    local_intensities,
)

Entry = Mapping[str, object]

_FORCES = ("fx", "fy", "mz")
_AXES: tuple[Literal["global", "projected", "local"], ...] = ("global", "projected", "local")
# Components of a sloping vector are typed rounded, so it may miss its direction by this angle.
_MISALIGNMENT = 1e-6


def read_load(data: object, where: str, structure: Structure) -> Load:
    entry = fields.record(data, where, _ALL_KEYS)
    for marks, keys, read in _KINDS:
        if not marks.isdisjoint(entry):
            for key in entry:
                if key not in keys:
                    raise StructureError(
                        f"{where}: '{key}' does not belong in this kind of load, which takes {listed(keys)}"
                    )
            if keys[0] not in entry:
                raise StructureError(f"{where}: the key '{keys[0]}' is missing")
            return read(entry, where, structure)
    raise StructureError(
        f"{where}: a load needs a node, a support, or a member with at, wx, wy, alpha or misfit"
    )


def _node_load(entry: Entry, where: str, structure: Structure) -> Load:
    node = fields.reference(entry["node"], f"{where}.node", structure.nodes, "node")
    load = NodeLoad(node, *_components(entry, where, _FORCES))
    if load.mz and _is_free_hinge(node, structure):
        raise StructureError(
            f"{where}.mz: nothing resists a couple on the free hinge {node}; put it on the end of a member"
        )
    return load


def _is_free_hinge(node: str, structure: Structure) -> bool:
    support = structure.supports.get(node)
    at_node = (member for member in structure.members.values() if node in (member.start, member.end))
    return not (support and support.holds("m")) and all(structure.is_pinned(m, node) for m in at_node)


def _support_movement(entry: Entry, where: str, structure: Structure) -> Load:
    node = fields.reference(entry["support"], f"{where}.support", structure.supports, "support")
    dx, dy, rz = _components(entry, where, ("dx", "dy", "rz"))
    support = structure.supports[node]
    cos, sin = support.x_axis
    slack = _MISALIGNMENT * math.hypot(dx, dy)
    for direction, key, moves in (
        ("x", "dx", abs(dx * cos + dy * sin) > slack),
        ("y", "dy", abs(dy * cos - dx * sin) > slack),
        ("m", "rz", rz != 0),
    ):
        if moves and not support.holds(direction):
            if support.angle and direction != "m":
                raise StructureError(
                    f"{where}: support {node} is moved along its own {direction} axis, a direction it does "
                    f"not hold; dx and dy are global, and the support is turned by {support.angle:g} degrees"
                )
            raise StructureError(f"{where}.{key}: support {node} is moved in a direction it does not hold")
    return SupportMovement(node, dx, dy, rz)


def _point_load(entry: Entry, where: str, structure: Structure) -> Load:
    member = _member(entry, where, structure)
    if "at" not in entry:
        raise StructureError(f"{where}: the key 'at' is missing")
    at = _position(member, fields.number(entry["at"], f"{where}.at"), f"{where}.at")
    load = PointLoad(member.name, at, *_components(entry, where, _FORCES))
    if member.type == "bar":
        _require_axial(member, where, [local_force(member, load.fx, load.fy), (0.0, load.mz)])
    if load.mz and member.hinged and member.through:
        hinge_at = abs(member.through[0] - structure.nodes[member.start][0])
        if abs(at - hinge_at) <= SAME_POSITION * member.length:
            raise StructureError(
                f"{where}.mz: nothing resists a couple on the free hinge of {member.name}; move it aside"
            )
    return load


def _distributed_load(entry: Entry, where: str, structure: Structure) -> Load:
    member = _member(entry, where, structure)
    _require_any(entry, where, ("wx", "wy"))
    over = 0.0, member.length
    if "over" in entry:
        field = f"{where}.over"
        start, end = fields.pair(entry["over"], field, "[start, end]")
        over = _position(member, start, field), _position(member, end, field)
        if over[1] - over[0] <= 2 * SAME_POSITION * member.length:
            raise StructureError(f"{field}: the start, {start:g}, must come before the end, {end:g}")
    axes = fields.choice(entry["axes"], f"{where}.axes", _AXES) if "axes" in entry else "global"
    wx, wy = _intensity(entry, where, "wx"), _intensity(entry, where, "wy")
    load = DistributedLoad(member.name, wx, wy, over, axes)
    if member.type == "bar":
        _require_axial(member, where, local_intensities(member, load))
    return load


def _temperature(entry: Entry, where: str, structure: Structure) -> Load:
    member = _member(entry, where, structure)
    if "alpha" not in entry:
        raise StructureError(f"{where}: the key 'alpha' is missing")
    alpha = fields.number(entry["alpha"], f"{where}.alpha")
    return Temperature(member.name, alpha, *_components(entry, where, ("dT", "gradient")))


def _misfit(entry: Entry, where: str, structure: Structure) -> Load:
    return Misfit(_member(entry, where, structure).name, fields.number(entry["misfit"], f"{where}.misfit"))


# The keys that mark a kind of load, all the keys it takes (what it acts on first), and its reader.
_KINDS = (
    ({"node"}, ("node", *_FORCES), _node_load),
    ({"support", "dx", "dy", "rz"}, ("support", "dx", "dy", "rz"), _support_movement),
    ({"wx", "wy", "over", "axes"}, ("member", "wx", "wy", "over", "axes"), _distributed_load),
    ({"at", *_FORCES}, ("member", "at", *_FORCES), _point_load),
    ({"alpha", "dT", "gradient"}, ("member", "alpha", "dT", "gradient"), _temperature),
    ({"misfit"}, ("member", "misfit"), _misfit),
)
_ALL_KEYS = fields.keys(*(key for _, keys, _ in _KINDS for key in keys))


def _member(entry: Entry, where: str, structure: Structure) -> Member:
    return structure.members[
        fields.reference(entry["member"], f"{where}.member", structure.members, "member")
    ]


def _position(member: Member, s: float, where: str) -> float:
    try:
        return member.locate(s)
    except StructureError as error:
        raise StructureError(f"{where}: {error}") from None


def _components(entry: Entry, where: str, keys: Sequence[str]) -> list[float]:
    _require_any(entry, where, keys)
    return [fields.number(entry[key], f"{where}.{key}") if key in entry else 0.0 for key in keys]


def _intensity(entry: Entry, where: str, key: str) -> tuple[float, float]:
    if key not in entry:
        return 0.0, 0.0
    value = entry[key]
    if isinstance(value, fields.LISTS):
        return fields.pair(value, f"{where}.{key}", "[start, end]")
    uniform = fields.number(value, f"{where}.{key}")
    return uniform, uniform


def _require_any(entry: Entry, where: str, keys: Sequence[str]) -> None:
    for key in keys:
        if key in entry:
            return
    raise StructureError(f"{where}: this load needs {listed(keys, 'or')}")


def _require_axial(bar: Member, where: str, components: Sequence[tuple[float, float]]) -> None:
    if any(abs(across) > _MISALIGNMENT * abs(along) for along, across in components):
        raise StructureError(
            f"{where}: {bar.name} is a bar, which takes no transverse load or couple; "
            "load its nodes, or make it a beam with released ends"
        )
