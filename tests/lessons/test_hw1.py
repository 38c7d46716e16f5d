"""Homework 1: its numbers against independent truth."""

import itertools
import math

import numpy as np
import pytest
from scipy import stats

from helpers.exercises.hw1 import NUMBERS
from tests.lessons.notebook import definitions


@pytest.fixture(scope="module")
def hw():
    return definitions("hw1")


def test_clash_probability_matches_a_count_of_every_outcome(hw):
    outcomes = list(itertools.product(range(6), repeat=4))
    exact = np.mean([len(set(days)) < 4 for days in outcomes])
    assert exact == pytest.approx(0.722222, abs=1e-6)
    estimate = hw.clash_probability(4, 6, 100_000, np.random.default_rng(0))
    assert abs(estimate - exact) < 5 * math.sqrt(exact * (1 - exact) / 100_000)


def test_distinct_trials_are_the_period_over_a_common_divisor(hw):
    assert hw.distinct_trials(5, 1, 8, 0, 2) == 4  # the example in the question
    for per_trial in range(1, 13):
        # These constants meet the Hull-Dobell conditions, so the period is the modulus.
        assert hw.distinct_trials(21, 7, 1000, 0, per_trial) == 1000 / math.gcd(1000, per_trial)


def test_reach_is_that_of_points_scattered_over_the_ring(hw):
    rng = np.random.default_rng(0)
    radii = np.hypot(*rng.uniform(-6, 6, (2, 20_000)))
    on_ring = radii[(radii > 2.5) & (radii < 6)]
    assert stats.ks_2samp(on_ring, hw.reach_from_u(rng.random(20_000), 2.5, 6)).pvalue > 1e-6


def test_jib_moment_has_the_mean_and_sd_that_the_visible_check_expects(hw):
    mean = 1.3 * 20 * 8 + 1.2 * 8**2 / 2
    product_variance = (1.3**2 + 0.4**2 / 12) * (20**2 + 10**2) - (1.3 * 20) ** 2
    sd = math.sqrt(8**2 * product_variance + (0.12 * 8**2 / 2) ** 2)
    assert (mean, sd) == pytest.approx((246.4, 106.1), abs=0.01)
    moments = hw.simulate_jib(8, 20, 0.5, 400_000, np.random.default_rng(0))
    assert (moments.mean(), moments.std()) == pytest.approx((mean, sd), rel=0.01)


def jib_moment(u_load, u_impact, u_weight, delta):
    median = 20 / math.sqrt(1 + delta**2)
    load = stats.lognorm.ppf(u_load, math.sqrt(math.log1p(delta**2)), scale=median)
    return (1.1 + 0.4 * u_impact) * load * 5 + stats.norm.ppf(u_weight, 1.2, 0.12) * 5**2 / 2


def test_old_program_keeps_to_three_lines_and_repeats_after_1024_trials(hw):
    pairs = hw.old_uniforms(2050).reshape(-1, 2)
    assert set(3 * pairs[:, 0] + pairs[:, 1] - 1 / 2048) == {1, 2, 3}
    assert pairs[pairs[:, 0] > 0.9, 1].max() < 0.301
    assert len(np.unique(pairs, axis=0)) == 1024
    assert (pairs[1024] == pairs[0]).all()


@pytest.mark.parametrize("delta", [0.1, 0.3, 0.5])
def test_old_program_errs_low_and_the_short_cut_errs_high(hw, delta):
    u = np.random.default_rng(0).random((3, 100_000))
    moments = jib_moment(*u, delta)
    old_pairs = hw.old_uniforms(2048).reshape(-1, 2)
    old = jib_moment(*old_pairs.T, u[2, :1024], delta)
    assert np.mean(old > np.quantile(moments, 0.99)) < 0.007
    assert np.mean(moments > jib_moment(0.95, 0.95, 0.95, delta)) < 0.03


def test_storm_is_neither_rare_nor_an_even_chance_for_any_student():
    # Near one half, a probability and its complement could not be told apart.
    ends = [NUMBERS[name][:2] for name in ("mean_gust", "gust_delta", "gust_limit")]
    for mean, delta, limit in itertools.product(*ends):
        scale = delta * mean * math.sqrt(6) / math.pi
        yearly = stats.gumbel_r.cdf(limit, mean - np.euler_gamma * scale, scale)
        assert 0.05 < 1 - yearly**25 < 0.43
