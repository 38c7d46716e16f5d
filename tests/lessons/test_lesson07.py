"""Lesson 07 against published values and derivatives taken by hand."""

import numpy as np
import pytest

from tests.lessons.notebook import definitions, printed


@pytest.mark.parametrize(
    "text",
    [
        "Mean 197.63 cm/s², sd 35.93 cm/s², COV 0.1818",
        "mean 3,750.7, sd 1,500.3",
        "mean 3,900.73, sd 1,515.21",
        "Mean 2,000 N/cm², sd 256.12",
        "Mean 2.0887, sd 0.6090",
        "the stress is 45.3345",
        "mean 30, sd 9.4345",
        "mean 30.196, sd 9.549",
        "mean 225, sd 18.75",
    ],
)
def test_reference_value_is_printed(text):
    assert text in printed("07")


def test_the_fixed_beam_agrees_with_derivatives_by_hand():
    per_kip, per_kip_per_ft = 12 * 30**3 / 192 / 5e5, 12 * 30**4 / 384 / 5e5
    mean = 20 * per_kip + 2 * per_kip_per_ft
    sd = np.linalg.norm([3 * per_kip, 0.2 * per_kip_per_ft, 0.06 * mean, 0.08 * mean])
    covariance = per_kip * 30 / 8 * 3**2 + per_kip_per_ft * 30**2 / 12 * 0.2**2
    assert f"mean {mean:.5f}, sd {sd:.4f} in" in printed("07")
    assert f"Covariance {covariance:.4f}" in printed("07")


def test_the_solutions_give_the_girders_moments():
    lesson = definitions("07")
    means, sds = np.array([3000.0, 10, 1000]), np.array([900, 0.5, 80])
    first = lesson.first_order(lesson.stress, means, np.diag(sds**2))
    assert first == pytest.approx((30, 9.4345), abs=1e-4)
    assert lesson.second_order_mean(lesson.stress, means, sds) == pytest.approx(30.192)
