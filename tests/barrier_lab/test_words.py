import pytest

from barrier_lab.kit import words


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        (words.number(-13.244719), "−13.24"),
        (words.number(-0.0), "0"),
        (words.money(1174.56391), "1,174.5639"),
        (words.money(0.000401), "0.000401"),
        (words.level(9092.19), "9,092.19"),
        (words.level(120), "120"),
        (words.percent(-1e-9, signed=True), "0.0%"),
        (words.chance(1e-7), "under 0.1%"),
        (words.chance(0.99999), "over 99.9%"),
        (words.duration(1 / 52), "1 week"),
        (words.duration(0.25), "3 months"),
        (words.duration(2 / 365), "2 days"),
        (words.duration(3 / (365 * 24 * 60)), "3 minutes"),
        (words.literal("a`b\n**c**"), "`a'b **c**`"),
        (words.plain("*a* $1"), r"\*a\* \$1"),
    ],
)
def test_wording(written, expected):
    assert written == expected
