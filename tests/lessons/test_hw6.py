"""Homework 6: its numbers against independent truth."""

import math

import numpy as np
import pytest
from scipy import integrate, optimize, stats

from tests.lessons.notebook import agrees, definitions


@pytest.fixture(scope="module")
def hw():
    return definitions("hw6")


def test_pairs_have_the_moments_of_quadrature(hw, rng):
    u = (np.arange(20_000) + 0.5) / 20_000
    speed = 40 + 4 * np.polynomial.legendre.leggauss(8)[0][:, None]
    weights = np.polynomial.legendre.leggauss(8)[1] / 2
    distances = -3 * speed * np.log(u) + speed**2 / 1.8
    averages = (distances + distances[::-1, ::-1]) / 2
    mean = weights @ averages.mean(axis=1)
    variance = weights @ ((averages - mean) ** 2).mean(axis=1)
    assert (mean, variance**0.5) == pytest.approx((1011.85, 51.0), abs=0.1)
    assert agrees((hw.paired_distances(36, 44, 3, 200_000, rng) - mean) ** 2, variance)


def test_a_perfect_control_gives_its_exact_mean(hw, rng):
    exact = integrate.dblquad(lambda a, v: v**2 / (2 * a) / 12, 30, 50, 0.5, 1.1)[0]
    assert exact == pytest.approx(1073.178, abs=1e-3)
    v, a = rng.uniform(30, 50, 9), rng.uniform(0.5, 1.1, 9)
    assert hw.corrected_mean(v, a, v**2 / a) == pytest.approx((2 * exact, 0), abs=1e-6)


def test_wear_indices_match_scipy(hw, rng):
    means, sds = np.array([20, 2, 0.5]), np.array([8, 1.2, 0.45])
    laws = [stats.gamma((m / s) ** 2, scale=s**2 / m) for m, s in zip(means, sds)]
    found = stats.sobol_indices(func=lambda x: x.prod(axis=0), n=2**16, dists=laws, rng=rng)
    first, total = hw.wear_indices(means, sds)
    assert first == pytest.approx(found.first_order, abs=0.02)
    assert total == pytest.approx(found.total_order, abs=0.02)


def test_design_point_of_the_gale_matches_a_direct_search(hw):
    moment = stats.lognorm(math.sqrt(math.log(1.0225)), scale=600 / math.sqrt(1.0225))

    def distance(v):
        return math.hypot(
            *stats.norm.ppf([moment.cdf(v**2 / 4), stats.gumbel_r.cdf(v, 22, 2.5)])
        )

    best = optimize.minimize_scalar(distance, bounds=(25, 60))
    assert (best.fun, best.x) == pytest.approx((3.86131, 44.4071), rel=1e-4)
    assert hw.overturning(600, 22, 2.5) == pytest.approx((best.fun, best.x), rel=1e-4)


def test_late_probability_is_a_poisson_tail_with_the_stated_scatter(hw, rng):
    exact = stats.poisson.cdf(3, 20)  # fewer than four links are passed in the time
    assert exact == pytest.approx(3.20372e-6, rel=1e-5)
    runs = np.array([hw.late_probability(4, 0.1, 2, 1000, rng) for _ in range(1000)])
    assert agrees(runs, exact)
    assert agrees(1000 * (runs - exact) ** 2, 1.03238e-5**2)


@pytest.mark.parametrize(
    ("distance", "dim", "k", "law", "sd"),
    [
        (lambda z: 900 + 50 * z.sum(axis=1), 4, 4, stats.norm(900, 100), 330),
        (lambda z: 500 + 20 * (z**2).sum(axis=1), 2, 3, stats.chi2(2, 500, 20), 430),
    ],
)
def test_clear_distance_keeps_within_the_bias_and_scatter_allowed(
    hw, rng, distance, dim, k, law, sd
):
    runs = np.array([hw.clear_distance(distance, dim, k, 1000, rng) for _ in range(500)])
    assert runs.mean() == pytest.approx(law.isf(10.0**-k), abs=3)
    assert runs.std() < 0.9 * sd / math.sqrt(1000)
