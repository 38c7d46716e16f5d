"""Drawings of standard normal space."""

from collections.abc import Callable

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle

from helpers.expect.forms import Array


def draw_space(
    g: Callable[[Array], Array],
    window: tuple[float, float, float, float] = (-5, 5, -5, 5),
    ax: Axes | None = None,
) -> None:
    """The failure region of a two-input `g`, with circles of equal density one unit apart."""
    ax = ax or plt.gca()
    z1, z2 = np.meshgrid(np.linspace(*window[:2], 160), np.linspace(*window[2:], 160))
    values = g(np.column_stack([z1.ravel(), z2.ravel()])).reshape(z1.shape)
    ax.contourf(z1, z2, values, [-np.inf, 0], colors=["C1"], alpha=0.14)
    ax.contour(z1, z2, values, [0], colors="black", linewidths=1.5)
    for radius in range(1, 7):
        ax.add_patch(Circle((0, 0), radius, fill=False, color="0.8", linewidth=0.7))
    ax.plot(0, 0, "k+")
    ax.set(aspect="equal", xlim=window[:2], ylim=window[2:], xlabel="$z_1$", ylabel="$z_2$")
