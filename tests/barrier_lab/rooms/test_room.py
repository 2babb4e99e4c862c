import csv
import io
import json

import pytest

from tests.barrier_lab.rooms.harness import CHOICE, NUMBER, RECAP, SKETCH, TALK


def rows_of(server):
    return list(csv.DictReader(io.StringIO(server.post("results", **server.held))))


def test_one_button_takes_a_room_from_its_lobby_through_a_question(server):
    projector, phone = server.open(), server.join(room=f" {server.held['room'].lower()} ")
    assert phone.state["phase"] == "lobby" and projector.sees(joined=1)["moves"] == {
        "next": "Start"
    }
    assert [projector.press()["moves"]["next"] for _ in range(3)] == ["Reveal", "Next", "Reveal"]
    assert phone.sees(step=CHOICE)["question"]["choices"] == ["Rises", "Falls: a lot", "No"]
    assert phone.vote(CHOICE, "0") is phone.vote(CHOICE, "1") is None
    assert projector.sees(answered=1)["moves"]["next"] == "Show answers"
    (shown,) = projector.press()["tally"]["rounds"]
    assert [bar["share"] for bar in shown["bars"]] == [0, 1, 0] and shown["caption"] == "1 answer"
    assert "had closed" in phone.vote(CHOICE, "2")
    assert phone.vote(CHOICE, "1") is None  # sent again, after a reply that was lost
    projector.press()
    assert phone.sees(phase="revealed")["verdict"]["isRight"]
    assert projector.press()["step"] == NUMBER
    assert projector.press("back")["tally"]["rounds"][0]["caption"] == "1 answer, 100% right"


def test_a_second_round_stands_beside_the_first_and_the_recap_scores_the_last(server):
    projector, phone = server.open(NUMBER), server.join()
    phone.vote(NUMBER, "3")
    projector.sees(answered=1)
    projector.press()
    assert projector.press("again")["answered"] == 0 and phone.sees(round=2)["mine"] is None
    assert "had closed" in phone.vote(NUMBER, "12.5")
    phone.vote(NUMBER, "12.5", number=2)
    assert len(projector.press("reveal")["tally"]["rounds"]) == 2
    score = projector.press("go", step=RECAP)["scores"][NUMBER - 1]
    assert score == {"text": "0%, then 100% right", "isHardest": False}
    assert phone.sees(phase="recap")["score"] == "You got 1 of 1."
    assert len(phone.state["recap"]) == 1  # the others were never revealed
    assert projector.press("end")["moves"] == {"undo": "Undo"} and phone.sees(isEnded=True)
    assert server.join().first["why"] == "This room has ended."


@pytest.mark.parametrize("presses", [(), ("next",), ("reveal", "again")])
def test_an_ended_class_recaps_on_phones_what_the_projector_does(server, presses):
    projector, phone = server.open(CHOICE), server.join()
    phone.vote(CHOICE, "1")
    projector.sees(answered=1)
    for name in presses:
        projector.press(name)
    projector.press("go", step=RECAP)
    assert phone.sees(phase="recap")["recap"] == []  # the vote may yet go on
    assert sum(map(bool, projector.press("end")["scores"])) == 1
    assert [row["isRight"] for row in phone.sees(isEnded=True)["recap"]] == [True]
    assert phone.state["score"] == "You got 1 of 1."


def test_the_last_move_can_be_taken_back_and_no_answer_is_lost(server):
    projector, phone = server.open(CHOICE), server.join()
    projector.press()  # revealed with no votes
    assert "undo" not in projector.press("undo")["moves"] and phone.vote(CHOICE, "0") is None
    projector.sees(answered=1)
    projector.press()
    projector.press("again")
    phone.vote(CHOICE, "1", number=2)
    assert len(projector.press("undo")["tally"]["rounds"]) == 1
    assert {row["round"] for row in rows_of(server)} == {"1"}
    assert projector.press("again")["answered"] == 1
    projector.press("end")
    server.post("end", **server.held)
    state = projector.press("undo")
    assert (state["isEnded"], state["step"], state["answered"]) == (False, CHOICE, 1)


