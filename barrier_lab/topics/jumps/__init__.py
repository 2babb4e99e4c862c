"""The jumps page: `gaps` shows where paths land, and `against_diffusion` what that is worth."""

MATHS = r"""
Merton's model adds jumps to Black-Scholes. They arrive at random, $\lambda$ a year on average, and
each multiplies spot by $e^J$, where $J$ is normal with mean $m$ and standard deviation $\delta$:

$$
\frac{dS}{S} = (r-q-\lambda k)\,dt + \sigma\,dW + (e^J-1)\,dN,\qquad k = e^{m+\delta^2/2}-1.
$$

The term $\lambda k$ cancels the average effect of the jumps, so the forward is unchanged. The log
return has variance $\bigl(\sigma^2+\lambda(m^2+\delta^2)\bigr)T$, and the Black-Scholes model on
this page is given exactly that variance.

Given $n$ jumps, the log return is normal. So a vanilla is a sum of Black-Scholes prices, weighted
by the Poisson chances $e^{-\lambda T}(\lambda T)^n/n!$. A barrier has no such formula, because
reflection needs a path that meets the barrier before it passes. By default the library prices it on
a finite-difference grid. This page simulates instead, to see where each jump lands. It draws the
exact time of each jump and uses a Brownian bridge between them, so it has sampling error but no
bias. **A jump that lands on or past the barrier is a touch.** With European exercise
and no rebate, in + out = vanilla still holds, because every path either touches or does not.
"""
