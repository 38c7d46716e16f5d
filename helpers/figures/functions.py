"""Drawings for the lessons on functions of random variables and Taylor series."""

from collections.abc import Callable, Sequence
from typing import Any

import matplotlib.pyplot as plt
import numpy as np

from helpers.expect.forms import Array

Curve = Callable[[Any], Any]


def draw_mapping(
    g: Curve,
    f_x: Curve,
    f_y: Curve,
    x: Array,
    strips: Sequence[tuple[float, float]],
    labels: tuple[str, str],
) -> None:
    """The curve y = g(x), the density of X below it and that of Y beside it."""
    _, axes = plt.subplots(
        2, 2, figsize=(6.6, 4.8), width_ratios=[1, 2.4], height_ratios=[2.4, 1]
    )
    (beside, main), (corner, below) = axes
    corner.set_axis_off()
    y = g(x)
    main.plot(x, y, color="black")
    below.plot(x, f_x(x), color="black")
    beside.plot(f_y(y), y, color="black")
    for (low, high), colour, hatch in zip(strips, ["C0", "C1"], ["", "////"]):
        part = np.linspace(low, high, 30)
        style: dict[str, Any] = {"facecolor": colour, "alpha": 0.5, "hatch": hatch}
        below.fill_between(part, f_x(part), **style)
        beside.fill_betweenx(g(part), f_y(g(part)), **style)
        outline = [(low, y.min()), (low, g(low)), (x[0], g(low)), (x[0], g(high))]
        main.fill(*zip(*outline, (high, g(high)), (high, y.min())), **style)
    across, up = (x[0], x[-1]), (y.min(), y.max())
    main.set(xlim=across, ylim=up, xticklabels=[], yticklabels=[])
    below.set(xlim=across, ylim=(0, None), xlabel=labels[0], ylabel="Density", yticks=[])
    beside.set(ylim=up, xlim=(0, None), ylabel=labels[1], xlabel="Density", xticks=[])
