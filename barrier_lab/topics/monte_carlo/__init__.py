"""The Monte Carlo page: `runs` simulates, and `charts` draws and reads the results."""

MATHS = r"""
A price is the average discounted payoff $Y$ over risk-neutral paths. With $N$ independent paths
its standard error is $\operatorname{sd}(Y)/\sqrt N$, so one more digit costs 100 times the paths.

**The bias.** Each lognormal step is exact, but a path may cross the barrier and come back between
two steps. Plain stepping therefore prices a barrier with one fixing a step. The gap to the
continuous price shrinks only like $\sqrt{\Delta t}$, and no number of paths removes it.

**The bridge.** Given both ends of a step on the live side, the chance of a touch in between is

$$
p_i = \exp\!\left(-\frac{2\,\ln(H/S_i)\,\ln(H/S_{i+1})}{\sigma^2\,\Delta t}\right).
$$

A knock-out's payoff is weighted by $\prod_i (1-p_i)$, and a knock-in's by one minus that. Under
Black-Scholes this is exact at any step size, even one step. For a rebate at the touch, the time
of the touch is drawn from its exact distribution within the step.

**Variance reduction.** *Antithetic* paths come in pairs driven by $Z$ and $-Z$. A *control variate*
replaces $Y$ by
$Y-\beta\,(C-\mathbb E\,C)$, where $C$ is the vanilla's payoff on the same path; the best $\beta$
leaves $1-\rho^2$ of the variance, with $\rho$ the correlation of $Y$ and $C$. *Sobol* points fill
the space of draws evenly. They are not independent, so the error is measured between 64 or more
randomly shifted copies of the set.
"""
