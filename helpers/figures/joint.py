"""Drawings of two random variables together."""

from collections.abc import Callable
from typing import Any

import matplotlib.pyplot as plt
import numpy as np

from helpers.expect.forms import Array


def draw_joint_density(
    density: Callable[[Array, Array], Array], grid: Array, labels: tuple[str, str]
) -> None:
    """A joint density as a surface and as contours, over the same grid on both axes."""
    x1, x2 = np.meshgrid(grid, grid)
    heights = density(x1, x2)
    figure = plt.figure(figsize=(8, 3.7))
    surface: Any = figure.add_subplot(1, 2, 1, projection="3d")
    surface.plot_surface(x1, x2, heights, cmap="Blues", rcount=40, ccount=40, ec="0.3", lw=0.2)
    surface.set(xlabel=labels[0], ylabel=labels[1], zticks=[])
    surface.set_zlabel("Density", labelpad=-12)
    surface.view_init(elev=30, azim=-70)
    surface.set_box_aspect((4, 4, 2.6), zoom=0.95)
    contours = figure.add_subplot(1, 2, 2)
    levels = heights.max() * np.array([0.01, 0.1, 0.3, 0.5, 0.7, 0.9])
    contours.contourf(x1, x2, heights, [*levels, 1.01 * heights.max()], cmap="Blues")
    contours.contour(x1, x2, heights, levels, colors="black", linewidths=0.7)
    contours.set(xlabel=labels[0], ylabel=labels[1], aspect="equal")


def draw_with_marginals(x1: Array, x2: Array, labels: tuple[str, str]) -> None:
    """A scatter plot, with the histogram of each variable along its own axis."""
    _, ((top, corner), (main, side)) = plt.subplots(
        2,
        2,
        figsize=(5.6, 4.4),
        sharex="col",
        sharey="row",
        width_ratios=[4, 1],
        height_ratios=[1, 4],
    )
    main.plot(x1, x2, ".", markersize=3)
    main.set(xlabel=labels[0], ylabel=labels[1])
    top.hist(x1, bins=40)
    side.hist(x2, bins=40, orientation="horizontal")
    for ax in (top, corner, side):
        ax.set_axis_off()
