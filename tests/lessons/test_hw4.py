"""Homework 4: its numbers against independent truth."""

import itertools
import math

import numpy as np
import pytest
from scipy import stats

from helpers.exercises.hw4 import NUMBERS
from tests.lessons.notebook import definitions


@pytest.fixture(scope="module")
def hw():
    return definitions("hw4")


@pytest.mark.parametrize("a, b", [(0.8, 0.7), (0.6, -0.3)])
def test_matrix_turns_singular_at_both_limits_of_the_third_correlation(hw, a, b):
    low, high = hw.third_correlation(a, b)
    assert low < high
    for r in (low, high):
        assert np.linalg.eigvalsh([[1, a, b], [a, 1, r], [b, r, 1]])[0] == pytest.approx(0)


def test_friction_at_a_spot_is_that_of_the_pairs_with_such_a_reading(hw):
    rng = np.random.default_rng(0)
    q, a = rng.multivariate_normal([10, 32], [[4, 4.8], [4.8, 9]], 400_000).T
    near = a[abs(q - 13) < 0.1]
    assert (near.mean(), near.std()) == pytest.approx((35.6, 1.8), abs=0.12)
    drawn = hw.friction_at_spot(13, [10, 32], [2, 3], 0.8, 20_000, rng)
    assert stats.ks_2samp(near, drawn).pvalue > 1e-6


def test_soil_has_the_correlation_and_scatter_that_the_visible_check_allows(hw):
    corr = np.array([[1, 0.4, 0.7], [0.4, 1, -0.2], [0.7, -0.2, 1]])
    runs = hw.sample_soil(corr, 400_000, np.random.default_rng(0)).reshape(800, 500, 3)
    r = np.array([np.corrcoef(run.T)[0, 2] for run in runs])
    assert r.mean() == pytest.approx(0.7 * math.sqrt(3 / math.pi), abs=0.004)
    assert r.std() * math.sqrt(500) < 0.55


@pytest.mark.parametrize("rho, panels, sd", [(0.5, 12, 14.142), (0.9, 3, 28.671)])
def test_average_bearing_has_the_spread_of_a_sum_over_lags(hw, rho, panels, sd):
    pairs = panels + 2 * sum((panels - lag) * rho**lag for lag in range(1, panels))
    assert 30 * math.sqrt(pairs) / panels == pytest.approx(sd, rel=1e-4)
    drawn = hw.average_bearing(200, 30, rho, panels, 100_000, np.random.default_rng(0))
    assert drawn.std() == pytest.approx(sd, rel=0.012)


def test_every_students_wall_falls_short_of_the_target_index():
    ends = [NUMBERS[name][:2] for name in ("mean_resisting", "mean_tipping", "rho")]
    for r, s, rho in itertools.product(*ends):
        spread = np.array([0.12 * r, -0.2 * s])
        assert 1.5 < (r - s) / math.sqrt(spread @ [[1, rho], [rho, 1]] @ spread) < 3.3


@pytest.mark.parametrize("rho, exact", [(0.9, 0.0927), (0, 0.1581)])
def test_sliding_probability_from_quadrature_matches_a_long_count(hw, rho, exact):
    estimate = hw.sliding_probability(4.2, 9, rho, 1_000_000, np.random.default_rng(0))
    assert abs(estimate - exact) < 5 * math.sqrt(exact * (1 - exact) / 1_000_000)


@pytest.mark.parametrize("rho, quoted", [(0, 0.04), (-0.6, 0.005)])
def test_slope_has_the_probabilities_in_the_mark_scheme(rho, quoted):
    def slips(z):
        needed = 55 - 100 * np.tan(np.radians(28 + 3 * z))
        return stats.norm.cdf(needed, 15 + 4 * rho * z, 4 * math.sqrt(1 - rho**2))

    z = np.linspace(-7, 7, 1401)
    assert np.average(slips(z), weights=stats.norm.pdf(z)) == pytest.approx(quoted, rel=0.1)
