"""The pinned contract. It is kept in the link, so a comparison can be shared."""

from dataclasses import dataclass

from barrier_lab.kit import Case, Cases, Choice, Inputs, Number, links, shared, words
from barrier_lab.kit.inputs import Param
from barrier_lab.topics.common.contract import barrier_of
from pricing import Barrier, BlackScholes


@dataclass(frozen=True)
class _Pin(Param[str]):
    @property
    def allowed(self) -> str:
        return "a contract saved by the Pin button"

    def parse(self, text: str) -> str:
        for param, part in zip(shared.CONTRACT, text.split("_"), strict=True):
            param.parse(part)
        return text


PIN = _Pin("pin", "Pinned contract", "", place="link")


@dataclass(frozen=True)
class Pinned:
    option: Barrier
    model: BlackScholes
    changes: list[str]  # the pinned inputs that differ from today's

    @property
    def label(self) -> str:
        """Short enough for one row of the legend."""
        return f"Pinned: {self.changes[0]}" if len(self.changes) == 1 else "Pinned"


def buttons(inputs: Inputs) -> Cases:
    now = "_".join(inputs.text(param) for param in shared.CONTRACT)
    cases = [Case("Pin this curve", {"pin": now}, keep=True)]
    if inputs[PIN]:
        cases.append(Case("Unpin", {"pin": None}, keep=True))
    return Cases(cases, place="chart")


def pinned(inputs: Inputs) -> Pinned | None:
    if not inputs[PIN]:
        return None
    texts = dict(zip(links.CONTRACT_NAMES, inputs[PIN].split("_"), strict=True))
    then = Inputs(texts, shared.CONTRACT)
    changed = (param for param in shared.CONTRACT if then.text(param) != inputs.text(param))
    changes = [_described(param, then) for param in changed]
    return Pinned(*barrier_of(then), changes)


def _described(param: Choice | Number[float], then: Inputs) -> str:
    """Such as "vol 25%", "expiry 3 months" or "put"."""
    if param is shared.REBATE_AT:
        return f"rebate {shared.REBATE_AT.options[then[shared.REBATE_AT]].lower()}"
    if isinstance(param, Choice):
        return then[param]
    if param is shared.EXPIRY:
        return f"expiry {words.duration(then[param])}"
    name, is_percent, _ = param.label.lower().partition(" (%)")
    return f"{name} {words.level(then[param])}{'%' if is_percent else ''}"
