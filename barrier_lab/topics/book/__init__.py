"""A book of options on one share, which the reader builds."""

MATHS = r"""
A book holds $n_i$ units of each leg, so its value is $V = \sum_i n_i V_i$, and each net Greek is
the same sum of the legs' Greeks. Its P&L is $V$, plus what expired legs have paid, minus the
prices paid.

The value does not jump when a barrier $H$ is touched, but delta does, from $\Delta_-$ to
$\Delta_+$. A hedger holds $-\Delta$ shares, and so must buy $\Delta_- - \Delta_+$ shares at the
touch. If spot jumps from $H$ to $S$ before that trade, the hedged P&L is

$$V(S) - V(H) - \Delta_-\,(S - H) \approx (\Delta_+ - \Delta_-)(S - H).$$

To hedge vega, vanna and volga, find the quantities $x_j$ of three vanillas $C_j$ that solve
$\sum_j x_j\, G(C_j) = -G(V)$ for each of those three Greeks $G$. Shares have none of them, so
shares then cancel the delta that is left.
"""
