"""The two ways a request can be refused."""


class InputError(ValueError):
    """A field has a value that is not allowed. The message names both, and what is allowed.

    >>> Vanilla(right="buy", strike=100, expiry=1)
    Traceback (most recent call last):
    pricing.errors.InputError: right must be one of 'call', 'put', not 'buy'.
    """


class UnsupportedError(ValueError):
    """Every field is valid, but the method does not price this. The message names those that do.

    >>> put = Vanilla(right="put", strike=100, expiry=1, exercise="american")
    >>> price(put, BlackScholes(spot=100, vol=0.2, rate=0.05), Formula())
    Traceback (most recent call last):
    pricing.errors.UnsupportedError: For a Vanilla under BlackScholes, Formula does not price
    American exercise. Methods that apply: Quadrature, FiniteDifference, Trinomial, Binomial.
    """
