"""Tension coefficients: the joints' equations written in force per unit length, straight from coordinates."""

from collections.abc import Sequence

from generator._figures.wording import listed
from generator._methods.joints import Joints, reactions_stage
from generator._methods.truss import Term, Truss, sign_of
from generator._methods.truss_case import Case, applied_loads, sense_of
from generator._notation import figures
from generator._worksheet import Slip, Worksheet, cell
from solver import Structure

UNSIGNED_PROJECTION = Slip(
    "projection-without-sign",
    "A projection is the far end’s coordinate less this joint’s, so it is negative for a member that runs "
    "to the left or downward: a sign seems to be lost.",
)
OVER_LENGTH = Slip(
    "coefficient-over-length", "A tension coefficient is force per unit length: multiply it by the length."
)
TIMES_RUN = Slip(
    "coefficient-times-projection",
    "The coefficient times a projection is only one component of the force: use the member’s true length.",
)


def tension_coefficients(sheet: Worksheet, structure: Structure) -> Case:
    """Each bar's coefficient (t_AB) and force (F_AB), and the reactions if statics gives them first."""
    truss = Truss(sheet, structure)
    case = Case(truss, applied_loads(truss), bar_name="t_{}")
    reactions_stage(case)
    joints = _Coefficients(case)
    joints.solve(None if case.reactions[0].term.size in sheet else list(truss.ends))
    _write_forces(case, joints.per_length)
    return case


class _Coefficients(Joints):
    convention = (
        "A member’s tension coefficient is $t = F/L$, tension positive. Its pull on a joint has the "
        "components $t$ times each projection: the far end’s coordinate less the joint’s own."
    )

    @property
    def per_length(self) -> str:
        return self.sheet.notation.unit("intensity")

    def pull(self, bar: str, joint: str, axis: int, swapped: bool) -> Term | None:
        offset = self.truss.offset(bar, joint)
        projection = (offset.real, offset.imag)[axis]
        if not sign_of(projection) or self.case.is_idle(bar):
            return None
        return Term(sign_of(projection), self.case.force(bar), "bar", self.truss.distance(projection))

    def unit_of(self, term: Term) -> str:
        return self.per_length if term.kind == "bar" else self.case.unit

    def misreadings(self, joint: str, axis: int, terms: Sequence[Term]) -> dict[Slip, list[Term]]:
        unsigned = [t._replace(sign=1) if t.kind == "bar" else t for t in terms]
        return super().misreadings(joint, axis, terms) | {UNSIGNED_PROJECTION: unsigned}

    def draw(self, joint: str) -> None:
        """The projections take the place of a free body."""
        reaches = []
        for bar in self.truss.bars_at[joint]:
            offset = self.truss.offset(bar, joint)
            x, y = (figures(round(side, 9), 6).replace("-", "−") for side in (offset.real, offset.imag))
            reaches.append(f"({x}, {y}) to {self.truss.far_end(bar, joint)}")
        self.sheet.say(f"From {joint} the projections in {self.sheet.notation.length} are {listed(reaches)}.")


def _write_forces(case: Case, per_length: str) -> None:
    truss, sheet = case.truss, case.truss.sheet
    sheet.stage("Member forces", "Find each length from its projections. Then $F = t*L$.")
    lengths = {}
    for bar in truss.ends:
        run, rise = map(truss.distance, truss.sides(bar))
        formula = f"sqrt({run}^2 + {rise}^2)" if truss.slopes(bar) else truss.length(bar)
        lengths[bar] = sheet.step(f"L_{bar}", formula, sheet.notation.unit("length"), shown=truss.slopes(bar))
    rows = []
    for bar, length in lengths.items():
        t = case.force(bar)
        slips = {OVER_LENGTH: f"{t}/{length}"}
        if truss.slopes(bar):
            slips[TIMES_RUN] = f"{t}*{truss.distance(truss.sides(bar)[0])}"
        force = sheet.step(f"F_{bar}", f"{t}*{length}", case.unit, slips=slips, shown=False)
        rows.append([bar, cell(t), cell(length), cell(force), sense_of(sheet[force])[1:-1] or "no force"])
    header = [
        "Member",
        f"$t$ ({per_length})",
        f"$L$ ({sheet.notation.length})",
        f"$F$ ({case.unit})",
        "Sense",
    ]
    sheet.table(header, rows)
