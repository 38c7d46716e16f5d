"""The measured data that the lessons use. README.md gives each set's source and licence."""

from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

__all__ = ["Floods", "Weather", "big_sandy_floods", "seattle_weather"]

_FOLDER = Path(__file__).parent


class Weather(NamedTuple):
    """A daily record, with one entry a day in each array."""

    date: NDArray[np.datetime64]
    wind: NDArray[np.float64]  # the day's mean speed, m/s
    rain: NDArray[np.float64]  # the day's precipitation, mm


def seattle_weather() -> Weather:
    """Seattle's `date`, mean `wind` (m/s) and `rain` (mm) for each day of 2012 to 2015."""
    date, wind, rain = _columns("seattle_weather.csv")
    return Weather(date.astype("datetime64[D]"), wind.astype(float), rain.astype(float))


class Floods(NamedTuple):
    """A river's largest flow in each of a number of years."""

    year: NDArray[np.int64]
    peak: NDArray[np.float64]  # ft³/s


def big_sandy_floods(historical: bool = False) -> Floods:
    """The Big Sandy River's gauged peaks of 1930 to 1973, or its three earlier great floods."""
    year, peak, kind = _columns("big_sandy_peaks.csv")
    wanted = (kind == "historical") == historical
    return Floods(year[wanted].astype(np.int64), peak[wanted].astype(float))


def _columns(name: str) -> NDArray[np.str_]:
    lines = (_FOLDER / name).read_text(encoding="utf-8").splitlines()
    return np.array([line.split(",") for line in lines[1:]]).T