def test_one_who_answered_only_the_first_round_is_marked_on_it(server):
    projector, phone = server.open(CHOICE), server.join()
    phone.vote(CHOICE, "1")
    projector.sees(answered=1)
    for name in ("next", "again", "next"):
        projector.press(name)
    state = phone.sees(phase="revealed", round=2)
    assert state["verdict"] == {"isRight": True, "remark": "This is your answer from round 1."}
    assert state["mine"] == "1" and server.join().state["verdict"] is None


def test_a_number_with_two_readings_is_asked_about_and_a_tour_keeps_its_decimal_point(server):
    projector, phone = server.open(1, asking({"number": "1.085", "within": "0.001"})), server.join()
    assert "1.0850 or 1085" in phone.vote(1, "1.085") and "1085 or 1.0850" in phone.vote(1, "1,085")
    assert phone.vote(1, "1,0850") is None
    projector.press("reveal")
    assert phone.sees(phase="revealed")["verdict"]["isRight"]


def test_a_short_sketch_is_kept_and_its_author_told_to_draw_on(server):
    server.open(SKETCH)
    phone = server.join()
    short, enough = ("_".join(["9"] * drawn + [""] * (49 - drawn)) for drawn in (36, 37))
    assert "whole chart" in phone.vote(SKETCH, short)
    woken = server.join(secret=phone.secret).state
    assert woken["mine"] == short and "whole chart" in woken["advice"]
    assert phone.vote(SKETCH, enough) is None


def test_a_number_is_said_back_with_its_unit(server):
    draft = asking({"number": "41.27", "within": "5", "unit": "%"})
    projector, phone = server.open(1, draft), server.join()
    phone.vote(1, "35")
    projector.sees(answered=1)
    projector.press()
    assert phone.sees(phase="shown")["said"] == "You said 35%."
    projector.press()
    assert "You said 35%. Within 5 points" in phone.sees(phase="revealed")["verdict"]["remark"]


def asking(*ways):
    steps = [{"title": "T", "link": "/", "question": "Which?", **way} for way in ways]
    return json.dumps({"title": "Mine", "steps": steps})


@pytest.mark.parametrize(
    ("votes", "tagged"), [("111", []), ("010", [2]), ("110", []), ("110000", [1, 2]), ("000", [])]
)
def test_most_missed_singles_out_only_what_went_worse_than_the_rest(server, votes, tagged):
    draft = asking(*[{"choices": ["Yes", "No"], "right": "Yes"}] * len(votes))
    projector, phone = server.open(draft=draft), server.join()
    for step, vote in enumerate(votes, start=1):
        projector.press("go", step=step)
        phone.vote(step, vote)
    scores = projector.press("end")["scores"]
    assert [step for step, score in enumerate(scores, start=1) if score["isHardest"]] == tagged


def test_a_poll_is_counted_and_never_marked_and_its_key_ends_a_class_early(server):
    draft = asking({"poll": ["Fast", "Slow"]}, {})
    projector, phone = server.open(1, draft), server.join()
    phone.vote(1, "1")
    projector.sees(answered=1)
    assert projector.press("reveal")["tally"]["rounds"][0]["caption"] == "1 answer"
    assert phone.sees(phase="revealed")["verdict"] is None
    assert server.post("mark", draft=draft, step=1, answer="0") is None
    assert "fault" in server.post("end", room=server.held["room"], secret=phone.secret)
    assert server.post("ended", **server.held) is False
    server.post("end", **server.held)
    assert projector.sees(isEnded=True)["scores"][0]["text"] == "Slow: 100%"
    assert phone.sees(isEnded=True)["score"] == "" and server.post("ended", **server.held)
    assert server.post("results", **server.held).splitlines()[-1] == ",1,T,Which?,,1,1,,Slow,,1,,"


