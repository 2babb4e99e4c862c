"""The view in which the reader runs the hedge, one day at a time."""

from barrier_lab.kit import Inputs, Scene
from barrier_lab.topics.delta_hedge.play import debrief, trading
from barrier_lab.topics.delta_hedge.play.controls import CONTROLS, contract, game_of

__all__ = ["CONTROLS", "HEADING", "contract", "view"]

HEADING = trading.HEADINGS["vanilla"]


def view(inputs: Inputs) -> Scene:
    game = game_of(inputs)
    return debrief.scene(game, inputs) if game.is_over else trading.scene(game, inputs)
