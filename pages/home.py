from dataclasses import replace

from barrier_lab.kit import Lesson, View
from barrier_lab.kit.shared import SEED
from barrier_lab.topics import home as topic

LESSON = Lesson(
    title="An option with a tripwire",
    why="This is a barrier option: a call that dies if the share price touches the barrier. "
    "**Pull the barrier down,** and watch the paths die and the price fall.",
    controls=(topic.LEVEL, replace(SEED, place="link")),
    views=[View("paths", "Paths", topic.scene)],
    contract=topic.contract,
)
