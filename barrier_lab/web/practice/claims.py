"""The mistakes page's first view: one claim, a judgement, and the chart that settles it."""

from functools import partial

import streamlit as st

from barrier_lab.kit import Charts
from barrier_lab.practice.bank import Bank, TrueOrFalse
from barrier_lab.practice.bank.items import VERDICTS
from barrier_lab.practice.progress import Progress
from barrier_lab.web import screen
from barrier_lab.web.practice import answering, common
from barrier_lab.web.practice.item_list import ItemList


def judge(bank: Bank, progress: Progress) -> None:
    claims = list(bank.claims.values())
    items = ItemList("claim", bank.claims, claims, progress)
    claim = items.current()
    if claim is None:
        st.markdown("The bank has no claims.")
        return
    with st.container(key="card"), common.faults_reported(skip=partial(items.skip, claim)):
        st.caption(f"Claim {claims.index(claim) + 1} of {len(claims)} · {items.status(claim)}")
        st.container(key="asked").markdown(f"“{claim.claim}”")
        given = items.given(claim)
        if given is None:
            _ask(items, claim)
        else:
            _settle(items, claim, given)
    items.overview()


def _ask(items: ItemList[TrueOrFalse], claim: TrueOrFalse) -> None:
    with st.container(horizontal=True, vertical_alignment="center", key="moves"):
        for choice in VERDICTS:
            is_right = claim.key.is_right(choice)
            st.button(
                choice,
                key=f"{choice}-{claim.id}",
                width=130,
                on_click=items.commit,
                args=(claim, choice, is_right),
            )
        st.button(
            "Skip", key=f"skip-{claim.id}", type="tertiary", on_click=items.skip, args=(claim,)
        )


def _settle(items: ItemList[TrueOrFalse], claim: TrueOrFalse, given: str) -> None:
    claim.verify()
    is_right = claim.key.is_right(given)
    mark = "Right" if is_right else "No"
    answering.judged(is_right, f"**{mark}: it is {claim.verdict.lower()}.** {claim.reading}")
    screen.show(Charts(claim.evidence.chart))
    st.markdown(str(claim.why))
    items.onward(claim, may_be_luck=is_right)
    common.assumptions(claim)
