"""Right and wrong answers to lesson 04. The labels are model-labelled."""

# %% 04-by-hand | right | SciPy's distributions
trial_w, trial_P = stats.norm(2, 0.2).ppf(0.7), lognormal(20, 3).ppf(0.95)
trial_M = moment(trial_w, trial_P)

# %% 04-by-hand | right | typed to four figures
trial_w, trial_P, trial_M = 2.105, 25.28, 426.4

# %% 04-by-hand | wrong | uniform number stands where
trial_w, trial_P, trial_M = 2.14, 22.79, 411.7

# %% 04-by-hand | wrong | treats P as normal
trial_w, trial_P, trial_M = 2.105, 24.93, 423.8

# %% 04-by-hand | wrong | reused for two inputs
trial_w, trial_P, trial_M = 2.105, 21.39, 397.2


# %% 04-beam | right | plain loop
def simulate_moments(n, rng):
    return [moment(rng.normal(2, 0.2), rng.lognormal(2.984607, 0.149166)) for _ in range(n)]


# %% 04-beam | right | the point load first, from one table of normals
def simulate_moments(n, rng):
    z = rng.standard_normal((n, 2))
    return 7.5 * np.exp(2.9846 + 0.1492 * z[:, 0]) + 225 + 22.5 * z[:, 1]


# %% 04-beam | wrong | reused for two inputs
def simulate_moments(n, rng):
    u = rng.random(n)
    return moment(stats.norm.ppf(u, 2, 0.2), lognormal(20, 3).ppf(u))


# %% 04-beam | wrong | median is where the mean should be
def simulate_moments(n, rng):
    return moment(rng.normal(2, 0.2, n), rng.lognormal(np.log(20), 0.149166, n))


# %% 04-beam | wrong | symmetric bell
def simulate_moments(n, rng):
    return moment(rng.normal(2, 0.2, n), rng.normal(20, 3, n))


# %% 04-beam | wrong | own mean and standard deviation
def simulate_moments(n, rng):
    return moment(rng.normal(2, 0.2, n), rng.lognormal(20, 3, n))


# %% 04-beam | wrong | distributed load varies too little
def simulate_moments(n, rng):
    return moment(rng.normal(2, 0.2**2, n), rng.lognormal(2.984607, 0.149166, n))


# %% 04-beam | wrong | re-seeded
def simulate_moments(n, rng):
    rng = np.random.default_rng(4)
    return moment(rng.normal(2, 0.2, n), rng.lognormal(2.984607, 0.149166, n))


# %% 04-spread | right | a capital letter
prediction = "C"

# %% 04-spread | right | with its full stop
prediction = "c."

# %% 04-spread | wrong | average of the two parts
prediction = "a"

# %% 04-spread | wrong | more uncertain
prediction = "b"

# %% 04-spread | wrong | rise and fall together
prediction = "d"


# %% 04-characteristic | right | NumPy
def characteristic(sample, level):
    return np.quantile(sample, level, method="inverted_cdf")


# %% 04-characteristic | right | plain loop
def characteristic(sample, level):
    for k, value in enumerate(sorted(sample), start=1):
        if k / len(sample) >= level:
            return value


# %% 04-characteristic | wrong | interpolates
def characteristic(sample, level):
    return np.quantile(sample, level)


# %% 04-characteristic | wrong | meets the level exactly
def characteristic(sample, level):
    return sorted(sample)[int(level * len(sample))]


# %% 04-characteristic | wrong | not been sorted
def characteristic(sample, level):
    return sample[int(np.ceil(level * len(sample))) - 1]


# %% 04-sag | right | plain loop
def sag_probability(limit, n, rng):
    count = 0
    for _ in range(n):
        EI = rng.lognormal(13.102753, 0.198042)
        load = 10546.875 * rng.normal(2, 0.2) + 562.5 * rng.lognormal(2.984607, 0.149166)
        count += load / EI > limit / 12
    return count / n


# %% 04-sag | right | averaging the chance that EI is too low
def sag_probability(limit, n, rng):
    load = 10546.875 * rng.normal(2, 0.2, n) + 562.5 * rng.lognormal(2.984607, 0.149166, n)
    return stats.norm.cdf(np.log(12 * load / limit), 13.102753, 0.198042).mean()


# %% 04-sag | wrong | stiffness does not vary
def sag_probability(limit, n, rng):
    load = 10546.875 * rng.normal(2, 0.2, n) + 562.5 * rng.lognormal(2.984607, 0.149166, n)
    return np.mean(12 * load / 500_000 > limit)


# %% 04-sag | wrong | deflection in feet
def sag_probability(limit, n, rng):
    load = 10546.875 * rng.normal(2, 0.2, n) + 562.5 * rng.lognormal(2.984607, 0.149166, n)
    return np.mean(load / rng.lognormal(13.102753, 0.198042, n) > limit)


# %% 04-sag | wrong | complement
def sag_probability(limit, n, rng):
    load = 10546.875 * rng.normal(2, 0.2, n) + 562.5 * rng.lognormal(2.984607, 0.149166, n)
    return np.mean(12 * load / rng.lognormal(13.102753, 0.198042, n) < limit)


# %% 04-sag | wrong | not a lognormal
def sag_probability(limit, n, rng):
    load = 10546.875 * rng.normal(2, 0.2, n) + 562.5 * rng.lognormal(2.984607, 0.149166, n)
    return np.mean(12 * load / rng.normal(500_000, 100_000, n) > limit)
