"""Real steel sections, for problems whose deflections or settlements have a size."""

from dataclasses import dataclass

from generator._draw import Draw
from generator._notation import figures
from generator._worksheet import Slip, Worksheet

RIGIDITY_UNITS = Slip(
    "rigidity-units",
    "Check the units of $EI$: $E$ and $I$ must be turned into the same units as the loads and the span.",
)


@dataclass(frozen=True)
class Section:
    """E in GPa and I in 10⁶ mm⁴, or E in ksi and I in in⁴."""

    E: float
    I: float
    us: bool

    @property
    def EI(self) -> float:
        """In kN·m² or kip·ft²."""
        return self.E * self.I / 144 if self.us else self.E * self.I

    @property
    def text(self) -> str:
        if self.us:
            return f"$E = {figures(self.E, 6)}$ ksi and $I = {figures(self.I)}$ in⁴"
        return f"$E = {figures(self.E)}$ GPa and $I = {figures(self.I)}*10^6$ mm⁴"

    def write(self, sheet: Worksheet) -> None:
        """Work out EI as the first stage of a solution; the method then finds it on the sheet."""
        unit = f"{sheet.notation.force}·{sheet.notation.length}²"
        if self.us:
            sheet.stage("Flexural rigidity", "Work in kips and feet. There are 144 in² in 1 ft².")
            sheet.given("E", self.E, "ksi")
            sheet.given("I", self.I, "in⁴")
            formula, wrong = "E*I/144", "E*I"
        else:
            sheet.stage(
                "Flexural rigidity", "Work in kN and metres: 1 GPa is 10⁶ kN/m², and 1 mm⁴ is 10⁻¹² m⁴."
            )
            sheet.given("E", self.E * 1e6, "kN/m²")
            sheet.given("I", float(f"{self.I}e-6"), "m⁴")
            formula, wrong = "E*I", "1000*E*I"
        sheet.step("EI", formula, unit, slips={RIGIDITY_UNITS: wrong}, shown=False)
        sheet.show("EI", formula.replace("E*I", "[[E]]*[[I]]"), "[[EI]]", unit=unit)


def steel_section(draw: Draw, wanted_EI: float) -> Section:
    """A round section between once and twice as stiff as `wanted_EI` (in the problem's units)."""
    E = 29000.0 if draw.us else 200.0
    I = round(wanted_EI / E * (144 if draw.us else 1), 6)  # round-off differs between machines
    step = 5 if I < 60 else 10 if I < 300 else 50 if I < 1500 else 100
    return Section(E, draw.stepped(I, 2 * I + step, step), draw.us)
