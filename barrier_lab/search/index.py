"""Documents in SQLite's full-text index, which stems words and ranks by BM25."""

import sqlite3
import threading
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from barrier_lab.search.documents import Document, Kind
from barrier_lab.search.query import FILLER, Phrase, Query, gist, understand, words_of

MOST_RESULTS = 20
_MOST_OF_A_PAGE = 3  # results, before other pages have had their turn
_COLUMNS = {"title": 6.0, "names": 4.0, "quoted": 2.0, "hidden": 1.0}  # and their weights
_WORTH: dict[Kind, float] = {
    "Lesson": 1.15,
    "Glossary": 0.9,
    "Claim": 0.9,
    "Drill": 0.8,
    "Tour": 0.7,
}
_LOOSE = 0.5  # the worth of a match on another name, or on a phrase's words out of order
_NEARBY = 3  # words


@dataclass(frozen=True)
class Found:
    query: Query
    documents: list[Document]
    is_partial: bool  # none of them has everything asked for


class Index:
    def __init__(self, documents: Sequence[Document]) -> None:
        self._documents = documents
        self._guard = threading.Lock()
        self._database = sqlite3.connect(":memory:", check_same_thread=False)
        self._database.execute(
            f"CREATE VIRTUAL TABLE text USING fts5({', '.join(_COLUMNS)}, tokenize=porter)"
        )
        rows = [(d.title, " ".join(d.names), " ".join(d.quoted), d.hidden) for d in documents]
        self._database.executemany("INSERT INTO text VALUES (?, ?, ?, ?)", rows)
        self._vocabulary = Counter(word for row in rows for word in words_of(" ".join(row)))
        self._names = [{gist(words_of(n)): link for n, link in d.names.items()} for d in documents]

    def find(self, text: str) -> Found:
        query = understand(
            text, self._vocabulary, lambda word: bool(self._matches(_exactly((word,))))
        )
        met: dict[int, list[float]] = defaultdict(list)
        for typed, *others in query.needs:
            best, loose = self._matches(_exactly(typed)), list(map(_exactly, others))
            if typed[1:] and not FILLER.intersection(typed):
                loose.append(f"NEAR({' '.join(_exactly((word,)) for word in typed)}, {_NEARBY})")
            for place, score in (pair for each in loose for pair in self._matches(each).items()):
                best[place] = max(best.get(place, 0), _LOOSE * score)
            for place, score in best.items():
                met[place].append(score)
        most = max(map(len, met.values()), default=0)
        if 2 * most < len(query.needs):
            return Found(query, [], is_partial=True)
        asked = gist(query.words)

        def rank(place: int) -> tuple[bool, bool, bool, int, float]:
            """The term's meaning, the page of that name, the views that show it, then the rest."""
            document, is_named = self._documents[place], asked in self._names[place]
            is_term = is_named and document.kind == "Glossary"
            is_page = is_named and gist(words_of(document.title.partition(":")[0])) == asked
            is_named = is_named or words_of(document.title) == query.words
            score = sum(met[place]) * _WORTH.get(document.kind, 1.0)
            return is_term, is_page, is_named, len(met[place]), score

        def opened(place: int) -> Document:
            document = self._documents[place]
            return replace(document, link=self._names[place].get(asked, document.link))

        # A long question is seldom matched whole, so one word of three or more may be missing.
        enough = most - (len(query.needs) > 2 and most > 2)
        ranked = sorted((p for p in met if len(met[p]) >= enough), key=rank, reverse=True)
        found = _varied(list(map(opened, ranked)))[:MOST_RESULTS]
        return Found(query, found, is_partial=most < len(query.needs))

    def _matches(self, expression: str) -> dict[int, float]:
        """Scores, by place."""
        weights = ", ".join(map(str, _COLUMNS.values()))
        asking = f"SELECT rowid - 1, -bm25(text, {weights}) FROM text WHERE text MATCH ?"
        with self._guard:
            return dict(self._database.execute(asking, [expression]))


def _exactly(phrase: Phrase) -> str:
    """Its words are only letters and digits, so within quotes they can hold no syntax."""
    return f'"{" ".join(phrase)}"'


def _varied(ranked: Sequence[Document]) -> list[Document]:
    counts: Counter[str] = Counter()
    first: list[Document] = []
    later: list[Document] = []
    for document in ranked:
        page = document.link.partition("?")[0]
        counts[page] += 1
        (first if counts[page] <= _MOST_OF_A_PAGE else later).append(document)
    return first[: MOST_RESULTS // 2] + sorted(first[MOST_RESULTS // 2 :] + later, key=ranked.index)
