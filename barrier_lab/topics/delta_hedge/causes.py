"""One hedged path's P&L, split into its causes."""

from barrier_lab.kit import words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.charts.ranges import padded
from barrier_lab.topics.common.rounding import amount, cleaned
from pricing import Array
from pricing.hedging import Replay

_MOST_LINES = 4
_CAUSES = {
    "delta": ("Unhedged delta", "third", "solid"),
    "gamma": ("Gamma", "option", "solid"),
    "theta": ("Theta", "second", "solid"),
    "vega": ("Vega", "fourth", "solid"),
    "vanna": ("Vanna", "fourth", "dash"),
    "volga": ("Volga", "fourth", "dot"),
    "touch": ("Move to the touch", "barrier", "solid"),
    "costs": ("Costs", "muted", "solid"),
    "funding": ("Funding", "muted", "dash"),
    "other": ("Higher-order terms", "muted", "dot"),
}


def _causes(story: Replay) -> dict[str, Array]:
    """The causes that played a part, with delta, gamma and theta always among them."""
    totals = {name: cleaned(story.explained[name], story.spots[0]) for name in _CAUSES}
    return {name: y for name, y in totals.items() if y.any() or name in ("delta", "gamma", "theta")}


def charts(story: Replay, x: Array, axis: str) -> tuple[Chart, Chart]:
    title = "The largest causes, day by day"
    running = Chart(x=axis, y="Running P&L (currency)", alt=title, title=title, height=375)
    causes = _causes(story)
    largest = sorted(causes, key=lambda name: -abs(causes[name]).max())[:_MOST_LINES]
    for name in (name for name in causes if name in largest):
        label, colour, dash = _CAUSES[name]
        running.line(x, causes[name], label, colour, dash=dash, width=2)
    pnl = cleaned(story.pnl, story.spots[0])
    running.line(x, pnl, "Total", "ink", width=3.5)

    finals = [*(total[-1] for total in causes.values()), pnl[-1]]
    labels = [*(_CAUSES[name][0] for name in causes), "Total"]
    bars = Chart(
        x="P&L at the end (currency)",
        y="",
        alt="Final P&L by cause",
        title="Every cause",
        height=375,
    )
    bars.bars(
        finals,
        labels,
        "Cause",
        orientation="h",
        marker={"color": [*(f"@{_CAUSES[name][1]}" for name in causes), "@ink"]},
        text=[amount(final, story.spots[0]) for final in finals],
        textposition="outside",
        cliponaxis=False,
    )
    bars.layout["xaxis"]["range"] = list(padded(finals, below=0.3, above=0.3))
    bars.layout["yaxis"]["autorange"] = "reversed"
    return running, bars


def sentence(story: Replay) -> str:
    scale = story.spots[0]
    finals = {name: float(total[-1]) for name, total in _causes(story).items()}
    if not any(finals.values()):
        return "**The hedge is exact on this path:** there is no P&L to explain."
    # The Black-Scholes equation balances all three, so theta alone would not offset gamma.
    balanced = {name: finals.pop(name) for name in ("gamma", "theta", "funding") if name in finals}
    parts = words.listed(f"{name} ({amount(final, scale)})" for name, final in balanced.items())
    text = (
        f"If you always held delta and every move had the size that implied vol predicts, {parts} "
        "would almost cancel. **On this path they add up to "
        f"{amount(sum(balanced.values()), scale)}, and the total P&L is "
        f"{amount(story.pnl[-1], scale)}.**"
    )
    largest = max(finals, key=lambda name: abs(finals[name]))
    if not finals[largest]:
        return text
    label = _CAUSES[largest][0].lower()
    return f"{text} The largest other cause is “{label}”, at {amount(finals[largest], scale)}."
