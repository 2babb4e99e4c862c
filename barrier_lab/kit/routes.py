"""Every page, in menu order, which is also the suggested reading order."""

from dataclasses import dataclass
from pathlib import Path

from barrier_lab.kit.files import ROOT


@dataclass(frozen=True)
class Route:
    menu: str
    path: str  # in the address bar; "" is the home page
    title: str
    summary: str

    @property
    def tab_title(self) -> str:
        return f"{self.title} · Barrier Lab" if self.path else "Barrier Lab"

    @property
    def script(self) -> Path:
        return ROOT / "pages" / f"{self.path.replace('-', '_') or 'home'}.py"


_MENUS = {
    "Explore": [
        ("", "Home", "what a barrier option is"),
        ("explorer", "Explorer", "the price and Greeks of all eight types"),
        ("surfaces", "Surfaces", "any Greek over two inputs at once"),
    ],
    "Risk": [
        ("delta-spike", "Delta spike", "why the hedge blows up near the barrier"),
        ("vega-flip", "Vega flip", "when more vol makes an option cheaper"),
        ("delta-hedge", "Delta hedge", "run the hedge yourself, day by day"),
        ("static-hedge", "Static hedge", "replace the barrier with vanillas"),
    ],
    "Methods": [
        ("compare", "Compare methods", "every method on the same contract"),
        ("tree", "Trees", "the sawtooth error and its cures"),
        ("monte-carlo", "Monte Carlo", "the crossings that simulation misses"),
        ("finite-differences", "Finite differences", "the pricing equation on a grid"),
        ("discrete-monitoring", "Discrete monitoring", "a barrier checked only at fixings"),
    ],
    "Models": [
        ("black-scholes", "Black-Scholes", "from a random walk to a price"),
        ("reflection", "Reflection", "where the barrier formula comes from"),
        ("smile", "Smile", "the same vanillas, different barrier prices"),
        ("jumps", "Jumps", "prices that gap through the barrier"),
        ("dividends", "Dividends", "why the date of a dividend matters"),
        ("early-exercise", "Early exercise", "when to take the money now"),
    ],
    "Products": [
        ("double-barrier", "Double barriers", "a mirror on each side"),
        ("lookback", "Lookbacks", "the price of hindsight"),
        ("compound", "Compound options", "an option on an option"),
        ("bonds", "Bonds", "prices when the rate itself is random"),
        ("structured-notes", "Structured notes", "the barriers inside retail products"),
        ("history", "Real prices", "a barrier option replayed on history"),
    ],
    "Practice": [
        ("interview", "Interview", "questions at three levels, with model answers"),
        ("drills", "Drills", "fresh problems, marked as you go"),
        ("mistakes", "Spot the mistake", "claims that course notes get wrong"),
        ("lectures", "Lectures", "guided tours to teach from"),
        ("glossary", "Glossary", "every term and symbol in one place"),
    ],
}

ROUTES = {entry[0]: Route(menu, *entry) for menu, entries in _MENUS.items() for entry in entries}
