import io
import random
import zipfile
from datetime import UTC, date, datetime, timedelta
from itertools import zip_longest

import openpyxl
import pandas as pd
import pytest

from barrier_lab.price_files import MAX_BYTES, dates, examine, limits, read_prices
from pricing import InputError

DAYS = [date(2024, 1, 11), date(2024, 1, 12), date(2024, 1, 16), date(2024, 2, 1)]
CLOSES = [4780.24, 4783.83, 965.5, 4906.0]
PAIRS = list(zip(DAYS, CLOSES, strict=True))
EXPECTED = pd.Series(CLOSES, pd.DatetimeIndex(DAYS, name="date").as_unit("ns"), name="close")


def table(heading, line, pairs=PAIRS):
    rows = [
        line.format(d=d, p=p, i=i, eu=f"{p:,.2f}".translate(str.maketrans(",.", ".,")))
        for i, (d, p) in enumerate(pairs)
    ]
    return "\n".join([heading, *rows] if heading else rows) + "\n"


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def assert_reads(data):
    data = data.encode() if isinstance(data, str) else data
    pd.testing.assert_series_equal(read_prices(data), EXPECTED, check_exact=True)


def refusal(data):
    with pytest.raises(InputError) as caught:
        read_prices(data.encode() if isinstance(data, str) else data)
    return str(caught.value)


PLAIN = table("Date,Close", "{d},{p}")
YAHOO = table("Date,Open,High,Low,Close,Adj Close,Volume", "{d},1.5,2.5,1.25,{p},7.5,20240102")
EXPORTS = {
    "yahoo": YAHOO,
    "yahoo page": table(
        "Date\tOpen\tClose Close price adjusted for splits.\t"
        "Adj Close Adjusted close price adjusted for splits and dividend distributions.\tVolume",
        "{d:%b %d, %Y}\t1.50\t{p:,.2f}\t7.50\t1,200,300",
    ),
    "yfinance": table(
        "Price,Close,High,Volume\nTicker,^GSPC,^GSPC,^GSPC\nDate,,,", "{d},{p},9.5,7"
    ),
    "yfinance by ticker": table("Ticker,LOW,LOW\nPrice,Open,Close\nDate,,", "{d},9.5,{p}"),
    "yfinance with a numeric ticker": table(
        "Price,Open,Close\nTicker,7203,7203\nDate,,", "{d},9.5,{p}"
    ),
    "yfinance history": table(
        "Date,Open,Close,Volume,Dividends,Stock Splits", "{d} 00:00:00+09:00,1.5,{p},5,0.0,0.0"
    ),
    "nasdaq": table(
        "Date,Close/Last,Volume,Open,High,Low", "{d:%m/%d/%Y},${p},5,$1,$2,$1", PAIRS[::-1]
    ),
    "investing": table(
        '\ufeff"Date","Price","Open","High","Low","Vol.","Change %"',
        '"{d:%m/%d/%Y}","{p:,.2f}","1.0","2.0","1.0","1.2M","-0.07%"',
    ),
    "investing in German": table(
        '"Datum","Zuletzt","Eröffn.","Hoch","+/- %"', '"{d:%d.%m.%Y}","{eu}","1,0","2,0","0,07%"'
    ),
    "fred": table("DATE,SP500\n2024-01-01,.", "{d},{p}") + "2024-02-19,.\n",
    "fred with blanks": table("observation_date,SP500\n2024-01-01,", "{d},{p}"),
    "stooq": table(
        "<TICKER>,<PER>,<DATE>,<TIME>,<OPEN>,<CLOSE>,<VOL>,<OPENINT>",
        "^SPX,D,{d:%Y%m%d},000000,1.5,{p},5,0",
    ),
    "stooq in Polish": table("Data,Otwarcie,Zamkniecie,Wolumen", "{d},1.5,{p},5"),
    "pandas index": table(",day,spx", "{i},{d},{p}"),
    "unnamed dates": table(",spx", "{d},{p}"),
    "R row names": table('"SPX.Open","SPX.Close"', '"{d}",1.5,{p}'),
    "no headings": table("", "{d},{p}"),
    "price before date": table("CLOSE,DATE", "{p},{d}"),
    "semicolons": table("sep=;\nDatum;Schlusskurs;", "{d:%d.%m.%y};{eu} €;"),
    "tabs": table("date\tclose", "{d}\t{eu}"),
    "bars": table("Date | Close", "{d} | USD {p:,}"),
    "aligned": table("Trade date      Close", "{d:%d %b %Y}   {p:10.2f}"),
    "spaces": table("Date Close", "{d} {p}"),
    "whole lines quoted": table('"Date,Close"', '"{d},{p}"'),
    "titles": "Apple Inc., daily close\n2024-05-01\nDate:,2024-05-01\n\n" + YAHOO + "\nSource: us",
    "ticker above": "Ticker,AAPL\nCurrency,USD\n" + PLAIN,
    "previous close": table("Date,Prev Close,Last,Close", "{d},1.5,2.5,{p}"),
    "live quote first": table("date,close\n16:00,4910.5", "{d:%Y/%m/%d},{p}", PAIRS[::-1]),
    "market cap": table("snapped_at,price,market_cap", "{d} 00:00:00 UTC,{p},8.6e11"),
    "dotted times": table("Date;Close", "{d:%d/%m/%Y} 16.00.00;{eu}"),
    "two files joined": PLAIN + PLAIN,
    "old Mac line ends": PLAIN.replace("\n", "\r"),
}


