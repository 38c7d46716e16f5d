"""Lesson 13: rare events."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.special import ndtr

from helpers import expect
from helpers import mistakes as words
from helpers.exercises import exercise
from helpers.expect import chance
from helpers.expect.forms import Array
from helpers.verdict import KnownMistake, WrongAnswer


def _panel(
    resistance: Callable[[Array], Array] = lambda z: 9 + 6 * ndtr(z),
    load: Callable[[Array], Array] = lambda z: -1.5 * np.log(ndtr(-z)),
) -> Callable[[Array], Array]:
    return lambda z: resistance(z[:, 0]) - load(z[:, 1])


@exercise(
    "13-transform",
    hints=[
        "`stats.norm.cdf(z)` turns the whole table into uniform numbers.",
        "Put `u[:, 0]` and `u[:, 1]` through the two inverse CDFs of lesson 03, and subtract.",
    ],
)
def transform(panel: Any) -> None:
    expect.function(
        panel,
        _panel(),
        cases=[(np.array([[0, 0.5], [-1.5, 2], [0.7, -1], [-2, 4]]),)],
        mistakes={
            "The load falls as its z rises. Use the true inverse CDF, with 1 − u.": _panel(
                load=lambda z: -1.5 * np.log(ndtr(z))
            ),
            words.RATE_FOR_SCALE: _panel(load=lambda z: -np.log(ndtr(-z)) / 1.5),
            "The resistance runs from 9 to 24. SciPy's `uniform` takes the width, not the "
            "upper end.": _panel(resistance=lambda z: 9 + 15 * ndtr(z)),
            "The sign is reversed. The margin is positive when the panel is safe.": (
                lambda z: -_panel()(z)
            ),
            "The two columns have changed places.": lambda z: _panel()(z[:, ::-1]),
        },
    )


@exercise(
    "13-curvature",
    hints=[
        "Sketch the origin, the parabola, and its tangent at the nearest point.",
        "FORM counts all that lies beyond the tangent. Does all of that really fail?",
    ],
)
def curvature(prediction: str) -> None:
    expect.choice(
        prediction,
        "b",
        mistakes={
            "a": "Normal inputs are not enough. The limit state must be flat as well.",
            "c": "That would need failures on the near side of the tangent. Are there any?",
            "d": "The design point depends only on where g is zero, however it is written.",
        },
    )


def either_side(z: Array) -> Array:
    return 3 - abs(z[:, 0])


def tilted(z: Array) -> Array:
    return 3 - z.sum(axis=1) / np.sqrt(z.shape[1])


def _beyond(g: Any, distance: float) -> float:
    return (2 if g is either_side else 1) * ndtr(-distance)


def _widened_sd(g: Any, dim: int, spread: float) -> float:
    """The squared weight times the sampling density is again a normal density."""
    narrowing = np.sqrt(2 - spread**-2)
    return np.sqrt((spread / narrowing) ** dim * _beyond(g, 3 * narrowing) - _beyond(g, 3) ** 2)


@exercise(
    "13-widened",
    hints=[
        "The weight is the true density at the point, over the density that you drew it from.",
        "Both densities are products over the inputs. `stats.norm.pdf(z, 0, spread)` gives "
        "every factor of the second.",
        "Average the weight times the failure indicator over all n trials.",
    ],
)
def widened(widened_probability: Any) -> None:
    expect.estimate(
        widened_probability,
        lambda g, dim, spread: _beyond(g, 3),
        _widened_sd,
        cases=[(either_side, 2, 2.0), (tilted, 3, 2.5)],
        n=2000,
        repeats=12,
        mistakes={
            "The failures are counted without their weights.": lambda g, dim, s: _beyond(
                g, 3 / s
            ),
            "The constants in front of the two densities differ, and their ratio is missing "
            "from the weight.": lambda g, dim, s: _beyond(g, 3) / s**dim,
            "The ratio of the densities' constants is applied once. Each input brings it.": (
                lambda g, dim, s: _beyond(g, 3) / s ** (dim - 1)
            ),
            "The ratio of the densities' constants is upside down.": lambda g, dim, s: (
                _beyond(g, 3) / s ** (2 * dim)
            ),
            "The weights are averaged over the failures only. The safe trials count too, as "
            "zeros.": lambda g, dim, s: _beyond(g, 3) / _beyond(g, 3 / s),
            "The weights of all the trials are averaged, whether they fail or not.": 1.0,
        },
    )


def common(z: Array) -> Array:
    return 0.5 - z[:, 0]


def two_sided(z: Array) -> Array:
    return 40 * (2.3 - abs(z[:, 1]))


def moderate(z: Array) -> Array:
    return 2.65 - z.sum(axis=1) / np.sqrt(2)


def rare(z: Array) -> Array:
    return 0.05 * (5.15 - z.sum(axis=1) / np.sqrt(z.shape[1]))


PER_LEVEL, REPEATS = 600, 10
# The limit state, its inputs, Pf, and the most that the logarithm of one estimate may scatter.
# Each is about one and a half times what the componentwise Metropolis method shows.
SUBSET_CASES = [
    (common, 1, ndtr(-0.5), 0.1),
    (two_sided, 2, 2 * ndtr(-2.3), 0.33),
    (moderate, 2, ndtr(-2.65), 0.5),
    (rare, 3, ndtr(-5.15), 1.2),
]


@exercise(
    "13-subset",
    hints=[
        "Start from `by_thresholds`. In each pass of the loop, take the threshold from "
        "`np.quantile(values, 0.1)`.",
        "If the threshold is above zero, multiply p by the share that meet it, and populate. "
        "Otherwise leave the loop.",
        "After the loop, one factor is left: the share of the current values that are zero "
        "or below.",
    ],
)
def subset(subset_simulation: Any) -> None:
    """An estimate is skewed, so the test is on the mean of its logarithm."""
    exact = np.array([p for _, _, p, _ in SUBSET_CASES])
    sd = np.array([sd for *_, sd in SUBSET_CASES])
    estimates = np.array(
        [
            [_one_run(subset_simulation, g, dim, repeat) for repeat in range(REPEATS)]
            for g, dim, _, _ in SUBSET_CASES
        ]
    )
    logs = np.log(np.clip(estimates, 1e-300, None))
    error = sd / np.sqrt(REPEATS)

    def gaps(centre: Any) -> Array:
        """In standard errors, allowing for the logarithm's lying low by half its variance."""
        return np.maximum(abs(logs.mean(axis=1) - np.log(centre)) - sd**2 / 2, 0) / error

    worst = int(gaps(exact).argmax())
    came = (
        f"On a problem whose failure probability is {exact[worst]:.2g}, {REPEATS} runs with "
        f"{PER_LEVEL} points a level gave from {estimates[worst].min():.2g} to "
        f"{estimates[worst].max():.2g}."
    )
    if not chance.rejected([("mean of logarithms", chance.normal_p(z)) for z in gaps(exact)]):
        expect.that(np.ptp(estimates, axis=1).any(), came, diagnosis=_UNCHANGING)
        return

    whole_levels = 10.0 ** np.ceil(np.log10(exact))
    known = {
        "The estimate is ten times too small: one factor of 0.1 too many.": exact / 10,
        "The estimate is ten times too large: one factor of 0.1 too few.": exact * 10,
        "The last factor is missing: the share of the final points that fail.": whole_levels,
        "The last factor is taken as 0.1. It is the share of the final points that fail.": (
            whole_levels / 10
        ),
        "This is the last factor alone. The earlier levels' shares multiply it.": (
            exact / whole_levels
        ),
        words.PERCENT: exact * 100,
    }
    diagnosis = min(known, key=lambda text: gaps(known[text]).max())
    if gaps(known[diagnosis]).max() < 3:
        raise KnownMistake(f"{diagnosis}\n{came}")
    if gaps(exact)[0] < 3 and np.median(estimates[-1]) < 1e-12:
        raise KnownMistake(f"{_STUCK}\n{came}")
    if gaps(exact)[0] < 3 and gaps(exact)[-1] > 3 and logs[-1].mean() > np.log(exact[-1]):
        came += " When a move is refused, is the old point counted again?"
    raise WrongAnswer(f"{came} The gap is more than sampling error can explain.")


_UNCHANGING = (
    "Every run gives the same number. Either a generator is re-seeded inside the function, or "
    "it returns a constant, which is not an estimate."
)
_STUCK = (
    "The rare failure is never reached. Is the threshold the 10 % quantile, are there enough "
    "levels, and do the survivors move to new points inside the region?"
)


def _one_run(f: Any, g: Any, dim: int, repeat: int) -> float:
    rng = chance.generator("subset", g.__name__, repeat)
    result = expect.call(f, g, dim, PER_LEVEL, rng)
    return float(expect.numbers(result, (), "The result of `subset_simulation`"))
