"""A lesson's page for a link, computed once however many readers open it."""

from barrier_lab.kit.links import Texts
from barrier_lab.web import workers
from barrier_lab.web.kept import kept
from barrier_lab.web.page_json import lessons


def page_at(path: str, texts: Texts) -> tuple[str, str | None]:
    return _page_at(path, tuple(sorted(texts.items())))


@kept(64)
def _page_at(path: str, texts: tuple[tuple[str, str], ...]) -> tuple[str, str | None]:
    return workers.run(lessons.page, path, dict(texts))
