"""The vega flip page's last view: a quoted price may have two implied vols, or none."""

HEADING = (
    "A barrier option may have two implied volatilities, or none",
    "An **implied vol** is a vol that gives the market's price. A vanilla has at most one, so "
    "traders can quote it in place of the price.",
)
MATHS = r"""
An implied vol is a solution of

$$
V(\sigma)=\text{the quoted price}.
$$

A vanilla's vega is positive, so there is at most one. A knock-out that is in the money at its
barrier is different. With no vol it pays what the forward pays, or nothing if the forward crosses
the barrier. With very high vol it is almost surely knocked out, so its price may rise to a peak and
then fall towards zero. A quote between the price at zero vol and the peak then has two solutions,
one with positive vega and one with negative. A quote above the peak has none.

Near the peak vega is near zero, so a small change in the quote moves both vols a long way:
$d\sigma=dV/\text{vega}$. And two vols that agree on the price need not agree on the hedge. That is
why banks quote barrier options as prices, or as a difference from the price at one constant vol.

`implied_vols` scans vols from 0 to 1,000%, looks closely at each peak and trough, and solves in
each bracket.
"""
