"""Options on EUR/USD: seen from both currencies, and quoted as the FX market quotes them."""

MATHS = r"""
Spot $S$ is dollars per euro. The euro is the share, and its interest rate is the yield $q$.

**Symmetry.** The right to pay $K$ dollars for a euro is also the right to sell $K$ dollars at
$1/K$ euros each. With the two rates swapped, and any barrier moved to $1/H$,

$$
\text{call}(S, K, H;\ r, q) =
S\,K\times\text{put}\!\left(\tfrac1S, \tfrac1K, \tfrac1H;\ q, r\right).
$$

So a premium of $V$ dollars per euro can be quoted as $V$, $V/S$, $V/K$ or $V/(SK)$.

**Payout currency.** A one-touch that pays a euro at the touch pays $H$ dollars. As a share of its
payout it costs exactly $H/S$ times the one that pays a dollar. If it pays at expiry, the two
currencies also earn different interest while they wait.

**The smile.** The 25-delta call and put have the vols

$$
\sigma_{\pm} = \sigma_\text{ATM} + \text{butterfly} \pm \tfrac12\,\text{risk reversal}.
$$

This is the smile's own butterfly. Brokers quote a strangle priced at one vol, which differs from it
when the risk reversal is large. With $\phi = \pm1$ for a call or a put, each strike solves
$|\Delta| = 0.25$ at its own vol:

| Size of delta | Premium in dollars | Premium in euros (adjusted) |
|---|---|---|
| Forward | $N(\phi d_1)$ | $(K/F)\,N(\phi d_2)$ |
| Spot | $e^{-qT}N(\phi d_1)$ | $e^{-qT}(K/F)\,N(\phi d_2)$ |

Here at the money means the strike where the call's and the put's deltas cancel: $Fe^{\sigma^2T/2}$,
or $Fe^{-\sigma^2T/2}$ if they are adjusted. Long-dated quotes often use the forward instead.

**The moustache.** Theoretical value is Black-Scholes at the at-the-money vol. Vanna-volga finds the
mix of the three quoted vanillas that has the option's vega, vanna and volga, and adds what the
smile charges for that mix, times the chance of no touch. It also draws the smile between the
quotes. It is only an approximation, and models that fit the same vanillas give other prices.
The smile does not decide the sign. On a symmetric smile, random vol can make a likely touch
cheaper while local vol makes it more expensive.

**The knock-in forward.** A buyer of euros deals at the strike $K$ that solves

$$
\text{call}(K) = \text{down-and-in put}(K, H).
$$

At the forward the call is worth the whole put, which is at least the knock-in. So $K$ is never
better than the forward.
"""