@pytest.mark.parametrize("name", EXPORTS)
def test_every_export_gives_the_same_series(name):
    assert_reads(EXPORTS[name])


@pytest.mark.parametrize(
    "encoding",
    ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"],
)
def test_encodings(encoding):
    text = table("Date;Ouverture;Clôture;Autre", "{d};1,5;£{eu};2,5").replace("\n", "\r\n")
    assert_reads(text.encode(encoding))


@pytest.mark.parametrize("sign", ["€", "£", "¥", "\xa0"])
@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_a_sign_on_every_row(sign, encoding):
    assert_reads(table("Date;Close", "{d};{eu}" + sign).encode(encoding))


def test_russian_and_polish_windows_files():
    assert_reads(table("Data;x;Zamknięcie", "{d};1.5;{p}").encode("cp1250"))
    assert_reads(table("Дата;x;Закрытие", "{d};1.5;{p}").encode("cp1251"))


def test_a_wrong_guess_at_the_encoding_ends_in_a_question():
    data = table("日付;x;終値", "{d};1.5;{p}").encode("cp932")
    answer = examine(data).open_question.options[1]
    pd.testing.assert_series_equal(examine(data, {"price_column": answer}).prices, EXPECTED)


@pytest.mark.parametrize(
    "form",
    [
        "%Y/%m/%d",
        "%Y.%m.%d",
        "%Y%m%d",
        "%y%m%d",
        "%d%m%y",
        "%d/%m/%Y",
        "%m/%d/%y",
        "%d/%m/%y",
        "%d-%m-%Y",
        "%d. %m. %Y",
        "%d-%b-%y",
        "%d%b%Y",
        "%d %B %Y",
        "%b %d, %Y",
        "%A, %B %dth, %Y",
        "%Y-%b-%d",
        "%Y年%m月%d日",
        "%Y-%m-%dT23:30:00.000Z",
        "%m/%d/%Y 4:00 PM",
    ],
)
def test_date_spellings_in_any_letter_case(form):
    text = table("Date;Close", "{d:" + form + "};{p}")
    for change in (str, str.upper, str.lower):
        assert_reads(change(text))


def test_spreadsheet_day_numbers_need_a_heading():
    pairs = [((d - date(1899, 12, 30)).days, p) for d, p in PAIRS]
    assert_reads(table("Date,Close", "{d},{p}", pairs))
    assert "no dates were found" in refusal(table("A,B", "{d},{p}", pairs))


