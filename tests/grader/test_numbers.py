import math
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader import NumberPart, Policy, Scheme, mark_problem, part_from_key, read_answer
from grader._reading.characters import _MEANT, _as_meant
from grader._reading.errors import UnreadableError
from grader._reading.quantity import _read_in_full, read_quantity
from grader._reading.tokens import Context
from grader._reading.units import parse_unit


def read(text, unit="kN", axial=False, decimal_comma=False):
    return read_answer(NumberPart(id="a", answer=1.0, unit=unit, axial=axial), text, decimal_comma)


def each(table):
    """One case for each text in a table of value: texts."""
    return pytest.mark.parametrize(
        ("text", "expected"), [(t, v) for v, texts in table.items() for t in texts]
    )


@each(
    {
        -12.5: [
            *(f"{minus}12.5" for minus in "-−‐‑‒–—―﹣－˗➖⁻"),
            *(
                f"{unseen}-1{unseen}2.5{unseen}"
                for unseen in "\u200b\u200e\u202c\u2060\ufeff\u00ad\ufe0f\x00"
            ),
            *(f"{space}-{space}12.5{space}kN" for space in "\t\n\u00a0\u2009\u202f\u3000"),
            *("－１２．５ ｋＮ", "-١٢٫٥", "-12,5 кН", "minus 12.5", "-12½", "-12 1/2", "-12 ¹⁄₂", "-25 ÷ 2"),
            *("R_A = -12.5", "R_{A}=-12.5", "ΣF ≈ -12.5", "~-12.5", "Answer: -12.5", "M(x=2) = -12.5"),
            *("R = V = -12.5", "about -12.5", "-12.5.", "-12.5 kN.", "(-12.5 kN)", "-12.5 [kN]", "kN -12.5"),
            *("-1.25 x 10^1", "-1.25X10¹", "-125·10⁻¹", "-125*10**-1", "-1.25 E+01", "-25 kN/2", "-[5(2+½)]"),
            *("-25 sin 30°", "-25cos(60)", "-25 sin(pi/6)", "-50 sin²(30 deg)", "-12.5 tan(tan^-1(1))"),
            *("-√156.25", "-sqrt 625/2", "-156.25^(1/2)", "-|2.5 - 15|", "-25cos(1.04719755119 rad)"),
        ],
        1234567.5: [
            *("1,234,567.5", "1.234.567,5", "1 234 567,5", "1\u2009234\u2009567.5", "1'234'567.5"),
            *("1’234’567,5", "12,34,567.5", "12 34 567.5", "1_234_567.5"),
        ],
        1234.567: ["1234,567", "1 234,567"],
        0.125: ["0,125", ",125", "⅛"],
        0.00042: ["0.000 42"],
        0: ["0", "-0.0", "zero", "0e5", "nil kN"],
    }
)
def test_notations(text, expected):
    assert read(text).value == pytest.approx(expected)


@each(
    {
        "not a number": ["1.2.3", "1,23,4", "1,2.5", "1.234,5,6", "twelve", "NaN"],
        "side by side": ["12 5", "1234 56", "1.2 10^3", "1/2 3/4"],
        "one value": ["3, 4", "3; 4", "12 +- 1"],
        "one final value": ["25/2 = 13", "A = 3, B = 4", "3:4"],
        "two signs": ["--3"],
        "could mean": ["1/2(3)", "100/2√3", "50/2×10^5", "1/2pi"],
        "raised dot": ["12·5"],
        "mixed number": ["1-1/2"],
        "Put ^": ["1.2x10-3"],
        "fractional exponent": ["2^1/2"],
        "Say which": ["10sin(0.5)"],
        "in brackets": ["sin pi/6"],
        "by the sign": [
            "12 down",
            "12 kN (upwards)",
            "12↓",
            "12 CW",
            "12 anti-clockwise",
            "12 hogging",
            "12 ->",
        ],
        "member force": ["12 T", "12 (compression)"],
        "not closed": ["(12", "(12]"],
        "no partner": ["12)"],
        "missing": ["12 +", "kN", "R =", "*3"],
        "unit once": ["10 kN + 500 N", "2 kN * 3"],
        "division by zero": ["1/(2-2)"],
        "no real value": ["√(-4)"],
        "at most 200": ["1" * 201, " " * 10**6],
        "at most 12": ["(" * 13 + "1" + ")" * 13, "√" * 13 + "1"],
        "exponent": ["1e101", "1e-101", "2^101", "9^9^9"],
        "too large": ["1e60*1e60", "(1e90)^99"],
        "dollar sign": ["$12"],
        "U+D800": ["1\ud800"],
    }
)
def test_what_cannot_be_read_says_what_to_retype(text, expected):
    reading = read(text)
    assert not reading.readable
    assert expected in reading.message


