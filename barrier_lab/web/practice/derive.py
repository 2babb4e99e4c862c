"""The "Derive it" view: the lines so far, the next one to supply, and its picture."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache, partial

import streamlit as st

from barrier_lab.kit import Charts, Choice, Number, words
from barrier_lab.practice.derivations import DERIVATIONS, PAGE, Derivation, Step
from barrier_lab.practice.derivations.formula import LONGEST_FORMULA
from barrier_lab.practice.progress import Progress
from barrier_lab.web import screen
from barrier_lab.web.practice import answering, common, storage

_NOTE = "formula-note"  # what the last press found out about the typed text
_WHICH = Choice(
    "derivation",
    "Derive",
    next(iter(DERIVATIONS)),
    options={name: each.title for name, each in DERIVATIONS.items()},
)


def work(progress: Progress) -> None:
    derivation = DERIVATIONS[common.clearing(_WHICH, "line")]
    count, answers = len(derivation.steps), progress.sitting(PAGE, derivation.name).answers
    waiting = [number for number in range(1, count + 1) if str(number) not in answers]
    linked = screen.read(Number("line", "Line", 0, low=0, high=count, step=1))
    line = _Line(derivation, linked or (waiting or [count])[0])
    given = answers.get(str(line.number))
    with st.container(key="derivation"):
        st.markdown(derivation.aim)
        with st.container(key="card"):
            st.caption(f"Line {line.number} of {count} · {line.step.title}")
            st.container(key="asked").markdown(line.step.ask)
            if given is None:
                line.ask()
            else:
                line.settle(given)
                if not waiting:
                    _finish(derivation, progress, answers)
                line.moves(waiting)
        with st.container(key="picture"):
            screen.show(_picture(derivation, line.number, given))
            st.caption(
                f"The dots are found without the formula. The example is {derivation.example_text}."
            )
        _so_far(derivation, line.number - (given is None), answers)


@lru_cache(maxsize=128)
def _picture(derivation: Derivation, number: int, given: str | None) -> Charts:
    return Charts(derivation.chart(derivation.steps[number - 1], given))


def _so_far(derivation: Derivation, count: int, answers: Mapping[str, str]) -> None:
    if not count:
        return
    marks = derivation.marks(answers)
    with st.container(key="lines"):
        screen.section("The lines so far")
        st.markdown(
            "\n".join(
                rf"1. $\displaystyle {derivation.line(step)}$"
                + (" *missed*" if marks.get(number) is False else "")
                for number, step in enumerate(derivation.steps[:count], 1)
            )
        )


def _finish(derivation: Derivation, progress: Progress, answers: Mapping[str, str]) -> None:
    marks, key = derivation.marks(answers), derivation.progress_key
    returns = answering.comes_back(progress, key) if key in progress.items else ""
    st.markdown(
        f"**Finished: {sum(marks.values())} of {len(marks)} lines right.** {returns}\n\n"
        + derivation.conclusion
    )


@dataclass(frozen=True)
class _Line:
    derivation: Derivation
    number: int

    @property
    def step(self) -> Step:
        return self.derivation.steps[self.number - 1]

    def ask(self) -> None:
        step, name = self.step, f"{self.derivation.name}-{self.number}"
        field, hint = f"formula-{name}", f"choices-{name}"
        symbols = words.listed(f"`{symbol}`" for symbol in step.symbols.split())
        moves = {
            "Commit": partial(self._take, field, is_final=True),
            "Preview": partial(self._take, field, is_final=False),
            "I don't know": partial(self._commit, ""),
        }
        with st.form(f"form-{name}", border=False):
            st.text_input(
                f"${step.left}$", key=field, max_chars=LONGEST_FORMULA, autocomplete="off",
                placeholder="Type the right-hand side",
            )  # fmt: skip
            st.caption(
                f"You may use {symbols}, with `exp`, `ln`, `sqrt` and `^`. Any equal form will do."
            )
            answering.form_buttons(moves)
            if note := st.session_state.pop(_NOTE, None):
                st.info(note)
        with st.expander("Or choose from four", key=hint), st.container(key="formulas"):
            for choice in step.choices:
                label = rf"$\displaystyle {self.derivation.read(step, choice).tex}$"
                st.button(label, on_click=self._commit, args=(choice,), width="stretch")

    def settle(self, given: str) -> None:
        derivation, step = self.derivation, self.step
        match, own = derivation.matching(step, given), derivation.understood(step, given)
        if match == step.right:
            opening = "**Right.**"
        elif own:
            opening = (
                rf"**No.** You wrote $\displaystyle {own.tex}$. {step.wrong.get(match or '', '')}"
            )
        else:
            opening = f"**{answering.NO_ANSWER}.**"
        line = rf"$\displaystyle {derivation.line(step)}$"
        answering.judged(match == step.right, f"{opening}\n\n{line}")
        st.markdown(step.why)

    def moves(self, waiting: list[int]) -> None:
        derivation, number = self.derivation, self.number
        onward = number + 1 if number < len(derivation.steps) else next(iter(waiting), None)
        with st.container(horizontal=True, vertical_alignment="center", key="moves"):
            if onward:
                st.button("Next line", type="primary", on_click=common.go_to(line=onward))
            else:
                names = [*DERIVATIONS, *DERIVATIONS]
                following = common.go_to(
                    derivation=names[names.index(derivation.name) + 1], line=None
                )
                st.button("Next derivation", type="primary", on_click=following)
            if number > 1:
                st.button("Back", type="tertiary", on_click=common.go_to(line=number - 1))
            st.button("Start again", type="tertiary", on_click=self._again)
            if not waiting:
                common.show_me(derivation.show_me)

    def _take(self, field: str, *, is_final: bool) -> None:
        typed = st.session_state[field].strip()
        try:
            formula = self.derivation.read(self.step, typed)
        except ValueError as error:
            advice = error if typed else "Type a formula first."
            st.session_state[_NOTE] = f"{advice} Nothing has been marked."
            return
        if is_final:
            self._commit(typed)
        else:
            st.session_state[_NOTE] = rf"That reads as $\displaystyle {formula.tex}$"

    def _commit(self, given: str) -> None:
        derivation, entry, now = self.derivation, str(self.number), storage.now()
        storage.store().change(lambda progress: derivation.answered(progress, entry, given, now))
        screen.update({"line": self.number})

    def _again(self) -> None:
        name = self.derivation.name
        storage.store().change(lambda progress: progress.without(PAGE, name))
        screen.update({"line": None})
