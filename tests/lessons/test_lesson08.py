"""Lesson 08's samplers and printed results against closed forms."""

import re

import numpy as np
import pytest
from scipy import stats

from tests.lessons.notebook import definitions, printed


def test_each_simulated_chance_for_the_footings_is_near_the_exact_one():
    found = re.findall(r"([\d.]+) ± ([\d.]+) \(exact ([\d.]+)\)", printed("08"))
    assert len(found) == 4
    for estimate, error, exact in np.array(found, dtype=float):
        assert abs(estimate - exact) < 5 * error + 5e-5


def test_a_wandering_series_forgets_geometrically():
    series = definitions("08").wander(0.9, 12, 100_000, np.random.default_rng(0))
    assert np.cov(series.T)[3, 3:] == pytest.approx(0.9 ** np.arange(9), abs=0.025)


def test_three_persistent_bad_days_have_the_orthant_probability():
    lesson = definitions("08")
    runs = lesson.has_run(lesson.wander(0.8, 3, 200_000, np.random.default_rng(0)) > 0, 3)
    exact = 1 / 8 + np.arcsin([0.8, 0.8, 0.64]).sum() / (4 * np.pi)
    assert abs(runs.mean() - exact) < 5 * stats.sem(runs)


def test_nataf_keeps_the_rank_correlation_of_the_normals():
    storms = definitions("08").sample_storms(0.8, 50_000, np.random.default_rng(0))
    assert stats.spearmanr(storms)[0] == pytest.approx(6 / np.pi * np.arcsin(0.4), abs=0.01)
