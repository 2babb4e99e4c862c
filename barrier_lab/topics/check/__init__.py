"""Why a reader's own number is off. The knowledge is in `barrier_lab.diagnosis`."""

MATHS = r"""
**Each mistake is the right price of something else.** A simulation with no $-\sigma^2/2$ in its
drift prices correctly in a market where the share grows at $r - q + \sigma^2/2$. One that checks
the barrier only at $n$ steps correctly prices a contract with $n$ fixings. That contract is worth
nearly the same as a continuous one whose barrier is further from spot:

$$H\,e^{\pm 0.5826\,\sigma\sqrt{T/n}}.$$

So the size of the error tells $n$.

**When a price fits.** It must be within half a unit of your last digit. A simulation may be out by
three standard errors more. A tree or a grid may be out by a small amount more, which falls as its
steps rise.
"""
