"""Digitals, the spreads that cover them, and the same cliff inside a reverse knock-out."""

MATHS = r"""
**The spread.** A digital call pays 1 if spot ends above $K$. Buy $1/w$ calls struck at $K-w$ and
sell $1/w$ struck at $K$, and you are never paid less. As the width $w$ shrinks the two agree, in
any model in which spot has no chance of ending exactly on $K$:

$$
D = \lim_{w\to0}\frac{C(K-w)-C(K)}{w} = -\frac{dC}{dK}.
$$

With $p$ the risk-neutral density of spot at expiry, the spread costs about
$\tfrac12 w\,e^{-rT}p(K)$ more than the digital. Its delta is at most $1/w$ unless the yield is
negative. With time $\tau$ left, the digital's own peaks at
$e^{-q\tau}\big/\big(K\sigma\sqrt{2\pi\tau}\big)$, which has no limit.

**The skew.** Each call has its own implied vol $\sigma(K)$, so the slope in strike has two terms:

$$
D = e^{-rT}N(d_2) - \text{vega}\times\frac{d\sigma}{dK},
$$

where vega is the vanilla's. For a digital put the correction has the other sign.

**The shift.** Just before expiry a reverse knock-out falls by $|H-K|$ at its barrier. Price it
with
the barrier a small distance $s$ further out, and the delta on the true barrier peaks near
$2N'(1)\,|H-K|/s$: about half the cliff divided by the shift.

**The parts.** A call is a put and a forward, and so it is after a touch. In any model,

$$
\text{up-and-out call} = C(K) - \text{up-and-in put} - \text{touch paying }(S_T-K).
$$

With no carry and no jumps, a touch leaves the forward price at $H$, so the last term is $H-K$
one-touches paid at expiry. If the smile is also symmetric at the touch, put-call symmetry turns the
put into calls:

$$
\text{up-and-out call} = C(K) - \frac KH\,C\!\left(\frac{H^2}{K}\right) - (H-K)\,\text{one-touch}.
$$

For a down-and-out put, swap calls with puts and use $K-H$ one-touches.
"""
