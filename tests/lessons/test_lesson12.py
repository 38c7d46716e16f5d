"""Lesson 12's methods against the girder's exact mean and the Ishigami function's indices."""

import numpy as np
import pytest
from scipy import stats

from tests.lessons.notebook import definitions, printed

FIRST, TOTAL = [0.3139052, 0.4424111, 0], [0.5575889, 0.4424111, 0.2436837]


def test_the_exact_ishigami_values_are_printed():
    assert "Variance 13.8445879" in printed("12")
    for letter, values in (("S", FIRST), ("T", TOTAL)):
        for i, value in enumerate(values, start=1):
            assert f"{letter}{i}: exact {value:.7f}" in printed("12")


def test_the_ishigami_indices_come_out_within_their_error():
    lesson, rng = definitions("12"), np.random.default_rng(0)
    runs = np.array([lesson.sobol_indices(lesson.ishigami, 3, 2048, rng) for _ in range(40)])
    assert (abs(runs.mean(axis=0) - [FIRST, TOTAL]) < 5 * stats.sem(runs)).all()
    assert stats.sem(runs).max() < 0.003


@pytest.mark.parametrize(
    "method, gain", [("antithetic", 2), ("with_control", 6), ("latin", 5), ("sobol", 10)]
)
def test_each_method_is_unbiased_and_beats_plain_simulation(method, gain):
    lesson, rng = definitions("12"), np.random.default_rng(0)
    estimates = [getattr(lesson, method)(lesson.girder, 3, 1024, rng) for _ in range(100)]
    assert abs(np.mean(estimates) - 30.1958) < 5 * stats.sem(estimates)
    assert np.std(estimates) < 9.549 / 32 / gain


def test_a_latin_hypercube_has_one_point_in_every_slice():
    points = definitions("12").latin_points(50, 4, np.random.default_rng(0))
    assert (np.sort((50 * points).astype(int), axis=0).T == np.arange(50)).all()
