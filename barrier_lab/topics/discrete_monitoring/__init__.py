"""The discrete monitoring page: a missed touch, what it is worth, and where the shift fails."""

from pricing.workings import BETA

MATHS = r"""
With $n$ fixings the barrier is checked every $\Delta t = T/n$, and today is not a fixing.

**The exact price.** Between fixings nothing is checked, so log spot $x$ takes a plain normal step.
A knock-out's value just after one fixing is the discounted mean of its value at the next:

$$
V_{i-1}(x) = e^{-r\Delta t}\int_\text{live} V_i(y)\,
\varphi\!\left(\frac{y - x - (r - q - \tfrac12\sigma^2)\Delta t}{\sigma\sqrt{\Delta t}}\right)
\frac{dy}{\sigma\sqrt{\Delta t}},
$$

plus the rebate times the discounted chance of landing past the barrier. `Quadrature` does these $n$
integrals in turn. A knock-in follows from the vanilla.

**The continuity correction** (Broadie, Glasserman and Kou). When a fixing finds a touch, spot is
already past the barrier. For small $\Delta t$, and a start many steps away, the mean overshoot in
log spot is $\beta\sigma\sqrt{\Delta t}$, where

$$
\beta = -\frac{\zeta(1/2)}{\sqrt{2\pi}} \approx BETA.
$$

So use the continuous formula with the barrier moved to where paths are caught on average:
$He^{+\beta\sigma\sqrt{\Delta t}}$ for an up barrier and $He^{-\beta\sigma\sqrt{\Delta t}}$ for a
down barrier. The argument fails when spot starts within a step or two of the barrier, and when
there are few fixings.
""".replace("BETA", f"{BETA:.4f}")
