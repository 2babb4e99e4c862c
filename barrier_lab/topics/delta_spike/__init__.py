"""The delta spike page: its maths, and what its views share."""

from barrier_lab.kit import Offer, words
from pricing import Barrier
from pricing.analysis import cliff

MATHS = r"""
At expiry, compare what the option pays just before the barrier with what it pays after a touch.
Call the difference the cliff, $J$. For a knock-out with no rebate, $J$ is the payoff at the
barrier. It is zero for a **regular** barrier, which is out of the money there, and positive for a
**reverse** barrier, which is in the money.

With time $\tau$ left, the cliff is spread over a distance of about $H\sigma\sqrt\tau$, so the slope
at the barrier is

$$
|\Delta| \approx \sqrt{\frac{2}{\pi}}\;\frac{|J|}{H\sigma\sqrt\tau}
\qquad\text{as } \tau\to0,
$$

and the peak of gamma grows like $1/\tau$. The sign needs no formula. A knock-out with no rebate is
worth zero on the barrier and never less than zero beside it. So next to a down barrier its delta
cannot be negative, and next to an up barrier it cannot be positive.

All of this is for European exercise and a barrier that is monitored continuously. If it is checked
only on certain dates (fixings), spot can be on the barrier between two of them while the option is
still alive, so delta there can have either sign. The holder of an American knock-out exercises
just before a touch, which removes the cliff.
"""
DAY = 1 / words.DAYS_A_YEAR
WEEK = 1 / 52


def unless_it_spikes(option: Barrier, view: str) -> Offer | None:
    why = (
        "At expiry this option pays the same just before the barrier as after a touch. With no "
        "cliff there is no spike."
    )
    return None if cliff(option) else Offer(why, "Show one that spikes", {"view": view})