@pytest.mark.parametrize("per_second", [1, 10**3, 10**6, 10**9])
def test_unix_times_need_no_heading(per_second):
    pairs = [((d - date(1970, 1, 1)).days * 86_400 * per_second, p) for d, p in PAIRS]
    for heading in ("Date,Close", "t,c", ""):
        assert_reads(table(heading, "{d},{p}", pairs))
    candles = "\n".join(f"{t},1.5,{p},{t + 86_400 * per_second - 1},7" for t, p in pairs).encode()
    assert examine(candles).open_question.options == ("column 2", "column 3", "column 5")
    pd.testing.assert_series_equal(examine(candles, {"price_column": "column 3"}).prices, EXPECTED)


def test_large_volumes_are_not_taken_for_unix_times():
    assert "no dates" in refusal("1704067213,5.5\n1704153698,6.5\n1704240007,7.5")


@pytest.mark.parametrize("zero", ["0", "0.00", "$0.00", '"0,00"'])
def test_a_suspended_day_is_skipped_and_reported(zero):
    data = (
        table("日期,股票代码,收盘价,前收盘", "{d},'600001,{p},9.5")
        + f"2024-01-15,'600001,{zero},9.5"
    )
    reading = examine(data.encode("gbk"))
    pd.testing.assert_series_equal(reading.prices, EXPECTED)
    assert reading.skipped_summary() == ["Row 6: a price of zero, as on a day with no trading."]


@pytest.mark.parametrize("second_length", [1, 4])
@pytest.mark.parametrize(
    ("heading", "left", "right", "gap"),
    [
        ("A date,A last,B date,B close", "{d},{p}", "{d},{p}", ""),
        ("Date,Last,B date,B close", "{d},{p}", "{d},{p}", ""),
        ("A Index,,,B Index,\nDate,PX_LAST,,Date,PX_LAST", "{d},{p}", "{d},{p}", ","),
        ("Date,Open,Close,Date,Open,Close", "{d},1.5,{p}", "{d},2.5,{p}", ""),
        ("Last,Date,Close,Date", "{p},{d}", "{p},{d}", ""),
        ("Symbol,Date,Close,Symbol,Date,Close", "A,{d},{p}", "B,{d},{p}", ""),
        ("", "{d},{p}", "{d},{p}", ""),
    ],
)
def test_tables_side_by_side_keep_their_own_dates(heading, left, right, gap, second_length):
    others = [(date(2024, 1, 13 + n), 70.5 + n) for n in range(second_length)]
    halves = table("", left).splitlines(), table("", right, others).splitlines()
    lines = [f"{a},{gap}{b}" for a, b in zip_longest(*halves, fillvalue="")]
    text = "\n".join([heading, *lines])
    for data in (text.encode(), workbook(A=[line.split(",") for line in text.splitlines()])):
        options = examine(data).open_question.options
        for option, pairs in zip(options, (PAIRS, others), strict=True):
            reading = examine(data, {"date_column": option})
            assert [(d.date(), p) for d, p in reading.prices.items()] == pairs
            # No other choice on offer reaches into the other table.
            for column in reading.price_columns:
                found = examine(data, {"date_column": option, "price_column": column}).prices
                assert set(found) <= {p for _, p in pairs} | {1.5 if pairs is PAIRS else 2.5}


@pytest.mark.parametrize(("heading", "other"), [("Date,LOW,Date,HD", 7), ("Date,A,Date,Close", "")])
def test_a_table_is_not_passed_over_for_its_heading_or_its_neighbour(heading, other):
    data = table(heading, f"{{d}},{{p}},2024-03-1{{i}},{other}").encode()
    assert examine(data).open_question.key == "date_column"
    answers = {"date_column": "Date (column 1)", "price_column": heading.split(",")[1]}
    pd.testing.assert_series_equal(examine(data, answers).prices, EXPECTED)


