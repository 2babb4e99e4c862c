"""What goes wrong is told in a sentence, and leaves the rest of the app working."""

import asyncio
import json

import pytest

from barrier_lab.lectures import catalogue
from barrier_lab.lectures.refusal import Refusal
from barrier_lab.questions.figures import measuring
from barrier_lab.search import documents
from barrier_lab.web import lesson_page, server, workers
from barrier_lab.web.teaching import decks
from barrier_lab.web.teaching.fields import Fields
from tests.pages.screens import Session

TOUR = """format: 2
title: A slip
steps:
  - title: One figure that cannot be priced
    link: explorer
    question: This option costs {{p:2}}. Is that cheap?
    figures:
      p: price(method=formula, exercise=american, vol=VOL)
"""


def deck_for(**asked):
    return asyncio.run(decks.deck_for(Fields(json.dumps(asked).encode())))


def too_costly(*job):
    raise workers.TooCostly("The calculation takes more than 20 seconds.")


def test_a_bad_figure_is_computed_once_listed_by_its_line_and_breaks_nothing(tmp_path, monkeypatch):
    (tmp_path / "slip.yaml").write_text(TOUR.replace("VOL", "21.5"))
    monkeypatch.setenv(catalogue.EXTRA_FOLDER, str(tmp_path))
    monkeypatch.setattr(decks, "_WAIT_FOR_FAULTS_SECONDS", 60)
    sent = []
    with measuring.done_by(lambda job, *given: sent.append(given) or job(*given)):
        assert "slip.yaml, line 8: " in Session("lectures").text
        with pytest.raises(Refusal, match=r"slip\.yaml, line 8"):
            deck_for(tour="slip")
        assert "A slip" in [each.title for each in documents.of_files()]
    assert [setup["vol"] for _, setup in sent].count(21.5) == 1


def test_a_costly_figure_is_named_by_its_line_and_a_costly_draft_is_refused(tmp_path, monkeypatch):
    (tmp_path / "slow.yaml").write_text(TOUR.replace("VOL", "22.5"))
    monkeypatch.setenv(catalogue.EXTRA_FOLDER, str(tmp_path))
    catalogue.load()
    monkeypatch.setattr(workers, "run_trusted", too_costly)
    monkeypatch.setattr(workers, "run", too_costly)
    with measuring.done_by(server._in_a_worker), pytest.raises(Refusal, match=r"line 8: .*seconds"):
        deck_for(tour="slow")
    with pytest.raises(Refusal, match=r"20 seconds\. Use fewer paths"):
        deck_for(draft="a costly one")


def test_a_failed_job_leaves_a_message_and_the_link(monkeypatch):
    monkeypatch.setattr(lesson_page, "draw", too_costly)
    session = Session("explorer?vol=31")
    assert "more than 20 seconds" in session.text and session.query == {"vol": "31"}
    monkeypatch.undo()
    assert "could not be shown" not in session.press("Try again").text and session.parts
