"""The revision sheet: two printed sides, each a list of sections in Markdown."""

from barrier_lab.topics.sheet import prices, risks, usage

SIDES = (
    (prices.types, prices.parity, prices.formula, prices.touch, risks.signs),
    (usage.shift, risks.hedges, usage.methods, usage.models, usage.mistakes),
)
