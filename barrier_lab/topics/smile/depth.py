"""The folded parts under the charts: the maths and the snippet."""

from barrier_lab.kit import Inputs
from barrier_lab.topics.common.contract import market_of
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.smile.market import heston_like
from pricing import SSVI, LocalVol

MATHS = r"""
**A smile fixes where spot ends, not how it gets there.** The calls of one expiry give the density
of $S_T$, which is $e^{rT}\,\partial^2 C/\partial K^2$. A barrier asks about the whole path.

**Your own smile** is Gatheral and Jacquier's SSVI surface. With $k=\ln(K/F)$, its one-year implied
vol near the forward is $\text{vol} + \text{skew}\cdot k + \tfrac12\,\text{curvature}\cdot k^2$.

**Local vol** is the one function $\sigma(S,t)$ that reprices every vanilla. Dupire's formula reads
it off the calls, as a calendar spread over a butterfly. If either is negative, the surface has
arbitrage.

$$
\sigma^2(K,T) = \frac{\partial_T C + (r-q)K\,\partial_K C + qC}{\tfrac12 K^2\,\partial_{KK} C}
$$

**Heston** makes the variance random too, and its moves have correlation $\rho$ with those of spot:

$$
\frac{dS}{S} = (r-q)\,dt + \sqrt{v}\,dW,\qquad dv = \kappa(\theta - v)\,dt + \xi\sqrt{v}\,dZ.
$$

**Heston's twin** is the local vol of Heston's own vanillas. It replaces the random variance by its
average over the paths through each point, $\sigma^2(S,t) = E[v_t \mid S_t = S]$. That keeps
the distribution of $S_t$ at every date, and changes the distribution of whole paths. The dots in
the vanilla chart are priced on a grid, from the twin's local vol alone.

**Neither model always gives the higher price.** On this page's own smile Heston is above its twin
for the up-and-out call, and below it for the down-and-out put. With no rebate, the two models
differ on a knock-in by as much as on its knock-out, with the opposite sign. So a gap that is a
small fraction of one price can be a large fraction of the other. The same is true of the smile's
change to the flat price.

**Vanna-volga** is an approximation used by traders, not a model. Three vanillas (25-delta put, at
the money, 25-delta call) in amounts $x_i$ match the option's vega, vanna and volga. Their extra
cost on the smile is added, scaled by the chance $p$ of no touch:

$$
V_\text{out} \approx V_\text{out}^\text{flat}
 + p\sum_{i=1}^{3} x_i\left(C_i^\text{smile} - C_i^\text{flat}\right).
$$

Here "flat" is the at-the-money vol, and a knock-in is the adjusted vanilla less the knock-out. The
rule uses three points of one smile, so it can be far from both models. In the charts, flat vol is
the implied vol of the option's own strike and expiry.
"""


def smile_snippet(
    inputs: Inputs, body: str, prints: str, market: LocalVol, **others: object
) -> str:
    """`body` may use `market`, and each of `others` by name."""
    if isinstance(market.surface, SSVI):
        return snippet(body, prints=prints, **others, market=market)
    body = f"market = LocalVol.from_model(heston)\n{body.strip()}"
    return snippet(body, prints=prints, **others, heston=heston_like(market_of(inputs)))
