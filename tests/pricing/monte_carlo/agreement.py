"""What it means for a simulated price to match a known one."""

from pricing import greeks, price


def assert_agrees(contract, model, method, exact=None, within=None):
    """Within four standard errors, each small enough (`within`) for that to mean something."""
    exact = price(contract, model).value if exact is None else exact
    found = price(contract, model, method)
    assert found.stderr < within
    assert abs(found.value - exact) <= 4 * found.stderr + 1e-9 * exact, (contract, found, exact)
    return found


def misses(found, exact):
    """Each simulated Greek's miss, in its own standard errors."""
    errors = vars(found.stderr)
    return [
        (value - getattr(exact, name)) / (errors[name] + 1e-9)
        for name, value in vars(found).items()
    ]


def assert_greeks_agree(contract, model, method, exact=None):
    found = greeks(contract, model, method)
    scores = misses(found, exact or greeks(contract, model))
    assert max(map(abs, scores)) < 4, (contract, found, scores)
    return found
