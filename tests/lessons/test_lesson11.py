"""Lesson 11 against published values and one-dimensional quadrature."""

import numpy as np
import pytest
from scipy import integrate, stats

from helpers.exercises import lesson11
from tests.lessons.notebook import definitions, printed


@pytest.mark.parametrize(
    "text",
    [
        "exact 23,255.8",
        "exact 252,433",
        "Parallel:   0.004053",
        "Series:     0.041447",
        "At 6 kN: series 0.041447, parallel 0.004053",
        "α = 0.712528, peak at 5.189904",
        "ρ = 0.5: series 0.106312, parallel 0.038954",
        "ρ = 0.0: series 0.118384",
        "ρ = 0.9: series 0.088129",
        "2.835 times less variance",
    ],
)
def test_reference_value_is_printed(text):
    assert text in printed("11")


@pytest.mark.parametrize("rho", [0.1, 0.5, 0.9])
def test_ditlevsens_bounds_hold_the_exact_answer_and_beat_the_simple_ones(rho):
    lesson, betas = definitions("11"), np.array([2.2, 2.3, 2.4, 2.5, 2.6])
    p = stats.norm.cdf(-betas)

    def all_hold(z):
        return (
            stats.norm.pdf(z) * stats.norm.cdf((betas - rho**0.5 * z) / (1 - rho) ** 0.5).prod()
        )

    lower, upper = lesson.ditlevsen(p, lesson.pair_chances(betas, rho))
    assert p.max() < lower < 1 - integrate.quad(all_hold, -9, 9)[0] < upper < p.sum()


def test_the_chains_figures():
    assert lesson11.chain(1) == pytest.approx(stats.norm.cdf(-(5**0.5)))
    assert lesson11.chain(20) == pytest.approx(0.19, abs=0.005)
    assert 1 - (1 - lesson11.chain(1)) ** 20 == pytest.approx(0.23, abs=0.006)
