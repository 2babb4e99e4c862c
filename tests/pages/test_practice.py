"""The interview, drills and mistakes pages, and every link that they offer."""

import re
from html import unescape
from urllib.parse import parse_qsl, urlencode

import pytest

from barrier_lab import course
from barrier_lab.kit.files import ASSETS
from barrier_lab.practice import mock
from barrier_lab.practice.bank import load
from barrier_lab.practice.bank.items import ShowMe
from barrier_lab.practice.bank.loader import EXTRA_FOLDER
from barrier_lab.practice.derivations import DERIVATIONS
from barrier_lab.practice.drills import DRILLS, problem_at
from barrier_lab.practice.progress import Sitting
from barrier_lab.topics.glossary import sections
from barrier_lab.web.practice import storage
from tests.barrier_lab.practice.test_bank_files import write
from tests.barrier_lab.practice.test_released import CHOICES as RELEASED_CHOICES
from tests.barrier_lab.practice.test_released import RELEASED
from tests.pages.checks import check_sound, check_words
from tests.pages.harness import Visit
from tests.pages.screens import Session

BANK = load(ASSETS / "questions")
GLOSSARY = re.findall(r'href="([^"?]*)\?([^"]*)"', unescape("".join(sections().values())))
TARGETS = [
    *(ShowMe(path, dict(parse_qsl(query))) for path, query in GLOSSARY),
    *(item.show_me for item in (*BANK.items, *DERIVATIONS.values())),
    *(item.see_also for item in BANK.items if item.see_also),
    *(problem_at(name, 1, 1).show_me for name in DRILLS),
    *{
        p.show_me.path: p.show_me for p in (problem_at("ranking", 1, n) for n in range(1, 20))
    }.values(),
]


def address(target):
    return f"{target.path}?{urlencode(sorted(target.query.items()))}"


LINKS = sorted(set(map(address, TARGETS)))


@pytest.fixture
def clock(monkeypatch):
    time = [1_800_000_000]
    monkeypatch.setattr(storage, "now", lambda: time[0])
    return time


def answer(visit, given):
    if "before you see the choices" in visit.text:
        visit.press("show the choices")
    (field,) = (*visit.app.main.radio, *visit.app.main.text_input)
    field.set_value(given)
    return visit.press("Submit")


def records(visit):
    return visit.app.session_state["progress"].progress.items


@pytest.mark.parametrize("link", LINKS)
def test_show_me_opens_with_every_input_taken(link):
    if link.partition("?")[0] not in course.LESSONS:
        session = Session(link)
        check_words(session)
        assert not session.notices and not session.app.error
        return
    visit = Visit(link)
    check_sound(visit)
    assert not visit.notices and not visit.opened.is_refused
    names = {pair.partition("=")[0] for pair in link.partition("?")[2].split("&") if pair}
    assert names <= set(visit.controls)


@pytest.mark.parametrize(
    ("name", "figures"),
    [
        ("same-vanillas-different-barriers", ("heston", "local")),
        ("inside-a-reverse-convertible", ("coupon",)),
    ],
)
def test_show_me_has_the_answers_own_figures(name, figures):
    question = BANK.questions[name]
    said = " ".join(Visit(address(question.show_me)).readings)
    for figure in figures:
        written = f"{question.figures[figure]:.2f}"
        assert written in said and written in str(question.answer)


def test_the_backtest_question_opens_on_a_gap():
    said = Visit(address(BANK.questions["what-history-adds"].show_me)).readings[0]
    assert "past the barrier" in said and "P&L is −" in said


def test_the_model_answer_waits_for_a_commitment():
    question = BANK.questions["parity-and-the-model"]
    parts = (question.answer, *question.listen_for, question.usual_mistake, question.follow_up)
    visit = Session("interview?question=parity-and-the-model").press("Submit")
    assert "Pick an answer first" in visit.text and not records(visit)
    assert not any(str(part) in visit.text for part in parts)
    answer(visit, "Constant vol")
    assert all(str(part) in visit.text for part in parts)
    assert visit.readings[0].startswith("**No.** The answer: No assumption at all.")
    assert any("Show me" in label for label, _ in visit.links)
    check_words(visit)


def test_choices_can_wait_for_an_answer_aloud():
    visit = Session("interview?question=the-sawtooth&aloud=1")
    assert not visit.app.main.radio
    assert visit.press("show the choices").app.main.radio and not records(visit)
    assert "You said: `something else`" in visit.press("I said something else").readings[0]
    assert records(visit)["question:the-sawtooth"].is_missed
    assert not visit.press("Answer it again").app.main.radio
    assert visit.set("question", "steps-that-meet-the-barrier").app.main.radio  # "which of these"
    assert visit.set("question", "estimate-a-touch").app.main.text_input


@pytest.mark.parametrize("is_aloud", [True, False])
def test_a_mock_hides_its_choices_unless_it_began_with_them_on_show(is_aloud):
    visit = Session("interview?view=mock&seed=4" + ("" if is_aloud else "&choices=1"))
    ((_, link),) = visit.press("Start the clock").go("progress").links
    assert "Question 1 of 10" in visit.go(link).text and not visit.app.main.text_input
    assert bool(visit.app.main.radio) is not is_aloud


