"""A view of a lesson, or a term, as the index and the study plan list it."""

from dataclasses import dataclass

from barrier_lab.kit.routes import Route


@dataclass(frozen=True)
class Topic:
    name: str
    link: str
    route: Route
    view: str = ""  # its name, which the link leaves out for a lesson's first
    is_advanced: bool = False
    is_step: bool = False  # of a story, so its name makes sense only beside the others
    meaning: str = ""  # the link to its entry in the glossary
