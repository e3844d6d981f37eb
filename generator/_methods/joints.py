"""The method of joints: each joint in turn is a free body with at most two unknown forces."""

from collections.abc import Collection, Sequence
from functools import partial

from generator._figures import draw_structure
from generator._figures.wording import listed
from generator._methods.truss import TINY, Term, Truss, X, Y, cross, solved_for, sum_of
from generator._methods.truss_case import (
    NO_LOAD,
    NO_REACTION,
    RESOLVE,
    SINE_FOR_COSINE,
    Case,
    applied_loads,
    has_statical_reactions,
    loads_in_words,
    sense_of,
    show_balance,
    write_reactions,
)
from generator._worksheet import Slip, Worksheet
from solver import Structure

SIGN_DROPPED = Slip(
    "compression-carried-as-tension",
    "A member found to be in compression seems to pull on the next joint in your working: carry its minus "
    "sign with it.",
)

CONVENTION = (
    "Draw every member force as a tension, pulling away from the joint, so that a negative result is a "
    "compression."
)


def method_of_joints(sheet: Worksheet, structure: Structure) -> Case:
    """Every reaction (R_Ax, R_Ay) and every member force (F_AB), with each joint's free body."""
    truss = Truss(sheet, structure)
    case = Case(truss, applied_loads(truss))
    reactions_stage(case)
    truss.write_slopes()
    Joints(case).solve()
    return case


def reactions_stage(case: Case) -> None:
    """Nothing but the loads is written if the reactions must wait for the joints."""
    sheet, structure = case.truss.sheet, case.truss.structure
    if not has_statical_reactions(case):
        sheet.stage("Where to start", loads_in_words(case))
        sheet.say("Start at the free end, where no reaction is needed, and work towards the supports.")
        return
    sheet.stage("Reactions", f"Take the whole truss as a free body. {loads_in_words(case)}")
    options = {"without_supports": list(structure.supports), "dimensions": "none", "rigidities": False}
    sheet.figure(
        partial(draw_structure, structure, sheet.notation, arrows=case.arrows(), **options),
        "The whole truss, with each reaction in its positive sense",
    )
    write_reactions(case)


