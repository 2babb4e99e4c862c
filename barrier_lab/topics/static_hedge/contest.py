"""The static hedges and the delta hedge, run on the same paths."""

from barrier_lab.kit import Reading, effort, words
from barrier_lab.topics.common.rounding import amount
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.delta_hedge import outcomes
from barrier_lab.topics.delta_hedge.experiment import Calendar, Experiment, hedged, paths_of
from barrier_lab.topics.static_hedge import NAMES
from pricing import Array, Barrier, BlackScholes
from pricing.hedging import Desk, Portfolio, SmileMove, static_pnl

Samples = dict[str, tuple[Array, Array]]
_CODE = """
from pricing.hedging import SmileMove, simulate, static_pnl, strip_hedge, symmetry_hedge

paths = simulate(option, model, paths=count, steps=steps, seed=seed)
hedges = strip_hedge(option, model, maturities), symmetry_hedge(option, model)
print(*(f"{static_pnl(hedge, option, model, paths, move).min():z.3f}" for hedge in hedges))
"""


def samples(
    hedges: dict[str, Portfolio], option: Barrier, model: BlackScholes, move: SmileMove, seed: int
) -> Samples:
    """By title: each path's P&L, and whether it touched."""
    calendar = Calendar.of(option.expiry, 1.0)
    experiment = Experiment(
        option, model, model, None, calendar.steps, seed, effort.current().is_dragging
    )
    paths = paths_of(experiment)
    found = {
        NAMES[method]: static_pnl(hedge, option, model, paths, move)
        for method, hedge in hedges.items()
    }
    gap = words.count(round(calendar.days_between_trades, 1), "day")
    title = f"Delta hedge, every {gap}" if calendar.is_stretched else "Daily delta hedge"
    found[title] = hedged(experiment, Desk(every=calendar.every)).pnl
    return {title: (pnl, paths.touched) for title, pnl in found.items()}


def reading(found: Samples, spot: float) -> Reading:
    strip, symmetry, delta = (pnl for pnl, _ in found.values())
    worst = [amount(pnl.min(), spot) for pnl in (strip, symmetry, delta)]
    spreads = words.listed(outcomes.spread(pnl, spot) for pnl in (strip, symmetry, delta))
    sentence = (
        f"Over the same {delta.size:,} paths, **the worst result is {worst[0]} with the strip, "
        f"{worst[1]} with symmetry and {worst[2]} with the delta hedge.** The standard deviations "
        f"are {spreads}."
    )
    return outcomes.reading(sentence, delta.size)


def rows(found: Samples, spot: float) -> list[dict[str, str]]:
    return [{"Hedge": title, **outcomes.summary(pnl, spot)} for title, (pnl, _) in found.items()]


def python(
    found: Samples,
    option: Barrier,
    model: BlackScholes,
    move: SmileMove,
    seed: int,
    maturities: int,
) -> str:
    strip, symmetry, _ = (pnl for pnl, _ in found.values())
    return snippet(
        _CODE, prints=f"{strip.min():z.3f} {symmetry.min():z.3f}", option=option, model=model,
        move=move, maturities=maturities, count=strip.size,
        steps=Calendar.of(option.expiry, 1.0).steps, seed=seed,
    )  # fmt: skip
