"""A book's file, as people save it."""

from datetime import date
from pathlib import Path

import pytest

from barrier_lab.book_file import read_book
from barrier_lab.price_files.reading import Dialogue, Unanswered
from barrier_lab.topics.book.editor import as_csv
from barrier_lab.topics.book.legs import TYPES, Leg, legs_from
from barrier_lab.web.book_files import read

HEAD = "type,quantity,expiry,strike,barrier\n"


def test_every_type_comes_back_from_its_file_by_its_name_or_its_label():
    legs = []
    for name, kind in TYPES.items():
        terms = {"expiry": 0.125, "strike": 1.085, "barrier": 1.075, "upper": 1234.5}
        leg = Leg(name, -1500.0, paid=0.0, touched="barrier" in kind.levels)
        legs.append(leg._replace(**{term: terms[term] for term in leg.terms}))
    labelled = [leg._replace(type=TYPES[leg.type].label) for leg in legs]
    for book in (legs, labelled):
        rows = as_csv(legs).splitlines()
        rows[1:] = [
            f'"{leg.type}",{row.partition(",")[2]}' for leg, row in zip(book, rows[1:], strict=True)
        ]
        assert read_book("\n".join(rows).encode(), Dialogue({}), date.min) == tuple(legs)


@pytest.mark.parametrize(
    "text",
    [
        "My book\n\nType;Qty;Expiry (years);Strike;Barrier\nUp and Out Call;-1.000;0,2;100;120,5\n",
        "Side\tKind\tCall/Put\tQty\tStrike\tUpper\tMaturity\nSell\tUO\tC\t1,000\t$100\t120.5\t73d",
        HEAD + 'UOC,"(1,000)",2030-03-15,100,120.5\nTotal,-1000\n',
        "type;quantity;expiry;strike;barrier\nuoc;-1.000;15.03.2030;100;120,5",
        HEAD + "uoc,-1000,3/15/2030,100,120.5",
        HEAD + "uoc,-1000,15-Mar-30,100,120.5",
        "type,quantity,Expiry (days),strike,barrier,rebate,note\nuoc,-1000,73,100,120.5,0,=1+1",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_other_spellings_give_the_same_leg(text, encoding):
    found = read_book(text.encode(encoding), Dialogue({}), date(2030, 1, 1))
    assert found == (Leg("up-and-out-call", -1000, 0.2, 100, 120.5),)


def test_a_file_and_a_link_of_format_1_still_open():
    legs = (
        Leg("up-and-out-call", -100, 0.5, 100, 115, paid=1.25),
        Leg("double-no-touch", 500, 0.25, barrier=90, upper=110),
        Leg("down-and-in-put", 40, 0.5, 100, 85, touched=True),
        Leg("shares", 20, paid=98.5),
    )
    saved = (Path(__file__).parent / "samples" / "book-1.csv").read_bytes()
    assert read_book(saved, Dialogue({}), date.min) == legs
    assert legs == legs_from(
        "up-and-out-call_-100_0.5_100_115__1.25~double-no-touch_500_0.25__90_110~"
        "down-and-in-put_40_0.5_100_85___1~shares_20_____98.5"
    )


def test_a_doubtful_order_of_day_and_month_is_asked_about():
    data = (HEAD + "call,1,01/02/2031,100\nput,1,6m,100").encode()
    dialogue = Dialogue({})
    with pytest.raises(Unanswered):
        read_book(data, dialogue, date(2031, 1, 1))
    asked = dialogue.questions[-1]
    books = [read_book(data, Dialogue({asked.key: o}), date(2031, 1, 1)) for o in asked.options]
    assert [book[0].expiry * 365 for book in books] == pytest.approx([31, 1])


def test_a_doubtful_decimal_mark_is_asked_about():
    data = b"type;quantity\nshares;1.500"
    asked = read(data, {})
    assert "text" not in asked and "'1.500' in row 2" in asked["said"]
    legs = [read(data, {asked["key"]: option})["text"] for option in asked["options"]]
    assert legs == ["shares_1.5", "shares_1500"]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("", "headings"),
        (HEAD, "has 0"),
        (HEAD + "call,1,1,100\n" * 61, "has 61"),
        (HEAD + "call,1,1,100\n<b>swap,1,1,100", "Row 3 has the type '<b>swap'"),
        (HEAD + "call,1,1,100,120", "Row 2 gives the barrier 120"),
        (HEAD + "up-and-in put,1,1,100", "Row 2 has no barrier"),
        (HEAD + "call,,1,100", "Row 2 has no quantity"),
        (HEAD + "call,1,soon,100", "Row 2 has the expiry 'soon'"),
        (HEAD + "call,1,31/02/2031,100", "row 2 must be a day of the calendar"),
        (HEAD + "call,1,2001-02-03,100", "not after today"),
        (HEAD + "call,1,0,5,100,,1", "more cells"),
        ("type,quantity,format\nshares,1,2", "reads format 1"),
        ("type,quantity,rebate\nshares,1,2", "rebate"),
        ("type,quantity,side\nshares,-1,buy", "negative quantity"),
    ],
)
def test_a_faulty_file_gives_no_legs_and_names_the_cause(text, said):
    found = read(text.encode(), {})
    assert "text" not in found and said in found["said"]
