"""The tables in the docs that describe the code. `python -m tests.doc_tables` rewrites them."""

import math
from dataclasses import replace

from barrier_lab import course
from barrier_lab.kit import links
from barrier_lab.kit.files import ROOT
from barrier_lab.kit.routes import ROUTES
from pricing import (
    CIR,
    SSVI,
    Basket,
    Bates,
    Bond,
    Compound,
    Digital,
    Dividend,
    DoubleBarrier,
    DoubleTouch,
    Heston,
    LocalVol,
    Lookback,
    Merton,
    RateCurve,
    Touch,
    Vasicek,
    WorstOf,
)
from pricing.valuation import applicable_methods
from tests.cases import market, option
from tests.pages.screens import Session

MARK = "<!-- table -->\n"


def coverage_cases():
    vanilla = option().vanilla
    bermudan = {"exercise": "bermudan", "exercise_dates": (0.25, 0.5, 0.75)}
    single = {
        "Vanilla": vanilla,
        "Barrier": option(rebate=1),
        "Touch": Touch(kind="one-touch", direction="up", barrier=120, expiry=1),
        "Touch paying shares": Touch(
            kind="one-touch", direction="up", barrier=120, expiry=1, payout=0.01, pays="asset"
        ),
        "Digital": Digital(right="call", strike=100, expiry=1),
        "Digital with a barrier": Digital(
            right="call", strike=100, expiry=1, kind="up-and-out", barrier=120
        ),
        "DoubleTouch": DoubleTouch(kind="upper-first", lower=80, upper=120, expiry=1),
        "Barrier with fixings": option(fixings=12),
        "Barrier with listed fixings": option(fixings=(0.3, 0.7)),
        "Barrier in a window": option(window=(0.25, 0.75)),
        "Bermudan vanilla": replace(vanilla, right="put", **bermudan),
        "Bermudan knock-out": option(**bermudan),
        "Bermudan knock-in": option("down-and-in", "put", **bermudan),
        "American vanilla": replace(vanilla, right="put", exercise="american"),
        "American knock-out": option(exercise="american"),
        "American knock-in": option("down-and-in", "put", exercise="american"),
        "American barrier with fixings": option(exercise="american", fixings=12),
    }
    variance = {"v0": 0.04, "kappa": 1.5, "theta": 0.04, "xi": 0.4, "rho": -0.7}
    jumps = {"intensity": 0.5, "jump_mean": -0.1, "jump_vol": 0.1}
    models = {
        "BlackScholes": market(),
        "with proportional dividends": market(dividends=[Dividend(time=0.4, fraction=0.03)]),
        "with cash dividends": market(dividends=[Dividend(time=0.4, cash=3)]),
        "LocalVol": LocalVol(
            spot=100, rate=0.05, surface=SSVI(level=0.2, skew=-0.2, curvature=0.2)
        ),
        "Heston": Heston(spot=100, rate=0.05, **variance),
        "Merton": Merton(spot=100, rate=0.05, vol=0.2, **jumps),
        "Bates": Bates(spot=100, rate=0.05, **variance, **jumps),
    }
    for model_name, model in models.items():
        name = f"BlackScholes {model_name}" if model_name.startswith("with") else model_name
        yield from ((name, model, label, contract) for label, contract in single.items())
        if model_name == "BlackScholes":
            corridor = {"kind": "knock-out", "lower": 80, "upper": 120}
            others = {
                "Perpetual": replace(vanilla, right="put", exercise="american", expiry=math.inf),
                "DoubleBarrier": DoubleBarrier(right="call", strike=100, expiry=1, **corridor),
                "Lookback": Lookback(right="call", expiry=1),
                "Compound": Compound(right="call", strike=5, expiry=0.5, underlying=vanilla),
            }
            yield from ((name, model, label, contract) for label, contract in others.items())
    basket = Basket(shares=[market(), market(vol=0.3)], correlation=0.5)
    for label in "Vanilla", "Barrier", "Barrier with fixings", "American vanilla":
        yield "Basket", basket, f"WorstOf {label}", WorstOf(option=single[label])
    rates = {"rate": 0.03, "speed": 0.4, "level": 0.05, "vol": 0.02}
    for model in Vasicek(**rates), CIR(**rates), RateCurve(times=(0, 5), rates=(0.03, 0.04)):
        yield type(model).__name__, model, "Bond", Bond(maturity=5)


def coverage_table():
    grouped = {}
    for name, model, label, contract in coverage_cases():
        with_greeks = applicable_methods(contract, model, "greeks")
        methods = ", ".join(
            method.__name__ + ("" if method in with_greeks else "\\*")
            for method in applicable_methods(contract, model)
        )
        grouped.setdefault((name, methods or "None"), []).append(label)
    rows = (f"| {name} | {', '.join(labels)} | {how} |" for (name, how), labels in grouped.items())
    return "\n".join(["| Model | Contracts | Methods |", "|---|---|---|", *rows, ""])


def controls_of(path):
    if path in course.LESSONS:
        lesson = course.lesson_at(path)
        return {k: v for k, v in lesson.every_control.items() if k != "view" or lesson.views[1:]}
    found, sessions = {}, [Session(path)]
    views = sessions[0].controls.get("view", {}).get("options", ())
    sessions += [Session(f"{path}?view={view['value']}") for view in views[1:]]
    for session in reversed(sessions):
        found |= {each.name: each for each in session.app.session_state["screen"].controls}
    return found


def links_row(path):
    controls = controls_of(path)
    described = []
    for name in sorted(set(controls) - {*links.CONTRACT_NAMES, *links.SETTING_NAMES}):
        param = controls[name]
        others = [value for value in getattr(param, "options", ()) if value != param.default]
        values = [links.as_text(param.default) or "none", *(others if len(others) < 20 else ["…"])]
        described.append(f"`{name}` {', '.join(values)}")
    return f"| `/{path}` | {'; '.join(described)} |"


def links_table():
    return "\n".join(["| Route | Inputs |", "|---|---|", *map(links_row, ROUTES), ""])


def table_in(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8").partition(MARK)[2]


if __name__ == "__main__":
    for name, table in ("coverage.md", coverage_table()), ("links.md", links_table()):
        page = ROOT / "docs" / name
        prose = page.read_text(encoding="utf-8").partition(MARK)[0]
        page.write_text(prose + MARK + table, encoding="utf-8")
