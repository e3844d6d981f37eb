from random import Random

import pytest

from generator._builders.sections import steel_section
from generator._draw import Draw


@pytest.mark.parametrize("I", [60, 300, 1500])
def test_round_off_in_a_solved_deflection_does_not_change_the_section(I):
    for seed in range(10):
        below, above = (
            steel_section(Draw(Random(seed), 2, "si"), 200 * I * (1 + error)) for error in (-1e-14, 1e-14)
        )
        assert below == above
        assert I <= below.I <= 2 * I + 100
