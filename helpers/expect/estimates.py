"""Checks of estimators: against the truth, and against the spread that they should have."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import special

from helpers import mistakes as words
from helpers.expect import chance
from helpers.expect.calls import Case, call, describe, isolated, per_case
from helpers.expect.forms import Array, numbers, shown
from helpers.verdict import KnownMistake, WrongAnswer

# An estimate is only nearly normal. Widening its standard error by this factor covers the
# heavier tail of a mean whose skewness is up to 0.1, and of one run's up to 0.35.
ALLOWANCE = 1.15
# The spread of a count is tested only where n p (1 - p) is at least this.
LEAST_COUNT_VARIANCE = 10
# A diagnosis must lie within this many standard errors of what came.
MATCH = 5.0


@dataclass
class Runs:
    """Repeated estimates for one case, beside what they should be."""

    case: Case
    values: Array  # a row for each run, a column for each number returned
    exact: Array
    error: Array  # the standard error that one run should have
    drew: bool  # whether the function used the generator that it was given

    @property
    def mean(self) -> Array:
        return self.values.mean(axis=0)

    @property
    def spread(self) -> Array:
        return self.values.std(axis=0, ddof=1)


def probability(
    f: Any,
    exact: Any,
    *,
    cases: Sequence[Case] = ((),),
    n: int = 1000,
    repeats: int = 30,
    mistakes: Mapping[str, Any] | None = None,
) -> None:
    """`f(*case, n, rng)` estimates the probability `exact` at least as well as counting does.

    Percent, the complement and a bare count are diagnosed without being listed.
    """
    with isolated(f):
        truths = [float(p) for p in per_case(exact, cases)]
        sds = [np.sqrt(p * (1 - p)) for p in truths]
        everything = _run(f, cases, truths, sds, n, repeats)
        location, spread = [], []
        for runs, p in zip(everything, truths):
            location.append(chance.binomial_p(runs.values.sum() * n, repeats * n, p))
            testable = n * p * (1 - p) >= LEAST_COUNT_VARIANCE
            spread.append(_spread_p(runs) if testable else None)
        known = {text: per_case(wrong, cases) for text, wrong in (mistakes or {}).items()}
        known.setdefault(words.PERCENT, [100 * p for p in truths])
        known.setdefault(words.COMPLEMENT, [1 - p for p in truths])
        known.setdefault(words.COUNT, [n * p for p in truths])
        if any(p is not None for p in spread):
            _require_simulation(f, everything, n)
        _conclude(f, everything, n, "binomial count", location, spread, known)


def estimate(
    f: Any,
    exact: Any,
    sd: Any,
    *,
    cases: Sequence[Case] = ((),),
    n: int = 1000,
    repeats: int = 30,
    bias: Any = 0.0,
    mistakes: Mapping[str, Any] | None = None,
    too_noisy: str | None = None,
) -> None:
    """`f(*case, n, rng)` estimates `exact` with a standard error of at most `sd / sqrt(n)`.

    If `f` returns several numbers, `exact` and `sd` are tuples. `bias` is how far a right
    method's long-run average may lie from `exact`. `too_noisy` is the diagnosis for an
    estimator that is centred but scatters too much. Take `n` large enough that one estimate
    is nearly normal, or else check its logarithm.
    """
    with isolated(f):
        everything = _run(f, cases, per_case(exact, cases), per_case(sd, cases), n, repeats)
        location = []
        for runs, allowed in zip(everything, per_case(bias, cases)):
            gap = np.maximum(abs(runs.mean - runs.exact) - np.asarray(allowed), 0)
            z = gap / (ALLOWANCE * runs.error / np.sqrt(repeats) + _rounding(runs.exact))
            location.append(min(1.0, z.size * chance.normal_p(z.max())))
        spread: list[float | None] = [_spread_p(runs) for runs in everything]
        known = {text: per_case(wrong, cases) for text, wrong in (mistakes or {}).items()}
        _require_simulation(f, everything, n)
        _conclude(f, everything, n, "mean of estimates", location, spread, known, too_noisy)


def simulated(
    got: Any,
    exact: float,
    *,
    n: int,
    sd: float | None = None,
    mistakes: Mapping[str, float] | None = None,
    name: str | None = None,
) -> None:
    """`got` is one estimate of `exact` from at least `n` trials.

    It is a probability unless `sd`, the standard deviation of one trial, is given.
    """
    what = f"`{name}`" if name else "Your answer"
    mine = float(numbers(got, (), what))
    known = dict(mistakes or {})

    def fit(centre: float) -> float:
        if sd is not None:
            return chance.normal_p((mine - centre) / (ALLOWANCE * sd / np.sqrt(n)))
        return chance.binomial_p(mine * n, n, centre) if 0 <= centre <= 1 else 0.0

    if not chance.rejected([("single estimate", fit(exact))]):
        return
    fits = {text: fit(wrong) for text, wrong in known.items()}
    if sd is None:
        fits.setdefault(words.COMPLEMENT, fit(1 - exact))
        fits.setdefault(words.PERCENT, chance.binomial_p(mine / 100 * n, n, exact))
    # One number cannot choose between two mistakes that both fit it, so both are offered.
    if likely := [text for text, p in fits.items() if p > 1e-5]:
        raise KnownMistake(f"{' Or else: '.join(likely)}\n{what} is {shown(mine)}.")
    raise WrongAnswer(
        f"{what} is {shown(mine)}. Expected about {shown(exact, 2)}, and the gap is more "
        f"than the sampling error of {n:,} trials can explain."
    )


def _rounding(exact: Array) -> Array:
    return 1e-9 * abs(exact) + 1e-300


def _label(f: Any, case: Case, n: int) -> str:
    return describe(f, (*case, n, chance.generator()))


def _once(
    f: Any, case: Case, n: int, rng: np.random.Generator, shape: tuple[int, ...]
) -> Array:
    got = call(f, *case, n, rng)
    if shape == () and type(got) in (float, np.float64) and np.isfinite(got):
        return np.array([got])
    label = describe(f, (*case, n, rng)).replace("Your", "your")
    return np.atleast_1d(numbers(got, shape, f"The result of {label}"))


def _run(
    f: Any, cases: Sequence[Case], truths: list[Any], sds: list[Any], n: int, repeats: int
) -> list[Runs]:
    everything = []
    for i, (case, truth, sd) in enumerate(zip(cases, truths, sds)):
        values = []
        for repeat in range(repeats):
            rng = chance.generator("estimate", n, i, repeat)
            before = rng.bit_generator.state
            values.append(_once(f, case, n, rng, np.shape(truth)))
        exact = np.atleast_1d(np.asarray(truth, dtype=float))
        error = np.broadcast_to(np.asarray(sd) / np.sqrt(n), exact.shape)
        drew = rng.bit_generator.state != before
        everything.append(Runs(case, np.array(values), exact, error, drew))
    return everything


def _spread_p(runs: Runs) -> float:
    """One-sided: a method that scatters less than the plain one is a better method."""
    freedom = len(runs.values) - 1
    ratio = runs.spread / (ALLOWANCE * runs.error + _rounding(runs.exact))
    return min(1.0, ratio.size * float(special.chdtrc(freedom, freedom * ratio.max() ** 2)))


def _require_simulation(f: Any, everything: list[Runs], n: int) -> None:
    """The result must depend on the generator, and on the number of trials."""

    def again(i: int, size: int, repeat: int) -> Array:
        runs = everything[i]
        rng = chance.generator("estimate", n, i, repeat)
        shape = () if runs.exact.size == 1 else runs.exact.shape
        return _once(f, runs.case, size, rng, shape)

    def moves(runs: Runs, change: Array) -> bool:
        return bool((abs(change) > 1e-6 * runs.error + _rounding(runs.exact)).any())

    if not any(moves(runs, runs.spread) for runs in everything):
        first = everything[0]
        came = f"{_label(f, first.case, n)} gave {shown(first.values[0].squeeze())} every time."
        for i, runs in enumerate(everything):
            for size in (n // 2, 2 * n, 3 * n):
                if not runs.drew and moves(runs, again(i, size, 0) - runs.values[0]):
                    raise KnownMistake(f"{words.RESEEDED}\n{came}")
        if any(runs.drew for runs in everything) and _all_or_nothing(everything):
            return  # a real simulation of an event that is impossible or certain
        if _all_or_nothing(everything):
            raise WrongAnswer(
                f"{came} A constant is not an estimate: the function either draws nothing, "
                "or its generator is re-seeded so that every trial is the same."
            )
        if any(
            runs.drew and (runs.spread > 1e-3 * abs(runs.mean)).any() for runs in everything
        ):
            return  # a real simulation, whose results are all next to nothing
        raise KnownMistake(f"{words.CONSTANT}\n{came}")

    # With the same generator, half the trials must give another result at least once.
    i = int(np.argmax([len(np.unique(runs.values)) for runs in everything]))
    runs = everything[i]
    if len(np.unique(runs.values)) > 2 and all(
        np.array_equal(again(i, n // 2, repeat), value)
        for repeat, value in enumerate(runs.values)
    ):
        came = f"It gave the same estimates for {n:,} trials as for {n // 2:,}."
        raise KnownMistake(f"{words.IGNORES_N}\n{came}")


def _all_or_nothing(everything: list[Runs]) -> bool:
    return all(np.isin(runs.values, (0, 1)).all() for runs in everything)


def _conclude(
    f: Any,
    everything: list[Runs],
    n: int,
    kind: str,
    location: list[float],
    spread: list[float | None],
    known: dict[str, list[Any]],
    too_noisy: str | None = None,
) -> None:
    tests = [(kind, p) for p in location]
    tests += [("spread of estimates", p) for p in spread if p is not None]
    if not chance.rejected(tests):
        return

    repeats = len(everything[0].values)
    runs = everything[int(np.argmin(location))]
    came = (
        f"{_label(f, runs.case, n)} gave {shown(runs.mean.squeeze(), 4)} "
        f"on average over {repeats} runs."
    )
    if _all_or_nothing(everything) and any(r.spread.any() for r in everything):
        raise KnownMistake(f"{words.ONE_TRIAL}\n{came}")

    noisiest, p = min(
        ((r, 1.0 if p is None else p) for r, p in zip(everything, spread)), key=lambda x: x[1]
    )
    centred = all(
        (
            abs(r.mean - r.exact) <= MATCH * np.maximum(r.spread, r.error) / np.sqrt(repeats)
        ).all()
        for r in everything
    )
    # A scatter that dwarfs the answer itself says nothing about being centred.
    wild = any((r.spread > 30 * np.maximum(abs(r.exact), r.error)).any() for r in everything)
    off_centre = chance.fails(min(location), tests) and (wild or not centred)
    if chance.fails(p, tests) and not off_centre:
        came = (
            f"{_label(f, noisiest.case, n)} is about right on average, but it scatters from "
            f"run to run with a standard deviation of {shown(noisiest.spread.squeeze(), 2)}. "
            f"Expected at most {shown(noisiest.error.squeeze(), 2)}."
        )
        if too_noisy:
            raise KnownMistake(f"{too_noisy}\n{came}")
        raise WrongAnswer(f"{came} Does it use all {n:,} trials, each with fresh draws?")
    if diagnosis := _diagnose(everything, known):
        raise KnownMistake(f"{diagnosis}\n{came}")
    if kind == "binomial count" and not 0 <= runs.mean[0] <= 1:
        came += " A probability lies between 0 and 1: what is the count divided by?"
    raise WrongAnswer(
        f"{came} Expected {shown(runs.exact.squeeze(), 4)}, and the gap is more than "
        "sampling error can explain."
    )


def _diagnose(everything: list[Runs], known: dict[str, list[Any]]) -> str | None:
    """The mistake that fits best, if it fits every case and far better than the truth."""
    mean = np.concatenate([runs.mean for runs in everything])
    exact = np.concatenate([runs.exact for runs in everything])
    # A wrong method has a spread of its own. Where it shows none, borrow the right one's.
    error = np.concatenate(
        [np.where(r.spread > 0, r.spread, r.error) / np.sqrt(len(r.values)) for r in everything]
    )
    # Values that are next to nothing beside the right answer's error all count as the same.
    error += _rounding(mean) + 1e-4 * np.concatenate([runs.error for runs in everything])
    # With few runs the spread is itself uncertain, so a true match can lie further off.
    reach = max(MATCH, special.stdtrit(len(everything[0].values) - 1, 1 - 2e-4))
    misfit = {}
    for diagnosis, values in known.items():
        wrong = np.concatenate([np.atleast_1d(value) for value in values])
        z = abs(mean - wrong) / error
        if z.max() < reach and (abs(wrong - exact) / error).max() > MATCH:
            misfit[diagnosis] = float((z**2).sum())
    return min(misfit, key=misfit.__getitem__, default=None)
