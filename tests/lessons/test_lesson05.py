"""Lesson 05 against closed forms and SciPy."""

import numpy as np
import pytest
from scipy import stats

from helpers.exercises import lesson05
from tests.lessons.notebook import definitions, printed


@pytest.mark.parametrize(
    "text", ["15,707.96 m², with sd 35,124", "0.01: 38,032 trials", "0.0001: 3,841,216 trials"]
)
def test_reference_value_is_printed(text):
    assert text in printed("05")


def test_the_gates_integral_is_the_closed_form_for_two_lognormals():
    var = np.log1p(np.array([0.15, 0.1]) ** 2)
    beta = np.diff(np.log([280, 500]) - var / 2)[0] / np.sqrt(var.sum())
    assert f"Exact: {stats.norm.cdf(-beta):.5f}" in printed("05")


def test_the_capped_area_agrees_with_quadrature():
    lesson = definitions("05")
    mean, sd = lesson05.capped(50_000)
    assert mean == pytest.approx(lesson.expected(lambda d: min(lesson.area(d), 50_000)))
    variance = lesson.expected(lambda d: (min(lesson.area(d), 50_000) - mean) ** 2)
    assert sd**2 == pytest.approx(variance, rel=1e-5)
    assert round(100 * (1 - mean / 15_707.96)) == 28


def test_a_run_stops_at_its_precision_or_at_its_limit():
    run_until, rng = definitions("05").run_until, np.random.default_rng(0)
    *_, (before, _), (k, n) = run_until(lambda n, rng: rng.random(n) < 0.002, 0.1, rng)
    assert before < 100 <= k and n % 5000 == 0
    assert run_until(lambda n, rng: np.zeros(n), 0.1, rng, most=20_000)[-1] == (0, 20_000)
