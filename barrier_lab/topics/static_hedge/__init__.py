"""The static hedge page: one module for each view."""

MATHS = r"""
A portfolio replaces a barrier option if it pays the same at expiry on the live side and, at every
moment on the barrier, is worth what the seller then owes: the rebate of a knock-out, or the vanilla
that a knock-in has become. The *leak* is the portfolio's value there minus what is owed.

**A strip of maturities** (Derman, Ergener and Kani). Split the life into dates
$0=t_0<\dots<t_n=T$. Working back from expiry, add $w_i$ options struck at $H$ and expiring at
$t_i$, calls for an up barrier and puts for a down one:

$$
w_i=-\frac{\text{leak of the legs so far, at }(H,\,t_{i-1})}
{\text{value of one such option at }(H,\,t_{i-1})}.
$$

They pay nothing on the live side and have expired by the later dates, so no step undoes an earlier
one. The cost tends to the formula price. Its error is of order $1/n$ if the payoff jumps at the
barrier, and falls faster if it does not. Every $w_i$ is a ratio of *future* prices, so the hedge is
only as good as the model that supplied them.

**Put-call symmetry** (Carr, Ellis and Gupta). If $r=q$ and the smile is symmetric in log strike,
then with spot on $H$ a call struck at $K$ is worth $K/H$ puts struck at $H^2/K$, at any vol and any
time. So for $H\le K$,

$$
\text{down-and-out call}=\text{call}(K)-\frac{K}{H}\,\text{put}\!\left(\frac{H^2}{K}\right).
$$

In general the payoff $f(S)$ on the live side is cancelled by its image $(S/H)\,f(H^2/S)$. A reverse
barrier or a rebate adds digitals at $H$. A rebate due at the hit is matched exactly only if $r=0$.

The moved smile is $\sigma+\text{move}+\text{skew}\cdot\ln(K/S)/\ln 1.1$, and never less than a
quarter of its level at the money.
"""

NAMES = {"strip": "Strip of maturities", "symmetry": "Put-call symmetry"}
