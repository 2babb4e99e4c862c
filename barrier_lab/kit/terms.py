"""The line above each chart that states the contract. Unusual terms are in bold."""

from barrier_lab.kit import shared, words
from barrier_lab.kit.inputs import Inputs


def line(*terms: str | None) -> str:
    text = " · ".join(filter(None, terms))
    return text[:1].upper() + text[1:]


def unusual(term: str) -> str:
    return f"**{term}**"


def contract_line(inputs: Inputs, name: str | None = None, *own: str | None) -> str:
    """The contract's name, the page's `own` terms, then each shared input that the view uses."""
    spot, strike, barrier, vol, rate, income, rebate = (
        words.level(inputs[param])
        for param in (
            shared.SPOT, shared.STRIKE, shared.BARRIER, shared.VOL, shared.RATE,
            shared.DIVIDEND_YIELD, shared.REBATE,
        )
    )  # fmt: skip
    paid = " at expiry" if inputs[shared.REBATE_AT] == "expiry" else ""
    written = (
        (shared.STRIKE, f"strike {strike}"),
        (shared.BARRIER, f"barrier {barrier}"),
        (shared.REBATE, None if rebate == "0" else unusual(f"rebate {rebate}{paid}")),
        (shared.EXPIRY, words.duration(inputs[shared.EXPIRY])),
        (shared.SPOT, f"spot {spot}"),
        (shared.VOL, f"vol {vol}%"),
        (shared.RATE, unusual(f"rate {rate}%") if inputs[shared.RATE] < 0 else f"rate {rate}%"),
        (shared.DIVIDEND_YIELD, None if income == "0" else unusual(f"yield {income}%")),
    )
    named = " ".join(inputs[each] for each in (shared.KIND, shared.RIGHT) if inputs.uses(each))
    return line(name or named, *own, *(term for param, term in written if inputs.uses(param)))