class Joints:
    """`brief` gives one line to each force, where finding them is only a means to some other end."""

    convention = CONVENTION

    def __init__(self, case: Case, *, brief: bool = False) -> None:
        self.case, self.truss, self.sheet, self.brief = case, case.truss, case.truss.sheet, brief
        self.visited: list[str] = []

    def solve(self, wanted: Collection[str] | None = None) -> None:
        """Go from joint to joint until these bars are known, or else all the bars and reactions."""
        case = self.case
        names = [case.force(bar) for bar in wanted or self.truss.ends if bar not in case.settled]
        names += [] if wanted else [reaction.term.size for reaction in case.reactions]
        while any(name not in self.sheet for name in names):
            self.visit(self.next_joint())
        if not wanted:
            self._check_spare_joints()

    def next_joint(self) -> str:
        """One that needs no simultaneous equations if there is one, and then the one furthest left."""
        ready = []
        for joint, point in self.truss.points.items():
            ways = list(self._unknowns(joint).values())
            if len(ways) == 1 or (len(ways) == 2 and abs(cross(*ways)) > TINY):
                together = len(ways) == 2 and all(abs(way.real * way.imag) > TINY for way in ways)
                ready.append((together, point.real, point.imag, joint))
        if not ready:
            raise ValueError("no joint has two unknown forces or fewer: the method of joints cannot go on")
        return min(ready)[-1]

    def visit(self, joint: str) -> None:
        unknowns = list(self._unknowns(joint))
        if not self.brief:
            self._introduce(joint, unknowns)
        self.visited.append(joint)
        while unknowns:
            terms = {axis: self.terms(joint, axis) for axis in (Y, X)}
            found = {axis: [term for term in terms[axis] if term.size in unknowns] for axis in (Y, X)}
            axis = next((axis for axis in (Y, X) if len(found[axis]) == 1), None)
            if axis is None:
                self._solve_together(joint, unknowns)
                return
            self._solve_one(joint, axis, terms[axis], found[axis][0])
            unknowns.remove(found[axis][0].size)

    def terms(self, joint: str, axis: int, *, swapped: bool = False) -> list[Term]:
        pulls = (self.pull(bar, joint, axis, swapped) for bar in self.truss.bars_at[joint])
        outside = (a.term for a in self.case.actions if a.joint == joint and a.axis == axis)
        return [*outside, *filter(None, pulls)]

    def pull(self, bar: str, joint: str, axis: int, swapped: bool) -> Term | None:
        return self.case.pull(bar, joint, axis, swapped=swapped)

    def unit_of(self, term: Term) -> str:
        return self.case.unit

    def misreadings(self, joint: str, axis: int, terms: Sequence[Term]) -> dict[Slip, list[Term]]:
        """The terms of this equation as each usual mistake would have them."""
        wrong = {SINE_FOR_COSINE: self.terms(joint, axis, swapped=True)}
        if not self.brief:
            wrong[SIGN_DROPPED] = [t._replace(sign=-t.sign) if self._is_known_strut(t) else t for t in terms]
            wrong[NO_LOAD] = [term for term in terms if term.kind != "load"]
            if self.visited[0] != joint:
                wrong[NO_REACTION] = [t for t in terms if t.kind != "reaction" or t.size not in self.sheet]
        return wrong

    def draw(self, joint: str) -> None:
        structure, case = self.truss.structure, self.case
        labels = {bar: "0" if case.is_idle(bar) else case.force(bar) for bar in self.truss.bars_at[joint]}
        options = {
            "without_supports": list(structure.supports),
            "arrows": case.arrows(),
            "cut_forces": labels,
        }
        self.sheet.figure(
            partial(draw_structure, structure, self.sheet.notation, joint=joint, **options),
            f"Free body of joint {joint}",
        )

    def _is_known_strut(self, term: Term) -> bool:
        return term.kind == "bar" and term.size in self.sheet and self.sheet[term.size] < -TINY

    def _unknowns(self, joint: str) -> dict[str, complex]:
        """Each with its line of action."""
        case, truss = self.case, self.truss
        bars = (bar for bar in truss.bars_at[joint] if bar not in case.settled)
        forces = {case.force(bar): truss.direction(bar, joint) for bar in bars}
        forces |= {r.term.size: (1 + 0j, 1j)[r.axis] for r in case.reactions if r.joint == joint}
        return {name: way for name, way in forces.items() if name not in self.sheet}

    def _introduce(self, joint: str, unknowns: Sequence[str]) -> None:
        names = listed([f"${name}$" for name in unknowns])
        words = f"The unknowns here are {names}." if len(unknowns) > 1 else f"Only {names} is unknown here."
        self.sheet.stage(f"Joint {joint}", words if self.visited else f"{self.convention} {words}")
        self.draw(joint)

    def _solve_one(self, joint: str, axis: int, terms: list[Term], unknown: Term) -> None:
        def split(terms: Sequence[Term]) -> tuple[Term, list[Term]]:
            (own,) = (term for term in terms if term.size == unknown.size)
            return own, [term for term in terms if term is not own]

        misread = {} if self.case.is_unit else self.misreadings(joint, axis, terms)
        slips = {slip: solved_for(*split(wrong)) for slip, wrong in misread.items() if wrong != terms}
        if not self.brief:
            self.sheet.say(RESOLVE[axis])
        note = f"(joint {joint}, {('horizontally', 'vertically')[axis]})" if self.brief else ""
        own, others = split(terms)
        self.case.write(own, others, slips, unit=self.unit_of(own), equation=not self.brief, note=note)

    def _solve_together(self, joint: str, unknowns: Sequence[str]) -> None:
        sheet, equations = self.sheet, {}
        where = f"At joint {joint} both" if self.brief else "Both"
        sheet.say(f"{where} unknowns slope, so resolve horizontally and vertically, and solve together.")
        for name, axis in zip(unknowns, (X, Y), strict=True):
            terms = self.terms(joint, axis)
            equations[name] = f"{sum_of(terms)} = 0"
            for slip, wrong in ({} if self.case.is_unit else self.misreadings(joint, axis, terms)).items():
                if wrong != terms:
                    sheet.slip(slip, {name: f"{sum_of(wrong)} = 0"})
        for term in self.terms(joint, X):
            if term.size in unknowns:
                sheet.unknown(term.size, self.unit_of(term))
        sheet.solve(equations)
        for name in unknowns:
            if abs(sheet[name]) < TINY:  # elimination leaves round-off where a force is nothing
                sheet.values[name] = 0.0
        bars = {self.case.force(bar): bar for bar in self.truss.bars_at[joint]}
        senses = [f"{bars[name]} is in {sense_of(sheet[name])[1:-1]}" for name in unknowns if sheet[name]]
        if senses and not self.brief:
            sheet.remark(f"So {listed(senses)}.")

    def _check_spare_joints(self) -> None:
        """The equations that were not needed must hold too, or the truss is a mechanism."""
        sheet, shown = self.sheet, self.brief
        for joint in self.truss.points:
            for axis in (Y, X) if joint not in self.visited else ():
                terms = self.terms(joint, axis)
                formula = sum_of(terms)
                if (
                    abs(sheet.number(formula))
                    > 1e-7 * sum(abs(sheet.number(term.text)) for term in terms) + TINY
                ):
                    raise ValueError(f"joint {joint} is not in equilibrium, so the truss is unstable")
                if len(terms) > 1 and not shown:
                    shown = True
                    sheet.stage("Check", f"Joint {joint} has not been used, so it checks the rest.")
                    sheet.say(RESOLVE[axis])
                    show_balance(sheet, terms)
