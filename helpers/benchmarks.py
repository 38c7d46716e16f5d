"""Published reliability problems, in standard normal space, with their exact answers.

The definitions are those of the OpenTURNS benchmark collection, which takes the RP problems
from TNO's repository of reliability problems. The four-branch system is from Waarts (2000).
"""

import functools
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import integrate, signal, stats
from scipy.special import ndtr

from helpers.expect.forms import Array

__all__ = ["Problem", "problems"]

_RP8_MEANS = np.array([120.0, 120, 120, 120, 50, 40])
_RP8_SDS = np.array([12.0, 12, 12, 12, 10, 8])
_RP8_FACTORS = np.array([1, 2, 2, 1, -5, -5])


class Problem(NamedTuple):
    """`g` maps points of shape (n, dim) to n values, and `exact` is the chance that g ≤ 0."""

    g: Callable[[Array], Array]
    dim: int
    exact: float


@functools.cache
def problems() -> dict[str, Problem]:
    """The six problems, by name."""

    def parabola(beta: float, reach: float) -> float:
        return _over_normal(lambda v: ndtr(-beta - 0.2 * v**2), reach)

    bar = _over_normal(lambda z: ndtr(15 - _lognormal(z, 300, 30) * 100 * np.pi / 5000), 9)
    return {
        "R − S": Problem(r_minus_s, 2, ndtr(-np.sqrt(2))),
        "Axial bar": Problem(axial_bar, 2, bar),
        "RP22": Problem(curved, 2, parabola(2.5, 9)),
        "Four branches": Problem(four_branches, 2, 2 * ndtr(-3.5) + 2 * parabola(3, 3.5)),
        "RP8": Problem(six_lognormals, 6, _by_convolution()),
        "RP107": Problem(ten_normals, 10, ndtr(-5)),
    }


def r_minus_s(z: Array) -> Array:
    return (4 + z[:, 0]) - (2 + z[:, 1])


def axial_bar(z: Array) -> Array:
    return _lognormal(z[:, 0], 300, 30) - (75_000 + 5000 * z[:, 1]) / (100 * np.pi)


def curved(z: Array) -> Array:
    return 2.5 - z.sum(axis=1) / np.sqrt(2) + 0.1 * (z[:, 0] - z[:, 1]) ** 2


def four_branches(z: Array) -> Array:
    along, across = abs(z.sum(axis=1)) / np.sqrt(2), abs(z[:, 0] - z[:, 1])
    return np.minimum(3 + 0.1 * across**2 - along, 7 / np.sqrt(2) - across)


def six_lognormals(z: Array) -> Array:
    return _lognormal(z, _RP8_MEANS, _RP8_SDS) @ _RP8_FACTORS


def ten_normals(z: Array) -> Array:
    return 5 * np.sqrt(10) - z.sum(axis=1)


def _lognormal(z: Array | float, mean: Array | float, sd: Array | float) -> Array:
    variance = np.log1p((sd / mean) ** 2)
    return mean * np.exp(np.sqrt(variance) * z - variance / 2)


def _over_normal(f: Callable[[Array], Array], reach: float) -> float:
    z = np.linspace(-reach, reach, 2001)
    return float(integrate.simpson(stats.norm.pdf(z) * f(z), x=z))


def _by_convolution() -> float:
    """RP8 is a sum of six terms: the resistances' density against the loads' exceedance."""
    x, step = np.linspace(0, 2000, 40_001, retstep=True)
    sums = []
    for part in (slice(0, 4), slice(4, 6)):
        chances = np.ones(1)
        for mean, sd, factor in zip(_RP8_MEANS[part], _RP8_SDS[part], abs(_RP8_FACTORS[part])):
            shape = np.sqrt(np.log1p((sd / mean) ** 2))
            density = stats.lognorm.pdf(x, shape, scale=factor * _lognormal(0, mean, sd))
            chances = signal.fftconvolve(chances, density * step)[: len(x)]
        sums.append(chances)
    resistance, load = sums
    return float(load @ (resistance.cumsum() - resistance / 2))