@pytest.mark.parametrize(
    ("heading", "line"),
    [
        ("Date,Strike,Expiry,Close", "{d},100,2024-06-21,{p}"),
        ("Date,Open,Paid,Close", "{d},1.5,2024-03-1{i},{p}"),
        ("Date,Close,Paid,Volume", "{d},{p},2024-03-1{i},7"),
    ],
)
def test_a_second_column_of_dates_need_not_be_a_second_table(heading, line):
    assert_reads(table(heading, line))


def test_two_digit_years_are_in_the_past():
    assert list(read_prices(b"Date,Close\n1/15/62,1\n1/15/05,2").index.year) == [1962, 2005]


def test_workbooks():
    stamped = [(datetime(d.year, d.month, d.day, 16), p) for d, p in PAIRS]
    assert_reads(workbook(Prices=[["Index"], [], ["Date", "Close"], *stamped]))
    assert_reads(workbook(About=[["Made on", date(2024, 5, 1)]], Prices=PAIRS))
    assert_reads(workbook(Pasted=[[line] for line in YAHOO.splitlines()]))
    assert_reads(workbook(Text=[(f"{d:%d/%m/%Y}", f"{p:,}") for d, p in PAIRS]))
    assert list(read_prices(workbook(Stored=[(DAYS[0], 1.234)]))) == [1.234]


def test_dates_that_a_spreadsheet_half_converted_are_refused():
    rows = [(date(2024, 11, 1), 5), (date(2024, 12, 1), 6), ("01/16/2024", 7)]
    assert "swapped their day and month" in refusal(workbook(Prices=rows))


def test_the_reading_names_its_columns_and_skipped_rows():
    data = b"My prices\n\nDate,Close\n2024-01-02,5\n2024-01-03,.\n2024-01-04,\n2024-01-02,5\nMean,5"
    reading = examine(data)
    assert (reading.date_column, reading.price_column) == ("Date", "Close")
    assert reading.skipped_summary() == [
        "Row 1: above the headings.",
        "Row 2: blank.",
        "Rows 5 to 6: no price.",
        "Row 7: repeats an earlier date and price.",
        "Row 8: no date.",
    ]


def test_the_adjusted_close_can_be_asked_for():
    assert "Adj Close" in examine(YAHOO.encode()).price_columns
    assert set(examine(YAHOO.encode(), {"price_column": "Adj Close"}).prices) == {7.5}


SHORT = "Date,Close\n01/02/2024,5\n01/03/2024,6"
AMBIGUOUS = [
    (SHORT, "date_order", "day first", ("2024-02-01", 5)),
    (SHORT, "date_order", "month first", ("2024-01-02", 5)),
    ("Date,Close\n24/01/15,5\n24/01/16,6", "date_order", "year first", ("2024-01-15", 5)),
    ("Date,USD,GBP\n2024-01-02,1.1,0.8", "price_column", "GBP", ("2024-01-02", 0.8)),
    ("Date,Close,Close\n2024-01-02,1,2", "price_column", "Close (column 3)", ("2024-01-02", 2)),
    ("Date,Open,Volume\n2024-01-02,1,2", "price_column", "Open", ("2024-01-02", 1)),
    (
        "Price,Close,Close\nTicker,A,B\nDate,,\n2024-01-02,1,2",
        "price_column",
        "Close B",
        ("2024-01-02", 2),
    ),
    ("Date;Close\n2024-01-02;1.234", "decimal_mark", "decimal comma", ("2024-01-02", 1234)),
    ("Date;Close\n2024-01-02;1,234", "decimal_mark", "decimal comma", ("2024-01-02", 1.234)),
    ('Date,Close\n2024-01-02,"1,234"', "decimal_mark", "decimal point", ("2024-01-02", 1234)),
    ("Traded,Paid,Close\n2024-01-02,2024-01-04,5", "date_column", "Paid", ("2024-01-04", 5)),
    ("Date,Symbol,Close\n2024-01-02,A,1\n2024-01-03,B,2", "ticker", "B", ("2024-01-03", 2)),
    (workbook(A=PAIRS, B=[(DAYS[0], 3)]), "sheet", "B", ("2024-01-11", 3)),
]


