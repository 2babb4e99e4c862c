"""The vega flip page's last view: a quoted price may have two implied vols, or none."""

HEADING = (
    "A barrier's price may have two implied vols, or none",
    "A vanilla's price can be quoted as a vol, because it only rises with vol. A barrier's need "
    "not.",
)
MATHS = r"""
An implied vol is a solution of

$$
V(\sigma)=\text{the quoted price}.
$$

A vanilla's vega is positive, so there is at most one. A knock-out that is in the money at its
barrier is different. With no vol it pays what the forward pays, or nothing if the forward crosses
the barrier. With a great deal it almost surely dies, so its price may rise to a peak and then fall
towards zero. A quote between the price
at zero vol and the peak is then met twice, once with positive vega and once with negative. A quote
above the peak is never met.

Near the peak vega is near zero, so a small change in the quote moves both vols a long way:
$d\sigma=dV/\text{vega}$. And two vols that agree on the price need not agree on the hedge. That is
why desks quote barriers as prices, or as a gap to a flat-vol price.

`implied_vols` scans vols from 0 to 1,000%, looks closely at each peak and trough, and solves in
each bracket.
"""
