"""The drawing of a structure in words: the same data, and nothing that has to be worked out."""

from collections.abc import Iterator

from generator._figures.dimensions import marked_angles
from generator._figures.geometry import RIGHT, UP, bearing, same
from generator._figures.layout_words import distance_words, layout_sentences, place_name, place_words
from generator._figures.lettering import prose, spoken
from generator._figures.loads import couple_label, degrees, forces_of, place_of, warmer_face
from generator._figures.options import Force
from generator._figures.ordinates import curve_sentence, key_ordinates, tidied
from generator._figures.quantities import movement, number
from generator._figures.scene import Scene
from generator._figures.sections import exposed_forces
from generator._figures.wording import listed, said, train_sentences, turn_words, way_words
from generator._notation import figures
from solver import DistributedLoad, Misfit, NodeLoad, PointLoad, SupportMovement, Temperature


def describe_scene(scene: Scene) -> str:
    options, sentences = scene.options, []
    if options.joint:
        sentences.append(f"The free body of joint {options.joint}.")
    elif options.keep:
        sentences.append(f"The free body of the part that contains {options.keep}.")
    sentences += layout_sentences(scene)
    sentences += _point_actions(scene)
    for index, load in scene.loads:
        if not isinstance(load, NodeLoad | PointLoad):
            sentences += _load_sentences(scene, load, options.load_labels.get(index))
    sentences += _extras(scene)
    return " ".join(sentences)


def _point_actions(scene: Scene) -> Iterator[str]:
    """Equal loads at several joints share a sentence."""
    at_joints: dict[str, list[str]] = {}
    for index, load in scene.loads:
        if not isinstance(load, NodeLoad | PointLoad):
            continue
        label, place = scene.options.load_labels.get(index), place_of(load)
        forces = forces_of(scene.notation, load, label)
        actions = [f"a force{_of(text)} acts {way_words(direction)}" for direction, text in forces]
        if load.mz:
            size = _of(couple_label(scene.notation, load, label))
            actions.append(f"a couple{size} acts {turn_words(load.mz > 0)}")
        for action in actions:
            if name := place_name(scene, place):
                at_joints.setdefault(action, []).append(name)
            else:
                yield f"On {place_words(scene, place).removeprefix('on ')}, {action}."
    for action, names in at_joints.items():
        yield f"At {'each of ' * (len(names) > 1)}{listed(names)}, {action}."


def _load_sentences(
    scene: Scene, load: DistributedLoad | SupportMovement | Temperature | Misfit, label: str | None
) -> Iterator[str]:
    notation = scene.notation
    if isinstance(load, DistributedLoad):
        for axis, values in ((RIGHT, load.wx), (UP, load.wy)):
            if any(values):
                yield _distributed(scene, load, axis, values, label)
    elif isinstance(load, SupportMovement):
        moves = [
            f"moves {spoken(label or movement(notation, abs(shift)))} {way_words(shift / abs(shift))}"
            for shift in (load.dx * RIGHT, load.dy * UP)
            if shift
        ]
        if load.rz:
            moves.append(
                f"rotates {spoken(label or f'{number(abs(load.rz))} rad')} {turn_words(load.rz > 0)}"
            )
        if moves:
            yield f"The support at {load.support} {listed(moves)}."
    elif label:
        cause = "a change of temperature" if isinstance(load, Temperature) else "a fabrication error"
        yield f"{load.member} has {cause}, marked {spoken(label)}."
    elif isinstance(load, Temperature):
        yield from _temperature(scene, load)
    else:
        size = spoken(movement(notation, load.misfit))
        yield f"{load.member} was made {size} too {'long' if load.misfit > 0 else 'short'}."


def _of(label: str) -> str:
    return f" of {spoken(label)}" if label else ""


