"""Charts, table and sentences of the compare page."""

from collections.abc import Mapping

from barrier_lab.kit import (
    VIEW,
    Charts,
    Inputs,
    Offer,
    Reading,
    Scene,
    Table,
    effort,
    shared,
    words,
)
from barrier_lab.kit.charts import Chart, Series
from barrier_lab.quantities import PRICE
from barrier_lab.topics.common.contract import barrier_of
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.compare import runs
from barrier_lab.topics.compare.runs import Contender, Curve, Outcome, Run, exact, run
from pricing import Barrier, Binomial, BlackScholes, Formula, MonteCarlo
from pricing.workings import Z95


def errors(inputs: Inputs) -> Scene:
    option, model = barrier_of(inputs)
    chosen = runs.chosen_runs(inputs)
    table = Table(table_rows(option, model, chosen), label="Each method's price", text_columns=2)
    if not any(mine.typical_error for mine in _priced(chosen).values()):
        why = "No method makes any error on this contract."
        return Scene(Offer(why, "Show a harder one", {}), table)
    seed, is_rough = inputs[shared.SEED], effort.current().is_dragging
    if inputs[VIEW] == "work" and (curves := runs.curves(option, model, seed, is_rough)):
        chart, sentence = work_chart(curves, chosen), work_sentence(curves)
    else:
        chart, sentence = time_chart(chosen), time_sentence(chosen)
    _record_prices(chart, exact(option, model), chosen)
    return Scene(Charts(chart), Reading(sentence), table)


def _record_prices(chart: Chart, formula: float, chosen: Mapping[Contender, Outcome]) -> None:
    """The table's prices, each with its size and its 95% interval, for the download."""
    chart.record(Series("Formula", "Exact", formula, x_axis="Size", y_axis=PRICE.axis))
    for contender, mine in _priced(chosen).items():
        size = f"Size ({contender.size.name})"
        chart.record(Series(contender.name, mine.size, mine.value, x_axis=size, y_axis=PRICE.axis))
        if mine.stderr is not None:
            margin = Z95 * mine.stderr
            chart.stands_for(low=mine.value - margin, high=mine.value + margin)


def work_chart(curves: Mapping[Contender, Curve], chosen: Mapping[Contender, Outcome]) -> Chart:
    chart = _log_chart(
        "Work (tree nodes, grid cells or paths)", "Each method's error against its work"
    )
    chart.layout["xaxis"] |= {"exponentformat": "power", "dtick": 1}
    for contender, curve in curves.items():
        name, colour = contender.name, contender.colour
        chart.line(
            curve.work, curve.errors, name, colour, dash=contender.dash, width=2.2, legendgroup=name
        )
        if isinstance(mine := chosen[contender], Run) and mine.typical_error:
            point = [mine.work], [mine.typical_error]
            chart.points(
                *point, f"{name}, in the table", colour, showlegend=False, legendgroup=name
            )
    return chart


def time_chart(chosen: Mapping[Contender, Outcome]) -> Chart:
    chart = _log_chart("Time (milliseconds)", "The error and the time of each run in the table")
    chart.layout["xaxis"] |= {"dtick": "D2", "tickformat": "~g"}
    for contender, mine in _priced(chosen).items():
        if mine.typical_error:
            symbol = "circle" if contender.dash == "solid" else "circle-open"
            point = [1e3 * mine.seconds], [mine.typical_error]
            chart.points(*point, contender.name, contender.colour, symbol=symbol, size=16)
    return chart


def _log_chart(effort: str, alt: str) -> Chart:
    chart = Chart(x=effort, y="Error (currency)", alt=alt, log_x=True, log_y=True)
    chart.layout["yaxis"] |= {"exponentformat": "power", "dtick": 1}
    return chart


def _priced(chosen: Mapping[Contender, Outcome]) -> dict[Contender, Run]:
    return {contender: mine for contender, mine in chosen.items() if isinstance(mine, Run)}


def work_sentence(curves: Mapping[Contender, Curve]) -> str:
    labels = {
        "Binomial": "the plain tree",
        "Trinomial": "the trinomial",
        "Monte Carlo": "Monte Carlo",
        "Finite differences": "finite differences",
    }
    gains = {contender.name: curve.gain for contender, curve in curves.items()}
    parts = [
        f"**{words.level(float(f'{gain:.2g}'))}** for {label}"
        for name, label in labels.items()
        if (gain := gains.get(name))
    ]
    key = "Dots mark the runs in the table. A simulation's line is its standard error."
    if not parts:
        return f"Too few runs make any error here to fit a slope. {key}"
    return f"A hundred times the work divides the error by about {words.listed(parts)}. {key}"


def time_sentence(chosen: Mapping[Contender, Outcome]) -> str:
    contender, best = min(_priced(chosen).items(), key=lambda pair: pair[1].typical_error)
    return (
        f"At the table's sizes **the most accurate is “{contender.name}”**, with an error of "
        f"{words.number(best.typical_error, 2)} after {_milliseconds(best)} ms. A simulation's "
        "point is its standard error. The trees here sum over paths in closed form instead of "
        "visiting every node, so more steps cost them little time."
    )


def table_rows(
    option: Barrier, model: BlackScholes, chosen: Mapping[Contender, Outcome]
) -> list[dict[str, str]]:
    rows = [_row("Formula", "Exact", run(option, model, Formula()))]
    for contender, outcome in chosen.items():
        size = f"{outcome.size:,} {contender.size.name}" if isinstance(outcome, Run) else outcome
        rows.append(_row(contender.name, size, outcome))
    return rows


def _row(name: str, size: str, outcome: Outcome) -> dict[str, str]:
    cells = ["", "", "", ""]
    if isinstance(outcome, Run):
        cells = [
            words.number(outcome.value, 7),
            words.number(outcome.error, 2, signed=True),
            "" if outcome.stderr is None else f"± {words.number(Z95 * outcome.stderr, 2)}",
            _milliseconds(outcome),
        ]
    columns = ("Method", "Size", "Value", "Error", "95% interval", "Time (ms)")
    return dict(zip(columns, (name, size, *cells), strict=True))


def _milliseconds(outcome: Run) -> str:
    return words.number(1e3 * outcome.seconds, 2)


def python(inputs: Inputs) -> str:
    option, model = barrier_of(inputs)
    tree = Binomial(steps=inputs[runs.STEPS])
    simulation = MonteCarlo(paths=inputs[runs.PATHS], seed=inputs[shared.SEED])
    outcomes, truth = (
        (run(option, model, each) for each in (tree, simulation)),
        exact(option, model),
    )
    return snippet(
        "exact = price(option, model).value\n"
        'print(*(f"{price(option, model, m).value - exact:+.2g}" for m in (tree, simulation)))',
        prints=" ".join(f"{r.value - truth:+.2g}" if isinstance(r, Run) else r for r in outcomes),
        option=option,
        model=model,
        tree=tree,
        simulation=simulation,
    )
