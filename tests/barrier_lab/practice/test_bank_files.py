"""A lecturer's files: the documented examples work, and each fault is named by file and line."""

import io
import re
from pathlib import Path

import pytest

from barrier_lab.kit.files import ROOT
from barrier_lab.practice.__main__ import main
from barrier_lab.practice.bank import load
from barrier_lab.practice.bank.loader import EXTRA_FOLDER
from barrier_lab.questions.figures.arithmetic import FUNCTIONS
from barrier_lab.questions.figures.desk import DESK_MEASURES
from barrier_lab.questions.figures.inputs import TAKEN
from barrier_lab.questions.figures.measures import MEASURES
from barrier_lab.questions.figures.setup import NUMBERS, WORDS

MANUAL = (ROOT / "docs" / "question-files.md").read_text(encoding="utf-8")
QUESTION = """\
  - id: {id}
    level: junior
    topic: Mine
    question: Is it dear?
    right: No
    wrong: [Yes]
    answer: It costs {{{{out:2}}}}.
    listen_for: [A reason]
    usual_mistake: Guessing.
    follow_up: Why?
    follow_up_answer: Touches.
    show_me: explorer?barrier=120
    figures:
      out: price()
    checks: [out < 2]
"""


def write(folder, old="", new=""):
    """A file whose second question has one change. Returns the line that the change starts on."""
    head, second = "format: 1\nquestions:\n" + QUESTION.format(id="a"), QUESTION.format(id="b")
    (folder / "mine.yaml").write_text(head + second.replace(old, new, 1), encoding="utf-8")
    return (head + second[: second.index(old)]).count("\n") + 1


def test_the_manuals_examples_pass_the_checker(tmp_path, capsys):
    for index, example in enumerate(re.findall(r"```yaml\n(.*?)```", MANUAL, re.DOTALL)):
        (tmp_path / f"{index}.yaml").write_text(example, encoding="utf-8")
    assert main([str(tmp_path)]) == 0
    assert capsys.readouterr().out == "1 question, 1 claim and 0 faults.\n"


def test_the_manual_names_everything_that_a_file_may_use():
    options = [option for each in WORDS.values() for option in each]
    names = (*MEASURES, *FUNCTIONS, *NUMBERS, *WORDS, *options)
    assert not [name for name in names if not re.search(rf"`{name}[`(]", MANUAL)]


