"""Charts and sentences of the double barrier page, one module for each view."""

MATHS = r"""
Measure in log price from spot, so the barriers are at $\ell=\ln(L/S)$ and $u=\ln(U/S)$, a width
$w=u-\ell$ apart. Let $p(x)$ be the normal density of the log return with no barriers, and
$\mu=(r-q)/\sigma^2-\tfrac12$.

One barrier is cancelled by one image, $e^{\mu c}p(x-c)$ started from $c=2u$. But that image is not
zero on the other barrier, so it needs an image of its own there, and so on without end. The
density of the paths that survive is

$$
p_\text{alive}(x)=\sum_{n=-\infty}^{\infty}\Big[e^{2nw\mu}\,p(x-2nw)
-e^{(2u+2nw)\mu}\,p(x-2u-2nw)\Big],\qquad \ell<x<u .
$$

The knock-out is its payoff integrated against this, discounted; the knock-in is the rest of the
vanilla. With a payoff of 1 it is the double no-touch, and the double one-touch is $e^{-rT}$ minus
the no-touch.

The terms fall like $e^{-2n^2w^2/\sigma^2T}$, which is slow when the corridor is narrow. There the
same density is better written as sine waves, each decaying at its own rate:

$$
p_\text{alive}(x)=e^{\mu x-\frac12\mu^2\sigma^2T}\,\frac2w\sum_{n\ge1}
e^{-\frac12(n\pi/w)^2\sigma^2T}\sin\frac{-n\pi\ell}{w}\,\sin\frac{n\pi(x-\ell)}{w}.
$$

The library takes whichever series is quicker, and sums it until the rest is below rounding error.
"""
