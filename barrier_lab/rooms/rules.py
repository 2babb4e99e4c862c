"""Where a room is in its tour, and the moves that its lecturer can make from there."""

from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from barrier_lab.lectures.cards import Card, Deck
from barrier_lab.lectures.refusal import Refusal
from barrier_lab.rooms.limits import MOST_ROUNDS

Phase = Literal["open", "shown", "revealed"]  # answers are taken; they are on show; so is the truth


class Stage(NamedTuple):
    round: int = 1
    phase: Phase = "open"


@dataclass(frozen=True)
class Place:
    """Step 0 is the lobby, and the one after the last is the recap."""

    step: int
    stages: tuple[Stage, ...]  # of every step, so that Back finds one as it was left
    is_ended: bool = False

    @property
    def stage(self) -> Stage | None:
        return self.stages[self.step - 1] if 1 <= self.step <= len(self.stages) else None

    @property
    def is_at_recap(self) -> bool:
        return self.step > len(self.stages)

    def card_in(self, deck: Deck) -> Card | None:
        return deck["cards"][self.step - 1] if self.stage else None

    def going_to(self, step: int) -> "Place":
        if not 0 <= step <= len(self.stages) + 1:
            raise Refusal(f"This tour has {len(self.stages)} steps.")
        return replace(self, step=step)

    def at(self, stage: Stage) -> "Place":
        stages = (*self.stages[: self.step - 1], stage, *self.stages[self.step :])
        return replace(self, stages=stages)


class Move(NamedTuple):
    label: str
    leads_to: Place


def start_of(deck: Deck) -> Place:
    return Place(0, (Stage(),) * len(deck["cards"]))


def moves_from(place: Place, answered: int, previous: Place | None) -> dict[str, Move]:
    """By name. "next" is the clicker's one button. `answered` counts the present round."""
    undo = {"undo": Move("Undo", previous)} if previous else {}
    return undo | _new_moves(place, answered)


def _new_moves(place: Place, answered: int) -> dict[str, Move]:
    if place.is_ended:
        return {}
    step, stage = place.step, place.stage
    moves = {"back": Move("Back", place.going_to(step - 1))} if step else {}
    if stage and stage.phase != "open" and answered and stage.round < MOST_ROUNDS:
        moves["again"] = Move("Vote again", place.at(Stage(stage.round + 1)))
    if stage and stage.phase != "revealed":
        reveal = Move("Reveal", place.at(Stage(stage.round, "revealed")))
        if stage.phase == "open" and answered:
            show = Move("Show answers", place.at(Stage(stage.round, "shown")))
            return moves | {"reveal": reveal, "next": show}
        return moves | {"next": reveal}
    if place.is_at_recap:
        return moves
    label = "Start" if step == 0 else "Recap" if step == len(place.stages) else "Next"
    return moves | {"next": Move(label, place.going_to(step + 1))}


def ended(place: Place) -> Place:
    return replace(place, step=len(place.stages) + 1, is_ended=True)