def test_own_files_join_the_bank_and_an_edit_needs_no_restart(tmp_path, monkeypatch):
    monkeypatch.setenv(EXTRA_FOLDER, str(tmp_path))
    write(tmp_path)
    bank = load()
    assert len(bank.questions) > 60 and not bank.faults
    assert (bank.questions["b"].key.right, str(bank.questions["b"].answer)) == (
        "No",
        "It costs 1.18.",
    )
    write(tmp_path, "barrier=120", "barrier=110&vol=20")
    assert str(load().questions["b"].answer) == "It costs 0.12."


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [
        ("id: b", "id: a", "is used in mine.yaml, line 3"),
        ("id: b", "id: B b", "small letters"),
        ("- id: b\n   ", "-", "lacks id"),
        ("junior", "junoir", "Did you mean junior"),
        ("topic", "topics", "Did you mean topic"),
        ("topic: Mine", "level: senior", "given twice"),
        ("[Yes]", "Yes", "must be a list"),
        ("[Yes]", "[No]", "are the same"),
        ("Guessing.", "[a, b]", "must be text"),
        ("Guessing.", "''", "is empty"),
        ("{{out:2}}", "{{ot}}", "Did you mean out"),
        ("{{out:2}}", "{{out:bold}}", "not a style"),
        ("explorer", "explore", "Did you mean explorer"),
        ("barrier=120", "barrier=-1", "barrier in show_me must be"),
        ("out: price", "in: price", "is taken"),
        ("price()", "prise()", "Did you mean price"),
        ("price()", "price(volatility=3)", "an input cannot be"),
        ("price()", "price(kind=sideways)", "kind cannot be"),
        ("price()", "out + 1", "cannot be 'out'"),
        ("price()", "1 +", "not a sum"),
        ("price()", "price(rebate=1) - price()", "holds one measure"),
        ("price()", "sqrt(1, 2)", "takes 1"),
        ("price()", "1 + open('x')", "cannot be 'open'"),
        ("price()", "spot.real", "may hold only"),
        ("price()", "!!python/object/apply:os.getcwd []", "must be text"),
        ("out < 2", "out + 2", "must compare"),
        ("usual_mistake", "was_right: [Yes]\n    usual_mistake", "now listed as wrong"),
        ("usual_mistake", "aside: perhaps\n    usual_mistake", "aside cannot be"),
    ],
)
def test_a_faulty_entry_is_named_and_the_rest_load(tmp_path, old, new, says):
    line = write(tmp_path, old, new)
    bank = load(tmp_path)
    (fault,) = bank.faults
    assert fault.startswith(f"mine.yaml, line {line}: ") and says in fault
    assert list(bank.questions) == ["a"]


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [
        ("out < 2", "out > 2", "contradicts the check 'out > 2'"),
        ("price()", "price(vol=-5)", "vol must be"),
        ("price()", "price(contract=bond)", "No method prices"),
        ("price()", "price(method=binomial, steps=10^9)", "steps must be"),
        ("price()", "9^9^9", "finite"),
        ("price()", "zero_cost_strike(barrier=span(80,120))", "a span of barrier"),
        ("price()", "-" * 298 + "(", "not a sum"),
        ("price()", "1" + "0" * 290 + "^2", "finite"),
        ("figures:", "inputs: {vol: 1/0}\n    figures:", "vol does not come to a finite"),
        (
            "right: No\n    wrong: [Yes]",
            "right: '{{out:2}}'\n    wrong: ['1.18']",
            "reads the same",
        ),
        ("price()", "price(basket=10^9)", "1 to 10 shares"),
        ("price()", "price(basket=2, contract=digital)", "a basket needs"),
        ("price()", "price(exercise=bermudan, exercises=10^9)", "exercises must be"),
        ("price()", "lowest_vol(quote=6)", "no vol gives"),
        ("price()", "expected_life(basket=3)", "one share"),
        ("price()", "vega_flip(kind=down-and-out, barrier=80)", "never changes sign"),
    ],
)
def test_what_the_engine_refuses_is_named_by_line(tmp_path, capsys, old, new, says):
    line = write(tmp_path, old, new)
    assert main([str(tmp_path)]) == 1
    fault = capsys.readouterr().out.splitlines()[0]
    assert fault.startswith(f"mine.yaml, line {line}: ") and says in fault


@pytest.mark.parametrize(
    ("data", "says"),
    [
        (b"", "line 1: the file is empty"),
        (b"questions: []", "line 1: the file must start with 'format: 2'"),
        (b"# new\nformat: 3", "line 2: this app reads format 1 or 2, not 3"),
        (b"format: 1\nquestions:\n  - id: a: b", "line 3: this is not YAML"),
        (b"format: 1\n\n# caf\xe9", "line 3: the file must be saved as UTF-8"),
        (b"format: 1\n\x07", "line 2: the file must be saved as UTF-8, with no control"),
        (b"#" * 1_000_001, "line 1: the file is over"),
        (b"format: 1\nquestions: " + b"[" * 21, "line 2: lists and fields are nested"),
        (b"format: 1\nquestions: " + b"[" * 50_000, "line 2: "),
        (b"format: 1\nquestions:\n" + b"- " * 50_000, "line 3: lists and fields are nested"),
        ("format: 1\n# −−−−\n\n\x07".encode("utf-16"), "line 4: the file must be saved"),
        ("format: 1".encode("utf-32"), "line 1: the file must be saved as UTF-8"),
    ],
    ids=range(12),
)
def test_a_faulty_file_is_named_and_the_others_load(tmp_path, data, says):
    write(tmp_path)
    (tmp_path / "bad.yml").write_bytes(data)
    bank = load(tmp_path)
    (fault,) = bank.faults
    assert fault.startswith(f"bad.yml, {says}")
    assert list(bank.questions) == ["a", "b"]


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [
        ("    level", "\tlevel", "not tabs"),
        ("level: ", "level:\xa0", "no-break spaces"),
        ("2]\n", "2]\n```\n", "Remove the lines"),
    ],
)
def test_what_pasting_leaves_behind_is_named(tmp_path, old, new, says):
    write(tmp_path, old, new)
    assert says in load(tmp_path).faults[0]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_loads_as_windows_saves_and_names_it(tmp_path, encoding):
    text = "Format: 1\nquestions:\n" + QUESTION.format(id="a").replace("dear", "−σ")
    text = text.replace("level: junior", "Level: JUNIOR").replace("explorer", "/lab/Explorer/")
    (tmp_path / "WEEK1.YAML").write_text(text, encoding=encoding, newline="\r\n")
    (tmp_path / "~$EEK1.YAML").write_bytes(b"\x05owner")
    (tmp_path / "week2.yaml.txt").write_text("format: 1")
    bank = load(tmp_path)
    found = bank.questions["a"]
    assert (str(found.question), found.level) == ("Is it −σ?", "junior")
    assert found.show_me.path == "explorer"
    assert bank.faults == ["week2.yaml.txt: rename it week2.yaml, without the .txt."]