@pytest.mark.parametrize(("data", "key", "answer", "first"), AMBIGUOUS, ids=range(len(AMBIGUOUS)))
def test_ambiguity_is_asked_and_never_guessed(data, key, answer, first):
    data = data.encode() if isinstance(data, str) else data
    assert answer in refusal(data)
    for stale in ({}, {key: "something else"}):
        waiting = examine(data, stale)
        assert waiting.prices is None
        assert waiting.open_question.key == key
    done = examine(data, {key: answer})
    assert done.questions == (waiting.open_question,)
    assert (str(done.prices.index[0].date()), done.prices.iloc[0]) == first


@pytest.mark.parametrize(
    ("text", "close"),
    [
        ("Date,Close\n2024-01-02,1.234", 1.234),
        ("Date;Close\n2024-01-02;1.234\n2024-01-03;999,5", 1234),
        ("Date;Close;Change\n2024-01-02;1.234;0,5%", 1234),
        ("Date;Close\n2024-01-02;0,234", 0.234),
        ("Date;Close\n2024-01-02;1'234.5", 1234.5),
        ("Date;Close\n2024-01-02;1\u202f234,5", 1234.5),
        ("Date;Close\n2024-01-02;₹1,23,456.5", 123456.5),
        ("Date;Close\n2024-01-02;1,5E-05", 1.5e-5),
    ],
)
def test_the_file_settles_the_decimal_mark(text, close):
    assert read_prices(text.encode()).iloc[0] == close


@pytest.mark.parametrize(
    ("line", "named"),
    [
        ("2024-01-12,1.5", ["2024-01-12", "row 3", "row 6"]),
        *[(f"2024-03-01,{p}", ["positive", "row 6"]) for p in ("-3.5", "(3.5)", "−$3.5")],
        *[(f"2024-03-01,{p}", ["row 6", p]) for p in ("abc", "inf", "1e999", "5%", "=A1", "1.2.3")],
        *[(f"{d},5", ["row 6", d]) for d in ("2024-02-30", "2024-13-01", "2024-03", "0024-03-01")],
        ("2024-03-01,1,234.50", ["Row 6", "3 cells"]),
        ('2024-03-01,"1,5"', ["decimal mark", "row 2", "row 6"]),
        ("13/03/2024,5\n03/14/2024,5", ["one order", "row 6", "row 7"]),
        ('2024-03-01,"5\n2024-03-04,6', ["Row 6", "quotation mark"]),
        ("Date,Volume\n2024-03-04,6", ["Row 6", "second table"]),
        ("2024-03-01;5\n2024-03-04,6", ["row 6"]),
    ],
)
def test_faults_are_named_by_row(line, named):
    message = refusal(PLAIN + line)
    assert all(part in message for part in named), message


def test_an_empty_close_is_not_replaced_by_another_column():
    assert "'Close' has no prices" in refusal("Date,Close,Other\n2024-01-02,,5\n2024-01-03,0,5")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"Date,Close\n", "no dates"),
        (b"Date\n2024-01-02\n", "column of prices"),
        (b"\xd0\xcf\x11\xe0 and so on", "xls"),
        (b"\x89PNG\0\0\0\r\n\0\x01 and so on, and on", "must be text"),
        (workbook(A=PAIRS)[:900], "damaged"),
        (None, "bytes"),
    ],
    ids=range(7),
)
def test_other_files_are_refused_with_the_cause(data, cause):
    assert cause in refusal(data)


def repacked(sheet_xml):
    buffer = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(workbook(A=PAIRS))) as source,
        zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target,
    ):
        for name in source.namelist():
            content = source.read(name)
            target.writestr(name, sheet_xml(content) if "sheet1" in name else content)
    return buffer.getvalue()


