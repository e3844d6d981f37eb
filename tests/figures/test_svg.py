"""What holds for every figure: clean labels, inert SVG, and the same text on every machine."""

from itertools import combinations

import pytest

from generator._figures import Force, draw_structure, response_diagrams
from generator._figures.lettering import FONT, SIZE, lettering, name_lettering
from solver import Structure, solve
from tests.figures import gallery
from tests.figures.gallery import COURSE, COURSE_DATA, PROPPED, SI
from tests.figures.reading import SVG, labels, root


@pytest.fixture(scope="module")
def figures():
    drawn = {f"course {name}": draw_structure(structure, SI) for name, structure in COURSE.items()}
    for name, structure in COURSE.items():
        drawn |= {f"course {name} {i}": f for i, f in enumerate(response_diagrams(solve(structure), SI))}
    return drawn | gallery.structures() | {f"diagram {name}": f for name, f in gallery.diagrams().items()}


def test_no_label_collides(figures):
    assert {name: figure.collisions for name, figure in figures.items() if figure.collisions} == {}


def test_svg_is_inert_accessible_and_narrow_enough_for_a_phone(figures):
    for name, figure in figures.items():
        svg = root(figure)
        tags = {element.tag.removeprefix(SVG) for element in svg.iter()}
        assert tags <= {"svg", "title", "desc", "rect", "g", "path", "text", "tspan"}, name
        assert not {"id", "style", "class"} & {key for element in svg.iter() for key in element.attrib}, name
        assert (svg.get("role"), svg.find(f"{SVG}desc").text) == ("img", figure.description), name
        assert figure.title, name
        assert int(svg.get("viewBox").split()[2]) <= 680, name


def test_a_label_with_no_room_is_reported():
    crowd = [Force(("AB", 3 + step / 100), "down", f"crowded label {step}") for step in range(30)]
    collisions = draw_structure(PROPPED, SI, arrows=crowd).collisions
    assert any(collision.startswith('"crowded label') and "overlaps" in collision for collision in collisions)


def test_a_label_too_wide_for_the_frame_is_reported():
    note = "wide " * 30
    assert draw_structure(PROPPED, SI, notes=[note]).collisions == (f'"{note}" leaves the frame',)


def test_text_stays_text():
    text = '<b>x</b> & "y" costs $5'
    figure = draw_structure(PROPPED, SI, notes=[text + "\x00"], title=text, points={"<D>": ("AB", 2)})
    assert {text + " ", "<D>"} <= set(labels(figure))
    assert root(figure).find(f"{SVG}title").text == text


@pytest.mark.parametrize("number", ["0", "12.5", "−0.004", "1.2e6", "-3"])
def test_a_bare_number_is_set_as_it_is_between_dollars(number):
    assert lettering(number) == pytest.approx(lettering(f"${number}$"))


def scaled(data, factor):
    if isinstance(data, dict):
        return {key: scaled(value, factor) for key, value in data.items()}
    if isinstance(data, list):
        return [scaled(value, factor) for value in data]
    return data if isinstance(data, str | bool) else data * factor


@pytest.mark.parametrize("factor", [1 + 4e-16, 1 - 3e-16])
def test_round_off_in_the_data_does_not_change_a_drawing(figures, factor):
    for name, data in COURSE_DATA.items():
        assert draw_structure(Structure.from_data(scaled(data, factor)), SI) == figures[f"course {name}"], (
            name
        )


@pytest.mark.parametrize("factor", [1 + 4e-16, 1 - 3e-16])
def test_round_off_in_the_solution_does_not_change_a_diagram(figures, factor):
    """Machines agree on the geometry; it is their linear algebra that differs in the last place."""
    sizes = {"fx", "fy", "mz", "wx", "wy", "dy"}
    for name, data in COURSE_DATA.items():
        loads = [
            load | scaled({key: load[key] for key in sizes & load.keys()}, factor) for load in data["loads"]
        ]
        response = solve(Structure.from_data(data | {"loads": loads}))
        for index, figure in enumerate(response_diagrams(response, SI)):
            assert figure == figures[f"course {name} {index}"], name


def test_a_structure_may_lie_anywhere():
    def drawing(x, y):
        nodes = {"A": [x, y], "B": [x, y + 3], "C": [x + 4, y + 3]}
        members = {"AB": {"from": "A", "to": "B"}, "BC": {"from": "B", "to": "C"}}
        data = {"nodes": nodes, "members": members, "supports": {"A": "fixed"}}
        return draw_structure(Structure.from_data(data | {"loads": [{"member": "BC", "wy": -2}]}), SI)

    assert drawing(-17.3, 40.1) == drawing(0, 0)


@pytest.fixture(scope="module")
def page(chromium):
    with chromium.new_page() as opened:
        yield opened


@pytest.mark.browser
def test_no_text_is_wider_in_chromium_than_the_room_kept_for_it(page):
    characters = [chr(code) for code in range(33, 127)] + list("−–·°²³×√≈θδΔΣαβφ→↓′")
    samples = [lettering(f"a {character * 9}") for character in characters]
    samples += [lettering(text) for text in ("5wL^4/(384EI)", "M_AB", "theta_B", "1.5EI", "$k$ = 500 kN/m")]
    samples += [name_lettering(name) for name in (*"ABCDEFGHIJKLMNOPQRSTUVWXYZ", "U12", "left")]
    texts = "".join(f"<text>{sample.markup}</text>" for sample in samples)
    page.set_content(
        f'<svg font-family="{FONT}" font-size="{SIZE}" text-rendering="geometricPrecision">{texts}</svg>'
    )
    widths = page.eval_on_selector_all("text", "all => all.map(text => text.getComputedTextLength())")
    assert [s.plain for s, width in zip(samples, widths, strict=True) if width > 2 * s.half_width + 0.5] == []


@pytest.mark.browser
def test_in_chromium_level_labels_are_apart_and_inside_the_frame(page, figures):
    page.set_content("".join(figure.svg for figure in figures.values()))
    measured = page.eval_on_selector_all(
        "svg",
        """all => all.map(svg => [...svg.querySelectorAll('text:not([transform])')].map(text => {
            const box = text.getBBox(), baseline = text.y.baseVal[0].value;
            return [box.x, baseline - 12, box.x + box.width, baseline + 3];
        }))""",
    )
    for (name, figure), boxes in zip(figures.items(), measured, strict=True):
        x, y, width, height = map(int, root(figure).get("viewBox").split())
        assert boxes, name
        assert all(x < b[0] and y < b[1] and b[2] < x + width and b[3] < y + height for b in boxes), name
        for a, b in combinations(boxes, 2):
            assert a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1], name