def test_not_knowing_is_never_called_a_pass():
    for link in ("interview", "interview?view=derive", "drills"):
        (said,) = Session(link).press("I don't know").readings
        assert said.startswith("**No answer, so it counts as missed.**")


def test_the_points_ticked_say_when_the_question_comes_back(clock):
    visit = answer(
        Session("interview?question=the-sawtooth"), "A sawtooth, mostly above the true price"
    )
    assert "Not ticked yet. **You will be asked again in 1 day.**" in visit.text
    for box, rest in enumerate(("1 hour", "4 hours", "1 day")):
        visit.app.main.checkbox[box].check()
        assert f"{box + 1} of 3 said. **You will be asked again in {rest}.**" in visit.run().text
    assert "0 of 3 said. **You will be asked again in 1 hour.**" in visit.press("I said none").text
    assert not any(box.value for box in visit.app.main.checkbox)
    assert not visit.set("view", "derive").notices


def test_a_derivation_takes_typed_or_chosen_lines_and_is_marked_at_the_end(clock):
    visit = Session("interview?view=derive")
    assert "`y` is not one of this step's symbols" in answer(visit, "2y").text
    visit.app.main.text_input[0].set_value("h+h-x")
    assert "h + h - x" in visit.run().text and not visit.readings
    assert visit.press("Submit").readings[0].startswith("**Right.**")
    assert "reflects paths back" in answer(visit.press("Next line"), "p(2h-x)+p(x)").readings[0]
    reflection = DERIVATIONS["reflection"]
    for step in reflection.steps[2:]:
        assert not records(visit) and step.why not in visit.press("Next line").text
        label = rf"$\displaystyle {reflection.read(step, step.right).tex}$"
        assert step.why in visit.press(label).text
    assert "Finished: 5 of 6 lines right.** You will be asked again in 4 hours." in visit.text
    assert "Line 1 of 6" in visit.press("Start again").text
    assert "Finished: 5 of 6" in visit.press("Attempt `1`: 6 answers").text


@pytest.mark.parametrize(("reading", "mark"), [(r"e^{-r\,T}", "**Right"), (r"e^{-r}\,T", "**No")])
def test_a_line_with_two_readings_is_asked_about_before_it_is_marked(reading, mark):
    visit = Session("interview?view=derive&derivation=black-scholes&line=7")
    assert "Which do you mean?" in answer(visit, "S N(d1) - K e^-rT N(d2)").text
    assert not visit.readings and visit.press(reading).readings[0].startswith(mark)


def test_an_answer_is_there_on_going_back_until_the_question_is_due(clock):
    visit = Session("interview?question=the-sawtooth").press("I don't know").press("Next question")
    assert visit.set("question", "the-sawtooth").readings
    clock[0] += 300
    assert visit.run().readings  # it is not taken from one who is reading it
    assert not visit.go("progress").go("interview?question=the-sawtooth").readings
    assert (
        answer(visit, "A sawtooth, mostly above the true price").readings[0].startswith("**Right")
    )
    assert not visit.press("Answer it again").readings


def test_a_running_mock_shows_no_mark_and_can_be_found_again(clock):
    visit = Session("interview?view=mock&role=trader&seed=7&level=senior&wide=1&minutes=9")
    visit.press("Start the clock").press("I don't know")
    assert not records(visit.go("progress"))
    ((label, link),) = visit.links
    assert "Trader" in label and "9 minutes left" in label
    assert "Question 2 of 4" in visit.go(link).text
    clock[0] += 600
    (record,) = records(visit.go("progress")).values()
    assert record.is_missed and record.last == clock[0] - 60
    ((_, link),) = visit.go(link).press("Take this one again").links
    assert "attempt=1" in link and "0 of 4" in visit.set("attempt", 1).text


def test_filters_choose_the_questions_and_a_miss_comes_back(clock):
    visit = Session("interview?level=senior&topic=greeks").press("I don't know")
    missed = visit.query["question"]
    seen = []
    for _ in range(2):
        question = BANK.questions[visit.press("Next question").query["question"]]
        seen.append(question)
        answer(visit, question.key.solution)
    assert {(q.level, q.topic) for q in seen} == {("senior", "Greeks")}
    assert len({missed, *(q.id for q in seen)}) == 3
    clock[0] += 300
    assert visit.press("Next question").query["question"] == missed
    assert "Missed, due again" in visit.text and not visit.readings


def test_filters_that_match_nothing_offer_a_way_out():
    offer = Session("interview?level=researcher&topic=basics").parts[0]["button"]
    assert offer["html"] == "Show all questions" and not offer["sets"] and not offer["keep"]


