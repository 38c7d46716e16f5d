"""Pictures of what a random number generator produces."""

from collections.abc import Mapping, Sequence

import matplotlib.pyplot as plt
import numpy as np
from numpy.typing import NDArray

Streams = Mapping[str, NDArray[np.float64]]


def plot_path(fresh: Sequence[int], repeats: Sequence[int]) -> None:
    """A generator's states in order: the new ones, then those that have come before."""
    states = [*fresh, *repeats]
    steps = np.arange(len(states))
    plt.plot(steps, states, color="0.8", linewidth=0.8)
    plt.plot(steps[: len(fresh)], fresh, "o", markersize=4, label="new state")
    plt.plot(steps[len(fresh) :], repeats, "x", color="C1", label="seen before")
    plt.ylim(-400, 10_400)
    plt.xlabel("Step")
    plt.ylabel("State")
    plt.title(f"Seed {fresh[0]:04d}: first repeat at step {len(fresh)}")
    plt.legend(loc="lower right", bbox_to_anchor=(1, 0.98), ncols=2)


def plot_histograms(streams: Streams, n_bins: int) -> None:
    """A histogram of each stream, against the count expected of uniform numbers."""
    _, axes = plt.subplots(1, len(streams), figsize=(7.6, 2.8), sharey=True)
    for ax, (name, u) in zip(axes, streams.items()):
        ax.hist(u, bins=n_bins, range=(0, 1), edgecolor="white")
        ax.axhline(len(u) / n_bins, color="black", linestyle="--", linewidth=1.2)
        ax.set(title=name, xlabel="$u$", xticks=[0, 0.5, 1])
    axes[0].set_ylabel("Draws in the bin")


def plot_pairs(streams: Streams, width: float = 1.0) -> None:
    """Each draw against the one before, wherever the one before is below `width`."""
    _, axes = plt.subplots(1, len(streams), figsize=(7.6, 3.1), sharey=True)
    for ax, (name, u) in zip(axes, streams.items()):
        inside = u[:-1] < width
        ax.plot(u[:-1][inside], u[1:][inside], ".", markersize=2.5)
        ax.set(title=name, xlabel="This draw, $u_i$", xlim=(0, width), ylim=(0, 1))
        ax.set_xticks([0, width / 2, width], ["0", f"{width / 2:g}", f"{width:g}"])
        ax.set_box_aspect(1)
    axes[0].set_ylabel("Next draw, $u_{i+1}$")


def plot_triples(streams: Streams) -> None:
    """Successive triples as points in a cube, from where RANDU's planes are seen edge on."""
    _, axes = plt.subplots(1, len(streams), figsize=(7.6, 4.0), subplot_kw={"projection": "3d"})
    for ax, (name, u) in zip(axes, streams.items()):
        ax.plot(*u.reshape(-1, 3).T, ".", markersize=2)
        ax.set(title=name, xlabel="$u_i$", ylabel="$u_{i+1}$", zlabel="$u_{i+2}$")
        ax.set(xticks=[0, 0.5, 1], yticks=[0, 0.5, 1], zticks=[0, 0.5, 1])
        ax.set_proj_type("ortho")
        ax.set_box_aspect((1, 1, 1), zoom=0.88)
        # This line of sight is at right angles to (9, -6, 1), the normal of the planes.
        ax.view_init(elev=15, azim=-125.11)
