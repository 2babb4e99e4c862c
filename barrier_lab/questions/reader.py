"""Reads a question's figures and key from its fields, in a question file and a tour file alike."""

import math
import random
from collections.abc import Callable, Collection, Mapping
from decimal import Decimal

from barrier_lab.kit import shared
from barrier_lab.kit.data_file import Entry
from barrier_lab.kit.params import round_step
from barrier_lab.priced import Priced
from barrier_lab.questions import ChoiceKey, NumberKey
from barrier_lab.questions.figures.named import Figure, Figures, Template, read_inputs, typed_number
from barrier_lab.questions.figures.setup import Setup

Fields = Mapping[str, Entry]
Writer = Callable[[Entry], str | Template]  # `str` of a template fills in its figures

_USUAL_TOLERANCE = 0.1  # of the answer, and then rounded down to a round figure
_NEAR_ZERO = 1e-9


def read_figures(
    fields: Fields,
    link: Entry,
    query: Mapping[str, str],
    view: Callable[[], Priced | None] | None = None,
) -> tuple[Figures, tuple[Figure, ...]]:
    """The figures and their checks. They start from the link's shared inputs, as its page does."""
    given = read_inputs(fields["inputs"].pairs()) if "inputs" in fields else {}
    figures = Figures(Setup(given, shared_inputs(link, query), view))
    for name, definition in fields["figures"].pairs().items() if "figures" in fields else ():
        figures.define(name, definition)
    checks = fields["checks"].items() if "checks" in fields else ()
    return figures, tuple(map(figures.check, checks))


def shared_inputs(link: Entry, query: Mapping[str, str]) -> dict[str, object]:
    found: dict[str, object] = {}
    for param in (each for each in shared.CONTRACT if each.name in query):
        try:
            found[param.name] = param.parse(query[param.name])
        except ValueError:
            raise link.fault(f"{param.name} in {link.name} must be {param.allowed}.") from None
    return found


def choices_of(fields: Fields, seed: str) -> list[Entry]:
    """`choices` and `poll` stand in the order written. `right` and `wrong` are shuffled."""
    if "poll" in fields:
        return fields["poll"].items()
    if ("choices" in fields) == ("wrong" in fields):
        raise fields["right"].fault("right needs either choices, in the order to show, or wrong.")
    if "choices" in fields:
        return fields["choices"].items()
    listed = [fields["right"], *fields["wrong"].items()]
    return random.Random(seed).sample(listed, len(listed))


def right_of(fields: Fields, written: Collection[str]) -> str:
    """The choice that `right` names, in any letter case."""
    right = fields["right"]
    return right.text() if right.text() in written else right.one_of(written)


def listing_of(fields: Fields) -> Entry:
    """Where a fault in the choices is reported."""
    return next(fields[name] for name in ("poll", "choices", "wrong") if name in fields)


def read_choice(fields: Fields, write: Writer, seed: str) -> Callable[[], ChoiceKey]:
    entries = choices_of(fields, seed)
    choices = {entry.text(): write(entry) for entry in entries}
    if len(choices) < len(entries):
        raise listing_of(fields).fault("two of the choices are the same.")
    right = right_of(fields, choices) if "right" in fields else ""
    earlier = fields["was_right"].items() if "was_right" in fields else ()
    was_right = tuple(each.text() for each in earlier)
    if {*was_right} & (choices.keys() - {right}):
        raise fields["was_right"].fault("a choice that was right is now listed as wrong.")

    def solve() -> ChoiceKey:
        key = ChoiceKey(tuple(map(str, choices.values())), str(choices.get(right, "")), was_right)
        if key.choices.count(key.right) > 1:
            raise fields["right"].fault("with its figures, a wrong choice reads the same.")
        return key

    return solve


def read_number(
    fields: Fields, figures: Figures, *, unit: str = "", digits: int = 0
) -> Callable[[], NumberKey]:
    """`unit` is used if the fields name none. A computed key shows at least `digits` digits."""
    answer = fields["number"]
    number, typed = figures.amount(answer), typed_number(answer)
    unit = fields["unit"].text() if "unit" in fields else "%" if _is_percent(answer) else unit
    tolerance = _read_tolerance(fields, figures)

    def solve() -> NumberKey:
        value = figures.number(number)
        if not 0 < (within := tolerance(value)) < math.inf:
            raise fields["within"].fault("within does not come to a usable size.")
        least = float(f"{value:.{digits}g}") if digits and abs(value) > _NEAR_ZERO else 0
        return NumberKey(value, within, unit, decimals_in(typed or least))

    return solve


def decimals_in(number: float) -> int:
    return max(-int(Decimal(repr(number)).normalize().as_tuple().exponent), 0)


def _is_percent(entry: Entry) -> bool:
    return entry.text().endswith("%") and typed_number(entry) is not None


def _read_tolerance(fields: Fields, figures: Figures) -> Callable[[float], float]:
    """From the answer to how near counts as right, in no more digits than are shown."""

    def share_of(value: float, share: float) -> float:
        if abs(value) < _NEAR_ZERO:
            advice = "say how near counts (within), as a number"
            raise fields["number"].fault(f"the answer is zero, so {advice}.")
        return share * abs(value)

    if "within" not in fields:
        return lambda value: round_step(share_of(value, _USUAL_TOLERANCE))
    entry = fields["within"]
    within = figures.amount(entry)

    def size() -> float:
        if (found := figures.number(within)) <= 0:
            raise entry.fault("within must be greater than zero.")
        return found

    if typed_number(entry) is not None:
        size()  # a plain number costs nothing to check now
    if _is_percent(entry):
        return lambda value: float(f"{share_of(value, size() / 100):.2g}")
    return lambda _: float(f"{size():.6g}")
