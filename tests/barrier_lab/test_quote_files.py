"""Quotes as people paste and save them give the same result, a question, or a clear fault."""

import io

import openpyxl
import pytest

from barrier_lab.price_files.quotes import examine_quotes
from pricing import InputError

WANTED = {(900, 0.5, 0.25), (1100, 0.5, 0.185), (900, 1, 0.23), (1100, 1, 0.19)}
LIST = "years,strike,vol\n0.5,900,0.25\n0.5,1100,0.185\n1,900,0.23\n1,1100,0.19"


def read(text, **answers):
    return examine_quotes(text if isinstance(text, bytes) else text.encode(), answers)


def triples(reading):
    quotes = reading.quotes
    found = zip(quotes.strikes, quotes.expiries, quotes.vols, strict=True)
    return {tuple(round(each, 9) for each in triple) for triple in found}


@pytest.mark.parametrize(
    "text",
    [
        LIST,
        LIST.encode("utf-16"),
        f"My quotes\n\n{LIST}\n1,1200,\nSource: a broker".replace("\n", "\r\n"),
        LIST.replace(",", ";").replace(".", ","),
        LIST.replace(",", " ").replace(".", ","),
        'Strike,Type,Tenor,IV (%)\n900,P,6M,25\n"1,100",C,6m,18.5\n900,P,1Y,23\n1100,C,1 year,19',
        "\t900\t1100\n6M\t25%\t18.5%\n1Y\t23%\t19%",
        "   900  1100\n6M  25  18.5\n1Y  23  19",
        ",Vols\n,,6M,1Y\n,900,25,23\n,1100,18.5,19",
        "strike\\months;6;12\n900;25;23\n1.100;18,5;19",
    ],
)
def test_every_spelling_gives_the_same_quotes(text):
    assert triples(read(text)) == WANTED


def test_a_workbook_is_read_past_its_cover():
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Quotes"])
    sheet = book.create_sheet()
    for row in [None, "6M", "1Y"], [900, 0.25, 0.23], [1100, 0.185, 0.19]:
        sheet.append(row)
    book.save(saved)
    assert triples(read(saved.getvalue())) == WANTED


@pytest.mark.parametrize(
    ("text", "answers"),
    [
        (",900,1100\n6,25,18.5\n12,23,19", {"top_row": "Strikes", "unit": "months"}),
        (LIST.partition("\n")[2], {"order": "expiry, strike, vol", "unit": "years"}),
        (
            "years,strike,bid vol,mid vol\n.5,900,1,25\n.5,1100,1,18.5\n1,900,1,23\n1,1100,1,19",
            {"vol": "Column 4: 'mid vol'"},
        ),
    ],
)
def test_what_is_ambiguous_is_asked(text, answers):
    given = {}
    for key, answer in answers.items():
        reading = read(text, **given)
        assert reading.quotes is None and reading.questions[-1].key == key
        given[key] = answer
    assert triples(read(text, **given)) == WANTED


def test_dates_small_vols_and_shares_of_spot():
    dated = "expiry,strike,vol\n2026-01-15,90%,2.5\n2026-01-15,ATM,2"
    assert read(dated).questions[-1].key == "quote_date"
    assert read(dated, quote_date="2025-01-15").questions[-1].key == "vol_unit"
    reading = read(dated, quote_date="2025-01-15", vol_unit="2.25% (per cent)")
    assert triples(reading) == {(0.9, 1, 0.025), (1, 1, 0.02)} and reading.quotes.is_relative
    both = "Quote date,Expiry date,Strike,Vol\n15 Jan 2025,15 Jan 2026,90,20"
    assert triples(read(both)) == {(90, 1, 0.2)}


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("", "No table"),
        ("strike,vol\n90,20\n100,19", "Row 2 has numbers, but no known headings"),
        (LIST.replace("0.23", "23"), "vol in row 4 must be a decimal like the rest"),
        (LIST.replace("0.23", "high"), "vol in row 4 must be a number"),
        (LIST.replace("0.23", "0,23"), "Row 4 has more numbers"),
        (LIST.replace("1,900", "1,-900"), "strike in row 4"),
        (LIST.replace("1,900", "99,900"), "expiry in row 4"),
        ("tenor,about 90,100\n1M,22,20", "strike in row 1"),
        (",25DP,ATM,25DC\n1M,9,8,8.5", "is a delta"),
        ("days,strike,vol\n" + "\n".join(f"{n},100,20" for n in range(1, 42)), "40 expiries"),
        ("days,strike,vol\n" + "30,100,20\n" * 2001, "2,000 quotes"),
    ],
)
def test_a_fault_is_named(text, says):
    with pytest.raises(InputError, match=says):
        read(text)
