"""Grade a class: one module a step, with the plain data of `records` between them.

    collect    a folder or ZIP  ->  Submission, filed in CLASS/submitted
    repair     Submission       ->  Prepared: a sound notebook that holds the master's tests
    engine     Prepared         ->  Result; `stock` is the other engine
    gradebook  Result           ->  Standing: the result, with the marks made in formgrader
    feedback, reports               a page for each Standing, and a table of them all

`pipeline` calls them in order. `single` grades one notebook without a class.
"""
