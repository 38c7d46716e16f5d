"""Lesson 09: response surfaces."""

from collections.abc import Callable
from typing import Any

import numpy as np

from helpers import expect
from helpers.exercises import exercise
from helpers.expect.forms import Array


def _line(x: Array, y: Array, at: float) -> float:
    return float(np.polyval(np.polyfit(x, y, 1), at))


@exercise(
    "09-transform",
    hints=[
        "The terms are a column of ones and a column of the roots of the masses.",
        "You may use `fit`. The surface that it returns gives an array, so take its first "
        "entry.",
    ],
)
def transform(predict_period: Any) -> None:
    expect.function(
        lambda *case: np.squeeze(expect.numbers(expect.call(predict_period, *case))),
        lambda m, t, new: _line(m**0.5, t, new**0.5),
        cases=[
            (np.array([100.0, 225, 400, 625]), np.array([0.92, 1.19, 1.52, 1.78]), 900.0),
            (np.array([20.0, 50, 90]), np.array([0.5, 0.66, 0.87]), 35.0),
        ],
        mistakes={
            "This is a straight line in the mass itself, with no transformation.": _line,
            "The runs are transformed, but the new mass is not.": lambda m, t, new: _line(
                m**0.5, t, new
            ),
            "The constant term is missing. It needs a column of ones.": lambda m, t, new: (
                m**0.5 @ t / m.sum() * new**0.5
            ),
            "The slope and the constant have changed places.": lambda m, t, new: np.polyval(
                np.polyfit(m**0.5, t, 1)[::-1], new**0.5
            ),
        },
    )


@exercise(
    "09-terms",
    hints=[
        "With two inputs there were six. Sort them into constant, linear, squared and cross "
        "terms.",
        "There is one cross term for each pair of inputs. How many pairs do ten inputs make?",
    ],
)
def terms(prediction: str) -> None:
    expect.choice(
        prediction,
        "b",
        mistakes={
            "a": "That leaves out the cross terms, one for each pair of inputs.",
            "c": "That counts each pair twice, but x₁x₂ and x₂x₁ are the same term.",
            "d": "That is the number of runs in a grid with three levels of each input. The "
            "quadratic has far fewer coefficients.",
        },
    )


def _power_law(
    log: Callable[[Array], Array] = np.log, back: Callable[[Any], Any] = np.exp
) -> Callable[[Array, Array], tuple[float, Array]]:
    def fitted(x: Array, y: Array) -> tuple[float, Any]:
        b = np.linalg.lstsq(np.column_stack([y**0, log(x)]), log(y))[0]
        return back(b[0]), b[1:]

    return fitted


def _runs(powers: list[float]) -> tuple[Array, Array]:
    """Nine runs of a power law, slightly disturbed so that no fit is perfect."""
    i = np.arange(1, 10)
    x = 2.5 + 1.5 * np.sin(np.outer(i, [1.0, 2.3, 4.9][: len(powers)]))
    return x, 7 * np.prod(x**powers, axis=1) * (1 + 0.03 * np.cos(3.0 * i))


@exercise(
    "09-power-law",
    hints=[
        "Take the logarithms of `x` and of `y`, and put a column of ones beside those of `x`.",
        "The first coefficient is ln a. The rest are the powers.",
    ],
)
def power_law(fit_power_law: Any) -> None:
    expect.function(
        fit_power_law,
        _power_law(),
        cases=[_runs([1, -2]), _runs([0.5, 3, -1])],
        mistakes={
            "The first result is a logarithm. The factor a is its exponential.": _power_law(
                back=float
            ),
            "Logarithms to base 10 have been undone with exp.": _power_law(log=np.log10),
            "The powers have been put through exp too. They are the slopes as they stand.": (
                lambda x, y: (_power_law()(x, y)[0], np.exp(_power_law()(x, y)[1]))
            ),
            "The result y is fitted as it stands. It needs its logarithm too.": lambda x, y: (
                _power_law()(x, np.exp(y))
            ),
        },
    )


def _residuals(a: Array, y: Array) -> Array:
    return y - a @ np.linalg.pinv(a) @ y


def _left_out(a: Array, y: Array) -> Array:
    """Each residual over one less its leverage, which needs no refitting."""
    return _residuals(a, y) / (1 - np.diag(a @ np.linalg.pinv(a)))


@exercise(
    "09-leave-one-out",
    hints=[
        "Loop over the runs. `np.delete(A, i, axis=0)` is `A` without row i.",
        "Fit to what is left with `np.linalg.lstsq`, and predict with the row that you left "
        "out.",
    ],
)
def leave_one_out(leave_one_out: Any) -> None:
    x = np.array([1.0, 2, 3, 5, 6, 8])
    expect.function(
        leave_one_out,
        _left_out,
        cases=[(np.vander(x[:4], 2), x[:4] ** 2), (np.vander(x, 3), 10 / x)],
        mistakes={
            "These are the ordinary residuals. Each run must be kept out of the fit that "
            "predicts it.": _residuals,
            "The sign is reversed. An error is actual less predicted.": lambda a, y: (
                -_left_out(a, y)
            ),
            "These are the predictions. Return their errors.": lambda a, y: y - _left_out(a, y),
            "The signs are lost. Keep them, since patches of one sign are a warning.": (
                lambda a, y: abs(_left_out(a, y))
            ),
        },
    )
