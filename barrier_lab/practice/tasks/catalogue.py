"""The tasks, easiest first. Names are permanent, and so is each asked case: progress holds both."""

from typing import Any

from barrier_lab.listings.solutions import (
    bridge,
    fixings,
    formula,
    grid,
    implied_vol,
    review,
    tree,
    vega,
)
from barrier_lab.practice.tasks.task import BarrierValue, Task, Terms
from pricing import BlackScholes, Vanilla, greeks
from pricing import implied_vol as solve_for_vol


def _terms(barrier: float, **changes: float) -> Terms:
    contract = {"spot": 100, "strike": 100, "barrier": barrier, "expiry": 1}
    return {**contract, "vol": 0.2, "rate": 0.05, "dividend_yield": 0, **changes}


def _implied_vol(*, price: float, strike: float, expiry: float, **market: Any) -> float:
    call = Vanilla(right="call", strike=strike, expiry=expiry)
    return 100 * float(solve_for_vol(call, BlackScholes(vol=0.2, **market), price))


_IMPLIED_VOL = Task(
    name="implied-vol",
    title="Implied volatility",
    setting="Shared screen",
    minutes=15,
    brief="Write the Black-Scholes price of a call, and invert it to find the implied volatility. "
    "Write the search yourself. It must also work far out of the money.",
    solution=implied_vol.implied_vol,
    exact=_implied_vol,
    terms={"price": 10, "spot": 100, "strike": 100, "expiry": 1, "rate": 0.05, "dividend_yield": 0},
    examples=[{}, {"dividend_yield": 0.03}],
    asked={"price": 0.25, "strike": 150, "expiry": 0.1},
    within=0.01,
    unit="%",
    hints=[
        "A call's price rises with vol, so at most one vol fits. Which prices have none?",
        "Newton's method divides by vega. Far out of the money, vega is almost zero at a first "
        "guess of 20%, so the next guess is enormous.",
        "Keep one vol that is too low and one that is too high. Price the middle one, and keep the "
        "half that holds the answer. This is bisection.",
    ],
    looks_for=[
        "You say why the answer is unique before you search for it.",
        "You refuse a price that no vol can give, such as one above spot.",
        "You know that Newton's method is faster, when it fails, and that Brent's method is both "
        "fast and safe.",
        "You test by pricing at the vol that you found.",
    ],
    lesson="black-scholes?",
)
_FORMULA = Task(
    name="formula",
    title="A barrier formula",
    setting="Shared screen",
    minutes=25,
    brief="Price a down-and-out call in closed form. The strike may be above or below the barrier, "
    "and spot may already be past the barrier.",
    method="formula",
    solution=formula.down_and_out_call,
    exact=BarrierValue("down-and-out", "call"),
    terms=_terms(90),
    examples=[{}, {"strike": 80}, {"spot": 85}],
    asked={"strike": 75, "dividend_yield": 0.02},
    within=0.001,
    hints=[
        "First ignore the path. Let $U(S)$ be the value of a claim that pays $S_T - K$ if $S_T$ "
        "ends above both the strike $K$ and the barrier $H$.",
        r"$U$ is the Black-Scholes formula with $\max(K, H)$ in place of $K$ inside $d_1$ and "
        "$d_2$. The cash that is paid is still $K$.",
        r"Subtract the image: $V = U(S) - (H/S)^{2\mu}\,U(H^2/S)$, where "
        r"$\mu = (r - q)/\sigma^2 - 1/2$. Return zero first if $S \le H$.",
    ],
    looks_for=[
        "You derive the formula from reflection, and do not recite a table of cases.",
        "You handle a strike below the barrier, and a spot that is already past it.",
        "You test limits: the price is zero on the barrier, and it is the vanilla's when the "
        "barrier is far away.",
        "You get the knock-in from the vanilla minus the knock-out.",
    ],
    lesson="reflection?view=code&kind=down-and-out&barrier=90",
)
_FIXINGS = Task(
    name="fixings",
    title="Monte Carlo with monthly fixings",
    setting="Shared screen",
    minutes=20,
    brief="Price an up-and-out call by simulation, and give the standard error. The barrier is "
    "checked only on 12 evenly spaced dates, of which the last is expiry.",
    method="simulation",
    solution=fixings.up_and_out_call,
    exact=BarrierValue("up-and-out", "call", fixings=12),
    terms=_terms(120),
    examples=[{}],
    asked={"barrier": 125, "dividend_yield": 0.03},
    within=0.03,
    hints=[
        r"Step from one fixing to the next exactly: add $(r - q - \sigma^2/2)\,\Delta t + "
        r"\sigma\sqrt{\Delta t}\,Z$ to the log of spot.",
        "Loop over the 12 dates, and not over the paths. Keep one array of spots, and one that "
        "says which paths are still alive.",
        "The standard error is the standard deviation of the discounted payoffs, divided by the "
        "square root of the number of paths. Add paths until it is under a third of the tolerance.",
    ],
    looks_for=[
        "You give a standard error without being asked, and choose the number of paths from it.",
        "You simulate the log of spot, so that the steps add no bias.",
        "You use no Brownian bridge, because a touch between fixings does not count here.",
        "You expect a price above the continuous formula's, and can say why.",
    ],
    lesson="discrete-monitoring?",
)
_REVIEW = Task(
    name="review",
    title="Find three bugs",
    setting="Code review",
    minutes=15,
    brief="This simulation should price a down-and-in put with 12 fixings. It runs, but it has "
    "three bugs. Find them and correct them.",
    method="simulation",
    solution=review.down_and_in_put,
    exact=BarrierValue("down-and-in", "put", fixings=12),
    terms=_terms(80),
    examples=[{}],
    asked={"barrier": 85, "dividend_yield": 0.04},
    within=0.06,
    bugs={
        "rate - dividend_yield - vol**2 / 2": "rate - dividend_yield",
        "touched |= spots": "touched = spots",
        "np.exp(-rate * expiry)": "np.exp(-(rate - dividend_yield) * expiry)",
    },
    hints=[
        r"Print the mean of the final spots. It should be the forward, $S e^{(r - q)T}$.",
        "Follow a path that falls below the barrier in the third month and then recovers. Is it "
        "still marked as touched at expiry?",
        "The example has no dividend yield, so it cannot show the last bug. Where should the "
        "yield appear, and where should it not?",
    ],
    looks_for=[
        "You test one part at a time: the forward, then the vanilla, then the barrier.",
        "You compare an error with the standard error before you call it a bug.",
        "You say in which direction each bug moves the price.",
        "You notice that a test with a zero input cannot check that input.",
    ],
    lesson="monte-carlo?view=code",
)
_BRIDGE = Task(
    name="bridge",
    title="Monte Carlo with a continuous barrier",
    setting="Take-home test",
    minutes=30,
    brief="Price a down-and-out put by simulation, and give the standard error. The barrier is "
    "monitored continuously, but you may use at most 12 time steps.",
    method="simulation",
    solution=bridge.down_and_out_put,
    exact=BarrierValue("down-and-out", "put"),
    terms=_terms(80),
    examples=[{}],
    asked={"barrier": 75, "vol": 0.3},
    within=0.02,
    hints=[
        "A path can touch the barrier between two steps and come back. If you miss that, the "
        "price is too high, and more paths do not help.",
        r"Between two live points $S_1$ and $S_2$, the chance of a touch is $\exp\left(-2 "
        r"\ln(S_1/H) \ln(S_2/H) / (\sigma^2 \Delta t)\right)$. It does not depend on the drift.",
        "Give each path a weight of 1. At each step, multiply it by the chance of no touch, or by "
        "zero if the path is past the barrier. Average the weighted payoffs.",
    ],
    looks_for=[
        "You separate the bias, which comes from the steps, from the sampling error, which comes "
        "from the paths.",
        "You know that the bias falls only like the square root of the step.",
        "You weight each path by its chance of survival, which has less variance than drawing "
        "whether it touched.",
        "You know that one step is enough under Black-Scholes, but not when vol depends on spot.",
    ],
    lesson="monte-carlo?view=code&kind=down-and-out&right=put&barrier=80",
)
_TREE = Task(
    name="tree",
    title="A tree that converges",
    setting="Take-home test",
    minutes=30,
    brief="Price an up-and-out call on a binomial or trinomial tree of at most 1,000 steps. The "
    "barrier is monitored continuously.",
    method="tree",
    solution=tree.up_and_out_call,
    exact=BarrierValue("up-and-out", "call"),
    terms=_terms(120),
    examples=[{}],
    asked={"barrier": 130, "vol": 0.3},
    within=0.02,
    hints=[
        "Work back from expiry as for a vanilla, and set the value to zero at every node on or "
        "past the barrier. Then plot the price against the number of steps.",
        r"The layers are $\sigma\sqrt{T/n}$ apart in log spot. The tree acts as if the barrier "
        "were on the first layer past it, so the price is too high.",
        r"Choose the steps so that layer $k$ is only just past the barrier: round "
        r"$k^2 \sigma^2 T / \ln^2(H/S)$ down, for a whole number $k$ (Boyle and Lau).",
    ],
    looks_for=[
        "You look at the price for many numbers of steps before you trust one.",
        "You explain the sawtooth by the position of the barrier, and do not just add steps.",
        "You keep one array of values, and not the whole tree.",
        "You know that a barrier very close to spot needs very many steps, and suggest a grid.",
    ],
    lesson="tree?view=code",
)
_VEGA = Task(
    name="vega",
    title="Vega by simulation",
    setting="Take-home test",
    minutes=30,
    brief="Find the vega of an up-and-out call by simulation, for one point of vol. The barrier is "
    "monitored continuously. Use at most a million paths for each price.",
    method="simulation",
    solution=vega.up_and_out_vega,
    exact=BarrierValue("up-and-out", "call", measure=lambda *both: greeks(*both).vega / 100),
    terms=_terms(120),
    examples=[{}],
    asked={"spot": 110, "expiry": 0.5},
    within=0.005,
    hints=[
        "Price at a slightly higher vol and at a slightly lower one, and divide the difference by "
        "the distance between them. Run it twice: how much does the result move?",
        "Use the same random numbers for both prices. Their sampling errors then nearly cancel.",
        "A path that is either dead or alive changes its payoff in one jump when vol moves. Weight "
        "it by the Brownian bridge's chance of survival, which changes smoothly.",
    ],
    looks_for=[
        "You use common random numbers and a central difference.",
        "You can say what a large bump costs (bias) and what a small one costs (variance, if the "
        "payoff jumps).",
        "You expect a negative vega here, because more vol makes a knock-out more likely.",
        "You state the unit: for one point of vol, and not for 1.00.",
    ],
    lesson="vega-flip?",
)
_GRID = Task(
    name="grid",
    title="Delta on a grid",
    setting="Take-home test",
    minutes=60,
    brief="Solve the Black-Scholes equation for an up-and-out call by finite differences, with at "
    "most 50 time steps. Give its delta, which must be right close to the barrier too.",
    method="grid",
    solution=grid.up_and_out_delta,
    exact=BarrierValue("up-and-out", "call", measure=lambda *both: greeks(*both).delta),
    terms=_terms(120, expiry=0.25),
    examples=[{}, {"spot": 115}],
    asked={"spot": 119.5},
    within=0.002,
    hints=[
        "Work in log spot, where the coefficients are constant. Put the last node exactly on the "
        "barrier, and hold its value at zero.",
        "The explicit scheme is unstable with so few steps, and the implicit one is only first "
        "order. Use Crank-Nicolson with a tridiagonal solver, and plot the values.",
        "The payoff jumps at the barrier, and Crank-Nicolson turns the jump into oscillations. "
        "Replace the first two steps with four implicit half steps (Rannacher's method).",
    ],
    looks_for=[
        "You state the value at expiry and on both edges before you write code.",
        "You put a node on the barrier, and solve each step in time proportional to the nodes.",
        "You know that a stable scheme can still oscillate, and how to stop it.",
        "You read delta from the grid that you have, and check it by halving the cells and steps.",
    ],
    lesson="finite-differences?view=code",
)

TASKS = {
    task.name: task
    for task in (_IMPLIED_VOL, _FORMULA, _FIXINGS, _REVIEW, _BRIDGE, _TREE, _VEGA, _GRID)
}
