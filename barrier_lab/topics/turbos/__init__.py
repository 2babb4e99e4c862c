"""Charts and sentences of the turbo page."""

MATHS = r"""
Write $K$ for the financing level, $H$ for the stop-loss and $z$ for the issuer's spread, and take a
ratio of 1. A long turbo has

$$
\text{quote}=S-K,\qquad \text{leverage}=\frac{S}{S-K},\qquad
K_t=Ke^{(r+z)t},\qquad H_t=He^{(r+z)t}.
$$

Divide every price by $e^{(r+z)t}$. The two levels then stand still, and the interest rate becomes
$r-(r+z)=-z$. So the turbo is a down-and-out call with strike $K$, barrier $H$ and a rebate of $H-K$
at the touch, and the usual barrier formula prices it. If the price has drift $\mu$, the chance of
a knock-out is that of touching the fixed level $H$ with drift $\mu-r-z$.

Let $\tau$ be the time held, which ends with a sale or a knock-out. With no dividends, the
discounted share price is a martingale, so

$$
V=\mathbb E\big[e^{-r\tau}(S_\tau-K_\tau)\big]=S-K\,\mathbb E\big[e^{z\tau}\big].
$$

With no spread, the value is the quote at any vol (Entrop, Scholz and Wilkens, 2009). For a short
turbo the quote is $K-S$, and $-z$ replaces $z$. It is an up-and-out put.
"""
