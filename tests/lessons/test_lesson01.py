"""Lessons 00 and 01 against a count of every outcome, and published values."""

import itertools
import math

import numpy as np
import pytest
from scipy import stats

from helpers.exercises import lesson01
from tests.lessons.notebook import definitions, printed


@pytest.mark.parametrize(
    "text",
    [
        "14 days: 0.647949",
        "56 days: 0.989562",
        "56 days: exact 3.4375",
        "365 days: exact 22.75",
        "13 days, 7 acceptable, 1 harmful run",
        "Ways:  1  2  3  4  5  6  5  4  3  2  1",
    ],
)
def test_reference_value_is_printed(text):
    assert text in printed("01")


@pytest.mark.parametrize("days", [3, 4, 6, 14])
def test_the_formulas_agree_with_a_list_of_every_record(days):
    lesson = definitions("01")
    records = ["".join(record) for record in itertools.product("AU", repeat=days)]
    harmed = np.mean(["UUU" in record for record in records])
    assert lesson.exact_damage(0.5, days) == pytest.approx(harmed)
    assert lesson01.damage(days) == pytest.approx(harmed)
    runs = np.mean([lesson.count_runs(record) for record in records])
    assert lesson.expected_runs(days) == pytest.approx(runs)


def test_one_stack_in_48_is_too_tall():
    assert stats.irwinhall(3).sf(2.5) == pytest.approx(1 / 48)
    heights = definitions("00").stack_heights(200_000, np.random.default_rng(0))
    assert abs(np.mean(heights > 30.2) - 1 / 48) < 5 * math.sqrt(1 / 48 / 200_000)
