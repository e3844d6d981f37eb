import math
from fractions import Fraction
from xml.etree import ElementTree

import pytest
from hypothesis import given, reject
from hypothesis import strategies as st

from grader import Formula, FormulaError, Polynomial


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2 + 3*4", 14),
        ("10 - 4 - 3", 3),
        ("24/4/2", 3),
        ("24/4*2", 12),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2**-1", 0.5),
        ("3*-w", -6),
        ("1.5e2 + .5 + 2.", 152.5),
        ("θ_B + M'_A", 7),
        ("sqrt(16) + abs(-1) + min(3, 2) + max(1, 5, 2)", 12),
        ("sin(deg(30)) + cos(pi)", -0.5),
        ("4*atan(1)", math.pi),
        ("macaulay(w - 3)^2 + macaulay(w - 1)^2", 1),
        ("macaulay(w - 3)^0 + 5*macaulay(w - 1)^0", 5),
        ("+".join(["w"] * 3000), 6000),
    ],
    ids=lambda value: str(value)[:30],
)
def test_evaluation(text, expected):
    assert Formula.parse(text).evaluate({"w": 2.0, "θ_B": 3.0, "M'_A": 4.0}) == pytest.approx(expected)


def test_names_leave_out_functions_and_pi():
    assert Formula.parse("sqrt(EI) * pi + f(M_AB, 'x')").names == {"EI", "M_AB"}


def test_only_names_are_replaced_though_calls_quotes_and_numbers_spell_them():
    formula = Formula.parse("f (f, 'f') + 2e3*e3 + fg(g)")
    assert formula.substituted({"f": "1", "e3": "4", "g": "5"}) == "f (1, 'f') + 2e3*4 + fg(5)"


def test_values_and_literals_may_be_of_other_types():
    assert Formula.parse("0.1 + 1/3*a").evaluate({"a": 2}, number=Fraction) == Fraction(23, 30)
    span = Polynomial.symbol("L")
    assert Formula.parse("sqrt(4*L^2)").evaluate({"L": span}) == 2 * span


def test_functions_receive_quoted_text_and_keep_their_own_errors():
    def axial(member):
        raise LookupError(member)

    with pytest.raises(LookupError, match="1-2"):
        Formula.parse('axial("1-2")').evaluate({}, {"axial": axial})


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("2w", "unexpected 'w' at character 2"),
        ("(1 + 2", "not closed"),
        ("1 +", "stops too soon"),
        ("a.b", "unexpected"),
        ("'a'", "unexpected"),
        ("1/0", "division by zero"),
        ("1e999", "out of range"),
        ("1e200*1e200", "too large"),
        ("9^9^9^9", "exponent"),
        ("(-8)^0.5", "negative number"),
        ("sqrt(-1)", "no real value"),
        ("sqrt(1, 2)", "arguments"),
        ("min('a', 'b')", "arguments"),
        ("q", "unknown name 'q'"),
        ("open('x')", "unknown function 'open'"),
        ("(" * 200 + "1" + ")" * 200, "nested"),
        ("-" * 2000 + "1", "nested"),
        ("1+" * 6000 + "1", "characters"),
    ],
    ids=lambda value: value[:20],
)
def test_errors_name_their_cause(text, cause):
    with pytest.raises(FormulaError, match=cause):
        Formula.parse(text).evaluate({})


@pytest.mark.parametrize(
    ("text", "texts", "expected"),
    [
        ("a - w*L^2", {"w": "-3", "L": "4"}, "a - (-3)*4^2"),
        ("w*L", {"w": "-3", "L": "-4"}, "-3*(-4)"),
        ("a - b + b", {"b": "1 + x"}, "a - (1 + x) + 1 + x"),
        ("a/b*b", {"b": "2*L"}, "a/(2*L)*2*L"),
        ("a^2 + f(a)", {"a": "-1", "f": "9"}, "(-1)^2 + f(-1)"),
    ],
)
def test_substitution_brackets_only_where_needed(text, texts, expected):
    assert Formula.parse(text).substituted(texts) == expected


