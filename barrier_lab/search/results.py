"""The page of results, as parts of a scene."""

import re
from collections.abc import Sequence

from barrier_lab.kit import Cards, Case, Cases, Part, Text, words
from barrier_lab.search.documents import Document, sentences
from barrier_lab.search.index import MOST_RESULTS, Found
from barrier_lab.search.query import Phrase, Query

EXAMPLES = ("knock-out", "gap risk", "local vol", "static replication", "BGK", "autocallable")
_LONGEST_EXCERPT = 240  # characters
_FORMULA = r"\$[^$]+\$"


def parts(text: str, found: Found | None) -> list[Part]:
    """`found` is None if nothing was asked."""
    if found is None:
        return _help("Type in the box at the top: a word, a name, an abbreviation or a question.")
    asked = words.literal(text)
    if not found.documents:
        return _help(f"Nothing in the course matches {asked}. Try fewer words, or other ones.")
    meant = words.literal(" ".join(found.query.words))
    lead = "The best results" if len(found.documents) == MOST_RESULTS else "Results"
    said = f"{lead} for {meant}, as nothing matches {asked}." if found.query.is_mended else ""
    cards = [_card(document, found.query) for document in found.documents]
    return [Text(said or f"{lead} for {asked}."), Cards(cards)]


def _help(why: str) -> list[Part]:
    return [
        Text(why),
        Cases([Case(each, {"q": each}, path="search") for each in EXAMPLES], "Try"),
        Text("Or look through the [glossary](glossary), or begin on the [home page](./)."),
    ]


def _card(document: Document, query: Query) -> str:
    title = f"[{words.plain(document.title)}]({document.link}) *{document.kind}*"
    return f"{title}\n\n{excerpt(document, query)}"


def excerpt(document: Document, query: Query) -> str:
    """From the sentence that meets most of the query. A question is quoted from its start."""
    passages = [[_unmarked(s) for s in sentences([text])] for text in document.quoted]
    places = [(each, at) for each in passages for at in range(len(each))]
    if not places:
        return ""
    patterns = [_pattern(need) for need in query.needs]

    def needs_met(place: tuple[list[str], int]) -> int:
        prose = re.sub(_FORMULA, "", place[0][place[1]])
        return sum(bool(re.search(each, prose, re.IGNORECASE)) for each in patterns)

    passage, at = max(places, key=needs_met) if document.kind in ("Lesson", "Maths") else places[0]
    text = _shortened(" ".join(passage[at:]))
    return re.sub(
        f"({_FORMULA})|{'|'.join(patterns)}",
        lambda found: found[1] or f"**{found[0]}**",
        text,
        flags=re.IGNORECASE,
    )


def _pattern(phrases: Sequence[Phrase]) -> str:
    """Any of the phrases, with any ending. It only chooses what is set in bold."""

    def loosely(word: str) -> str:
        root = re.sub(r"(ing|ed|es|e|s)$", "", word) if len(word) > 4 else word
        return re.escape(root) + (r"\w*" if len(word) > 4 else "s?")

    choices = (r"[\s&,.-]{1,2}".join(map(loosely, phrase)) for phrase in phrases)
    return rf"\b(?:{'|'.join(choices)})\b"


def _unmarked(sentence: str) -> str:
    """Without emphasis, links or the marks of a list or a heading. Formulas stay."""
    marks = rf"({_FORMULA})|(?<!\\)\*+|^[-#>]+ |\[([^][$]*)\]\([^)]*\)"
    return re.sub(marks, lambda found: found[1] or found[2] or "", sentence)


def _shortened(text: str) -> str:
    """Cut between words, and never inside a formula."""
    length = 0
    for word in re.finditer(rf"(?:{_FORMULA}|\S)+", text):
        length += min(len(word[0]), 20) + 1
        if length > _LONGEST_EXCERPT:
            return f"{text[: word.start()]}…"
    return text
