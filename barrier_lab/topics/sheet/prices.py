"""The sheet's sections on the eight types, parity and the formula."""

from dataclasses import replace

from barrier_lab.kit import words
from barrier_lab.topics.common.example import MODEL
from barrier_lab.topics.sheet.figures import CALL, DOWN_CALL, KNOCK_OUTS, UP_CALL, cost, table
from pricing.analysis import (
    finish_past_probability,
    is_reverse_knock_out,
    touch_probability,
    twin,
)


def types() -> str:
    rows = [
        (
            f"{each.kind.partition('-')[0].capitalize()} {each.right}",
            "Reverse" if is_reverse_knock_out(each) else "Regular",
            cost(each),
            cost(twin(each)),
            cost(replace(CALL, right=each.right)),
        )
        for each in KNOCK_OUTS
    ]
    return f"""## [The eight types](explorer?)
A **knock-out** pays the vanilla's payoff only if spot never touches the barrier. A **knock-in**
pays it only if spot does. The barrier is **up** or **down** from spot. It is **reverse** if the
option is in the money at the barrier, and **regular** if it is not.

{table(("Option", "Barrier", "Out", "In", "Vanilla"), rows, 2)}

An up-and-out call with $K \\ge H$ can never pay, nor can a down-and-out put with $K \\le H$. The
matching knock-in is then worth the vanilla. A **rebate** is cash that is paid if a knock-out is
touched, or if a knock-in never is."""


def parity() -> str:
    return r"""## [In-out parity](explorer?view=parity)
$$\text{knock-in} + \text{knock-out} = \text{vanilla}$$

On every path exactly one of the two is alive at expiry. So this holds in any model, with any
monitoring that the two share, and for every Greek. It needs European exercise and no rebate. If
both have a rebate $R$ that is paid at expiry, add $Re^{-rT}$ on the right."""


def formula() -> str:
    mu = MODEL.rate / MODEL.vol**2 - 0.5
    ratio = DOWN_CALL.barrier / MODEL.spot
    mirrored = replace(MODEL, spot=DOWN_CALL.barrier * ratio)
    return rf"""## [The formula](reflection?view=price)
Let $U(S)$ be the value, with no barrier, of the payoff cut to zero past $H$. A knock-out is $U$
minus its mirror image, which cancels it on the barrier:

$$V(S) = U(S) - \left(\frac{{H}}{{S}}\right)^{{2\mu}} U\!\left(\frac{{H^2}}{{S}}\right),
\quad \mu = \frac{{r-q}}{{\sigma^2}} - \frac12$$

- **Down-and-out call, $H \le K$:** $U$ is the vanilla call $C_K$. Here $\mu$ = {words.level(mu)},
  and $V$ = {cost(CALL)} − {ratio ** (2 * mu):.3f} × {cost(CALL, mirrored)} = {cost(DOWN_CALL)}.
- **Up-and-out call, $K < H$:** $U = C_K - C_H - (H-K)\,D_H$, where $C_H$ is the call struck at
  $H$, and $D_H$ pays 1 if spot ends above $H$.
- If $r = q$, the weight $(H/S)^{{2\mu}}$ is $S/H$. If also $K = H$, the down-and-out call is
  $e^{{-rT}}(S-H)$ at any vol.
- $C_K = Se^{{-qT}}N(d_1) - Ke^{{-rT}}N(d_2)$, and $D_K = e^{{-rT}}N(d_2)$. Here $N$ is the
  standard normal distribution function, and

  $$d_{{1,2}} = \frac{{\ln(S/K) + (r - q \pm \sigma^2/2)\,T}}{{\sigma\sqrt T}}.$$"""


def touch() -> str:
    touched, past = (f(UP_CALL, MODEL) for f in (touch_probability, finish_past_probability))
    return rf"""## [The probability of a touch](explorer?view=touch)
For an up barrier, with $h = \ln(H/S)$ and $m = \mu\sigma^2T$, the risk-neutral probability is

$$N\!\left(\frac{{m-h}}{{\sigma\sqrt T}}\right)
+ \left(\frac{{H}}{{S}}\right)^{{2\mu}} N\!\left(\frac{{-m-h}}{{\sigma\sqrt T}}\right).$$

For a down barrier, change the sign inside each $N$. If $\mu = 0$, it is exactly twice the
probability of ending past the barrier. In the example, the two are
{words.chance(touched)} and {words.chance(past)}."""