def formulas(leaves):
    return st.recursive(
        st.sampled_from(leaves),
        lambda inner: (
            st.builds("{}{}{}".format, inner, st.sampled_from("+-*/"), inner)
            | st.builds(str.format, st.sampled_from(["-{}", "({})", "({})^2", "abs({})"]), inner)
        ),
        max_leaves=8,
    )


@given(formulas(["p", "q", "p^2", "3"]), formulas(["2", "7", "5^2"]), formulas(["11", "1.5e1"]))
def test_substitution_keeps_the_value(text, p, q):
    def exactly(source, **values):
        return Formula.parse(source).evaluate(values, number=Fraction)

    try:
        expected = exactly(text, p=exactly(p), q=exactly(q))
    except FormulaError:
        reject()
    assert exactly(Formula.parse(text).substituted({"p": p, "q": q})) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("5*w*L^4/(384*EI)", "5wL⁴/(384EI)"),
        ("-w*L^2/12 - (-3)*4^2", "−wL²/12 − (−3) × 4²"),
        ("2*EI/L*(2*theta_A + Delta)", "(2EI/L) × (2θ_A + Δ)"),
        ("a/b/c", "a/(bc)"),
        ("1/1.2e-5", "1/(1.2×10⁻⁵)"),
        ("M_0*L + 50*sqrt(2)", "M_0·L + 50√2"),
        ("3*macaulay(x - 2)^2 + abs(y)", "3⟨x − 2⟩² + |y|"),
        ("at(M, x, 2) + diff(U, P)", "M(2) + ∂U/∂P"),
        ("integral(M*m, x, 0, L)", "∫ Mm dx from 0 to L"),
    ],
)
def test_plain_text(text, expected):
    assert Formula.parse(text).plain() == expected


def outline(element):
    """A MathML tree without its rows, spaces and attributes."""
    if element.tag in ("mi", "mn", "mo", "mtext", "mspace"):
        return element.text or ""
    if element.tag in ("math", "mrow"):
        return "".join(map(outline, element))
    return f"{element.tag}[{' | '.join(map(outline, element))}]"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("-5*w*L^4/(384*EI)", "−mfrac[5wmsup[L | 4] | 384EI]"),
        ("1/2*4*6", "mfrac[1 | 2]×4×6"),
        ("theta_B + M_max_AB", "msub[θ | B]+msub[M | max,AB]"),
        ("1.2e-5^2", "msup[(1.2×msup[10 | −5]) | 2]"),
        ("sqrt(a + b)*sin(deg(30))", "msqrt[a+b]sin30°"),
        ("a - -b", "a−(−b)"),
        ("integral(M + 1, x, 0, L)", "msubsup[∫ | 0 | L](M+1)dx"),
        ("at(x^2, x, 3)", "msub[[msup[x | 2]] | x=3]"),
        ("diff(M, x) + diff(U, P)", "mfrac[dM | dx]+mfrac[∂U | ∂P]"),
        ("root(M, x, 0, 4)", "root of\u00a0M\u00a0in\u00a0[0,4]"),
        ("f('<script>&')", "f(<script>&)"),
    ],
)
def test_mathml(text, expected):
    assert outline(ElementTree.fromstring(f"<math>{Formula.parse(text).mathml()}</math>")) == expected


def test_brackets_stretch_only_round_a_fraction():
    assert 'stretchy="true"' in Formula.parse("2*(a/b + 1)").mathml()
    assert 'stretchy="true"' not in Formula.parse("2*(a + 1)/b").mathml()


def test_a_fraction_put_over_another_keeps_its_own_bar():
    filled = Formula.parse("Delta/f").substituted({"Delta": "w*L^4/(8*EI)", "f": "L^3/(3*EI)"})
    assert filled == "(w*L^4/(8*EI))/(L^3/(3*EI))"