def test_a_strict_open_xml_workbook():
    buffer = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(workbook(A=[("Date", "Close"), *PAIRS]))) as source,
        zipfile.ZipFile(buffer, "w") as target,
    ):
        for name in source.namelist():
            content = source.read(name)
            for part in (b"spreadsheetml", b"officeDocument"):
                usual = b"schemas.openxmlformats.org/%b/2006" % part
                content = content.replace(usual, b"purl.oclc.org/ooxml/" + part)
            target.writestr(name, content.replace(b't="n"><v>45302', b't="d"><v>2024-01-11'))
    assert_reads(buffer.getvalue())


def test_size_limits(monkeypatch):
    assert "5 MB" in refusal(b"x" * (MAX_BYTES + 1))
    assert "more than 50,000 rows" in refusal(b"2024-01-02,5\n" * (limits.MAX_ROWS + 1))
    assert "more than 1,000 columns" in refusal(b"2024-01-02" + b",5" * limits.MAX_COLUMNS)
    assert "more than 500,000 cells" in refusal(b"2024-01-02,5" + b"," * (limits.MAX_CELLS + 1))
    assert "widest row" in refusal(b"2024-01-02" + b",5" * 900 + b"\n2024-01-02,5" * 2_300)
    assert "too large" in refusal(repacked(lambda xml: xml.replace(b'r="4"', b'r="1048576"')))
    padded = repacked(lambda xml: xml + b" " * limits.MAX_UNPACKED_BYTES)
    long = repacked(lambda xml: xml.replace(b"</sheetData>", b"<row/>" * 60_000 + b"</sheetData>"))
    monkeypatch.delattr("openpyxl.reader.excel.ExcelReader")  # refused before any parsing
    assert "unpacks to" in refusal(padded)
    assert "more than 50,000 rows" in refusal(long)


def test_a_wrong_declared_size_loses_no_rows():
    assert_reads(repacked(lambda xml: xml.replace(b"A1:B4", b"A1:A1")))


def test_quoted_text_is_short_and_printable():
    message = refusal(PLAIN + "2024-03-01,\x1b[2J" + "x" * 5_000)
    assert len(message) < 200
    assert message.isprintable()


def test_a_damaged_file_is_read_or_refused_and_never_crashes():
    rng = random.Random(5)
    outcomes = set()
    for _ in range(400):
        data = bytearray(rng.choice(list(EXPORTS.values())).encode())
        for _ in range(rng.randint(1, 6)):
            at = rng.randrange(len(data) + 1)
            data[at : at + rng.choice([0, 1, 1, 30])] = rng.choices(
                b'019,;.-/"\n \xe9x', k=rng.randint(0, 2)
            )
        try:
            prices = read_prices(bytes(data))
        except InputError:
            outcomes.add("refused")
        else:
            outcomes.add("read")
            assert (prices > 0).all()
            assert prices.index.is_monotonic_increasing
            assert prices.index.is_unique
    assert outcomes == {"read", "refused"}


@pytest.mark.parametrize(
    "written",
    [
        "Dienstag, 16. Januar 2024",
        "Di, 16.01.2024",
        "mardi 16 janvier 2024",
        "mar. 16 janv. 2024",
        "martedì 16 gennaio 2024",
        "terça-feira, 16 de janeiro de 2024",
    ],
)
def test_a_spreadsheet_s_long_dates(written):
    closes = read_prices(f"Date;Close\n{written};965,50\n".encode("cp1252"))
    assert closes.to_dict() == {pd.Timestamp(2024, 1, 16): 965.5}


def test_mar_is_march_before_it_is_tuesday():
    assert read_prices(b"Date;Close\nMar 5 2024;1.5\n").index[0] == pd.Timestamp(2024, 3, 5)


def test_unknown_dates_are_quoted_from_the_data():
    assert "Row 2 reads '2024-Q1, 4845.65'" in refusal("Date,Close\n2024-Q1,4845.65\n")


def test_a_time_stamp_does_not_name_a_column():
    data = b"Stand vom;05.01.2024 15:58:01 Uhr\n1999-01-04;1,1789\n1999-01-05;1,1790\n"
    assert examine(data).price_column == "column 2"


