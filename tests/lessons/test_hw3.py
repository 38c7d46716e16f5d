"""Homework 3: its numbers against independent truth."""

import numpy as np
import pytest
from scipy import integrate, optimize, stats

from helpers import check
from tests.lessons.notebook import definitions


@pytest.fixture(scope="module")
def hw():
    return definitions("hw3")


def test_second_order_length_closes_on_the_true_mean_as_the_scatter_shrinks(hw):
    z, weights = np.polynomial.hermite_e.hermegauss(10)
    v, drag = 30 + 0.45 * z, 0.3 + 0.006 * (-0.5 * z + 0.75**0.5 * z[:, None])
    exact = np.average(v**2 / (19.62 * drag), weights=np.outer(weights, weights))
    error = hw.second_order_length(30, 0.45, 0.22, 0.006, -0.5, 0.08) - exact
    assert abs(error) < 0.002 * (exact - 30**2 / (19.62 * 0.3))


def test_energy_moments_match_a_simulation_with_little_scatter(hw):
    means = np.array([30.0, 32.0, 12.0])
    cov = np.array([[36, -9, 0], [-9, 9, 1.5], [0, 1.5, 1]]) / 100
    m, v, h = np.random.default_rng(0).multivariate_normal(means, cov, 200_000).T
    energy = m * (v**2 / 2 - 9.81 * h)
    assert hw.energy_moments(means, cov) == pytest.approx(
        (energy.mean(), energy.std()), rel=0.008
    )


def test_study_of_a_sum_leaves_the_exact_standard_deviation(hw):
    after = hw.sd_after_study(lambda x: x[0] - 2 * x[1], np.zeros(2), np.array([6.0, 4.0]))
    assert after == pytest.approx([np.hypot(3, 8), np.hypot(6, 4)])


def test_fits_recover_the_curves_that_made_their_data(hw):
    v, r = np.linspace(16, 40, 8), np.tile([0.2, 0.3], 4)
    lengths = 4 + 0.3 * v + 0.05 * v**2 / (r + 0.1)
    assert hw.fit_ramp(v, r, lengths) == pytest.approx((4, 0.3, 0.05, 0), abs=1e-9)

    def kinked(v):
        return v**2 / 7 + np.maximum(v**2 - 900, 0) / 10

    new = np.array([39.0, 17.0, 30.5])
    assert hw.predict_length(v, kinked(v), 30, new) == pytest.approx(kinked(new))


def test_visible_check_of_the_overrun_accepts_the_integral():
    def by_quadrature(model, bed_length, n, rng):
        """Three speeds at each of three resistances fix the quadratic."""
        speeds, levels = [22, 28, 34], [0.2, 0.25, 0.3]
        along = [np.polyfit(speeds, [model(v, r) for v in speeds], 2) for r in levels]
        r = np.linspace(0.07, 0.43, 2001)
        a, b, c = (np.vander(r, 3) @ np.polyfit(levels, along, 2)).T
        root = np.sqrt(np.maximum(b**2 - 4 * a * (c - bed_length), 0))
        low, high = stats.norm.cdf([(-b - root) / (2 * a), (root - b) / (2 * a)], 28, 3)
        found.append(1 - np.average(high - low, weights=stats.norm.pdf(r, 0.25, 0.03)))
        return rng.binomial(n, found[-1]) / n

    found = []
    assert check("hw3-overrun", by_quadrature).passed
    assert found[0] == pytest.approx(0.0522, abs=1e-4)


def test_detailed_model_agrees_with_an_ode_solver(hw):
    def slope(x, v):
        grip = 0.25 * min(1, 0.2 + x / 30) * (0.5 if v[0] > 30 else 1)
        return -(9.81 * (grip + 0.1) + 1e-4 * v**2) / v

    def crawling(x, v):
        return v[0] - 0.5

    crawling.terminal = True
    for speed in (20, 36):
        run = integrate.solve_ivp(slope, (0, 500), [speed], events=crawling, rtol=1e-8)
        assert hw.stopping_length(speed) == pytest.approx(run.t[-1], abs=0.5)


def test_colleague_is_ten_times_too_hopeful(hw):
    true, his = (
        optimize.brentq(lambda v, f=f: f(v) - 210, 20, 45)
        for f in (hw.stopping_length, hw.colleague_surface)
    )
    assert (true, his) == pytest.approx((35.4, 37.7), abs=0.06)
    assert stats.norm.sf(true, 28, 3) == pytest.approx(0.007, abs=0.0005)
    assert stats.norm.sf(his, 28, 3) == pytest.approx(0.0006, abs=0.00001)


def test_rounded_lengths_give_the_two_slopes_in_the_question(hw):
    def slope(v, step):
        low, high = (round(hw.stopping_length(v + side * step), 1) for side in (-1, 1))
        return (high - low) / (2 * step)

    assert {round(slope(v, 0.003), 1) for v in np.linspace(27.9, 28.1, 21)} == {0, 16.7}
    assert slope(28, 0.6) == pytest.approx(8, rel=0.02)
    assert slope(28, 6) > 9
