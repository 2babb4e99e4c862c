"""Charts and sentences of the early exercise page."""

MATHS = r"""
At every spot and time the holder either waits, and the pricing equation holds, or exercises:

$$
\max\left(\frac{\partial V}{\partial t} + \tfrac12\sigma^2S^2\frac{\partial^2V}{\partial S^2}
+ (r-q)S\frac{\partial V}{\partial S} - rV,\;\; \text{payoff} - V\right) = 0.
$$

On the boundary $S^*(t)$ between the two regions, the value meets the payoff and so does its slope:
$V=K-S^*$ and $\partial V/\partial S=-1$ for a put. With a kink there, moving the boundary would
raise the value.

**The call.** Put-call parity splits what a European call is worth beyond $S-K$ into three parts:

$$
C-(S-K) = \underbrace{P}_{\text{insurance}} + \underbrace{K\,(1-e^{-rT})}_{\text{interest}}
- \underbrace{S\,(1-e^{-qT})}_{\text{dividends}}.
$$

With $q=0$ and $r\ge0$ nothing is subtracted, so selling the call is always better than exercising
it.

**The perpetual put.** With no expiry the boundary is one level $L$. For $r>0$, let $n$ be the
positive root of $\tfrac12\sigma^2n(n+1)-(r-q)n-r=0$. Then above the level

$$
V=(K-L)\left(\frac{L}{S}\right)^{n},\qquad\text{which is greatest at}\quad L=\frac{n}{n+1}K.
$$

A call is the same with $S$ and $K$ swapped, and $r$ and $q$ swapped.

**Barriers.** The holders of a knock-out and a knock-in choose their times separately. The first can
exercise just before the touch, and the second still receives a vanilla at it, so
$V_\text{in}+V_\text{out}\ge V_\text{vanilla}$.

**The numbers.** An American vanilla's quoted price comes from an integral equation for its
boundary. The boundaries and curves drawn here, and the barrier options, come from a
finite-difference grid.
"""
