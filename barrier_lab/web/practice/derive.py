"""The "Derive it" view: the lines so far, the next one to supply, and its picture."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

import streamlit as st

from barrier_lab.kit import Charts, Choice, Number, words
from barrier_lab.practice.derivations import DERIVATIONS, PAGE, Derivation, Step
from barrier_lab.practice.derivations.expression import LONGEST_FORMULA, Expression
from barrier_lab.practice.progress import Progress, Sitting
from barrier_lab.web import screen
from barrier_lab.web.practice import answering, attempts, common, storage

_CHECKED = "formula-checked"  # the field and text of a commitment that could not be marked
_WHICH = Choice(
    "derivation",
    "Derive",
    next(iter(DERIVATIONS)),
    options={name: each.title for name, each in DERIVATIONS.items()},
)


def work(progress: Progress) -> None:
    derivation = DERIVATIONS[common.clearing(_WHICH, "line", "attempt")]
    sitting = attempts.linked(progress, PAGE, derivation.name)
    count, answers = len(derivation.steps), sitting.answers
    waiting = [number for number in range(1, count + 1) if str(number) not in answers]
    linked = screen.read(Number("line", "Line", 0, low=0, high=count, step=1))
    number = linked or (waiting or [count])[0]
    name = common.slug(f"{attempts.form_name(progress, PAGE, sitting)}-{number}")
    line = _Line(derivation, number, sitting, name)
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
                "The dots are computed without the formula. The example is "
                f"{derivation.example_text}."
            )
        _so_far(derivation, line.number - (given is None), answers)
    with st.container(horizontal=True):
        attempts.others(progress, PAGE, sitting)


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
    sitting: Sitting
    name: str  # in the keys of its widgets, so that a late press cannot reach another line

    @property
    def step(self) -> Step:
        return self.derivation.steps[self.number - 1]

    @property
    def _field(self) -> str:
        return f"formula-{self.name}"

    def ask(self) -> None:
        step, name = self.step, self.name
        symbols = words.listed(f"`{symbol}`" for symbol in step.symbols.split())
        st.caption(
            f"You may use {symbols}, with `exp`, `ln`, `sqrt` and `^`. Any equivalent form is "
            "accepted."
        )
        typed = self._box()
        with st.container(horizontal=True, vertical_alignment="center", key="moves"):
            st.button("Submit", key=f"commit-{name}", type="primary", on_click=self._take)
            st.button(
                "I don't know", key=f"pass-{name}", type="tertiary", on_click=self._commit,
                args=("",),
            )  # fmt: skip
        if st.session_state.get(_CHECKED) == (name, typed):
            self._query(typed)
        with st.expander("Or choose from four", key=f"choices-{name}"):
            self._offer(
                "formulas", {each: self.derivation.read(step, each) for each in step.choices}
            )
        answering.keep_unsent(self._field, enter_presses=f"commit-{name}")

    def _box(self) -> str:
        # Not in a fragment, whose run would absorb a Submit that is pressed just after typing.
        typed = st.text_input(
            f"${self.step.left}$", key=self._field, max_chars=LONGEST_FORMULA, autocomplete="off",
            placeholder="Type the right-hand side", live=True,
        ).strip()  # fmt: skip
        try:
            reading = rf"This reads as $\displaystyle {self.derivation.read(self.step, typed).tex}$"
        except ValueError as error:
            reading = str(error) if typed else "Your formula is shown here as you type it."
        st.container(key="reading").markdown(reading)
        return typed

    def _query(self, typed: str) -> None:
        own = self.derivation.understood(self.step, typed)
        if own and (other := self.derivation.right_reading(self.step, typed)):
            st.info(
                f"This could also be read as `{other.text}`. Which do you mean? Nothing has been "
                "marked."
            )
            self._offer("readings", {typed: own, other.text: other})
        else:
            advice = "That cannot be read yet." if typed else "Type a formula first."
            st.info(f"{advice} Nothing has been marked.")

    def _offer(self, key: str, formulas: Mapping[str, Expression]) -> None:
        with st.container(key=key):
            for number, (text, formula) in enumerate(formulas.items()):
                st.button(
                    rf"$\displaystyle {formula.tex}$", key=f"{key}-{self.name}-{number}",
                    on_click=self._commit, args=(text,), width="stretch",
                )  # fmt: skip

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
                st.button(
                    "Next line",
                    key=f"next-{self.name}",
                    type="primary",
                    on_click=common.go_to(line=onward),
                )
            else:
                names = [*DERIVATIONS, *DERIVATIONS]
                following = common.go_to(
                    derivation=names[names.index(derivation.name) + 1], line=None, attempt=None
                )
                st.button(
                    "Next derivation", key=f"next-{self.name}", type="primary", on_click=following
                )
            if number > 1:
                st.button(
                    "Back",
                    key=f"back-{self.name}",
                    type="tertiary",
                    on_click=common.go_to(line=number - 1),
                )
            attempts.again_button("Start again", PAGE, self.sitting, line=None)
            if not waiting:
                common.show_me(derivation.show_me)

    def _take(self) -> None:
        derivation, typed = self.derivation, st.session_state[self._field].strip()
        is_read = derivation.understood(self.step, typed)
        if is_read and not derivation.right_reading(self.step, typed):
            self._commit(typed)
        else:
            st.session_state[_CHECKED] = self.name, typed

    def _commit(self, given: str) -> None:
        derivation, name, line = self.derivation, self.sitting.name, str(self.number)
        now = storage.now()
        storage.store().change(
            lambda progress: derivation.answered(progress, name, line, given, now)
        )
        screen.update({"line": self.number})
