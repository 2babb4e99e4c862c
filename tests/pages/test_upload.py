"""The history page with a reader's own file."""

from tests.pages.checks import check_printed, check_words
from tests.pages.screens import Session


def upload(text):
    session = Session("history?series=upload")
    session.app.file_uploader[0].set_value(("prices.csv", text.encode(), "text/csv"))
    return session.run()


def test_an_upload_asks_what_it_cannot_know_and_keeps_its_text_as_text(monkeypatch):
    rows = [f"2021-03-{day:02},{100 + day % 5},{50 + day % 3}" for day in range(1, 29)]
    session = upload("\n".join(["Date,**Fund** A,<b>B</b>", *rows, "2021-03-29,,"]))
    assert not session.charts
    question = session.app.main.selectbox[0]
    question.set_value(question.options[1])
    session.run()
    check_words(session)
    check_printed(session.page["python"])
    assert session.charts and "European Central Bank" not in session.text
    account = "\n".join(item.value for item in session.app.text)
    assert "<b>B</b>" in account and "Row 30" in account
    assert not any("<b>B" in item.value for item in (*session.app.markdown, *session.app.caption))
    assert not Session("history?series=upload").charts  # another reader sees nothing of it

    monkeypatch.setattr("barrier_lab.web.upload.examine", None)  # it is never parsed again
    assert session.set("series", "usd").set("series", "upload").set("life", 5).charts
    assert session.app.main.selectbox[0].value == question.options[1]
    assert not session.press("Remove the file").charts


def test_a_bad_upload_is_named_by_row():
    rows = [f"2021-03-{day:02},{100 - 8 * day}" for day in range(1, 21)]
    session = upload("\n".join(["Date,Close", *rows]))
    assert "could not be read" in session.text and "14" in session.app.text[1].value
