"""The textbook formula for the reader's option: each line in symbols, then in numbers."""

from collections.abc import Callable

from barrier_lab.kit import Charts, Inputs, Reading, Scene, Text, words
from barrier_lab.kit.charts.waterfall import waterfall
from barrier_lab.topics.common.contract import barrier_of
from barrier_lab.topics.reflection.typeset import rebate_words, term, tex
from pricing import Barrier, BlackScholes
from pricing.foundations import ARGUMENTS, IMAGES, Block, Product, Working, work_out

_SYMBOLS = {"d1": "d_1", "x1": "x_1", "y": "y", "y1": "y_1"}
_RATIOS = {"d1": "S/K", "x1": "S/H", "y": "H^2/(SK)", "y1": "H/S"}
_ROOT = r"\sigma\sqrt T"


def view(inputs: Inputs) -> Scene:
    option, model = barrier_of(inputs)
    working = work_out(option, model)
    parts = {
        f"{'' if sign > 0 else '−'}{name}": sign * working.blocks[name].value
        for name, sign in working.recipe.items()
    } or {"A": working.blocks["A"].value, "−A": -working.blocks["A"].value}
    if option.rebate:
        parts["Rebate"] = working.rebate
    chart = waterfall(
        parts,
        "Price",
        y="Value (currency)",
        alt="The blocks of the textbook formula, adding up to the price",
        title="The blocks of the formula",
        height=230,
    )
    return Scene(
        Charts(chart), Reading(sentence(option, working)), Text(lines(option, model, working))
    )


def _sum(working: Working, shown: Callable[[str], str] = str, minus: str = "-") -> str:
    signed = [
        f"{'+' if sign > 0 else minus} {shown(name)}" for name, sign in working.recipe.items()
    ]
    return " ".join(signed).removeprefix("+ ") or "0"


def sentence(option: Barrier, working: Working) -> str:
    side = (
        "on"
        if option.strike == option.barrier
        else "below"
        if option.strike < option.barrier
        else "above"
    )
    formula = _sum(working, minus="−") + (" plus the rebate" if option.rebate else "")
    if not working.recipe:
        worth = f"only its rebate, {words.money(working.total)}" if option.rebate else "nothing"
        return (
            f"With the strike {side} the barrier, the {words.name_of(option)} cannot end in the "
            f"money without knocking out, so **it is worth {worth}**."
        )
    return (
        f"With the strike {side} the barrier, the {words.name_of(option)} is **{formula} = "
        f"{words.money(working.total)}**. Block A is the vanilla. Compare your own calculation "
        "with each line below."
    )


def lines(option: Barrier, model: BlackScholes, working: Working) -> str:
    vol, root, lam = term(model.vol), tex(working.deviation), term(working.lam)
    spot, strike, barrier = term(model.spot), term(option.strike), term(option.barrier)
    ratios = {
        "d1": f"{spot}/{strike}",
        "x1": f"{spot}/{barrier}",
        "y": rf"{barrier}^2/({spot}\times{strike})",
        "y1": f"{barrier}/{spot}",
    }
    first = working.blocks["A"]
    setup = [
        rf"{_ROOT} = {vol}\sqrt{{{tex(option.expiry)}}} = {root},\qquad Se^{{-qT}} = "
        rf"{tex(first.share.amount)},\qquad Ke^{{-rT}} = {tex(first.cash.amount)}",
        rf"\lambda = \frac{{r-q+\sigma^2/2}}{{\sigma^2}} = \frac{{{tex(model.rate)} - "
        rf"{term(model.dividend_yield)} + {vol}^2/2}}{{{vol}^2}} = {tex(working.lam)}",
        *(
            rf"{_SYMBOLS[name]} = \frac{{\ln({_RATIOS[name]})}}{{{_ROOT}}} + \lambda{_ROOT} = "
            rf"\frac{{\ln({ratios[name]})}}{{{root}}} + {lam}\times{root} = {tex(value)}"
            for name, value in working.arguments.items()
        ),
    ]
    groups = [setup, *(_block_lines(name, block) for name, block in working.blocks.items())]
    numbers = _sum(working, lambda name: term(working.blocks[name].value))
    total = [rf"V = {_sum(working)}"]
    if len(working.recipe) > 1:
        total[0] += f" = {numbers}"
    if working.recipe:
        total[0] += f" = {tex(working.without_rebate)}"
    text = _written([line for group in (*groups, total) for line in group])
    return f"{text}\n\n{_rebate(option, model, working)}" if option.rebate else text


def _written(rows: list[str]) -> str:
    """A paragraph for each equation. Inline maths can wrap on a phone, and a display cannot."""
    text = ""
    for equation in (each.strip() for row in rows for each in row.split(r",\qquad")):
        gap = "\\\n" if equation[0] == "=" else "\n\n"
        text += rf"{gap}$\displaystyle {equation}$"
    return text.strip()


def _block_lines(name: str, block: Block) -> list[str]:
    symbol, is_image = _SYMBOLS[ARGUMENTS[name]], name in IMAGES
    share_at, cash_at = (
        (symbol, f"{symbol}-{_ROOT}") if block.side > 0 else (f"-{symbol}", f"-{symbol}+{_ROOT}")
    )
    share_power, cash_power = (r"(H/S)^{2\lambda}", r"(H/S)^{2\lambda-2}") if is_image else ("", "")
    symbols = [f"Se^{{-qT}}{share_power}N({share_at})", f"Ke^{{-rT}}{cash_power}N({cash_at})"]

    def factors(product: Product, last: str) -> str:
        power = [term(product.power)] if is_image else []
        return r"\times".join([term(product.amount), *power, " " + last])

    products = [block.share, block.cash][:: block.sign]
    with_arguments = (factors(each, f"N({tex(each.argument)})") for each in products)
    with_chances = (factors(each, term(each.chance)) for each in products)
    return [
        f"{name} = {' - '.join(symbols[:: block.sign])}",
        f"= {' - '.join(with_arguments)}",
        f"= {' - '.join(with_chances)} = {tex(block.value)}",
    ]


def _rebate(option: Barrier, model: BlackScholes, working: Working) -> str:
    sign, other = ("-", "+") if option.is_up else ("", "-")
    survival = rf"N({sign}x_1{other}{_ROOT}) - (H/S)^{{2\lambda-2}}N({sign}y_1{other}{_ROOT})"
    if not option.knocks_out:
        rows = [rf"E = Re^{{-rT}}[{survival}]"]
    elif not option.pays_rebate_at_hit:
        rows = [rf"E = Re^{{-rT}}(1 - [{survival}])"]
    else:
        rows = [
            rf"b = \sqrt{{(\lambda-1)^2 + 2r/\sigma^2}},\qquad "
            rf"z = \frac{{\ln(H/S)}}{{{_ROOT}}} + b{_ROOT}",
            rf"E = R[(H/S)^{{\lambda-1+b}}N({sign}z) + (H/S)^{{\lambda-1-b}}"
            rf"N({sign}z{other}2b{_ROOT})]",
        ]
    rows[-1] += f" = {tex(working.rebate)}"
    rows.append(rf"V + E = {tex(working.total)}")
    intro = f"The rebate $R = {tex(option.rebate)}$ is {rebate_words(option)}, and is worth $E$:"
    aside = "With a negative rate $b$ can be imaginary. The two terms then add up to a real number."
    is_at_risk = option.pays_rebate_at_hit and model.rate < 0
    return "\n\n".join([intro, _written(rows), aside if is_at_risk else ""]).strip()