@each(
    {
        -5: [
            *(
                "5 C",
                "5c",
                "5kNC",
                "C 5",
                "(C) 5 kN",
                "5 (C) kN",
                "5 kN [c]",
                "5 kN, comp.",
                "5 strut",
                "-5 C",
            ),
            *("5 kN in compression", "5 kN - Compressive", "Compression: 5", "C = 5", "T = -5", "F_BC = 5 C"),
        ],
        5: ["5 T", "T5", "5 kN (tension)", "tie 5", "5 tensile", "N_C = 5", "F(C) = 5", "AC: 5"],
        None: ["-5 T", "-5 tie", "5 T C", "Tension = -5", "C"],
    }
)
def test_tension_and_compression(text, expected):
    assert read(text, axial=True).value == expected


@pytest.mark.parametrize(
    ("text", "decimal_comma", "value", "other_way"),
    [("10,250", False, 10250, "10.250"), ("10,250", True, 10.25, "10250"), ("10.250", True, 10.25, "10250")],
)
def test_a_mark_with_two_meanings_is_explained_whatever_the_verdict(text, decimal_comma, value, other_way):
    for key in (10250, 10.25):
        scheme = Scheme((NumberPart(id="a", answer=key, unit="N"),))
        mark = mark_problem(scheme, {"a": text}, Policy(decimal_comma=decimal_comma))["a"]
        assert mark.value == value
        assert f"type {other_way}." in mark.message


@pytest.mark.parametrize("text", ["10.250", "12,5", "0,125", "1,234.5", "1,234,567"])
def test_a_mark_with_one_meaning_needs_no_note(text):
    assert read(text).message == ""


@each(
    {
        "−12.5 kN": ["R = -12.50"],
        "−12500 N = −12.5 kN": ["-12 500 N"],
        "50√2 = 70.7107 kN": ["50 sqrt(2)"],
        "1.2×10⁻⁷ kN": ["1.2e-7"],
        "−5 kN (compression)": ["5 C"],
    }
)
def test_the_reading_is_shown(text, expected):
    assert read(text, axial=True).text == expected


@pytest.mark.parametrize(
    ("answer", "unit", "expected"),
    [
        (-12.3456, "kN", "−12.35 kN"),
        (123456.7, "lb", "123457 lb"),
        (2e-5, "rad", "2×10⁻⁵ rad"),
        (30, "°", "30°"),
    ],
)
def test_the_key_is_shown_to_four_figures(answer, unit, expected):
    assert NumberPart(id="a", answer=answer, unit=unit).key_text == expected


@given(
    st.floats(1e-12, 1e12) | st.floats(-1e12, -1e-12),
    st.sampled_from(["", "kN", "kip·ft", "in", "kN·m²", "°", "1/m", "mm/kN", "°C", "%"]),
    st.booleans(),
    st.booleans(),
)
def test_typing_the_key_as_shown_earns_full_marks(answer, unit, axial, decimal_comma):
    part = NumberPart(id="a", answer=answer, unit=unit, axial=axial)
    assert (
        mark_problem(Scheme((part,)), {"a": part.key_text}, Policy(decimal_comma=decimal_comma))["a"].credit
        == 1
    )


RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
NOTATIONS = [
    lambda size: f"{size:.6f}",
    lambda size: f"{size:,.6f}",
    lambda size: f"{size:,.6f}".replace(",", "\u202f"),
    lambda size: f"{size:,.6f}".replace(",", "'"),
    lambda size: f"{size:,.6f}".translate(str.maketrans(",.", ".,")),
    lambda size: f"{size:.9E}",
    lambda size: f"{size:.9e}".replace("e", " x 10^"),
    lambda size: f"{size:.9e}".partition("e")[0] + "×10" + str(int(f"{size:.9e}"[-3:])).translate(RAISED),
    lambda size: f"{round(size * 1e6)}/1000000",
]


@settings(max_examples=300)
@given(
    st.integers(1, 10**13),
    st.sampled_from([("", 1), ("+", 1), ("-", -1), ("−", -1), ("– ", -1)]),
    st.sampled_from(NOTATIONS),
    st.sampled_from(
        [("", 1), (" kN", 1), ("KN", 1), (" newtons", 1e-3), (" MN", 1e3), ("kips", 4.4482216153)]
    ),
    st.sampled_from(["{}", " {} ", "R = {}.", "≈{}"]),
)
def test_any_number_in_any_notation_reads_back_as_itself(millionths, sign, notation, unit, wrapping):
    size = millionths / 1e6
    reading = read(wrapping.format(sign[0] + notation(size) + unit[0]))
    assert reading.value == pytest.approx(sign[1] * size * unit[1], rel=1e-8)


PIECES = [
    *"0129.,' \"+-*/^()[]<>|=_%°²⁻½⁄√π×·xeEIwLCTkm\\&",
    *("kN", "ft", "in", "per ", "rad", "sin", "atan", "sqrt", "EI", "M_0", "1e99", "10^", "000", "<x-2>"),
    *("\\frac", "\\sqrt", "\\text", "{1}", "{", "}", "$", " down", "/m"),
]
PARTS = [
    part_from_key("12 kN", axial=True),
    part_from_key("5 ft", positive="upward"),
    part_from_key("0.5°"),
    part_from_key("3"),
    part_from_key("w*L*x/(E*I) + M_0"),
    part_from_key("12/EI kN*m^2", ranges={"EI": (1, 2), "x": (0, 4)}),
]


@settings(max_examples=500)
@given(st.text(max_size=30) | st.lists(st.sampled_from(PIECES), max_size=9).map("".join))
def test_any_text_gets_a_verdict_and_safe_markup(text):
    for part in PARTS:
        mark = mark_problem(Scheme((part,)), {part.id: text})[part.id]
        reading = read_answer(part, text)
        assert (mark.verdict != "invalid") == reading.readable
        assert mark.message
        assert "$" not in mark.message
        assert mark.value is None or math.isfinite(mark.value)
        tree = ElementTree.fromstring(f"<math>{reading.mathml}</math>")
        assert all(element.tag.startswith("m") for element in tree.iter())


@settings(max_examples=300)
@given(
    st.from_regex(r"-?(0|10|[1-9][0-9]{0,4})(\.[0-9]{1,4})?", fullmatch=True),
    st.sampled_from(
        ["", "N", "kN", "kn", "k", "kips", "kN·m", "kN/m", "m", "ft", "in", "T", "C", "e", "up", "sf"]
    ),
    st.sampled_from(["", "kN", "kip", "kN·m", "ft", "rad"]),
    st.booleans(),
)
def test_the_short_cut_for_a_plain_number_reads_as_the_whole_grammar_does(number, typed, asked, axial):
    def outcome(reader):
        try:
            return reader(
                f"{number} {typed}".strip(), Context(parse_unit(asked), axial=axial, positive="upward")
            )
        except UnreadableError as error:
            return str(error)

    assert outcome(read_quantity) == outcome(_read_in_full)


def test_no_look_alike_is_passed_over_as_an_ordinary_character():
    assert {typed: _as_meant(typed) for typed in _MEANT} == _MEANT
