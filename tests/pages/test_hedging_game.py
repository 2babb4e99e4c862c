import itertools
import json
from dataclasses import replace

import numpy as np
import pytest

from barrier_lab.kit import Figures, Turn
from barrier_lab.topics.delta_hedge.play import controls
from barrier_lab.topics.delta_hedge.play.game import play
from barrier_lab.topics.delta_hedge.play.markets import DAYS, GAPS, market_of
from barrier_lab.topics.history.series import CREDIT, euro_rate
from barrier_lab.web.page_json import lessons
from pricing import greeks, price
from pricing.hedging import observed
from tests.pages.checks import check_snippet, check_sound
from tests.pages.harness import Visit

every_round = pytest.mark.parametrize("name", controls.ROUND.options)
HELD = [40, -75, 10, 0, 120, -300, 55, 60, -20, 90]


def visit(name, held=(), more=""):
    return Visit(f"delta-hedge?view=play&round={name}&held={'_'.join(map(str, held))}&{more}")


def figures(shown):
    texts = shown.scene.all(Figures)[0].values
    return {name: float(text.replace("−", "-").replace(",", "")) for name, text in texts.items()}


def test_the_released_view_is_still_the_default_and_leads_to_the_game():
    first = Visit("delta-hedge?vol=30")
    assert first.opened.view.name == "replay"
    assert "vol 20%" in first.set("view", "play").contract


@every_round
@pytest.mark.parametrize("seed", [0, 1, 2, 3])
def test_the_debrief_agrees_with_accounts_kept_by_hand(name, seed):
    market = market_of(name, seed)
    option, model, path = market.option, market.model, market.path
    days, is_dead = min(int(path.touch_row[0]), DAYS), path.touched[0]
    spots = [*path.spots[:days, 0], path.touch_spot[0]]
    payout = 0 if is_dead else max(spots[-1] - option.strike, 0)
    bare = 100 * market.lot * (price(option, model).value - payout)
    deltas = [
        round(
            100 * greeks(replace(option, expiry=(DAYS - day) / 252), replace(model, spot=s)).delta
        )
        for day, s in enumerate(spots[:-1])
    ]
    moves = market.lot * np.diff(spots)
    expected = {"You": HELD[:days] @ moves, "Model hedge": deltas @ moves, "No hedge": 0}
    shown = visit(name, HELD, f"seed={seed}")
    for label, gains in expected.items():
        assert figures(shown)[label] == round(bare + gains)
    check_sound(shown)
    check_snippet(shown)

    bets = [bet for bet in (np.array(HELD[:days]) - deltas) * moves if bet]
    tosses = np.array(list(itertools.product([1, -1], repeat=len(bets)))) @ bets
    share = np.mean(tosses * np.sign(sum(bets)) > abs(sum(bets)) - 1e-7)
    players = f"About {100 * share:.0f} of them" if share >= 0.01 else "Fewer than one of them"
    assert f"{players} would {'win' if sum(bets) > 0 else 'lose'} as much as you" in shown.text


def test_the_days_sentence_says_who_gained_and_adds_up():
    game = play(market_of("vanilla", 1), [51])
    options, shares = game.owed[0] - game.owed[1], 51 * (game.spots[1] - game.spots[0])
    assert (round(options), round(shares)) == (-15, 22)
    assert (
        visit("vanilla", [51])
        .readings[0]
        .endswith(
            "You lost 15 on the options you sold, and gained 22 by being long 51 shares. "
            "**Together: −15 + 22 = +7.**"
        )
    )
    assert "had no hedge. **That is −15" in visit("vanilla", [0]).readings[0]


def test_no_button_offers_to_wipe_a_game():
    texts = {"view": "play", "held": "_".join(map(str, HELD))}
    assert json.loads(lessons.page("delta-hedge", texts)[0])["example"] is None


@every_round
def test_taking_every_hint_is_the_model_hedge(name):
    held = []
    while turns := (shown := visit(name, held)).scene.all(Turn):
        check_sound(shown)
        held.append(turns[0].hint[1])
    assert figures(shown)["You"] == figures(shown)["Model hedge"]
    assert "Your P&L is the model hedge's" in shown.text
    assert not shown.press("Play a new market").inputs[controls.HELD]


@every_round
@pytest.mark.parametrize("day", [0, 3])
def test_nothing_sent_depends_on_the_future(name, day, monkeypatch):
    def sent():
        texts = {"view": "play", "round": name, "held": "_".join(map(str, HELD[:day]))}
        return [
            job("delta-hedge", texts, None)
            for job in (lessons.page, lessons.frame, lessons.chart_data)
        ]

    before, market = sent(), market_of(name, 1)
    for tomorrow in 0.5, 1.5:
        closes = market.path.spots[:, 0].copy()
        closes[day + 1 :] *= tomorrow
        other = replace(market, path=observed(market.option, closes), draw=99)
        monkeypatch.setattr(controls, "market_of", lambda *_, other=other: other)
        assert sent() == before
    assert "June" not in before[0][0]


def test_a_hidden_hint_is_not_sent():
    page = json.loads(lessons.page("delta-hedge", {"view": "play", "hint": "0"})[0])
    assert page["parts"][0]["hint"] is None
    assert "delta" not in json.dumps([page["parts"], page["python"]]).lower()


@every_round
def test_the_chart_of_tomorrow_foretells_the_days_result(name):
    market = market_of(name, 1)
    for day in range(play(market, HELD).played):
        after = play(market, HELD[: day + 1])
        unhedged, each = play(market, HELD[:day]).tomorrow(after.spots[-1:])
        assert unhedged + HELD[day] * each == pytest.approx(after.pnl[-1] - after.pnl[-2], abs=1e-6)


def test_every_real_round_ends_on_its_gap_which_costs_the_model_hedge():
    met = set()
    for seed in range(60):
        market = market_of("gap", seed)
        game, series = play(market, HELD), euro_rate(market.gap.pair)
        assert game.is_knocked_out
        assert game.spots[-1] == series.closes[series.row_from(market.gap.day)]
        assert game.model_pnl[-1] < min(game.model_pnl[-2], 0)
        met.add((market.gap, game.played))
    assert {gap for gap, _ in met} == set(GAPS) and {day for _, day in met} == set(range(4, 10))
    assert CREDIT in visit("gap").text and CREDIT in visit("gap", HELD).text


@pytest.mark.parametrize("held", ["1_x", "1__2", "9999", "_".join("1" * 11), "0.5"])
def test_bad_decisions_are_named_and_the_round_starts_again(held):
    shown = visit("barrier", [held])
    assert "`held`" in shown.notices[0] and shown.query == {"round": "barrier", "view": "play"}
    assert shown.scene.all(Turn)[0].status == "Day 1 of 10"