def _distributed(
    scene: Scene, load: DistributedLoad, axis: complex, values: tuple[float, float], label: str | None
) -> str:
    member, (near, far) = scene.members[load.member], values
    along = scene.tangent(load.member, sum(load.over) / 2)
    sloping = member.type == "arch" or min(abs(along.real), abs(along.imag)) > 1e-9
    sense = axis * (1 if (near or far) > 0 else -1)
    if load.axes == "local" and sloping:
        relation = "along" if axis == RIGHT else "at right angles to"
        way = f"{relation} the member, {way_words(sense * along).partition(',')[0]},"
    else:
        way = way_words(sense * along if load.axes == "local" else sense)
    if sloping:
        in_plan = load.axes == "projected" or (member.type == "arch" and axis == UP and load.axes != "local")
        measure = ("horizontal" if axis == UP else "vertical") if in_plan else "member"
        per = f", per unit of {measure} length,"
    else:
        per = ""

    start, end = load.over
    names = place_name(scene, (load.member, start)), place_name(scene, (load.member, end))
    if same(start, 0) and same(end, member.length):
        extent = f"over the whole of {load.member}"
    elif all(names):
        extent = f"between {names[0]} and {names[1]}"
    elif same(start, 0):
        extent = f"on {load.member}, over the first {distance_words(scene, member, end)}"
    else:
        extent = f"on {load.member}, starting {distance_words(scene, member, start)} and ending "
        extent += distance_words(scene, member, end)
    sizes = [said(scene.notation, "intensity", abs(value)) for value in values]
    if label is not None:
        sizes[abs(far) > abs(near)] = spoken(label)
    if same(near, far):
        return f"A uniform load of {sizes[0]}{per} acts {way} {extent}."
    ends = (names[0] or "its start", names[1] or "its end")
    reverse = " in the opposite direction" if near * far < 0 else ""
    change = f"from {sizes[0]} at {ends[0]} to {sizes[1]}{reverse} at {ends[1]}"
    return f"A distributed load{per} acts {way} {extent}, varying linearly {change}."


def _temperature(scene: Scene, load: Temperature) -> Iterator[str]:
    unit = degrees(scene.notation)
    expansion = f"its coefficient of expansion is {figures(load.alpha * 1e6, 6)}×10⁻⁶ per {unit}"
    if load.dT:
        change = f"{'warmed' if load.dT > 0 else 'cooled'} by {number(abs(load.dT))} {unit}"
        yield f"{load.member} is {change}; {expansion}."
    if load.gradient:
        yield (
            f"The temperature of {load.member} rises towards its {warmer_face(scene, load)} face by "
            f"{number(abs(load.gradient))} {unit} per {scene.notation.length} of depth; {expansion}."
        )


def _extras(scene: Scene) -> Iterator[str]:
    options, nodes = scene.options, scene.structure.nodes
    if scene.cuts and not options.joint:
        name = f" {spoken(options.cut_name)}" if options.cut_name else ""
        yield f"A section{name} cuts {listed(scene.cuts)}."
    for member, labels in exposed_forces(scene) if scene.keep else ():
        kinds = ("a tension", "a shear force", "a bending moment")
        forces = [f"{kind} {spoken(label)}" for kind, label in zip(kinds, labels, strict=True) if label]
        if forces:
            yield f"The cut end of {member} carries {listed(forces)}."
    for extra in options.arrows:
        if scene.shows(extra.at):
            way = (
                way_words(scene.direction(extra))
                if isinstance(extra, Force)
                else turn_words(not extra.clockwise)
            )
            yield f"An arrow labelled {spoken(extra.label)} points {way} {place_words(scene, extra.at)}."
    for *first, vertex, last in marked_angles(scene):
        arms = [complex(*nodes[end]) - complex(*nodes[vertex]) for end in (*first, last)]
        if first:
            yield f"The angle {first[0]}{vertex}{last} is {figures(abs(bearing(arms[1] / arms[0])))}°."
        elif options.joint or options.angles:
            yield f"From {vertex}, the line to {last} runs {way_words(arms[0] / abs(arms[0]))}."
    origin = min(scene.xy, key=lambda node: scene.xy[node].real)
    for measure in options.measures:
        if measure.label:
            way = "vertical" if measure.vertical else "horizontal"
            yield f"A {way} distance is marked {spoken(measure.label)}."
    if options.wheels:
        yield from train_sentences(options.wheels, scene.notation, origin, scene.xy[origin].real)
    if options.curve:
        stations = {name: xy.real for name, xy in scene.xy.items()}
        yield "The beam is loaded by a curve, upward where it is positive."
        points = tidied(options.curve.points)
        ordinates = key_ordinates(points, [*stations.values(), *options.curve.marks])
        yield curve_sentence(options.curve, points, ordinates, stations, scene.notation)
    yield from (prose(note).plain.rstrip(".") + "." for note in options.notes)
