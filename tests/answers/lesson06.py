"""Right and wrong answers to lesson 06. The labels are model-labelled."""


# %% 06-travel-time | right | SciPy's density
def time_density(t, length, low, high):
    return stats.uniform.pdf(length / t, low, high - low) * length / t**2


# %% 06-travel-time | right | the range of times
def time_density(t, length, low, high):
    return np.where(length / high <= t <= length / low, length / (high - low) / t / t, 0)


# %% 06-travel-time | wrong | density of the speed
def time_density(t, length, low, high):
    return stats.uniform.pdf(length / t, low, high - low)


# %% 06-travel-time | wrong | negative
def time_density(t, length, low, high):
    return stats.uniform.pdf(length / t, low, high - low) * -length / t**2


# %% 06-travel-time | wrong | cannot occur
def time_density(t, length, low, high):
    return length / t**2 / (high - low)


# %% 06-difference | right | a capital letter
prediction = "B"
# %% 06-difference | right | in brackets
prediction = "(b)"
# %% 06-difference | wrong | exactly 1
prediction = "a"
# %% 06-difference | wrong | independent levels
prediction = "c"
# %% 06-difference | wrong | their sum
prediction = "d"


# %% 06-linear | right | plain loop
def linear_sd(a, sds, corr):
    total = 0
    for i in range(len(a)):
        for j in range(len(a)):
            total += a[i] * a[j] * corr[i, j] * sds[i] * sds[j]
    return total**0.5


# %% 06-linear | right | the covariance matrix
def linear_sd(a, sds, corr):
    return np.sqrt(a @ (np.outer(sds, sds) * corr) @ a)


# %% 06-linear | wrong | counted twice
def linear_sd(a, sds, corr):
    return np.sqrt(np.sum((a * sds) ** 2) + (a * sds) @ corr @ (a * sds))


# %% 06-linear | wrong | A variance seems to stand
def linear_sd(a, sds, corr):
    return (a * sds) @ corr @ (a * sds)


# %% 06-linear | wrong | counted once
def linear_sd(a, sds, corr):
    return np.sqrt((a * sds) @ np.triu(corr) @ (a * sds))


# %% 06-chain | right | plain loop
def product_delta(deltas):
    square = 0
    for delta in deltas:
        square += delta**2 + square * delta**2
    return square**0.5


# %% 06-chain | right | through logarithms
def product_delta(deltas):
    return np.sqrt(np.expm1(np.log1p(deltas**2).sum()))


# %% 06-chain | wrong | approximation for small COVs
def product_delta(deltas):
    return np.linalg.norm(deltas)


# %% 06-chain | wrong | square of the COV
def product_delta(deltas):
    return np.prod(1 + deltas**2) - 1


# %% 06-chain | wrong | have been added
def product_delta(deltas):
    return sum(deltas)
