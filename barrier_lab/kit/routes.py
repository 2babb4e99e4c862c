"""Every page, in the order of the course: the core, then the electives, then practice."""

from dataclasses import dataclass
from pathlib import Path

from barrier_lab.kit.files import ROOT

CORE, PRACTICE, UNLISTED = "Core course", "Practice", ""  # every other menu holds electives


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
    def is_elective(self) -> bool:
        return self.menu not in (CORE, PRACTICE, UNLISTED)

    @property
    def script(self) -> Path:
        return ROOT / "pages" / f"{self.path.replace('-', '_') or 'home'}.py"


_MENUS = {
    CORE: [
        ("", "Home", "what a barrier option is"),
        ("start", "Start here", "barrier options in ten minutes"),
        ("explorer", "Explorer", "the price and Greeks of all eight types"),
        ("delta-spike", "Delta spike", "why the hedge blows up near the barrier"),
        ("delta-hedge", "Delta hedge", "run the hedge yourself, day by day"),
        ("vega-flip", "Vega flip", "when more vol makes an option cheaper"),
        ("black-scholes", "Black-Scholes", "from a random walk to a price"),
        ("reflection", "Reflection", "where the barrier formula comes from"),
        ("static-hedge", "Static hedge", "replace the barrier with vanillas"),
    ],
    "Risks": [
        ("surfaces", "Surfaces", "any Greek over two inputs at once"),
        ("discrete-monitoring", "Discrete monitoring", "a barrier checked only at fixings"),
        ("smile", "Smile", "the same vanillas, different barrier prices"),
        ("jumps", "Jumps", "prices that gap through the barrier"),
        ("dividends", "Dividends", "why the date of a dividend matters"),
        ("history", "Real prices", "a barrier option replayed on history"),
    ],
    "Methods": [
        ("tree", "Trees", "the sawtooth error and its cures"),
        ("monte-carlo", "Monte Carlo", "the crossings that simulation misses"),
        ("finite-differences", "Finite differences", "the pricing equation on a grid"),
        ("compare", "Compare methods", "every method on the same contract"),
    ],
    "Products": [
        ("digitals", "Digitals", "the spread that covers a cliff"),
        ("double-barrier", "Double barriers", "a mirror on each side"),
        ("structured-notes", "Structured notes", "the barriers inside retail products"),
        ("worst-of", "Worst-of", "a put on the weakest of several shares"),
        ("fx", "FX", "the same trade from both currencies"),
        ("early-exercise", "Early exercise", "when to take the money now"),
        ("lookback", "Lookbacks", "the price of hindsight"),
        ("compound", "Compound options", "an option on an option"),
        ("bonds", "Bonds", "prices when the rate itself is random"),
    ],
    PRACTICE: [
        ("interview", "Interview", "questions at three levels, with model answers"),
        ("drills", "Drills", "fresh problems, marked as you go"),
        ("mistakes", "Spot the mistake", "claims that course notes get wrong"),
        ("lectures", "Lectures", "guided tours to teach from"),
        ("glossary", "Glossary", "every term and symbol in one place"),
    ],
    UNLISTED: [
        ("search", "Search", "find anything in the course"),
    ],
}

ROUTES = {entry[0]: Route(menu, *entry) for menu, entries in _MENUS.items() for entry in entries}
