from generator._builders.continuous_beams import loaded_beam
from generator._diagrams.parts import with_shear_and_moment
from generator._draw import Draw
from generator._families._end_questions import beam_reactions, in_terms_of, reaction_questions, some
from generator._family import Ask, Draft, Family
from generator._methods.end_shears import write_reactions
from generator._methods.rigid_frame import End
from generator._methods.three_moment import SupportMoments, simple_spans, three_moments
from generator._solving import solved

_ENDS = (
    "pinned-pinned",
    "pinned-overhang",
    "overhang-pinned",
    "fixed-pinned",
    "pinned-fixed",
    "fixed-overhang",
)


def _draft(draw: Draw) -> Draft:
    in_symbols = (
        draw.shape("data", ["numbers"] * 11 + draw.by_level(["symbols"], ["symbols"], [])) == "symbols"
    )
    spans = int(draw.shape("spans", "2" if in_symbols else draw.by_level("2", "223", "3334")))
    harder = [*_ENDS, "overhang-overhang", "fixed-fixed"]
    # No more than three equations to solve together.
    suitable = [ends for ends in harder if spans + ends.count("fixed") <= 4]
    ends = draw.shape("ends", _ENDS[:1] + _ENDS[:3] if draw.level == 1 else suitable).split("-")
    beam = loaded_beam(draw, spans, ends, in_symbols=in_symbols)

    sheet, structure = beam.worksheet(), beam.model.structure
    found = three_moments(sheet, structure)
    reactions = beam_reactions(structure)
    asked = some(draw, reactions, 3 if len(found.redundants) == 1 else 2)
    write_reactions(found.frame, found.end_moments, reactions if spans == 2 else asked, sagging=True)

    questions = [
        _load_term_question(found, draw.choice(list(found.load_terms))),
        *(_moment_question(found, node) for node in found.redundants),
        *reaction_questions(asked),
    ]
    statement = (
        f"Analyse the continuous beam by the three-moment equation. {beam.words} {in_terms_of(beam.notation)}"
    )
    return Draft(beam.model, sheet, statement.strip(), questions, degree=beam.skeleton.degree)


def _load_term_question(found: SupportMoments, end: End) -> Ask:
    structure = found.frame.structure

    def check() -> float:
        turn = solved(simple_spans(structure)).end_rotation(end.member, end.near)
        return 6 * structure.members[end.member].EI * (-turn if end in found.frame.starts else turn)

    label = (
        f"Load term $6*A*x/L$ of span {end.member}, where $A$ is the area of its free bending moment "
        f"diagram and $x$ the distance from support {end.far} to that area’s centroid"
    )
    return Ask(found.load_terms[end], label, "sagging positive", None, check=check)


def _moment_question(found: SupportMoments, node: str) -> Ask:
    end, name = found.frame.ends_at(node)[0], found.redundants[node]
    query = f"{'' if end in found.frame.starts else '-'}end_moment({end.member}, {node})"
    optional = node != found.frame.joints[0]
    return Ask(
        name, f"Bending moment ${name}$ at support {node}", "sagging positive", query, optional=optional
    )


FAMILY = Family(
    "three-moment",
    "Continuous beam by three moments",
    1,
    "Support moments and reactions of a beam of two to four spans, by Clapeyron’s equation.",
    with_shear_and_moment(_draft),
)
