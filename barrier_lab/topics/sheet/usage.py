"""The sheet's sections on fixings, numerical methods, other models and the usual mistakes."""

from dataclasses import replace

from barrier_lab.kit import words
from barrier_lab.quantities import PRICE, VEGA
from barrier_lab.topics.common.example import MODEL
from barrier_lab.topics.sheet.figures import CALL, NEAR_CALL, UP_CALL, WEEKS, cost, table
from pricing import Contract
from pricing.analysis import touch_probability
from pricing.workings import BETA, shifted_level

_DAYS = 252


def shift() -> str:
    weekly = replace(NEAR_CALL, fixings=WEEKS)
    level = float(shifted_level(weekly, MODEL.vol))
    wrong = NEAR_CALL.barrier**2 / level
    rows = [
        ("Exact, with weekly fixings", f"{PRICE.of(weekly, MODEL):.3f}"),
        *(
            (label, f"{PRICE.of(replace(NEAR_CALL, barrier=barrier), MODEL):.3f}")
            for label, barrier in (
                (f"Formula, barrier shifted to {level:.2f}", level),
                ("Formula, no shift", NEAR_CALL.barrier),
                (f"Formula, shifted the wrong way to {wrong:.2f}", wrong),
            )
        ),
    ]
    return rf"""## [Fixings and the shift](discrete-monitoring?view=shift)
A barrier that is checked only at fixings misses some touches. So in any model a knock-out is worth
at least as much as with continuous monitoring, and a knock-in at most as much. For fixings
$\Delta t$ years apart, use the formula with the barrier moved **away from spot** (Broadie,
Glasserman and Kou):

$$H \to H\,e^{{\pm\beta\sigma\sqrt{{\Delta t}}}}, \quad
\beta = -\frac{{\zeta(1/2)}}{{\sqrt{{2\pi}}}} \approx {BETA:.4f}$$

Take + for an up barrier and − for a down barrier. This is an approximation. It is least accurate
with few fixings, or with spot within about $\sigma\sqrt{{\Delta t}}$ of the barrier in log terms.

{table((f"Down-and-out call, $H$ = {words.level(NEAR_CALL.barrier)}", "Price"), rows)}"""


def methods() -> str:
    return rf"""## [Numerical methods](compare?)
- **Monte Carlo** misses the touches between its $n$ steps, so it overprices a knock-out. The bias
  falls like $1/\sqrt n$, and more paths do not reduce it: with {_DAYS} steps, the up-and-out call
  tends to {cost(replace(UP_CALL, fixings=_DAYS))} and not {cost(UP_CALL)}. The cure is the
  **Brownian bridge**. Between two prices on the live side, the probability of a touch is

  $$\exp\left(-\frac{{2\ln(S_i/H)\,\ln(S_{{i+1}}/H)}}{{\sigma^2\Delta t}}\right).$$
- **A tree** acts as if the barrier were on the first layer of nodes at or past it. The error is a
  sawtooth that shrinks like $1/\sqrt n$. Put a layer on the barrier.
- **Finite differences** solve the vanilla's equation, with $V = 0$ on the barrier for a knock-out.
  Put a node on the barrier. Crank-Nicolson can oscillate where the payoff jumps, so start with a
  few fully implicit steps (Rannacher)."""


def models() -> str:
    return """## [Beyond Black-Scholes](smile?)
- **The smile does not fix the price.** Vanillas give the distribution of spot at each date, and a
  barrier depends on the whole path. Local vol and stochastic vol can match the same vanillas and
  give different barrier prices.
- **Jumps.** Landing past the barrier counts as a touch. At the same total variance, jumps can raise
  or lower the probability of a touch.
- **Dividends.** The date matters, and the drop can itself touch a down barrier.
- **Notes.** In their usual forms, a shark fin note holds an up-and-out call, and a bonus
  certificate a down-and-out put. The buyer of a barrier reverse convertible or an autocallable has
  sold a down-and-in put."""


def mistakes() -> str:
    def change(contract: Contract) -> str:
        return words.percent(VEGA.of(contract, MODEL) / PRICE.of(contract, MODEL), 0, signed=True)

    product = PRICE.of(CALL, MODEL) * (1 - touch_probability(UP_CALL, MODEL))
    rows = [
        (
            "A down-and-out call's delta turns negative at the barrier.",
            "It is worth 0 there and more above, so its delta is not negative.",
        ),
        (
            "A knock-out is the vanilla times the probability of no touch.",
            f"The touch and the payoff are not independent. That gives {product:.2f} for the "
            f"up-and-out call, which is worth {cost(UP_CALL)}.",
        ),
        (
            "Vol matters less with a barrier.",
            f"One vol point moves the up-and-out call by about {change(UP_CALL)}, and the vanilla "
            f"by {change(CALL)}.",
        ),
        (
            "More time always adds value.",
            f"The up-and-out call is worth {cost(replace(UP_CALL, expiry=0.25))} with 3 months "
            f"left, and {cost(replace(UP_CALL, expiry=2))} with 2 years.",
        ),
        (
            "A barrier always makes it cheaper.",
            "With a rebate, a barrier option can cost more than the vanilla.",
        ),
        (
            r"The weight's power is $2\mu + 2$.",
            r"That is the power on the share term, once the mirrored call is written out. On the "
            r"whole call it is $2\mu$.",
        ),
        (
            "The formula holds at any spot.",
            "Past the barrier it can be negative. After a touch, a knock-out is worth 0 and a "
            "knock-in is the vanilla.",
        ),
    ]
    return f"""## [The usual mistakes](mistakes?)
{table(("Wrong", "Right"), rows, 2)}"""
