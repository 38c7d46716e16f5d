"""Words for the misconceptions that turn up in many exercises.

Each is one line. It names the mistake and points the way, but does not give the solution.
"""

VARIANCE_FOR_SD = (
    "A variance seems to stand where a standard deviation belongs. "
    "Check the units: one of the two is the square of the other."
)
SD_FOR_VARIANCE = (
    "A standard deviation seems to stand where a variance belongs. "
    "Check the units: one of the two is the square of the other."
)
LOG_PARAMETERS = (
    "The lognormal's own mean and standard deviation have been used as those of its "
    "logarithm. They describe X, and the normal underneath needs those of ln X."
)
MISSING_HALF_VARIANCE = (
    "The median is where the mean should be, so the mean comes out too high. A lognormal is "
    "skewed: the mean of its logarithm lies below the logarithm of its mean, by a term in "
    "the variance (σ²/2) that is missing here."
)
RATE_FOR_SCALE = (
    "A rate and a scale have changed places. The scale of an exponential is its mean, "
    "and the rate counts events per unit of time or length."
)
REUSED_UNIFORM = (
    "One random number seems to be reused for two inputs, which makes them rise and fall "
    "together. Independent inputs each need a draw of their own."
)
PERCENT = "This is a percentage. The answer should be a proportion, between 0 and 1."
COMPLEMENT = (
    "This is the complement: the chance that the event does not happen. "
    "Check which way your comparison points."
)
COUNT = "This is a count of trials. A probability is a share of all the trials."
RESEEDED = (
    "Every call gives the same result, whatever generator it is handed: a generator seems "
    "to be re-seeded inside the function. Draw from the `rng` that is passed in."
)
CONSTANT = (
    "A constant is not an estimate. Your function gives the same number whatever the "
    "generator and the number of trials, where a simulation would vary from run to run."
)
ONE_TRIAL = (
    "Each estimate is exactly 0 or 1, as if it rested on a single trial. "
    "Every trial needs fresh draws, and every trial must be counted."
)
IGNORES_N = "The number of trials that is passed in makes no difference to the result."
ONE_VALUE = (
    "All the values in your sample are the same. Either one draw is repeated, "
    "or the generator is re-seeded before each draw."
)
SAME_VALUES = (
    "Every call gives the same values in another order. "
    "Shuffling a fixed list does not make a fresh random sample."
)
SORTED = (
    "The values come out sorted, so each one gives away the next. "
    "Independent draws stay in the order in which they were made."
)
