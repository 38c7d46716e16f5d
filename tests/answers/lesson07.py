"""Right and wrong answers to lesson 07. The labels are model-labelled."""

# %% 07-weir | right | typed to four figures
mean_flow, sd_flow = 3.482, 0.6528
# %% 07-weir | right | by the rule for COVs
mean_flow = 6.8 * 0.512
sd_flow = mean_flow * 1.5 * 0.125
# %% 07-weir | wrong | A variance seems to stand
mean_flow, sd_flow = 3.482, 0.4261
# %% 07-weir | wrong | put through the formula
mean_flow, sd_flow = 3.482, 6.8 * 0.08**1.5
# %% 07-weir | wrong | second-order mean
mean_flow, sd_flow = 3.502, 0.6528


# %% 07-first-order | right | plain loop, one-sided differences
def first_order(g, means, cov):
    k, slopes = len(means), []
    for i in range(k):
        x = list(means)
        x[i] *= 1.001
        slopes.append((g(x) - g(means)) / (x[i] - means[i]))
    variance = sum(slopes[i] * slopes[j] * cov[i][j] for i in range(k) for j in range(k))
    return [g(means), variance**0.5]


# %% 07-first-order | right | SciPy's gradient
def first_order(g, means, cov):
    from scipy.optimize import approx_fprime

    gradient = approx_fprime(means, g)
    return np.array([g(means), np.linalg.norm(gradient @ np.linalg.cholesky(cov))])


# %% 07-first-order | wrong | covariances are ignored
def first_order(g, means, cov):
    d = np.array([slope(g, means, i, 1e-5) for i in range(len(means))])
    return g(means), np.sqrt(d**2 @ np.diag(cov))


# %% 07-first-order | wrong | A variance seems to stand
def first_order(g, means, cov):
    d = np.array([slope(g, means, i, 1e-5) for i in range(len(means))])
    return g(means), d @ cov @ d


# %% 07-first-order | wrong | spans two steps
def first_order(g, means, cov):
    d = np.array([(g(means + h) - g(means - h)) / 1e-5 for h in 1e-5 * np.eye(len(means))])
    return g(means), np.sqrt(d @ cov @ d)


# %% 07-first-order | wrong | - a simulation, not a Taylor series
def first_order(g, means, cov):
    y = g(rng.multivariate_normal(means, cov, 20_000).T)
    return y.mean(), y.std()


# %% 07-second-order | right | the slope of the slope
def second_order_mean(g, means, sds):
    terms = [
        slope(lambda x, i=i: slope(g, x, i, 1e-3), means, i, 1e-3) * sd**2
        for i, sd in enumerate(sds)
    ]
    return g(means) + sum(terms) / 2


# %% 07-second-order | right | a step of a tenth of a standard deviation
def second_order_mean(g, means, sds):
    return g(means) + 50 * sum(
        g(means + h) + g(means - h) - 2 * g(means) for h in np.diag(sds / 10)
    )


# %% 07-second-order | wrong | half is missing
def second_order_mean(g, means, sds):
    return g(means) + 1e4 * sum(
        g(means + h) + g(means - h) - 2 * g(means) for h in np.diag(sds / 100)
    )


# %% 07-second-order | wrong | correction alone
def second_order_mean(g, means, sds):
    return 5e3 * sum(g(means + h) + g(means - h) - 2 * g(means) for h in np.diag(sds / 100))


# %% 07-second-order | wrong | first-order mean
def second_order_mean(g, means, sds):
    return g(means)


# %% 07-cable | right | a capital letter
prediction = "A"
# %% 07-cable | right | in brackets
prediction = "(a)"
# %% 07-cable | wrong | true loss
prediction = "b"
# %% 07-cable | wrong | true value
prediction = "c"
# %% 07-cable | wrong | slope at the mean
prediction = "d"
