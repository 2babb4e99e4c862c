"""The dividends page: `drop` shows the day itself, and `schedules` moves and splits it."""

MATHS = r"""
On the ex-dividend date $t_d$ the share drops from $S$ to $S'=S(1-\delta)$ for a proportional
dividend, or to $S'=\max(S-D,\,0)$ for cash. The option's holder receives nothing, and everyone knew
the date, so a European option's value cannot jump along any path:

$$
V(S,\,t_d^-) = V(S',\,t_d^+).
$$

The solver steps back to $t_d$, reads each node's value at the lower price, and continues. If $S'$
is on or past a down barrier, the right-hand side is the rebate, or the vanilla for a knock-in.

A proportional dividend scales $S_T$ by $1-\delta$ whatever its date, so a European vanilla is worth

$$
V_\text{BS}\bigl(S(1-\delta),\,K,\,T\bigr),
$$

the same as under an extra yield $q=-\ln(1-\delta)/T$. A barrier depends on the whole path, so its
price differs between the two.

The yield $q$ is whatever holding the asset earns. For a currency it is the foreign rate. For a
commodity it is the convenience yield less the cost of storage.
"""
