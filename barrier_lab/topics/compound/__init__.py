"""Charts and sentences of the compound option page."""

MATHS = r"""
At the first expiry $t$ the holder may buy or sell, for $K_1$, an option with strike $K$ and expiry
$T$. That option's value $V$ only rises, or only falls, with spot, so the choice depends on one
**critical spot**:

$$
V(S^*,\,T-t)=K_1 .
$$

A call on a call pays $K_1$ if $S_t>S^*$, and collects $S_T-K$ if also $S_T>K$. The two log prices
share the path up to $t$, so their correlation is $\rho=\sqrt{t/T}$, and Geske's formula is

$$
\text{call on call}=Se^{-qT}N_2(a_1,d_1;\rho)-Ke^{-rT}N_2(a_2,d_2;\rho)-K_1e^{-rt}N(a_2),
$$

where $d_{1,2}$ are the underlying's own, $a_{1,2}$ are the same with $S^*$ and $t$ in place of $K$
and $T$, and $N_2$ is the bivariate normal. The other three kinds change only signs. Put-call parity
holds here too, with the underlying option $V$ in place of the share:

$$
\text{call on } V-\text{put on } V=V-K_1e^{-rt}.
$$

A put is never worth more than $Ke^{-r(T-t)}$ on the first expiry. If $K_1$ is at least that, there
is **no critical spot**: the call on it is worthless and the put on it is always exercised. There is
none at $K_1=0$ either, where the call is simply the underlying.

In the tender, every position is marked to market on the day of the award, against today's forward
rate. The compound option is exercised when spot makes that worthwhile, whoever wins the bid: a firm
that loses can sell the vanilla again.
"""
