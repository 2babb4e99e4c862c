"""A reader who knows nothing of options, and much about tests, does little better than chance."""

import re
from collections import Counter
from statistics import mean, median

import pytest

from barrier_lab.kit.files import ASSETS
from barrier_lab.practice.bank import LEVELS, load
from barrier_lab.practice.derivations import DERIVATIONS

BANK = load(ASSETS / "questions")
PICKS = [question for question in BANK.questions.values() if question.choices]
CLAIMS = list(BANK.claims.values())
FEWEST_CASES = 12  # below this, a rule's score is mostly luck

HEDGE = r"\b(about|roughly|usually|mostly|may|can|somewhat|a little|a few|close to|or so|or more)\b"
ABSOLUTE = r"\b(always|never|every|exactly|only|any|all|nothing|no|alone|whatever|whichever)\b"
NO_EFFECT = (
    r"\b(same|equal|agree|neither|nothing|zero|depends|does not (move|change)|no assumption)\b"
)
EXTREME = r"\b(infinit\w+|by far|several|well|over ten|more than|doubles)\b"
REASON = r"\b(since|because|as|so)\b"


def words(text):
    return set(re.findall(r"[\w.]*\w", text.lower()))


def shared_words(choice, others, _):
    return sum(len(words(choice) & words(other)) for other in others)


def likeness(choice, others, _):
    return [len(words(choice) & words(o)) / len(words(choice) | words(o)) for o in others]


def has(pattern):
    return lambda choice, *_: bool(re.search(pattern, choice, re.IGNORECASE))


def number(text):
    found = re.search(r"\d[\d,]*\.?\d*", text)
    named = {"two": 2, "four": 4, "eight": 8, "sixteen": 16}
    return float(found[0].replace(",", "")) if found else named.get(text.lower())


def rank(choice, others, _):
    """Among choices that each hold a different number. Otherwise there is nothing to go on."""
    numbers = [number(each) for each in (choice, *others)]
    is_ladder = None not in numbers and len(set(numbers)) == len(numbers)
    return sorted(numbers).index(numbers[0]) if is_ladder else 0


# Each scores a choice. A reader may pick the highest score or the lowest.
CUES = {
    "words shared with the others": shared_words,
    "likeness to the others": lambda *given: round(sum(likeness(*given)), 9),
    "having a near twin": lambda *given: max(likeness(*given)),
    "the commonest first word": lambda c, others, _: sum(
        c.split()[0] == o.split()[0] for o in others
    ),
    "words shared with the question": lambda c, _, asked: len(words(c) & words(asked)),
    "length": lambda choice, *_: len(choice),
    "count of words": lambda choice, *_: len(choice.split()),
    "a middling length": lambda c, others, _: sum(len(c) > len(o) for o in others) in (1, 2),
    "alphabetical order": lambda choice, *_: choice.lower(),
    "hedged wording": has(HEDGE),
    "absolute wording": has(ABSOLUTE),
    "saying that nothing happens": has(NO_EFFECT),
    "a dramatic effect": has(EXTREME),
    "giving a reason": has(REASON),
    "a rise": has(r"\b(rises?|up|higher|expensive|gains?|above|adds|positive|buy)\b"),
    "holding a number": has(r"\d"),
    "a second clause": has(","),
    "the size of its number": rank,
    "a middle number": lambda *given: rank(*given) in (1, 2),
}


def chances(cue, best, cases):
    """Of being right, where the cue narrows the choice at all. Ties are split."""
    for choices, right, asked in cases:
        scores = {c: cue(c, [o for o in choices if o != c], asked) for c in choices}
        picked = [choice for choice in choices if scores[choice] == best(scores.values())]
        if len(picked) < len(choices):
            yield (right in picked) / len(picked)


def cases_of(questions):
    return [(q.key.choices, q.key.right, q.question.source) for q in questions]


def test_every_pick_has_four_choices():
    assert {len(question.choices) for question in PICKS} == {4}


@pytest.mark.parametrize("best", [max, min])
@pytest.mark.parametrize("cue", CUES)
def test_no_cue_picks_the_answer_more_than_35_times_in_100(cue, best):
    def score(questions, fewest):
        found = list(chances(CUES[cue], best, cases_of(questions)))
        return mean(found + [0.25] * (fewest - len(found)))

    assert score(PICKS, FEWEST_CASES) <= 0.35
    for level in LEVELS:
        own = [question for question in PICKS if question.level == level]
        assert score(own, len(own)) <= 0.35, level


def test_nor_do_the_cues_together():
    def ruled_out_then_central(choice, *rest):
        return -has(ABSOLUTE)(choice) - has(NO_EFFECT)(choice), shared_words(choice, *rest)

    def with_length(choice, *rest):
        return *ruled_out_then_central(choice, *rest), len(choice)

    for cue in (ruled_out_then_central, with_length):
        assert mean(chances(cue, max, cases_of(PICKS))) <= 0.35


def test_nor_does_position():
    steps = [step for each in DERIVATIONS.values() for step in each.steps]
    for places in (
        [q.key.choices.index(q.key.right) for q in PICKS],
        [step.choices.index(step.right) for step in steps],
    ):
        assert max(Counter(places).values()) <= 0.35 * len(places)


@pytest.mark.parametrize("best", [max, min])
def test_nor_does_the_look_of_a_formula(best):
    def shared_pieces(choice, others, _):
        pieces = [Counter(re.findall(r"\w+|\S", each)) for each in (choice, *others)]
        return -sum(((pieces[0] - each) + (each - pieces[0])).total() for each in pieces[1:])

    cases = [(s.choices, s.right, s.ask) for each in DERIVATIONS.values() for s in each.steps]
    for cue in (shared_pieces, CUES["length"], has("-")):
        found = list(chances(cue, best, cases))
        assert mean(found + [0.25] * (len(cases) - len(found))) <= 0.35


def test_claims_are_about_even_and_nothing_in_their_look_or_order_tells():
    texts, truths = [c.claim.source for c in CLAIMS], [c.verdict == "True" for c in CLAIMS]
    assert 0.45 <= mean(truths) <= 0.55
    patterns = (
        HEDGE, ABSOLUTE, REASON, r"\b(can|may)\b", r"\b(always|every|exactly|never|any)\b", r"\d",
        r"no rebate|Under |European", r"\. ", r"\bnot\b|never", r"\bif\b",
    )  # fmt: skip
    guesses = {pattern: list(map(has(pattern), texts)) for pattern in patterns}
    guesses["long"] = [len(text) > median(map(len, texts)) for text in texts]
    guesses["early"] = [place < len(texts) / 2 for place in range(len(texts))]
    guesses |= {f"as {lag} before": truths[-lag:] + truths[:-lag] for lag in (1, 2, 3)}
    scores = {
        name: mean(guess == truth for guess, truth in zip(guessed, truths, strict=True))
        for name, guessed in guesses.items()
    }
    assert not {name: score for name, score in scores.items() if not 0.4 <= score <= 0.6}