def test_a_mock_asks_for_a_role_presses_and_opens_its_debrief_on_the_miss(clock):
    visit = Session("interview?view=mock&seed=5")
    visit.app.main.radio(key="mock-role").set_value("trader")
    assert visit.run().press("Start the clock").query["role"] == "trader"
    *known, weak = mock.draw(BANK.questions.values(), 5, "trader")
    for question in known:
        assert str(question.question) in visit.text and not visit.readings
        clock[0] += 10
        assert str(question.follow_up) in answer(visit, question.key.solution).text
        visit.app.main.text_input[0].set_value("**[a](b)** guess")
        assert not visit.press("Go on").readings
    visit.press("I don't know")
    assert "9 of 10" in visit.text and "1:30" in visit.text and str(weak.answer) in visit.text
    assert "no topic looks weak" in visit.readings[0] and weak.topic not in visit.readings[0]
    assert str(known[0].follow_up_answer) in visit.press("Review the next").text
    assert "You said: `**[a](b)** guess`" in visit.text
    visit.app.main.checkbox[0].check()
    assert records(visit.run())[known[0].progress_key].said
    assert visit.press("Another interview").query["seed"] != "5"


def test_a_short_mock_asks_fewer_and_misses_everywhere_are_a_broad_gap():
    visit = Session("interview?view=mock&minutes=6")
    assert "3 questions in 6 minutes" in visit.readings[0]
    visit.press("Start the clock")
    for _ in range(3):
        visit.press("I don't know")
    assert "0 of 3" in visit.text and "over 3 topics" in visit.readings[0]


def test_a_mock_stored_by_the_release_opens_on_its_own_questions_and_marks():
    asked = RELEASED["mocks"]["all:2"]
    answers = {name: next(iter(RELEASED_CHOICES[name]), "") for name in asked}
    visit, sitting = Session("interview?view=mock&seed=2"), Sitting("all:20:2", 1, 61, answers)
    visit.app.session_state["progress"].change(lambda progress: progress.seated("mock", sitting))
    assert f"{sum(map(bool, answers.values()))} of 10" in visit.run().text


def test_an_answer_after_the_deadline_does_not_count(clock):
    (first,) = mock.draw(BANK.questions.values(), 1, "quant", length=1)
    visit = Session("interview?view=mock&minutes=1&choices=1").press("Start the clock")
    clock[0] += 70
    answer(visit, first.key.solution)
    assert visit.readings[0].startswith("Time is up.") and "0 of 1" in visit.text
    assert not records(visit)


def test_a_drill_takes_a_decimal_comma_and_does_not_mark_a_typing_slip(clock):
    problem = problem_at("shift", 9, 1)
    visit = Session("drills?drill=shift&seed=9&count=2")
    assert "to within 0.05" in visit.app.main.text_input[0].label
    assert "Nothing has been marked" in answer(visit, "about 90").text and not records(visit)
    answer(visit, f" {problem.key.solution.replace('.', ',')} ")
    assert visit.readings[0].startswith("**Right.**")
    assert all(step in visit.text for step in problem.steps)
    assert "Set finished: 1 of 2" in answer(visit.press("Next problem"), "1,500").text
    assert "Your `1,500` was read as 1.5." in visit.readings[0]
    assert visit.press("Another set").query.keys() == {"drill", "seed", "count"}
    clock[0] += 300
    assert visit.set("drill", "mixed").press("Due again").query["drill"] == "shift"


def test_a_claim_is_settled_by_a_chart_only_once_it_is_judged():
    visit = Session("mistakes?claim=negative-prices")
    assert not visit.charts and not visit.readings
    visit.press("False")
    assert visit.charts and visit.readings[0].startswith("**Right: it is false.**")
    check_words(visit)
    assert records(visit.press("I guessed"))["claim:negative-prices"].is_missed


def test_faults_in_a_lecturers_file_show_on_the_page(tmp_path, monkeypatch):
    monkeypatch.setenv(EXTRA_FOLDER, str(tmp_path))
    line = write(tmp_path, "junior", "easy")
    assert f"mine.yaml, line {line}: level" in Session("interview?topic=mine").text
    line = write(tmp_path, "out < 2", "out > 200")
    visit = answer(Session("interview?question=b"), "No")
    assert f"mine.yaml, line {line}: the engine contradicts" in visit.text
    assert "It costs" not in visit.text


def test_a_coding_task_gives_hints_one_at_a_time_and_hides_its_answer_until_it_is_over():
    def files(visit):
        return [part["name"] for part in visit.parts if part["type"] == "source"]

    visit = Session("interview?view=code&task=formula")
    assert files(visit) == ["task_formula.py"] and "17.060" in visit.text
    visit.press("Show hint 1")
    assert "Hint 1." in visit.text and "Hint 2." not in visit.text
    answer(visit, "16.9")
    assert "Not yet" in visit.readings[0] and "yours=16.9" in visit.readings[0]
    assert "17.35" not in visit.text and records(visit)["task:formula"].is_missed
    answer(visit, "17.3578")
    assert files(visit)[1:] == ["solution_formula.py"] and "solved 1 of 8" in visit.text
    assert files(visit.press("Do it again")) == ["task_formula.py"] and "Hint 1." not in visit.text
    assert files(visit.set("task", "tree").press("Show the solution"))[1:] == ["solution_tree.py"]
    assert "All coding tasks\n2 of 8\n1" in visit.go("progress").text
