"""Which part of a structure is shown, and where it falls on the page."""

from collections.abc import Iterator, Mapping
from itertools import chain
from string import ascii_uppercase

from generator._figures.canvas import Canvas, Spot
from generator._figures.geometry import DOWN, LEFT, RIGHT, UP, dot, readable, same, unit
from generator._figures.options import Force, Options, Place
from generator._notation import Notation
from solver import DistributedLoad, Load, Member, NodeLoad, PointLoad, Structure, SupportMovement

_JOINT_STUB = 62  # page length of the members in a joint's free body
_DIRECTIONS = {"up": UP, "down": DOWN, "left": LEFT, "right": RIGHT}


class Scene:
    """Positions named `xy` are in the structure's units; all others are on the page."""

    def __init__(
        self,
        structure: Structure,
        notation: Notation,
        options: Options,
        room: tuple[int, int] | None = None,
        stretch: float = 1,
    ) -> None:
        self.structure, self.notation, self.options = structure, notation, options
        self.canvas = Canvas()
        self.stretch = stretch  # of heights, where labels need the room
        self.members = structure.members
        types = {member.type for member in self.members.values()}
        _check_names(structure, options)
        self.cuts = self._cuts()
        self.keep = options.joint or options.keep
        self.xy = {name: complex(*structure.nodes[name]) for name in self._kept_nodes()}
        self.pieces = dict(self._pieces())  # the range of s that is shown of each member
        self.supports = {
            node: support
            for node, support in structure.supports.items()
            if node in self.xy and node not in options.without_supports
        }
        self.loads = [(index, load) for index, load in enumerate(structure.loads) if self._shows(index, load)]
        self.crowns = dict(self._crowns()) if "arch" in types else {}
        self.points = {
            name: place for name, place in {**self.crowns, **options.points}.items() if self.has(*place)
        }

        outlines = {name: self._outline(name) for name in self.pieces}
        everything = [*self.xy.values(), *chain.from_iterable(outlines.values())]
        xs, ys = [xy.real for xy in everything], [xy.imag for xy in everything]
        self.corner = complex(min(xs), min(ys))
        width, height = max(xs) - min(xs), max(ys) - min(ys)
        self.is_truss = types == {"bar"}
        self.is_arch = types == {"arch"}
        self.is_beam = types == {"beam"} and len({round(y, 9) for _, y in structure.nodes.values()}) == 1
        self.scale = self._scale(width, height, room)
        self.size = complex(width, height * stretch) * self.scale
        self.outlines = {name: [self.page(xy) for xy in outline] for name, outline in outlines.items()}
        self.nodes = {name: self.page(xy) for name, xy in self.xy.items()}

        # The directions already used at each place, by members at first and then by supports and arrows.
        self.taken: dict[Place, list[complex]] = {name: [] for name in self.xy}
        self.grounds: dict[Place, tuple[complex, float]] = {}  # the direction and depth of each support
        self.meeting: dict[str, list[Member]] = {name: [] for name in self.xy}
        for name in self.pieces:
            member = self.members[name]
            for node, s, sense in ((member.start, 0.0, 1), (member.end, member.length, -1)):
                if node in self.xy:
                    self.taken[node].append(sense * self.tangent(name, s))
                    self.meeting[node].append(member)

    @property
    def kind(self) -> str:
        return "beam" if self.is_beam else "truss" if self.is_truss else "arch" if self.is_arch else "frame"

    def page(self, xy: complex) -> complex:
        offset = (xy - self.corner) * self.scale
        return offset if self.stretch == 1 else complex(offset.real, offset.imag * self.stretch)

    def xy_at(self, member: str, s: float) -> complex:
        x, y = self.members[member].axis.point_at(s)
        return x + y * UP

    def at(self, member: str, s: float) -> complex:
        return self.page(self.xy_at(member, s))

    def tangent(self, member: str, s: float) -> complex:
        cos, sin = self.members[member].tangent_at(s)
        return unit(complex(cos, sin * self.stretch))

    def has(self, member: str, s: float) -> bool:
        start, end = self.pieces.get(member, (1.0, -1.0))
        return start - 1e-9 <= s <= end + 1e-9

    def resolve(self, place: Place) -> Place:
        """One name for each place: a joint's, if it is at one, or else (member, s)."""
        if isinstance(place, str):
            if place in self.structure.nodes:
                return place
            if place not in self.crowns and place not in self.options.points:
                raise ValueError(f"there is no joint or point named {place!r}")
            place = self.options.points.get(place) or self.crowns[place]
        member, s = self.members[place[0]], place[1]
        return member.start if same(s, 0) else member.end if same(s, member.length) else (member.name, s)

    def shows(self, place: Place) -> bool:
        place = self.resolve(place)
        return place in self.xy if isinstance(place, str) else self.has(*place)

    def locate(self, place: Place) -> tuple[complex, list[complex]]:
        """A place on the page, and the list of directions taken there, to which the caller adds."""
        place = self.resolve(place)
        if isinstance(place, str):
            return self.nodes[place], self.taken[place]
        tangent = self.tangent(*place)
        return self.at(*place), self.taken.setdefault(place, [tangent, -tangent])

    def direction(self, force: Force) -> complex:
        if not isinstance(force.direction, str):
            return unit(complex(*force.direction))
        if force.direction in _DIRECTIONS:
            return _DIRECTIONS[force.direction]
        if force.direction not in self.structure.nodes:
            raise ValueError(f"{force.direction!r} is neither a direction nor a joint")
        return unit(self.page(complex(*self.structure.nodes[force.direction])) - self.locate(force.at)[0])

    def outward(self, point: complex, normal: complex) -> complex:
        """Whichever of ±normal faces away from the middle of the drawing, or else upward."""
        lean = dot(normal, point - self.size / 2)
        if abs(lean) < 5e-4:
            lean = normal.imag if abs(normal.imag) > 5e-7 else normal.real
        return normal if lean > 0 else -normal

    def beside(self, member: str, inside: bool = True, turned: bool = False) -> Iterator[Spot]:
        """Spots along a member, from its middle outwards; level text first, unless `turned`."""
        start, end = self.pieces[member]
        for level, gap in ((not turned, 5), (turned, 5), (True, 12)):
            for share in (0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78):
                s = start + share * (end - start)
                point, along = self.at(member, s), self.tangent(member, s)
                normal = self.outward(point, 1j * along) * (-1 if inside else 1)
                for side in (normal, -normal):
                    yield Spot(point, side, gap if level else 3.5, RIGHT if level else readable(along))

    def _cuts(self) -> dict[str, float]:
        joint, cut = self.options.joint, self.options.cut
        if joint:
            meeting = [member for member in self.members.values() if joint in (member.start, member.end)]
            stub = min(member.length for member in meeting) / 1000
            return {m.name: stub if m.start == joint else m.length - stub for m in meeting}
        return (
            dict(cut) if isinstance(cut, Mapping) else {name: self.members[name].length / 2 for name in cut}
        )

    def _kept_nodes(self) -> list[str]:
        if self.keep is None:
            return list(self.structure.nodes)
        whole = [{m.start, m.end} for m in self.members.values() if m.name not in self.cuts]
        kept = {self.keep}
        while joining := [ends for ends in whole if len(ends & kept) == 1]:
            kept.update(*joining)
        return [name for name in self.structure.nodes if name in kept]

    def _pieces(self) -> Iterator[tuple[str, tuple[float, float]]]:
        for name, member in self.members.items():
            start, end = member.start in self.xy, member.end in self.xy
            if start or end:
                yield name, (0.0 if start else self.cuts[name], member.length if end else self.cuts[name])

    def _shows(self, index: int, load: Load) -> bool:
        if self.options.loads is not None and index not in self.options.loads:
            return False
        if isinstance(load, NodeLoad):
            return load.node in self.xy
        if isinstance(load, SupportMovement):
            return load.support in self.supports
        if isinstance(load, PointLoad):
            return self.has(load.member, load.at)
        if self.options.joint or load.member not in self.pieces:
            return False
        start, end = self.pieces[load.member]
        return not isinstance(load, DistributedLoad) or min(end, load.over[1]) > max(start, load.over[0])

    def _crowns(self) -> Iterator[tuple[str, tuple[str, float]]]:
        used = {*self.structure.nodes, *self.options.points}
        spare = (letter for letter in ascii_uppercase[2:] if letter not in used)
        names = chain([self.options.crown] if self.options.crown else [], spare)
        for member in self.members.values():
            if member.through is not None:
                s = abs(member.through[0] - self.structure.nodes[member.start][0])
                named = [n for n, (m, at) in self.options.points.items() if m == member.name and same(at, s)]
                yield named[0] if named else next(names, f"{member.name}′"), (member.name, s)

    def _outline(self, name: str) -> list[complex]:
        start, end = self.pieces[name]
        if self.members[name].type != "arch":
            return [self.xy_at(name, start), self.xy_at(name, end)]
        # Closer together near the ends, where a deep arch is steep.
        shares = (step / 32 for step in range(33))
        return [self.xy_at(name, start + (end - start) * t * t * (3 - 2 * t)) for t in shares]

    def _scale(self, width: float, height: float, room: tuple[int, int] | None) -> float:
        if self.options.joint:
            return _JOINT_STUB / max(end - start for start, end in self.pieces.values())
        if room is None:
            room = {"beam": (510, 1), "truss": (480, 270), "arch": (470, 230), "frame": (390, 270)}[self.kind]
            if self.keep:
                room = (380, 220)
        longest = max(end - start for start, end in self.pieces.values())
        # A lone triangle need not fill the page.
        limit = 340 / longest if self.is_truss else float("inf")
        return min(room[0] / (width or 1e-12), room[1] / (height or 1e-12), limit)


def _check_names(structure: Structure, options: Options) -> None:
    members = [*options.member_notes, *options.highlight, *options.dashed, *options.cut, *options.cut_forces]
    members += [member for member, _ in options.points.values()]
    joints = [*options.without_supports, *filter(None, (options.keep, options.joint))]
    joints += [joint for angle in options.angles or () for joint in angle]
    loads = [*options.load_labels, *(options.loads or ())]
    for kind, unknown in (
        ("member", [name for name in members if name not in structure.members]),
        ("joint", [name for name in joints if name not in structure.nodes]),
        ("load", [str(index) for index in loads if not 0 <= index < len(structure.loads)]),
    ):
        if unknown:
            raise ValueError(f"the structure has no {kind} {unknown[0]}")
