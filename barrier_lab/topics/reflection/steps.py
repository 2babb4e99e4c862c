"""The price, assembled from the payoff's value and its image."""

from dataclasses import replace

import numpy as np

from barrier_lab.kit import Charts, Inputs, Reading, Scene, Text, words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.charts.waterfall import waterfall
from barrier_lab.topics.common import grids
from barrier_lab.topics.common.contract import barrier_of
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.reflection import HEIGHT
from barrier_lab.topics.reflection.typeset import rebate_words, term, tex
from pricing import Barrier, BlackScholes, price, varied
from pricing.foundations import Assembly, assemble, live_payoff_value, paying_range


def view(inputs: Inputs) -> Scene:
    option, model = barrier_of(inputs)
    steps = assemble(option, model)
    spots = grids.spot_grid(option, model, 180)
    markets = varied(model, spot=spots)
    knock_out = replace(option, kind=option.kind.replace("-in", "-out"), rebate=0)
    live, out = live_payoff_value(option, markets), price(knock_out, markets).value
    inside = ~option.is_breached(spots)
    curves = Chart(
        x="Spot",
        y="Value (currency)",
        y_range=(0, 1.2 * live.max() or 1.0),
        alt="The cut-off payoff's value, its image, and the knock-out, which is their difference",
        title="U minus its image is the knock-out",
        height=HEIGHT,
    )
    curves.line(spots, live, "U", "third")
    curves.line(spots[inside], np.maximum(live - out, 0)[inside], "Image", "second")
    curves.line(spots, out, "Knock-out")
    curves.barrier(option.barrier, option.is_up).spot(model.spot, steps.knock_out)

    if option.knocks_out:
        parts = {"Vanilla": steps.vanilla, "Paths ending past the barrier": -steps.ends_past}
        parts["Image: touch and return"] = -steps.image
    else:
        parts = {"Paths ending past the barrier": steps.ends_past}
        parts["Image: touch and return"] = steps.image
    if option.rebate:
        parts["Rebate"] = steps.rebate
    total = waterfall(
        parts,
        words.name_of(option).capitalize(),
        y="Value (currency)",
        alt="The parts of the price, adding up",
        title="The price, part by part",
        height=HEIGHT,
    )
    return Scene(
        Charts(curves, total), Reading(sentence(option, steps)), Text(lines(option, model, steps))
    )


def sentence(option: Barrier, steps: Assembly) -> str:
    past, back = words.money(steps.ends_past), words.money(steps.image)
    fate = "loses" if option.knocks_out else "keeps"
    rebate = f" and gains a rebate worth {words.money(steps.rebate)}" if option.rebate else ""
    return (
        f"The vanilla is worth {words.money(steps.vanilla)}. Of that, {past} comes from paths that "
        f"end past the barrier, and {back} (the image) from paths that touch it and return. The "
        f"{words.name_of(option)} {fate} just those two parts{rebate}, so **it is worth "
        f"{words.money(steps.total)}**."
    )


def _where_it_pays(option: Barrier) -> str:
    ends = paying_range(option)
    if ends is None:
        return f"On the live side this {option.right} pays nothing"
    low, high = map(words.level, ends)
    span = f"between {low} and {high}"
    if ends[0] == 0 or np.isinf(ends[1]):
        span = f"below {high}" if ends[0] == 0 else f"above {low}"
    return f"On the live side this {option.right} pays when spot ends {span}"


def lines(option: Barrier, model: BlackScholes, steps: Assembly) -> str:
    spot, barrier = term(model.spot), term(option.barrier)
    found = [
        f"**Cut the payoff off at the barrier.** {_where_it_pays(option)}. With no barrier, that "
        f"is worth $U({tex(model.spot)}) = {tex(steps.live)}$.",
        f"**Reflect spot.** $H^2/S = {barrier}^2/{spot} = {tex(steps.mirror_spot)}$. From there "
        f"the same payoff is worth $U({tex(steps.mirror_spot)}) = {tex(steps.mirrored)}$.",
        rf"**Allow for drift.** $\mu = (r-q)/\sigma^2 - \tfrac12 = {tex(steps.mu)}$, so the "
        rf"weight is $(H/S)^{{2\mu}} = {tex(steps.weight)}$.",
        rf"**Weight the image.** ${term(steps.weight)} \times {term(steps.mirrored)} = "
        f"{tex(steps.image)}$.",
        f"**Subtract.** The knock-out is ${tex(steps.live)} - {tex(steps.image)} = "
        f"{tex(steps.knock_out)}$.",
    ]
    if not option.knocks_out:
        found.append(
            f"**Use in + out = vanilla.** The knock-in is ${tex(steps.vanilla)} - "
            f"{tex(steps.knock_out)} = {tex(steps.knock_in)}$."
        )
    if option.rebate:
        found.append(
            f"**Add the rebate.** {words.level(option.rebate)} {rebate_words(option)} is worth "
            f"${tex(steps.rebate)}$, which makes ${tex(steps.total)}$."
        )
    return "\n".join(f"{number}. {line}" for number, line in enumerate(found, start=1))


def python(inputs: Inputs) -> str:
    option, model = barrier_of(inputs)
    return snippet(
        "from pricing.foundations import assemble, work_out\n"
        "steps = assemble(option, model)  # .live, .weight, .mirrored, .image, ...\n"
        "working = work_out(option, model)  # .lam, .arguments, .blocks, ...\n"
        'print(f"{steps.total:.4f} {working.total:.4f} {price(option, model).value:.4f}")',
        prints=" ".join([f"{price(option, model).value:.4f}"] * 3),
        option=option,
        model=model,
    )