def test_a_device_has_one_answer_however_often_it_connects(server):
    projector, phone = server.open(CHOICE), server.join()
    phone.vote(CHOICE, "0")
    again = server.join(secret=phone.secret)
    assert again.state["mine"] == "0" and again.vote(CHOICE, "2") is None
    assert projector.press("reveal")["joined"] == 1
    assert [row["count"] for row in rows_of(server)] == ["0", "0", "1"]


def test_two_hands_pressing_next_move_one_step(server):
    projector = server.open()
    remote = server.join("remote", server.held["secret"])
    projector.press()
    assert remote.ask("next", after=0) is None
    assert server.join().state["phase"] == "open"


def test_students_are_offered_the_projectors_view_once_it_is_revealed(server):
    projector, phone = server.open(TALK), server.join()
    assert (
        projector.ask("view", step=TALK, link="//elsewhere.test/tree") == "That link names no page."
    )
    projector.ask("view", step=TALK, link="tree?steps=40&present=1&tour=class&step=1")
    projector.press()
    assert phone.sees(phase="revealed")["view"] == "tree?steps=40"
    projector.ask("view", step=TALK, link="?level=130")
    assert phone.sees(view="./?level=130")


def test_results_put_the_most_missed_first(server):
    projector, phones = server.open(), [server.join() for _ in range(3)]
    level = "_".join(["9"] * 49)
    for step, answers in {CHOICE: "110", NUMBER: ["-1", "-1", "12.5"], SKETCH: [level] * 3}.items():
        projector.press("go", step=step)
        assert not any(phone.vote(step, each) for phone, each in zip(phones, answers, strict=True))
    rows = rows_of(server)
    ranks = {row["step"]: (row["most_wrong_rank"], row["percent_wrong"]) for row in rows}
    assert list(ranks.items()) == [
        ("4", ("1", "100.0")),
        ("3", ("2", "66.7")),
        ("2", ("3", "33.3")),
    ]
    numbers = [(row["answer"], row["is_right"], row["count"]) for row in rows if row["step"] == "3"]
    assert numbers == [("-1.0", "0", "2"), ("12.5", "1", "1")]
    keys = {(r["right_answer"], r["unit"], r["right_within"]) for r in rows if r["step"] == "3"}
    assert keys == {("12.5", "euros", "0.5")}


def test_a_lecturers_text_is_no_formula_in_the_results(server):
    step = {
        "title": "=1+1",
        "link": "/",
        "question": "@A1",
        "choices": ["-2+3", "+x"],
        "right": "+x",
    }
    server.open(1, json.dumps({"title": "T", "steps": [step]}))
    server.join().vote(1, "0")
    row = rows_of(server)[0]
    written = [row[name] for name in ("title", "question", "answer", "right_answer")]
    assert written == ["'=1+1", "'@A1", "'-2+3", "'+x"]


def test_the_join_address_may_be_typed_loosely(server):
    for typed in ("/join", "/Join", "/join/"):
        found = server.client.get(f"{typed}?room=BCDFG")
        assert str(found.url) == "http://testserver/join?room=BCDFG"
        assert "phone/join.js" in found.text and "streamlit" not in found.text


def test_the_invitation_is_the_classrooms_address_or_else_the_browsers(server, monkeypatch):
    found = server.post("invitation", room="BCDFG", base="http://127.0.0.1:8501/")
    assert "--classroom" in found["warning"]
    found = server.post("invitation", room="BCDFG", base="https://course.test/lab/")
    assert (found["join"]["address"], found["warning"]) == ("https://course.test/lab/join", "")
    monkeypatch.setenv("BARRIER_LAB_JOIN_URL", "http://192.168.1.20:8501")
    found = server.post("invitation", room="BCDFG", base="http://localhost:8501/")
    assert (found["remote"]["address"], found["warning"]) == ("192.168.1.20:8501/remote", "")
