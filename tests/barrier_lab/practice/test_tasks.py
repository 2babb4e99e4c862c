"""The coding tasks: their files, their marks, and how they are kept."""

import re
from dataclasses import replace

import pytest

from barrier_lab.kit import links
from barrier_lab.practice.merging import merged
from barrier_lab.practice.progress import Progress
from barrier_lab.practice.progress_file import Saved, parse
from barrier_lab.practice.tasks import TASKS, Work
from tests.pages.harness import Visit

every_task = pytest.mark.parametrize("task", TASKS.values(), ids=TASKS)


def results(code):
    """What a file prints after each label, as a reader would type it."""
    printed = []
    exec(code, {"print": lambda _, found: printed.append(re.search(r"[-\d.]+", str(found))[0])})
    return printed


@every_task
def test_the_model_solution_stands_alone_and_reaches_every_value(task):
    code = task.model_solution.text
    assert set(re.findall(r"(?m)^(?:import|from) (\w+)", code)) <= {"numpy", "scipy"}
    for key, found in zip(task.keys, results(code), strict=True):
        assert key.is_right(found), (key, found)


@every_task
def test_the_starter_gives_the_examples_and_not_the_answer(task):
    *examples, asked = task.keys
    code = task.starter.text
    assert all(f"To reach {key.solution}:".replace("−", "-") in code.replace(":", f"{key.unit}:")
               for key in examples)  # fmt: skip
    assert not any(asked.is_right(key.solution) for key in examples)
    if not task.bugs:
        with pytest.raises(NotImplementedError):
            results(code)
    visit = Visit(task.lesson)
    assert visit.charts and not visit.notices


def test_each_bug_alone_fails_the_review():
    task = TASKS["review"]
    assert len(task.model_solution.marked) == len(task.bugs) == 3
    for right, wrong in task.bugs.items():
        assert wrong in task.starter.text
        example, asked = results(replace(task, bugs={right: wrong}).starter.text)
        assert not task.keys[1].is_right(asked)
        assert task.keys[0].is_right(example) == ("np.exp" in right)  # as the last hint says


@pytest.mark.parametrize(
    ("name", "right", "naive"),
    [
        ("formula", "up=False", "up=False, weighted=False"),
        ("fixings", "bridge=False", "bridge=True"),
        ("bridge", "steps=1, paths=1_000_000", "steps=12, paths=50_000, bridge=False"),
        ("tree", "steps=850", "steps=1000, aligned=False"),
        ("tree", "steps=850", "steps=500, aligned=False"),
        ("grid", "steps=48", "steps=50, rannacher=False"),
    ],
)
def test_the_naive_method_fails(name, right, naive):
    task = TASKS[name]
    assert not task.keys[-1].is_right(results(task.model_solution.text.replace(right, naive))[-1])


def test_a_wrong_result_may_be_corrected_and_a_repeat_counts_once():
    task, progress = TASKS["formula"], Progress()
    for given in ("17", "17"):
        progress = Work(task, progress).answered(given, 10)
    assert not task.is_done(progress) and not Work(task, progress).is_over
    for given in ("17,358", "3", ""):
        progress = Work(task, progress).answered(given, 20)
    record = progress.items["task:formula"]
    assert task.is_done(progress) and (record.answered, record.missed) == (2, 1)


def test_asking_for_the_solution_counts_as_missed():
    task = TASKS["tree"]
    progress = Work(task, Progress()).answered("", 10)
    assert Work(task, progress).is_over and progress.items[task.progress_key].is_missed


def test_export_and_import_keep_the_later_work():
    task = TASKS["formula"]
    earlier = Work(task, Progress()).answered("1", 10)
    later = Work(task, Work(task, earlier).hinted(1, 20)).answered("17.358", 30)
    for own, other in ((Progress(), later), (earlier, later), (later, earlier)):
        joined, _ = merged(own, parse(Saved(other).text()).progress)
        assert task.is_done(joined) and Work(task, joined).given == "17.358"
        assert Work(task, joined).hints == task.hints[:1]


def test_only_a_price_is_passed_on_to_be_checked():
    path, inputs = links.split(TASKS["fixings"].check_link("2.50"))
    assert (path, inputs["yours"], inputs["fixings"], inputs["vol"]) == (
        "check",
        "2.50",
        "12",
        "20",
    )
    assert "yours" not in TASKS["vega"].check_link("1")
    assert TASKS["implied-vol"].check_link("1") is None


@pytest.mark.parametrize("name", [name for name in TASKS if name != "implied-vol"])
def test_the_checker_takes_every_input_of_a_task(name):
    task = TASKS[name]
    visit = Visit(task.check_link(task.keys[-1].solution))
    assert visit.readings and not visit.notices
