"""Right and wrong answers to lesson 12. The labels are model-labelled."""


# %% 12-paired-error | right | from the covariance matrix
def paired_error(y, y_mirror):
    return np.sqrt(np.cov(y, y_mirror).sum() / 4 / len(y))


# %% 12-paired-error | right | plain loop
def paired_error(y, y_mirror):
    return np.std([(a + b) / 2 for a, b in zip(y, y_mirror)]) / len(y) ** 0.5


# %% 12-paired-error | wrong | all the runs as independent
def paired_error(y, y_mirror):
    return stats.sem(np.concatenate([y, y_mirror]))


# %% 12-paired-error | wrong | number of pairs
def paired_error(y, y_mirror):
    return np.std((y + y_mirror) / 2) / np.sqrt(2 * len(y))


# %% 12-paired-error | wrong | pairs' sums
def paired_error(y, y_mirror):
    return stats.sem(y + y_mirror)


# %% 12-cable | right | a capital letter
prediction = "D"
# %% 12-cable | right | in brackets
prediction = "(d)"
# %% 12-cable | wrong | average their cosines
prediction = "a"
# %% 12-cable | wrong | negatively correlated
prediction = "b"
# %% 12-cable | wrong | uncorrelated
prediction = "c"


# %% 12-control | right | plain loop, with the Taylor slope
def controlled_pressure(mean_v, sd_v, n, rng):
    speeds = [rng.normal(mean_v, sd_v) for _ in range(n)]
    return 185.22 * sum(v**2 - 2 * mean_v * (v - mean_v) for v in speeds) / n


# %% 12-control | right | the regression line at the known mean
def controlled_pressure(mean_v, sd_v, n, rng):
    v = mean_v + sd_v * rng.standard_normal(n)
    return np.polyval(np.polyfit(v, 185.22 * v**2, 1), mean_v)


# %% 12-control | wrong | not reduced the scatter
def controlled_pressure(mean_v, sd_v, n, rng):
    v = rng.normal(mean_v, sd_v, n)
    return controlled(185.22 * v**2, v, v.mean()).mean()


# %% 12-control | wrong | same draws
def controlled_pressure(mean_v, sd_v, n, rng):
    v, other = rng.normal(mean_v, sd_v, (2, n))
    return controlled(185.22 * v**2, other, mean_v).mean()


# %% 12-control | wrong | not been subtracted
def controlled_pressure(mean_v, sd_v, n, rng):
    v = rng.normal(mean_v, sd_v, n)
    return controlled(185.22 * v**2, v, 0).mean()


# %% 12-indices | right | decimals
first_1, first_2, total_2 = 0.8, 0.0, 0.2
# %% 12-indices | right | estimated
(first_1, first_2, _), (_, total_2, _) = sobol_indices(
    lambda u: 2 * stats.norm.ppf(u[:, 0]) + stats.norm.ppf(u[:, 1:]).prod(axis=1), 3, 2**14, rng
)
# %% 12-indices | wrong | Taylor share
first_1, first_2, total_2 = 1, 0, 0
# %% 12-indices | wrong | split in half
first_1, first_2, total_2 = 0.8, 0.1, 0.1
# %% 12-indices | wrong | must be squared
first_1, first_2, total_2 = 2 / 3, 0, 1 / 3