def days_of(data, answers=None):
    return [day.date() for day in examine(data, answers).prices.index]


WEEK = [date(2024, 3, day) for day in (5, 6, 7, 8, 11, 12)]  # from a Tuesday


def stamped(hours, form, days=WEEK):
    """Each day's price, stamped so many hours after that day's midnight."""
    times = [datetime(d.year, d.month, d.day, tzinfo=UTC) + timedelta(hours=hours) for d in days]
    return table("time,close", "{d},{p}", [(form(t), 1.25) for t in times]).encode()


@pytest.mark.parametrize(
    "form",
    [
        lambda t: int(t.timestamp()),
        lambda t: int(t.timestamp()) * 1000,
        lambda t: t.isoformat(),
        lambda t: f"{t:%b %d %Y %I:%M %p}",
        lambda t: f"{t.timestamp() / 86_400 + 25_569:.5f}",
    ],
)
def test_a_bar_stamped_at_its_open_belongs_to_the_next_day(form):
    assert days_of(stamped(-2, form)) == days_of(stamped(-3, form)) == WEEK
    assert "dated the next day" in examine(stamped(-2, form)).notes[-1]
    assert days_of(stamped(21, form)) == days_of(stamped(0, form)) == WEEK  # a close, and midnight


def test_an_evening_stamp_in_a_workbook_or_in_a_column_of_its_own():
    eves = [datetime(d.year, d.month, d.day - 1, 22) for d in WEEK]
    assert days_of(workbook(A=[("Date", "Close"), *((eve, 1.25) for eve in eves)])) == WEEK
    rows = table("Date,Time,Close", "{d:%Y.%m.%d,%H:%M},{p}", [(eve, 1.25) for eve in eves])
    assert days_of(rows.encode()) == WEEK


@pytest.mark.parametrize(("hours", "days"), [(-9, WEEK), (-2, WEEK[:3])])
def test_a_stamp_that_may_be_an_open_or_a_close_is_asked_about(hours, days):
    data = stamped(hours, datetime.isoformat, days)
    assert "the evening before" in refusal(data)
    assert days_of(data, {"trading_day": "the next day"}) == days
    assert days_of(data, {"trading_day": "the day written"})[0] == days[0] - timedelta(1)


@pytest.mark.parametrize("per_second", [1, 10**3, 10**9])
@pytest.mark.parametrize("first", [date(1928, 1, 3), date(1969, 12, 30), date(1973, 2, 27)])
def test_unix_times_before_1973(first, per_second):
    days = [first + timedelta(step) for step in (0, 1, 2, 3, 6)]
    data = stamped(9.5, lambda t: int(t.timestamp()) * per_second, days)
    assert days_of(data) == days_of(data.partition(b"\n")[2]) == days


def test_six_digit_dates_beside_a_column_of_times_or_without_a_leading_zero():
    assert_reads(table("<TICKER>;<DATE>;<TIME>;<CLOSE>", "A;{d:%y%m%d};101000;{p}"))
    assert_reads(table("Date;Close", "{d};{p}", [(int(f"{d:%d%m%y}"), p) for d, p in PAIRS]))
    assert examine(b"Date,Close\n240115,5").open_question.key == "date_order"
    assert "a year and a month" in refusal("Date,Close\n201201,5\n201202,6")
    assert "row 3" in refusal("Date,Close\n240115,5\n249916,6")


def test_a_wide_file_of_dates_is_sampled_and_not_read_whole(monkeypatch):
    read = []
    monkeypatch.setattr(dates, "fold", lambda cell: read.append(cell) or cell.lower())
    days = [f"{date(2000, 1, 1) + timedelta(n):%d %b %y}" for n in range(1_100)]
    lines = [",".join([*days[n : n + 900], "5.5"]) for n in range(200)]
    assert examine("\n".join(lines).encode()).open_question.key == "date_column"
    assert len(read) < 900 * 200 / 3
