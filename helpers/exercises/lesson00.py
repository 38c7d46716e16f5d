"""Lesson 00: start here."""

from typing import Any

import numpy as np

from helpers import expect, mistakes
from helpers.exercises import exercise


@exercise(
    "00-worst-case",
    hints=[
        "The stack is tallest when every spacer is as thick as it is allowed to be.",
        "One spacer can be 10.1 mm thick, and there are five of them.",
    ],
)
def worst_case(tallest: Any) -> str:
    expect.value(
        tallest,
        50.5,
        rtol=1e-6,
        name="tallest",
        mistakes={
            "This is the nominal height. Each spacer may be thicker than 10 mm.": 50,
            "The tolerance is counted once, but every spacer has its own.": 50.1,
            "This is the shortest stack, and we want the tallest.": 49.5,
            "This is for three spacers, and this stack has five.": 30.3,
            "A spacer can be 0.1 mm over size. The 0.2 mm is its whole range.": 51,
            "This is only the excess over 50 mm. Give the whole height.": 0.5,
        },
    )
    return "That is right, and this is what a pass looks like."


@exercise(
    "00-share-within",
    hints=[
        "Make two arrays of `True` and `False`, one for each limit.",
        "Join them with `&`, each comparison in its own brackets. Python's `and` does not "
        "work on arrays.",
        "The mean of an array of `True` and `False` is the share that is `True`.",
    ],
)
def within(share_within: Any) -> None:
    # Some values lie on a limit, and the two sides hold different numbers of values.
    cases = [
        (np.array([9.93, 10.08, 10.01, 9.97, 10.04]), 9.95, 10.05),
        (np.arange(1.0, 11.0), 2.0, 7.0),
        (np.array([-3.0, 0.5, -1.0, 8.0, 2.5, 4.0, 6.0, 1.0]), -2.0, 1.0),
    ]

    def share(x: np.ndarray, low: float, high: float) -> float:
        return float(np.mean((x >= low) & (x <= high)))

    expect.function(
        share_within,
        share,
        cases=cases,
        mistakes={
            "This is a count. A share is out of all the values.": [3, 6, 3],
            mistakes.PERCENT: lambda *case: 100 * share(*case),
            "This is the share outside the limits.": lambda *case: 1 - share(*case),
            "A value that lies exactly on a limit counts as within.": [3 / 5, 4 / 10, 2 / 8],
            "Only the lower limit is tested.": lambda x, low, high: np.mean(x >= low),
            "Only the upper limit is tested.": lambda x, low, high: np.mean(x <= high),
            "Every value is above `low` or below `high`. It has to be both.": 1.0,
        },
    )


@exercise(
    "00-jam",
    hints=[
        "Draw `n` holes and `n` pins, with one call of `rng.uniform` for each.",
        "Compare the two arrays, and take the mean of the result.",
    ],
)
def jam(jam_probability: Any) -> None:
    # The ranges are 0.1 wide and overlap by 0.06, so the jams fill a corner of a square.
    expect.probability(
        jam_probability,
        0.6**2 / 2,
        mistakes={
            "One of the two parts seems fixed at its average size. Both of them vary.": 0.1,
            "No pin ever jams. Does each part have a random draw of its own?": 0.0,
            "The pin and the hole seem to be drawn from the same range.": 0.5,
        },
    )
