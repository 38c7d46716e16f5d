"""Homework 5: its numbers against independent truth."""

import itertools
import math

import numpy as np
import pytest
from scipy import stats

from tests.lessons.notebook import definitions

N = 500_000


@pytest.fixture(scope="module")
def hw():
    return definitions("hw5")


def agrees(trials, exact):
    return abs(trials.mean() - exact) < 5 * trials.std() / math.sqrt(len(trials))


def test_network_has_the_mean_life_of_inclusion_and_exclusion(hw, rng):
    rates, paths = np.array([0.1, 0.5, 0.25, 0.5, 0.1]), [{0, 3}, {1, 4}, {0, 2, 4}, {1, 2, 3}]
    mean = square = 0
    for size in range(1, 5):
        for chosen in itertools.combinations(paths, size):
            rate = rates[list(set.union(*chosen))].sum()
            mean -= (-1) ** size / rate
            square -= (-1) ** size * 2 / rate**2
    assert (mean, math.sqrt(square - mean**2)) == pytest.approx((3.315, 2.273), abs=1e-3)
    assert agrees(hw.network_lifetimes(rates, N, rng), mean)


def test_shortfall_matches_the_convolution_of_the_capacities(hw, rng):
    capacities, chances = np.array([400, 400, 600, 800]), np.array([0.9, 0.8, 0.85, 0.7])
    totals = [1.0]  # in steps of 200 kW
    for capacity, p in zip(capacities, chances):
        totals = np.convolve(totals, [1 - p, *[0] * (capacity // 200 - 1), p])
    assert totals[:7].sum() == pytest.approx(0.1458)
    estimate = hw.shortfall_probability(capacities, chances, 1400, N, rng)
    assert estimate == pytest.approx(totals[:7].sum(), abs=0.003)


def test_standby_life_is_a_mixture_of_one_exponential_and_a_sum_of_two(hw, rng):
    def cdf(t):
        return 0.2 * stats.expon.cdf(t, scale=100) + 0.8 * stats.gamma.cdf(t, 2, scale=100)

    lives = hw.standby_lifetimes(0.01, 0.01, 0.8, N, rng)
    assert stats.kstest(lives[:50_000], cdf).pvalue > 1e-6
    assert (lives.mean(), lives.std()) == pytest.approx((180, 140), rel=0.01)


def test_cooling_failure_matches_a_count(hw, rng):
    running = (rng.normal(41, 2, (5, N)) > rng.gumbel(33, 2, N)).sum(axis=0)
    assert agrees(running < 2, hw.cooling_failure(5, 2, 41, 2))


def test_surge_failure_matches_a_count(hw, rng):
    means, sds = np.array([6, 6.5, 7]), np.array([2, 2, 2.5])
    weakest = rng.normal(means, sds, (2, N, 3)).min(axis=2)
    assert agrees(weakest.max(axis=0) < rng.uniform(3.5, 4.5, N), 0.11764)
    assert hw.surge_failure(means, sds, 100_000, rng) == pytest.approx(0.11764, abs=0.001)


def test_bounds_hold_the_counted_probability_and_meet_for_two_modes(hw, rng):
    betas, corr = (
        np.array([1.5, 1.7, 2.0]),
        np.array([[1, 0.7, 0.4], [0.7, 1, 0.6], [0.4, 0.6, 1]]),
    )
    fails = rng.multivariate_normal(betas, corr, N) <= 0
    lower, upper = hw.tank_bounds(betas, corr)
    assert lower < fails.any(axis=1).mean() < upper
    lower, upper = hw.tank_bounds(betas[:2], corr[:2, :2])
    assert lower == pytest.approx(upper)
    assert agrees(fails[:, :2].any(axis=1), lower)


def test_voting_system_has_the_figures_in_the_mark_scheme(rng):
    lives = np.median(rng.exponential(10, (N, 3)), axis=1)
    assert lives.mean() == pytest.approx(8.3, abs=0.08)
    assert np.mean(lives < 1) == pytest.approx(0.025, abs=0.0015)
    assert np.mean(lives > 6.9) == pytest.approx(math.exp(-0.69), abs=0.004)
