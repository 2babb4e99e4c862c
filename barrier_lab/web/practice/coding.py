"""The coding tasks' view: a brief and a starter file, hints, a result, and the model solution."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from barrier_lab.kit import Choice, Table, links, words
from barrier_lab.practice.bank.items import ShowMe
from barrier_lab.practice.progress import Progress
from barrier_lab.practice.tasks import PAGE, TASKS, Task, Work
from barrier_lab.practice.tasks.task import Terms, written
from barrier_lab.web import screen
from barrier_lab.web.practice import answering, common, storage

_WHICH = Choice(
    "task", "Task", next(iter(TASKS)), options={name: task.title for name, task in TASKS.items()}
)


def work(progress: Progress) -> None:
    screen.headline(
        "Write the code, then check its result",
        "Quant interviews often include a task like these. Your code runs on your own computer, "
        "and the pricing engine marks the number that it gives.",
    )
    task = TASKS[screen.control(_WHICH)]
    own = Work(task, progress)
    with st.container(key="card"):
        st.caption(f"{task.setting} · about {task.minutes} minutes · {_status(task, progress)}")
        st.container(key="asked").markdown(task.brief)
        code, answer = st.columns((3, 2), gap="medium")
        with code:
            screen.show(task.starter)
        with answer:
            st.markdown(
                "Work on this file, and run it with numpy and scipy. When it comes within "
                f"{task.keys[-1].tolerance} of each value below, type the first number that it "
                "prints after “Your result”."
            )
            screen.show(_values(task))
            if own.is_over:  # where the form was, so that it is in view
                answering.verdict(task.as_question().key, own.given)
                st.markdown("The model solution is below.")
            else:
                _ask(own)
        if own.is_over:
            _debrief(task)
    with st.container(key="overview"):
        done = sum(each.is_done(progress) for each in TASKS.values())
        lines = (
            f"1. [{each.title}]({each.link}) · {_status(each, progress)}" for each in TASKS.values()
        )
        st.markdown(f"**You have solved {done} of {len(TASKS)} tasks.**\n\n" + "\n".join(lines))


def _status(task: Task, progress: Progress) -> str:
    if task.progress_key not in progress.items:
        return "New"
    if not task.is_done(progress):
        return "Not solved yet"
    return "Solved, due again" if progress.due([task.progress_key], storage.now()) else "Solved"


def _ask(own: Work) -> None:
    task, record = own.task, own.progress.items.get(own.task.progress_key)
    answering.answer_form(
        f"task-{task.name}-{record.answered if record else 0}",
        task.as_question().key,
        lambda given: _move(task, partial(Work.answered, given=given)),
        passing="Show the solution",
    )
    if own.given:
        _not_yet(task, own.given)
    _hints(own)


def _values(task: Task) -> Table:
    values = [*(key.solution for key in task.keys[:-1]), "Your result"]
    cases = zip(task.cases, values, strict=True)
    rows = [{"Inputs": _in_words(case), "Value to reach": value} for case, value in cases]
    return Table(rows, label="Values to reach")


def _in_words(case: Terms) -> str:
    return f"With {words.listed(written(case))}" if case else "The terms in the file"


def _not_yet(task: Task, given: str) -> None:
    """The right value stays hidden, so that the reader can try again."""
    text = (
        f"**Not yet.** {answering.quoted(given)} is not within {task.keys[-1].tolerance} of the "
        "right value. Correct your code and try again."
    )
    if link := task.check_link(given):
        has_number = "yours" in links.split(link)[1]
        label = "Find out why your number is off" if has_number else "Check your price first"
        text += f"\n\n[{label}]({link})"
    answering.judged(False, text)


def _hints(own: Work) -> None:
    task, number = own.task, len(own.hints) + 1
    for count, hint in enumerate(own.hints, 1):
        st.markdown(f"**Hint {count}.** {hint}")
    if number <= len(task.hints):
        st.button(
            f"Show hint {number} of {len(task.hints)}",
            key=f"hint-{task.name}-{number}",
            on_click=_move,
            args=(task, partial(Work.hinted, number=number)),
        )


def _debrief(task: Task) -> None:
    names = [*TASKS, *TASKS]
    code, points = st.columns((3, 2), gap="medium")
    with code:
        screen.section("A model solution")
        screen.show(task.model_solution)
    with points:
        with st.container(key="points"):
            screen.section("The interviewer looks for", common.bullets(task.looks_for))
        with st.container(horizontal=True, vertical_alignment="center", key="moves"):
            following = common.go_to(task=names[names.index(task.name) + 1])
            st.button("Next task", key=f"next-{task.name}", type="primary", on_click=following)
            common.show_me(ShowMe(*links.split(task.lesson)))
            st.button(
                "Do it again",
                key=f"again-{task.name}",
                type="tertiary",
                on_click=storage.store().change,
                args=(partial(Progress.without, page=PAGE, name=task.name),),
            )


def _move(task: Task, move: Callable[..., Progress]) -> None:
    now = storage.now()
    storage.store().change(lambda progress: move(Work(task, progress), now=now))
