import re

from barrier_lab.kit.files import ASSETS

_BRACKETS = re.compile(r"\([^()]*\)")


def subjects_after_has(styles):
    """The last compound of each selector that has a `:has()` further up."""
    for selectors in re.findall(r"([^{}]*:has\([^{}]*)\{", re.sub(r"(?s)/\*.*?\*/", "", styles)):
        while _BRACKETS.search(selectors):
            selectors = _BRACKETS.sub(lambda found: "." * ("." in found[0]), selectors)
        for selector in selectors.split(","):
            *above, subject = selector.split()
            if any(":has" in compound for compound in above):
                yield subject


def test_a_rule_under_has_names_what_it_styles():
    """Otherwise every node that plotly adds restyles the page, which doubles a chart's cost."""
    assert list(subjects_after_has("a:has(> b, .c) > *, d e {}")) == ["*"]
    styles = "".join(sheet.read_text("utf-8") for sheet in (ASSETS / "styles").rglob("*.css"))
    subjects = list(subjects_after_has(styles))
    assert subjects
    assert [each for each in subjects if "." not in each and each != "button"] == []
