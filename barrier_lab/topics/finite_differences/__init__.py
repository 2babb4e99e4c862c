"""The finite differences page: its maths and its own inputs."""

from barrier_lab.kit import Choice, Inputs, Number
from pricing import FiniteDifference

MATHS = r"""
In $x=\ln S$, with $\tau$ the time left, the value solves

$$
\frac{\partial V}{\partial\tau} = LV - rV,\qquad
LV = \tfrac12\sigma^2\frac{\partial^2V}{\partial x^2}
+ \left(r-q-\tfrac12\sigma^2\right)\frac{\partial V}{\partial x}.
$$

It starts from the payoff. On the barrier a knock-out equals the value of its rebate, and a knock-in
equals the vanilla. On a grid, $LV$ at a node becomes a weighted sum of that node and its two
neighbours, and one step is

$$
(1-\theta\,\Delta\tau\,L)\,V^{n+1} = e^{-r\Delta\tau}\,\bigl(1+(1-\theta)\,\Delta\tau\,L\bigr)V^n.
$$

A zigzag from node to node is the shortest wave that the grid can hold. With
$\alpha=\sigma^2\Delta\tau/\Delta x^2$, each step multiplies it by a fixed factor:

| Scheme | $\theta$ | Factor, and its size for long steps | Error |
|---|---|---|---|
| Explicit | $0$ | $1-2\alpha$, below $-1$ once $\alpha>1$ | $\Delta\tau+\Delta x^2$ |
| Implicit | $1$ | $1/(1+2\alpha)$, near $0$ | $\Delta\tau+\Delta x^2$ |
| Crank-Nicolson | $\tfrac12$ | $(1-\alpha)/(1+\alpha)$, near $-1$ | $\Delta\tau^2+\Delta x^2$ |

A kink or a jump in the payoff contains that zigzag, and Crank-Nicolson barely damps it. Rannacher's
method takes the first two steps as four implicit half steps. The error is then smooth and second
order, so $(4V_\text{fine}-V_\text{coarse})/3$ cancels its leading term.
"""

NODES = Number("nodes", "Nodes", 60, low=20, high=140, step=1, slider=(20, 140))
STEPS = Number("steps", "Time steps", 12, low=2, high=200, step=1, slider=(2, 200))
SCHEME = Choice(
    "scheme",
    "Scheme",
    "crank-nicolson",
    options={"crank-nicolson": "Crank-Nicolson", "implicit": "Implicit"},
    help="The explicit scheme needs many more steps, and has a view of its own.",
)


def method_of(inputs: Inputs) -> FiniteDifference:
    return FiniteDifference(nodes=inputs[NODES], steps=inputs[STEPS], scheme=inputs[SCHEME])
