from pathlib import Path

import pytest

from barrier_lab import topic_index
from barrier_lab.kit.files import ASSETS
from barrier_lab.practice import mock, planning, study_plan
from barrier_lab.practice.bank import load
from barrier_lab.practice.derivations import DERIVATIONS
from barrier_lab.practice.drills import DRILLS
from barrier_lab.practice.merging import merged
from barrier_lab.practice.progress import Progress
from barrier_lab.practice.progress_file import Saved, parse
from barrier_lab.practice.tasks import TASKS

BANK, VIEWS = load(ASSETS / "questions"), topic_index.topics()
NOW, DAY = 1_800_000_000, 86_400  # 08:00 UTC
WORK = {each.progress_key for each in (*DRILLS.values(), *DERIVATIONS.values(), *TASKS.values())}


def plan_for(days, role="quant", progress=None, now=NOW):
    return planning.draw_up(days, role, BANK, VIEWS, progress or Progress(), now)


def of_kind(steps, kind):
    return [step.partition(":")[2] for step in steps if step.startswith(f"{kind}:")]


@pytest.mark.parametrize("role", mock.ROLES)
@pytest.mark.parametrize("days", [1, 3, 7, study_plan.MOST_DAYS])
def test_every_day_has_questions_a_task_and_a_mock_and_nothing_comes_twice(days, role):
    plan = plan_for(days, role)
    assert len(plan.days) == days
    for steps in plan.days:
        assert 1 <= len(of_kind(steps, "question")) <= 8
        assert len(WORK.intersection(steps)) == len(of_kind(steps, "mock")) == 1
        assert 3 <= len(of_kind(steps, "view")) <= 6 and len(steps) >= 7
    every = [step for steps in plan.days for step in steps if not step.startswith("mock:")]
    assert len(every) == len(set(every))
    topics = {BANK.questions[name].topic for name in of_kind(every, "question")}
    assert topics == set(mock.ROLES[role].topics) or days == 1


def test_what_was_missed_comes_first_and_what_is_known_is_left_out():
    known = f"question:{of_kind(plan_for(3).days[0], 'question')[0]}"
    missed = ["question:the-moustache", "claim:negative-prices", "task:grid"]
    progress = Progress().marked(known, True, NOW - 60)
    for key in missed:
        progress = progress.marked(key, False, NOW - 60)
    plan = plan_for(3, progress=progress)
    assert {*missed, "view:fx?view=moustache"} <= set(plan.days[0])
    assert not any(known in steps for steps in plan.days)
    assert not plan.has_answered(missed[0], progress)
    assert plan.has_answered(missed[0], progress.marked(missed[0], False, NOW + 9))


def test_a_plan_survives_a_second_tab_an_export_and_an_import():
    plan, later = plan_for(3), plan_for(3, now=NOW + DAY)
    progress = study_plan.opened(study_plan.opened(Progress(), plan, NOW), later, NOW + DAY)
    exported = parse(Saved(progress).text()).progress
    for own in (Progress(), progress):
        assert study_plan.stored(merged(own, exported)[0]) == [plan]
    assert study_plan.stored(study_plan.opened(progress, later, NOW, replaces=True)) == [later]


def test_a_day_ends_at_the_readers_own_midnight():
    plan = plan_for(3)
    assert [plan.day_at(NOW + hours * 3600) for hours in (-20, 15, 16, 40)] == [1, 1, 2, 3]
    assert plan.day_at(NOW + 7 * 3600, offset=9 * 3600) == 2


def test_a_mock_ticks_its_own_day_or_else_the_first_that_has_none():
    plan, progress = plan_for(3), Progress()
    for seed, ticked in ((plan.seed_of(2), {2}), (999, {1, 2})):
        name, before = f"all:10:{seed}:quant", plan.days_with_a_mock(progress, NOW + 9)
        progress = progress.started(name, NOW + 5).answered_in_mock(name, "a", "", False, NOW + 6)
        assert plan.days_with_a_mock(progress, NOW + 9) == before
        progress = progress.ended(name, NOW + 8)
        assert plan.days_with_a_mock(progress, NOW + 9) == ticked


def test_a_drill_is_ticked_by_its_last_problem():
    plan, progress = plan_for(1, "trader"), Progress()
    for number in range(study_plan.DRILL_PROBLEMS):
        assert not plan.has_answered("drill:unwind", progress)
        progress = progress.noted("drills", "unwind:4", str(number), "1", NOW + 5)
    assert plan.has_answered("drill:unwind", progress)


def test_the_stored_sample_opens_whole():
    progress = parse((Path(__file__).parent / "samples/progress-3-plan.json").read_bytes()).progress
    (plan,) = study_plan.stored(progress)
    assert (plan.role, plan.started) == ("trader", NOW)
    assert plan.days == [
        ["view:explorer?view=parity", "question:the-sawtooth", "drill:unwind", "mock:10"],
        ["claim:negative-prices", "task:vega", "mock:20"],
    ]
    ((taken, _),) = mock.begun(progress)
    assert taken == mock.Plan("all", 10, 1, "trader", shows_choices=True)
