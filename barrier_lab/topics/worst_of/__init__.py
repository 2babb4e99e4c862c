"""A note on the worst of several shares: its coupon, its outcomes and its hedge."""

MATHS = r"""
Every share starts at 100, and $W_t$ is the lowest of them at time $t$. At expiry the note pays its
coupon and 100, unless $W$ was on or under the barrier $H$ on a day that counts. Then it repays
$W_T$, if that is less:

$$
\text{payment} = 100\,(1 + cT) - \underbrace{(100 - W_T)^+\,\mathbf 1_{\text{touched}}}_{\text{the
put that is sold}}.
$$

If $P$ is that put's value, the coupon that makes the note worth 100 is

$$
c = \frac{e^{rT}-1}{T} + \frac{e^{rT}}{T}\,\frac{P}{100}:
$$

interest, and the put's premium. The issuer is assumed to pay for certain, and takes no fee.

**Correlation.** Each share's shock is $\sqrt\rho\,Z + \sqrt{1-\rho}\,\varepsilon_i$, where $Z$ is
common to all and $\varepsilon_i$ is its own. No single share's distribution depends on $\rho$,
so no vanilla does. But the chance that all of them stay above a level never falls as $\rho$ rises
(Slepian's
inequality). If one share touches with chance $p$, then one of $n$ does with a chance from $p$, at
$\rho = 1$, to $1-(1-p)^n$, at $\rho = 0$. The investor gains if correlation rises, and the bank
that bought the put loses.

**The hedge.** After a touch the put is a plain one, $(100 - W_T)^+$. A small move in share $i$
matters only if that share ends lowest, and under 100:

$$
\Delta_i = -e^{-q\tau}\;\mathbb P_i\!\left(S_i \text{ ends lowest, and under } 100\right),
$$

where $\mathbb P_i$ weights each path by that share's final price. Two shares drift apart by about
$\sigma\sqrt{2(1-\rho)\tau}$ in the time $\tau$ that is left, so a lead of that size moves most of
the hedge from one to the other. It shrinks to nothing at expiry.

The note is priced by simulation, with the same draws at every correlation. The hedge is an
integral, and has no sampling error.
"""