def test_the_checker_writes_to_a_console_that_lacks_a_character(tmp_path, monkeypatch):
    write(tmp_path, "out < 2", "out < −2")
    monkeypatch.setattr("sys.stdout", console := io.TextIOWrapper(io.BytesIO(), "cp1252"))
    assert main([str(tmp_path)]) == 1
    console.seek(0)
    assert r"out < \u22122" in console.read()


@pytest.mark.parametrize("measure", DESK_MEASURES)
def test_a_span_that_a_measure_cannot_take_is_a_fault_and_no_crash(tmp_path, measure):
    for number, given in enumerate(("vol=span(10, 20)", "barrier=span(60, 70)", "contract=bond")):
        (folder := tmp_path / str(number)).mkdir()
        write(folder, "price()", f"{measure}({given})")
        assert main([str(folder)]) in (0, 1)


def chain(length):
    links = "".join(f"\n      f{n}: f{n - 1} + 1" for n in range(1, length))
    return f"f0: 0{links}\n      out: f{length - 1} / 1000"


def test_a_long_chain_of_figures_is_worked_out_and_a_longer_one_is_named(tmp_path):
    write(tmp_path, "out: price()", chain(400))
    assert load(tmp_path).questions["b"].figures["out"] == 0.399
    line = write(tmp_path, "out: price()", chain(500)) + 500
    assert load(tmp_path).faults == [
        f"mine.yaml, line {line}: an entry may have at most 500 figures."
    ]


def test_a_figure_that_takes_an_inputs_name_may_use_that_input(tmp_path):
    write(tmp_path, "out: price()", "trigger: trigger + 1\n      out: trigger / 100")
    assert load(tmp_path).questions["b"].figures["out"] == 1.01


def test_an_input_that_is_a_span_is_left_out_of_the_stated_inputs(tmp_path):
    write(tmp_path, "figures:", "inputs: {vol: 'span(10, 20)'}\n    figures:")
    assert "1 year left, rate 5%" in load(tmp_path).questions["b"].assumptions


def test_a_figure_may_keep_a_name_that_has_since_become_an_input(tmp_path):
    text = "format: 1\nquestions:\n" + QUESTION.format(id="a").replace("out:2", "out")
    for name in {*WORDS, *NUMBERS} - TAKEN:
        (folder := tmp_path / name).mkdir()
        (folder / "old.yaml").write_text(text.replace("out", name))
        question = load(folder).questions["a"]
        question.verify()
        assert str(question.answer) == "It costs 1.18."


def test_a_file_of_format_2_opens_whole(tmp_path):
    sample = Path(__file__).parent / "samples" / "questions-2.yaml"
    (tmp_path / sample.name).write_bytes(sample.read_bytes())
    (question,) = load(tmp_path).questions.values()
    assert question.is_aside
    assert question.key.is_right("Up") and "Up" not in question.key.choices
    assert main([str(tmp_path)]) == 0


def test_a_file_of_format_1_opens_whole(tmp_path):
    sample = Path(__file__).parent / "samples" / "questions-1.yaml"
    (tmp_path / sample.name).write_bytes(sample.read_bytes())
    bank = load(tmp_path)
    assert not bank.faults
    assert str(bank.questions["a-closer-barrier"].answer).startswith("It falls from 1.18 to 0.12")
    assert bank.claims["rates-and-knock-outs"].verdict == "False"
    assert main([str(tmp_path)]) == 0
