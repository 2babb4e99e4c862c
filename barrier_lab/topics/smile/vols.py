"""The surface itself: implied and local vol, and how well Heston fits it."""

import numpy as np

from barrier_lab.kit import Charts, Figures, Inputs, Reading, Scene, words
from barrier_lab.kit.charts import Chart, Frames, Scrubber
from barrier_lab.topics.smile.depth import smile_snippet
from barrier_lab.topics.smile.market import smile_of
from barrier_lab.topics.smile.prices import HEIGHT, MODELS
from pricing import Array, Barrier, LocalVol
from pricing.smile import HestonFit, deviation, fit_over_life

_FRAMES = 24
_FURTHEST = 4.0  # deviations from spot, beyond which the barrier is left off the chart
_VOLS_CODE = """
implied = market.implied_vol(option.strike, option.expiry)
print(f"{implied:.1%} implied, {market.local_vol(option.barrier, option.expiry):.1%} local")
"""
_FIT_CODE = """
from pricing.smile import calibrate_heston

fit = calibrate_heston(market, expiries)
print(f"correlation {fit.model.rho:.2f}, error {100 * fit.rms_error:.2f} vol points")
"""


def implied_and_local(inputs: Inputs) -> Scene:
    option, market = smile_of(inputs)
    levels = _levels(option, market)
    times = option.expiry * np.linspace(0, 1, _FRAMES + 1)[1:, None]
    implied, local = 100 * market.implied_vol(levels, times), 100 * market.local_vol(levels, times)
    slices = Chart(
        x="Strike (implied vol) or spot (local vol)",
        y="Vol (%)",
        title="At one date",
        alt="Implied vol against strike and local vol against spot, at one date",
        height=HEIGHT - 40,
        y_range=(0, 1.1 * max(implied.max(), local.max())),
    )
    slices.line(levels, Frames(implied), "Implied vol", "ink")
    slices.line(levels, Frames(local), "Local vol", MODELS["local_vol"][1])
    whole = Chart(
        x="Time from today (years)",
        y="Spot",
        title="Local vol over the option's life",
        alt="A map of local vol against time and spot",
        height=HEIGHT - 40,
    )
    whole.heat_map(times.ravel(), levels, local.T, "Local vol (%)")
    if levels[0] < option.barrier < levels[-1]:
        slices.barrier(option.barrier, option.is_up)
        whole.barrier(option.barrier, option.is_up, "y")
    labels = [words.duration(time) for time in times.ravel()]
    scrubber = Scrubber("Date", labels, start=_FRAMES - 1)
    charts = Charts(slices.spot(market.spot), whole, scrubber=scrubber)
    at_strike = market.implied_vol(option.strike, option.expiry)
    prints = f"{at_strike:.1%} implied, {market.local_vol(option.barrier, option.expiry):.1%} local"
    python = smile_snippet(inputs, _VOLS_CODE, prints, market, option=option)
    return Scene(charts, Reading(surface_sentence(option, market)), python=python)


def surface_sentence(option: Barrier, market: LocalVol) -> str:
    def at_expiry(vol: Array) -> str:
        return words.percent(float(vol))

    expiry, barrier = option.expiry, option.barrier
    why = "Implied vol is roughly an average of the local vols on the way to a strike"
    reach = _FURTHEST * deviation(market, expiry)
    if max(abs(np.log(level / market.spot)) for level in (option.strike, barrier)) > reach:
        return (
            f"At {words.duration(expiry)} and today's spot, **implied vol is "
            f"{at_expiry(market.implied_vol(market.spot, expiry))} and local vol is "
            f"{at_expiry(market.local_vol(market.spot, expiry))}**. {why}. The strike or the "
            f"barrier is over {_FURTHEST:g} standard deviations away."
        )
    return (
        f"At {words.duration(expiry)}, implied vol is "
        f"{at_expiry(market.implied_vol(option.strike, expiry))} at the strike and "
        f"{at_expiry(market.implied_vol(barrier, expiry))} at the barrier, while **local vol at "
        f"the barrier is {at_expiry(market.local_vol(barrier, expiry))}**. {why}. A path near the "
        "barrier moves with the local vol there."
    )


def _levels(option: Barrier, market: LocalVol) -> Array:
    spread = deviation(market, option.expiry)
    wall = np.clip(np.log(option.barrier / market.spot), -_FURTHEST * spread, _FURTHEST * spread)
    usual = min(1.8 * spread, 1.0)
    ends = min(-usual, wall - usual / 5), max(usual, wall + usual / 5)
    return market.spot * np.exp(np.linspace(*ends, 61))


def hestons_fit(inputs: Inputs) -> Scene:
    option, market = smile_of(inputs)
    fit = fit_over_life(market, option.expiry)
    errors = 100 * fit.residuals
    reach = max(1.15 * np.abs(errors).max(), 0.1)
    smiles = Chart(
        x="Strike",
        y="Implied vol (%)",
        title="The smile (dots) and Heston (lines)",
        alt="The quoted implied vols and Heston's, at four expiries",
        height=HEIGHT - 50,
    )
    residuals = Chart(
        x="Strike",
        y="Error (vol points)",
        title="Heston minus the smile",
        alt="Heston's implied vol less the quoted one, at four expiries",
        height=HEIGHT - 50,
        y_range=(-reach, reach),
    )
    for row, strikes in enumerate(fit.strikes):
        name, colour = words.duration(fit.expiries[row, 0]), f"ramp:{row / (len(errors) - 1):.2f}"
        smiles.line(strikes, 100 * fit.model_vols[row], name, colour, width=2)
        quotes = 100 * fit.market_vols[row]
        smiles.points(strikes, quotes, f"The smile, {name}", colour, size=9, showlegend=False)
        residuals.line(strikes, errors[row], name, colour, width=2, mode="lines+markers")
    middle = 100 * fit.market_vols.mean()
    if np.ptp(100 * fit.market_vols) < middle / 10:  # or a flat smile's rounding fills the chart
        smiles.layout["yaxis"]["range"] = [0.85 * middle, 1.15 * middle]
    prints = f"correlation {fit.model.rho:.2f}, error {100 * fit.rms_error:.2f} vol points"
    python = smile_snippet(
        inputs, _FIT_CODE, prints, market, expiries=fit.expiries.ravel().tolist()
    )
    return Scene(
        Charts(smiles, residuals),
        Reading(fit_sentence(fit)),
        Figures(fit_figures(fit)),
        python=python,
    )


def fit_figures(fit: HestonFit) -> dict[str, str]:
    model = fit.model
    return {
        "Vol today, √v₀": words.percent(model.v0**0.5),
        "Long-run vol, √θ": words.percent(model.theta**0.5),
        "Mean reversion, κ": words.level(round(model.kappa, 2)),
        "Vol of vol, ξ": words.level(round(model.xi, 2)),
        "Correlation, ρ": words.level(round(model.rho, 2)),
    }


def fit_sentence(fit: HestonFit) -> str:
    feller = (
        "holds, so variance stays above zero"
        if fit.model.meets_feller
        else "fails, so variance can touch zero"
    )
    return (
        f"Heston's five parameters are fitted to {fit.residuals.size} points on the smile that you "
        f"set. They match with **a root-mean-square error of {100 * fit.rms_error:.2f} vol "
        f"points**, and {100 * np.abs(fit.residuals).max():.2f} at the worst point. Feller's "
        f"condition 2κθ ≥ ξ² {feller}."
    )
