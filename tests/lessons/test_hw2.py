"""Homework 2: its numbers against independent truth."""

import math

import numpy as np
import pytest
from scipy import integrate, stats

from helpers import check
from tests.lessons.notebook import definitions


@pytest.fixture(scope="module")
def hw():
    return definitions("hw2")


def power_moment(order, scale):
    wind = stats.weibull_min(2, scale=scale)
    rising = wind.expect(lambda v: (0.5 * v**3) ** order, lb=4, ub=12)
    return rising + 864**order * (wind.cdf(20) - wind.cdf(12))


def test_visible_check_of_the_power_is_centred_on_the_integral():
    mean = power_moment(1, 13)
    sd = math.sqrt(power_moment(2, 13) - mean**2)

    def shifted(by):
        return lambda scale, n, rng: (mean + by + rng.normal() / n, sd / math.sqrt(n))

    # The check allows about 21.8 kW, so these pin its centre to within 1 kW.
    verdicts = [check("hw2-power", shifted(by)).passed for by in (-23, -21, 21, 23)]
    assert verdicts == [False, True, True, False]


def test_power_estimate_lies_within_its_own_error_of_the_integral(hw):
    estimate, error = hw.average_power(8, 200_000, np.random.default_rng(0))
    assert abs(estimate - power_moment(1, 8)) < 5 * error < 5


@pytest.mark.parametrize(
    "limit, confidence, failures, stops",
    [(0.01, 0.95, 0, 299), (0.01, 0.95, 1, 473), (0.05, 0.9, 2, 105)],
)
def test_stops_are_the_first_whose_exact_bound_is_under_the_limit(
    hw, limit, confidence, failures, stops
):
    def bound(n):
        return stats.binomtest(failures, n, alternative="less").proportion_ci(confidence).high

    assert bound(stops) <= limit < bound(stops - 1)
    assert hw.stops_needed(limit, confidence, failures) == stops


def test_power_density_integrates_to_the_chance_of_the_matching_winds(hw):
    area, _ = integrate.quad(hw.power_density, 0.5 * 4**3, 0.5 * 12**3, args=(0.5, 8))
    assert area == pytest.approx(math.exp(-0.25) - math.exp(-2.25))


def test_yaw_risk_matches_a_count(hw):
    kept = np.cos(np.radians(np.random.default_rng(0).normal(5, 10, 400_000))) ** 2
    for share in (0.9, 0.95):
        assert hw.yaw_risk(share, 5, 10) == pytest.approx(np.mean(kept < share), abs=0.003)


def test_clearance_matches_a_simulation(hw):
    cov = [[0.01, 0, 0], [0, 0.36, 0.42], [0, 0.42, 1]]
    g, b, t = np.random.default_rng(0).multivariate_normal([4, 2.5, 1.5], cov, 200_000).T
    y = g - b + 0.4 * t
    exact = hw.clearance([4, 2.5, 1.5], [0.1, 0.6, 1], 0.7)
    assert exact == pytest.approx((y.mean(), y.std()), abs=0.005)
