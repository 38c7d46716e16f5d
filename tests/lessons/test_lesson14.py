"""Lesson 14 against the published record and its fits."""

import re

import numpy as np
import pytest

from helpers.data import big_sandy_floods
from tests.lessons.notebook import definitions, printed


def test_the_record_is_the_published_one():
    years, peaks = big_sandy_floods()
    assert years.tolist() == list(range(1930, 1974))
    assert (round(peaks.mean()), peaks.min(), peaks.max()) == (5855, 1200, 17_000)
    old = big_sandy_floods(historical=True)
    assert dict(zip(*old)) == {1897: 25_000, 1919: 21_000, 1927: 18_500}


@pytest.mark.parametrize(
    "pattern",
    [
        "Our search:  location 4307.3, scale 2517.0",
        "Gumbel .* 15,886",
        "Lognormal .* 20,206",
        "GEV .* 20,062",
    ],
)
def test_reference_value_is_printed(pattern):
    assert re.search(pattern, printed("14"))


def test_the_bootstrap_interval_is_the_published_one():
    ends = re.search(r"Gumbel .* interval (\S+) to (\S+)", printed("14")).groups()
    assert [int(end.replace(",", "")) for end in ends] == pytest.approx(
        [12_800, 19_200], abs=400
    )


def test_the_bootstrap_of_a_mean_has_the_textbook_error():
    peaks = big_sandy_floods().peak
    means = definitions("14").bootstrap(np.mean, peaks, 5000, np.random.default_rng(0))
    assert means.std() == pytest.approx(peaks.std() / 44**0.5, rel=0.05)
