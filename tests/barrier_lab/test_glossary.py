from collections import Counter

from barrier_lab import course
from barrier_lab.topics.glossary import _Usage, sections, terms


def test_no_word_has_two_meanings_and_no_field_is_misspelt():
    assert len(terms()) == "".join(sections().values()).count("<dt>") >= 100
    names = Counter(name for term in terms().values() for name in {*map(str.lower, term.names)})
    assert [name for name, count in names.items() if count > 1] == []
    for term in terms().values():
        assert term.usage.keys() <= _Usage.__annotations__.keys(), term.name
        assert set(term.usage.get("not_on", ())) <= set(course.LESSONS)
