"""From what a reader typed to the things that they mean: typos mended, and other names added."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from rapidfuzz import process
from rapidfuzz.distance import OSA

from barrier_lab.topics.glossary import terms

LONGEST = 100  # characters; assets/scripts/page/search.js has the same limit
_MOST_WORDS = 12
_LONGEST_NAME = 5  # words
_FILLER = (
    "a about an and anybody anyone are as at be between by can could do does ever explain for from "
    "how i if in is it me mean means my of on or people really s should show so somebody someone "
    "that the there they this to versus very vs we what whats when where which who why with work "
    "works would you"
)
FILLER = frozenset(_FILLER.split())

Phrase = tuple[str, ...]


def words_of(text: str) -> Phrase:
    """Split as the index splits: in lower case, with no accents or punctuation."""
    letters = unicodedata.normalize("NFKD", text.lower())
    return tuple(
        re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c)))
    )


@dataclass(frozen=True)
class Query:
    words: Phrase  # as mended
    needs: list[list[Phrase]]  # each is met by any of its phrases; the first is the one typed
    is_mended: bool


def understand(text: str, vocabulary: Counter[str], is_known: Callable[[str], bool]) -> Query:
    """`is_known` accepts other endings of the words in the `vocabulary`."""
    typed = words_of(text[:LONGEST])[:_MOST_WORDS]
    mended: list[str] = []
    for word in typed:
        if word in FILLER or word in vocabulary or singular((word,)) in _other_names():
            mended.append(word)
            continue
        meant = tuple(_mend(word, vocabulary))
        mended += meant if singular(meant) in _other_names() or not is_known(word) else [word]
    return Query(tuple(mended), list(_needs(mended)), tuple(mended) != typed)


def _mend(word: str, vocabulary: Counter[str]) -> Sequence[str]:
    """The commonest word that is a slip away, or that it begins; or two words run together."""
    if len(word) < 3 or not word.isalpha():
        return [word]
    slips = 0 if len(word) < 4 else 1 if len(word) < 8 else 2
    near = process.extract(
        word, list(vocabulary), scorer=OSA.distance, score_cutoff=slips, limit=None
    )
    halves = ((word[:cut], word[cut:]) for cut in range(2, len(word) - 1))
    if names := [pair for pair in halves if singular(pair) in _other_names()]:
        return names[0]
    # People seldom get the first letter wrong, so a word that differs there is another word.
    # They do leave it out, as in "nock".
    likely = ((each, n) for each, n, _ in near if each[0] == word[0] or each[1:] == word)
    ranked = [(n, -vocabulary[each], each) for each, n in likely]
    ranked += [(1, -count, each) for each, count in vocabulary.items() if each.startswith(word)]
    return [min(ranked)[2] if ranked else word]


def _needs(words: Sequence[str]) -> Iterator[list[Phrase]]:
    """The longest name in the glossary at each place, or else one word."""
    while words:
        heads = (tuple(words[:size]) for size in range(min(len(words), _LONGEST_NAME), 1, -1))
        phrase = next((each for each in heads if singular(each) in _other_names()), (words[0],))
        if phrase[1:] or phrase[0] not in FILLER:
            yield [phrase, *_other_names().get(singular(phrase), ())]
        words = words[len(phrase) :]


def singular(phrase: Phrase) -> Phrase:
    return tuple(word.removesuffix("s") if len(word) > 3 else word for word in phrase)


def gist(phrase: Phrase) -> Phrase:
    """The same for "what is a rebate" as for "Rebates". It keeps "in", as in "knock-in"."""
    return singular(tuple(w for w in phrase if w in ("in", "at") or w not in FILLER))


@cache
def _other_names() -> dict[Phrase, list[Phrase]]:
    """For each name in the glossary, the words that the lessons use for it."""
    found: dict[Phrase, list[Phrase]] = {}
    for term in terms().values():
        usual = [words_of(each) for each in term.headwords]
        for name in map(words_of, term.names):
            found[singular(name)] = [] if name in usual else usual
    return found
