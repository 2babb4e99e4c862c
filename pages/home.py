from dataclasses import replace

from barrier_lab.kit import Lesson, View
from barrier_lab.kit.shared import SEED
from barrier_lab.topics import home as topic
from barrier_lab.topics.common.example import MODEL, example

LESSON = Lesson(
    title="A single touch can cancel an option",
    why="This is a barrier option: a call that is knocked out (it dies) if the share price touches "
    "the barrier. **Drag the barrier down,** and watch the call's price fall.",
    controls=(topic.LEVEL, replace(SEED, place="link")),
    shows=[],
    views=[View("paths", "Paths", topic.scene)],
    contract=topic.contract,
    priced=lambda inputs: (example("up-and-out", "call", inputs[topic.LEVEL]), MODEL),
)
