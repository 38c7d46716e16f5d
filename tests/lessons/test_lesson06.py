"""Lesson 06 against published values and exact quadrature."""

import re

import numpy as np
import pytest
from scipy import integrate, stats

from tests.lessons.notebook import definitions, printed


@pytest.mark.parametrize(
    "text", ["formula 51.2", "ours 18.040", "handbook 16.657", "approximate 0.1789"]
)
def test_reference_value_is_printed(text):
    assert text in printed("06")


def test_the_simulated_quotient_has_the_published_spread():
    (sd,) = re.findall(r"simulated (\S+) ± \S+, approximate 0.1789", printed("06"))
    assert float(sd) == pytest.approx(0.183, abs=0.001)


def test_the_area_of_a_normal_diameter_is_noncentral_chi_squared():
    a = np.array([0.05, 0.7, 3.0])
    exact = stats.ncx2.pdf(a, df=1, nc=(1 / 0.8) ** 2, scale=np.pi / 4 * 0.8**2)
    assert definitions("06").two_branches(a, stats.norm(1, 0.8)) == pytest.approx(exact)


@pytest.mark.parametrize("rho", [-0.8, 0, 0.6])
def test_the_product_formula_agrees_with_gauss_hermite_quadrature(rho):
    z, w = np.polynomial.hermite_e.hermegauss(5)
    w = np.outer(w, w) / w.sum() ** 2
    y = (10 + 2 * z[:, None]) * (5 + rho * z[:, None] + np.sqrt(1 - rho**2) * z)
    sd = np.sqrt((w * y**2).sum() - (w * y).sum() ** 2)
    assert definitions("06").product_sd(10, 5, 2, 1, rho) == pytest.approx(sd)


def test_the_density_of_the_travel_time_integrates_to_one():
    density = definitions("06").time_density
    assert integrate.quad(density, 25, 100, args=(100, 1, 4))[0] == pytest.approx(1)
