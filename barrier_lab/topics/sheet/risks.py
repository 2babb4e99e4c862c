"""The sheet's sections on the Greeks and the hedges."""

from dataclasses import replace

from barrier_lab.kit import words
from barrier_lab.quantities import DELTA, GAMMA, THETA, VEGA
from barrier_lab.topics.common.example import MODEL
from barrier_lab.topics.sheet.figures import (
    DOWN_CALL,
    KNOCK_OUTS,
    NEAR_CALL,
    UP_CALL,
    WEEKS,
    cost,
    table,
    title,
)
from pricing import Barrier, BlackScholes
from pricing.analysis import twin, vega_flips

_GREEKS = (DELTA, GAMMA, VEGA, THETA)
_GAP = 2  # between spot and the barrier, in the last week
_NEGLIGIBLE = 1e-6


def _last_week(option: Barrier, gap: float) -> tuple[Barrier, BlackScholes]:
    spot = option.barrier + (-gap if option.kind.startswith("up") else gap)
    return replace(option, expiry=1 / WEEKS), replace(MODEL, spot=spot)


def _sign(value: float) -> str:
    return "0" if abs(value) < _NEGLIGIBLE else "+" if value > 0 else "−"


def signs() -> str:
    rows = [
        (
            title(each),
            *(
                f"{_sign(greek.of(each, MODEL))} / {_sign(greek.of(*_last_week(each, _GAP)))}"
                for greek in _GREEKS
            ),
        )
        for knock_out in KNOCK_OUTS
        for each in (knock_out, twin(knock_out))
    ]
    (flip,) = vega_flips(UP_CALL, MODEL).flips
    (near_flip,) = vega_flips(NEAR_CALL, MODEL).flips
    return rf"""## [The signs of the Greeks](delta-spike?view=reverse)
The table gives the holder's signs **in this example only**: first today, and then with one week
left and spot {_GAP} away from the barrier. A 0 means almost zero.

{table(("Option", *(greek.label for greek in _GREEKS)), rows)}

- **Delta** is never negative for a down-and-out call or an up-and-in call, and never positive for
  an up-and-out put or a down-and-in put. A reverse knock-out's delta takes both signs.
- **At a reverse barrier** the payoff has a jump. As expiry nears, the size of delta near the
  barrier grows like $1/\sqrt T$, and that of gamma like $1/T$.
  At a regular barrier, delta stays bounded.
- **Vega** has two parts: more vol widens the payoff, and usually makes a touch more likely. The
  up-and-out call's vega is negative above a spot of about {flip:.0f}.
  A regular knock-out's vega is never
  negative if $r = q$, but otherwise it can be: with $H$ = {words.level(NEAR_CALL.barrier)}, the
  down-and-out call's is negative below about {near_flip:.0f}.
- **Theta** follows from $\Theta + \frac12\sigma^2S^2\Gamma + (r-q)S\Delta = rV$. A vanilla's rule
  that vega is $\sigma S^2T\,\Gamma$ does not hold."""


def hedges() -> str:
    short = -DELTA.of(*_last_week(UP_CALL, 0.01))
    strike, barrier = DOWN_CALL.strike, DOWN_CALL.barrier
    return rf"""## [The hedges](static-hedge?)
- **Delta hedge.** The seller holds delta shares, and closes that position when a knock-out is
  touched. Just below the barrier with one week left, the seller of the up-and-out call is short
  {short:.1f} shares for each option, and must buy them back as spot rises. If spot jumps past the
  barrier, that trade is made at a worse price. This is **gap risk**.
- **Barrier shift.** To leave a margin, the seller prices and hedges a knock-out as if its barrier
  were further from spot, and a knock-in as if it were nearer. Both raise the price.
- **Put-call symmetry** (Carr, Ellis and Gupta). For a down-and-out call with $H \le K$, buy the
  call struck at $K$ and sell $K/H$ puts struck at $H^2/K$: here {words.level(strike / barrier)}
  puts at {words.level(barrier**2 / strike)}. At a touch the two legs are worth the same, so close
  both. It is exact if $r = q$, spot does not jump past $H$, and the smile at the touch is symmetric
  in log strike. With $r = q = 0$ it costs {cost(DOWN_CALL, replace(MODEL, rate=0))}.
- **A strip of expiries** (Derman, Ergener and Kani). Add vanillas struck at the barrier, working
  back from expiry, so that the portfolio is worth zero on the barrier at each date. The quantities
  depend on the model."""
