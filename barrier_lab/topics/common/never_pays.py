"""A knock-out that can never pay, on which every method gives zero and shows nothing."""

from barrier_lab.kit import CannotShow, Offer, words
from pricing import Barrier


def never_pays(option: Barrier) -> bool:
    is_paid_near_barrier = option.is_up == (option.right == "call")
    is_out_of_reach = is_paid_near_barrier and option.is_breached(option.strike)
    return bool(option.knocks_out and is_out_of_reach and not option.rebate)


def one_that_pays(option: Barrier, view: str) -> Offer:
    return Offer(
        f"This {words.name_of(option)} is knocked out before spot can pass the strike, so it is "
        "worth nothing whatever spot does.",
        "Show one that can pay",
        {"view": view},
    )


def require_a_payoff(option: Barrier, view: str) -> None:
    if never_pays(option):
        raise CannotShow(one_that_pays(option, view))
