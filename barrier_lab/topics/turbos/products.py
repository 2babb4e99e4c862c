"""The products that are sold as turbos, and how their knock-out levels differ."""

from dataclasses import replace

import numpy as np

from barrier_lab.kit import Caption, Cards, Charts, Inputs, Reading, Scene, words
from barrier_lab.topics.turbos import terms
from barrier_lab.topics.turbos.terms import DRIFT

_PRODUCTS = (
    "**Mini-future.** It usually has no expiry, and the financing level moves each day. The "
    "stop-loss is reached before the financing level. So a knock-out usually repays something, "
    "which is called the residual value.",
    "**Knock-out certificate.** The barrier is the financing level, so a knock-out repays nothing, "
    "or almost nothing. In the open-ended kind, which is drawn here, that level moves each day. "
    "The kind with an expiry has a fixed level, and its financing is in the price.",
    "**Callable bull/bear contract (CBBC).** It is traded in Hong Kong. It has an expiry and fixed "
    "levels, and its financing is in the price. The barrier is named the call price. Category N "
    "repays nothing. Category R, which is drawn here, may repay a residual value, which is set by "
    "the worst price up to the end of the next trading session.",
)


def compared(inputs: Inputs) -> Scene:
    mini, model = terms.live_turbo_of(inputs)
    drift, years = inputs[DRIFT] / 100, terms.years_held(inputs)
    certificate = replace(mini, stop_loss=None)
    chart, months = terms.over_time(
        inputs, y="Knock-out level", alt="The knock-out level of three products over time"
    )
    chart.height = 300
    grown = np.exp(mini.growth(model.rate) * months / 12)
    chart.line(months, mini.barrier * grown, "Mini-future")
    chart.line(months, certificate.barrier * grown, "Knock-out certificate", "second", dash="dash")
    chart.line(months, np.full_like(months, mini.barrier), "CBBC", "third", dash="dot")
    chart.spot_line(model.spot, "y", after=mini.sign > 0)
    chances = [each.knock_out_chance(model, years, drift=drift) for each in (mini, certificate)]
    # With no rate and no spread the levels are fixed, as a CBBC's are.
    fixed = replace(mini, spread=0).knock_out_chance(replace(model, rate=0.0), years, drift=drift)
    is_alike = mini.barrier == mini.financing
    why = "With the stop-loss at the financing level, the first two are the same product."
    return Scene(
        Charts(chart),
        Reading(
            f"With a drift of {words.level(inputs[DRIFT])}%, the chance of a knock-out within "
            f"{terms.held(inputs)} is **{words.chance(chances[0])} for the mini-future**, "
            f"**{words.chance(chances[1])} for the knock-out certificate** and "
            f"**{words.chance(fixed)} for a CBBC** that has not expired by then. All three start "
            "from the same financing level."
        ),
        terms.stop_loss_offer(mini, model.spot, why) if is_alike else None,
        Cards(_PRODUCTS),
        Caption(
            "Issuers use these names in different ways, and the word turbo can mean either of the "
            "first two. Only the product's own terms say which it is."
        ),
        python=terms.python(
            "for turbo in (mini_future, certificate):\n"
            '    print(f"{turbo.knock_out_chance(model, years, drift=drift):.3f}", end=" ")',
            " ".join(f"{chance:.3f}" for chance in chances),
            mini_future=mini,
            certificate=certificate,
            model=model,
            years=years,
            drift=drift,
        ),
    )
