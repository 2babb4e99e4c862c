"""The page that sets the methods side by side: `runs` prices, and `report` draws and reads."""

MATHS = r"""
Every method solves the same problem, so the formula's value is the limit of all of them. They
differ in how fast they get there. With $W$ the work (nodes, cells or paths), and a price that
depends on where the barrier is:

| Method | Work $W$ | Error falls like | In terms of work |
|---|---|---|---|
| Binomial tree, $n$ steps | $n^2/2$ | $n^{-1/2}$, in a sawtooth | $W^{-1/4}$ |
| Tree with a layer on the barrier | $n^2/2$ or $n^2$ | $n^{-1}$ | $W^{-1/2}$ |
| Crank-Nicolson, $m$ nodes and $m/2$ steps | $m^2/2$ | $m^{-2}$ | $W^{-1}$ |
| Monte Carlo, $N$ paths | $N$ | $N^{-1/2}$ | $W^{-1/2}$ |

On log axes each power is a slope. A tree's or a grid's error is a bias: it is the same on every
run, and it comes with no interval. A simulation's error is random, so its line shows the standard
error, which is its typical size.

With the Brownian bridge, one step is exact under Black-Scholes. Unless a rebate is paid at the hit,
the simulation is then an integral in one dimension, which suits Sobol points best. What keeps Monte
Carlo in use is that its $N^{-1/2}$ holds for any number of risk factors, while a grid's work
multiplies with each one.
"""
