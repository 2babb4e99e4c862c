from dataclasses import replace

from barrier_lab.kit import Lesson, View
from barrier_lab.kit.shared import SEED
from barrier_lab.topics import home as topic

LESSON = Lesson(
    title="Barrier Lab",
    why="A barrier option is a call or a put with a tripwire. If the share price (*spot*) touches "
    "a set level before expiry, a **knock-out** dies and a **knock-in** comes alive. That "
    "makes it cheaper than the plain (*vanilla*) option, and often much harder to hedge.",
    controls=(topic.LEVEL, replace(SEED, place="link")),
    views=[View("paths", "Paths", topic.scene)],
    contract=topic.contract,
)
