"""The terms on an issuer's page as inputs, and the turbo and market that they make."""

import math
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from barrier_lab.kit import CannotShow, Choice, Inputs, Level, Number, Offer, shared, words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.links import Values
from barrier_lab.kit.params import Slider, round_step
from barrier_lab.kit.terms import contract_line
from barrier_lab.topics.common.snippets import snippet
from pricing import Array, BlackScholes
from pricing.notes import Turbo

_USUAL_BUFFER = 0.02  # from the financing level to the stop-loss
_SHORTEST_AXIS = 18  # months


def _is_short(inputs: Inputs) -> bool:
    return inputs[DIRECTION] == "short"


def _rounded(level: float, digits: int = 3) -> float:
    return min(max(float(f"{level:.{digits}g}"), shared.LOWEST_PRICE), shared.HIGHEST_PRICE)


def usual_stop_loss(financing: float, is_short: bool) -> float:
    return _rounded(financing * (1 - _USUAL_BUFFER if is_short else 1 + _USUAL_BUFFER))


@dataclass(frozen=True, kw_only=True)
class _NearSpot(Level):
    def slider_for(self, inputs: Inputs) -> Slider:
        """On the side of spot where the turbo is alive."""
        spot, value = inputs[shared.SPOT], inputs[self]
        step = round_step(spot / 1000)
        ends = [
            step * round(spot * share / step) for share in (1, 1.4 if _is_short(inputs) else 0.6)
        ]
        low, high = _rounded(min(*ends, value), 10), _rounded(max(*ends, value), 10)
        return Slider(low, high, step)


@dataclass(frozen=True, kw_only=True)
class _Financing(_NearSpot):
    def fitted(self, inputs: Inputs) -> Self:
        return replace(self, default=110.0) if _is_short(inputs) else self


@dataclass(frozen=True, kw_only=True)
class _StopLoss(_NearSpot):
    def fitted(self, inputs: Inputs) -> Self:
        return replace(self, default=_assumed_stop_loss(inputs))

    def settle(self, text: str | None, inputs: Inputs) -> tuple[str | None, str | None]:
        """A level that was set stays in the link, or it would follow the next financing level."""
        _, fault = super().settle(text, inputs)
        return None if fault else text, fault


def _assumed_stop_loss(inputs: Inputs) -> float:
    """A guess must not knock out the reader's own turbo, as the usual level would near spot."""
    financing, spot = inputs[FINANCING], inputs[shared.SPOT]
    usual = usual_stop_loss(financing, _is_short(inputs))
    is_own = financing != FINANCING.fitted(inputs).default
    return financing if is_own and _is_between(spot, financing, usual) else usual


def _is_between(spot: float, financing: float, stop_loss: float) -> bool:
    return min(financing, stop_loss) <= spot <= max(financing, stop_loss)


def _mirror_levels(direction: str, inputs: Inputs) -> Values:
    spot, financing, stop_loss = inputs[shared.SPOT], inputs[FINANCING], inputs[STOP_LOSS]
    levels = {FINANCING.name: financing}
    if stop_loss != _assumed_stop_loss(inputs):
        levels[STOP_LOSS.name] = stop_loss
    is_up = direction == "short"
    mirrored = {name: shared.live_barrier(is_up, spot, level) for name, level in levels.items()}
    return {STOP_LOSS.name: None, **mirrored}


DIRECTION: Choice = Choice(
    "direction", "Direction", "long", options={"long": "Long", "short": "Short"}, style="buttons",
    place="chart", also_set=_mirror_levels,
)  # fmt: skip
FINANCING: Level = _Financing(
    "financing", "Financing level", 90.0,
    help="The size of the loan for one share. Issuers also call it the strike.",
)  # fmt: skip
STOP_LOSS: Level = _StopLoss(
    "stop_loss", "Stop-loss", usual_stop_loss(90.0, is_short=False),
    help="The turbo ends when spot touches this level. Issuers also call it the knock-out barrier. "
    "Until you set it, it stays about 2% from the financing level, or on that level if spot "
    "is nearer.",
)  # fmt: skip
RATIO = Number(
    "ratio", "Ratio", 1.0, low=0.00001, high=100_000, step=0.01,
    help="The shares in one turbo. If the issuer writes 100:1, or says that 100 turbos make one "
    "share, enter 0.01.",
)  # fmt: skip
SPREAD = Number(
    "spread", "Spread (%)", 3.0, low=0, high=50, step=0.25, slider=(0, 10),
    help="The issuer's yearly charge on the financing level, apart from the interest rate. It is "
    "not the difference between the buying and selling prices.",
)  # fmt: skip
MONTHS = Number(
    "months", "Months held", 3.0, low=0, high=120, step=0.25, slider=(0, _SHORTEST_AXIS)
)
DRIFT = Number(
    "drift", "Drift (%)", 0.0, low=-100, high=100, step=0.5, slider=(-30, 30),
    help="The average yearly growth that you assume for the price. Dividends are not part of it.",
)  # fmt: skip
GAP = Number(
    "gap", "Gap (%)", 15.0, low=0, high=95, step=0.5, slider=(0, 30),
    help="A jump with no trading on the way: down for a long turbo, and up for a short one.",
)  # fmt: skip


