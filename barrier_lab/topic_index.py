"""Every view and glossary term under its textbook name. It reads the lessons, and draws none."""

from collections.abc import Iterator

from barrier_lab import course
from barrier_lab.kit import links
from barrier_lab.kit.routes import ROUTES
from barrier_lab.kit.topic import Topic
from barrier_lab.topics import glossary


def topics() -> list[Topic]:
    """In the order of the course."""
    return [topic for path in filter(None, course.LESSONS) for topic in _topics_of(path)]


def _topics_of(path: str) -> Iterator[Topic]:
    lesson = course.lesson_at(path)
    for view in lesson.views:
        link = links.join(path, {"view": None if view is lesson.views[0] else view.name})
        is_step = lesson.tabs.place == "link" and not view.index_name
        name = view.index_name or view.label
        yield Topic(name, link, ROUTES[path], view.name, view.is_advanced, is_step)


def alphabetical(listed: list[Topic]) -> list[Topic]:
    """Without the steps, and with each lesson and glossary term whose name is not yet there."""
    named = [topic for topic in listed if not topic.is_step]
    taken = {topic.name.casefold() for topic in named}
    lessons = [
        Topic(route.title, links.join(route.path, {}), route)
        for route in dict.fromkeys(topic.route for topic in listed)
        if route.title.casefold() not in taken
    ]
    named += lessons
    return sorted([*named, *_terms(named)], key=lambda topic: _sort_key(topic.name))


def _terms(named: list[Topic]) -> Iterator[Topic]:
    """But for those that are one of these names, or begin one in the same lesson."""
    taken = {_sort_key(topic.name): topic.route for topic in named}
    for term in glossary.terms().values():
        for name, link in term.index_entries.items():
            key, route = _sort_key(name), ROUTES[links.split(link)[0]]
            near = (other for other, where in taken.items() if where == route)
            if key not in taken and not any(other.startswith(key) for other in near):
                yield Topic(name, link, route, meaning=links.join("glossary", {"term": term.slug}))


def initial(topic: Topic) -> str:
    first = _sort_key(topic.name)[0]
    return first.upper() if first.isalpha() else "0–9"


def _sort_key(name: str) -> str:
    return name.casefold().removeprefix("the ").removeprefix("a ").removeprefix("an ")