def turbo_of(inputs: Inputs) -> tuple[Turbo, BlackScholes]:
    financing = inputs[FINANCING]
    turbo = Turbo(
        direction=inputs[DIRECTION],
        financing=financing,
        stop_loss=(min if _is_short(inputs) else max)(inputs[STOP_LOSS], financing),
        ratio=inputs[RATIO],
        spread=inputs[SPREAD] / 100,
    )
    return turbo, BlackScholes(
        spot=inputs[shared.SPOT],
        vol=inputs[shared.VOL] / 100,
        rate=inputs[shared.RATE] / 100,
        dividend_yield=inputs[shared.DIVIDEND_YIELD] / 100,
    )


def years_held(inputs: Inputs) -> float:
    return inputs[MONTHS] / 12


def held(inputs: Inputs) -> str:
    return words.count(inputs[MONTHS], "month")


def contract(inputs: Inputs) -> str:
    turbo, _ = turbo_of(inputs)
    return contract_line(
        inputs,
        f"{turbo.direction} turbo",
        f"financing level {words.level(turbo.financing)}",
        f"stop-loss {words.level(turbo.barrier)}",
        f"ratio {words.level(turbo.ratio)}" if inputs.uses(RATIO) else None,
        f"spread {words.level(inputs[SPREAD])}%" if inputs.uses(SPREAD) else None,
    )


def stop_loss_offer(turbo: Turbo, spot: float, why: str) -> Offer:
    usual = usual_stop_loss(turbo.financing, turbo.sign < 0)
    if _is_between(spot, turbo.financing, usual):
        usual = _rounded((spot + turbo.financing) / 2, 6)
    return Offer(why, f"Put the stop-loss at {words.level(usual)}", {"stop_loss": usual}, keep=True)


def _inverse_ratio_offer(ratio: float) -> Offer:
    count, inverse = words.level(ratio), float(f"{1 / ratio:.10g}")
    why = (
        f"Here a ratio of {count} means that one turbo holds {count} shares. Many issuers mean "
        f"instead that {count} turbos make one share."
    )
    return Offer(why, f"Use a ratio of {words.level(inverse)}", {"ratio": inverse}, keep=True)


def notice(inputs: Inputs) -> Offer | None:
    turbo, model = turbo_of(inputs)
    if turbo.barrier == inputs[STOP_LOSS]:
        return _inverse_ratio_offer(turbo.ratio) if turbo.ratio > 1 else None
    return stop_loss_offer(
        turbo,
        model.spot,
        f"A {turbo.direction} turbo's stop-loss cannot be {'below' if turbo.sign > 0 else 'above'} "
        f"its financing level, so this page uses {words.level(turbo.barrier)} in place of "
        f"{words.level(inputs[STOP_LOSS])}.",
    )


def knocked_out(turbo: Turbo, spot: float) -> Offer:
    left = turbo.quote(spot)
    why = (
        f"Spot is on or past the stop-loss of {words.level(turbo.barrier)}, so **this turbo is "
        f"already knocked out**. Closed at {words.level(spot)}, it repays "
        f"{words.level(left) if left else 'nothing'}."
    )
    if left:  # the reader's financing level can stay
        moved = {"stop_loss": turbo.financing}
        return Offer(why, "Show one with its stop-loss at the financing level", moved, keep=True)
    financing = _rounded(spot * (1 - 0.1 * turbo.sign))
    return Offer(
        why,
        f"Show one with a financing level of {words.level(financing)}",
        {"financing": financing, "stop_loss": usual_stop_loss(financing, turbo.sign < 0)},
        keep=True,
    )


def live_turbo_of(inputs: Inputs) -> tuple[Turbo, BlackScholes]:
    turbo, model = turbo_of(inputs)
    if turbo.is_stopped(model.spot):
        raise CannotShow(knocked_out(turbo, model.spot))
    return turbo, model


def over_time(inputs: Inputs, *, y: str, alt: str) -> tuple[Chart, Array]:
    """An empty chart against the time held, and the months to draw, which crowd in on today."""
    last = max(_SHORTEST_AXIS, 6 * math.ceil(inputs[MONTHS] / 6))
    chart = Chart(x="Time held (months)", y=y, alt=alt, height=340, x_range=(0, 1.01 * last))
    return chart, np.union1d(last * np.linspace(0, 1, 120) ** 2, [inputs[MONTHS]])


def mark_time_held(chart: Chart, inputs: Inputs, value: float) -> Chart:
    months = inputs[MONTHS]
    chart.grip(MONTHS.name, months, at=value).today(months, value, f"After {held(inputs)}")
    chart.traces[-1]["showlegend"] = False
    return chart


def python(body: str, prints: str, **objects: object) -> str:
    return snippet(f"from pricing.notes import Turbo\n{body}", prints=prints, **objects)
