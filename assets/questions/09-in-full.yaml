format: 2
questions:
  - id: a-week-above-the-barrier
    title: "Long answer: the risks of a one-week knock-out"
    level: senior
    topic: Hedging
    question: >-
      You have sold a one-week down-and-out call with spot and strike 100 and barrier 98, and you
      are delta hedged. Vol is 20% and there is no rebate. Describe all your risks, in two minutes.
      Then answer this: what do you trade if spot touches 98 today?
    right: Sell about half a share for each option
    wrong:
      - Buy about half a share for each option
      - Sell several shares for each option
      - Buy several shares for each option
    answer: |-
      **The scale.** A week's standard deviation is {{week:%}}, so the barrier is only
      {{distance:1}} standard deviations away, and the chance of a touch is {{touch:%0}}. But the
      call is out of the money at 98, so this is a regular barrier with no cliff. It is worth
      {{out:2}}, against {{vanilla:2}} for the vanilla.

      **The Greeks.** Delta is {{slope:2}}, above the vanilla's {{vanilla_slope:2}}, so I hold that
      many shares. I am short gamma and vega and I earn theta, each about two thirds of the
      vanilla's. Gamma falls to about zero at the barrier, so my delta hardly falls on the way down.

      **The touch.** At 98 I still hold {{edge:2}} of a share, twice the vanilla's hedge, and then
      need none. So I have a stop-loss order in a falling market, and each point of slippage costs
      {{edge:2}}, nearly half the premium.

      **A gap.** If it opens at 95, my shares lose {{fall:2}} and the option that I owe falls by
      only {{out:2}}, so I lose {{gap_loss:2}}. A gap up to 105 loses {{rise_loss:2}}, as for any
      short call. Hedging more often cures neither, so I check for an earnings announcement or an
      ex-dividend date this week, and buy short-dated puts or book the barrier a little lower.

      **The last day.** If spot is still here, the barrier matters less, and the main risk is pin
      risk at the strike: gamma goes from {{curve:2}} to {{last_curve:2}}.

      **The terms and the model.** I ask what counts as a touch, and who decides. On five daily
      closes it is worth {{daily:2}}. Skew matters a little, since I could hedge with a call and a
      sold put struck near 96. And I confirm the strike: below 98 it is a different trade.
    listen_for:
      - The barrier's distance in standard deviations, and a rough chance of a touch.
      - It is a regular barrier, so delta does not become very large.
      - Short gamma and vega, with pin risk at the strike near expiry.
      - Shares to sell at the touch, into a falling market.
      - A gap, which no rebalancing cures, and what you would do about it.
      - How the barrier is monitored, and who decides.
    usual_mistake: >-
      Saying that delta and gamma become very large at the barrier, or that delta turns negative.
      With no rebate that needs an option that is in the money there, and this delta is never
      negative.
    follow_up: Now the strike is 90. What changes?
    follow_up_answer: >-
      It is 8 in the money at the barrier, so it is a reverse barrier. My hedge at 98 is
      {{reverse:1}} shares today and {{reverse_late:1}} with a day left, all to be sold at the
      touch. I am now long gamma and vega and pay theta, and the gap down is by far my largest risk.
    show_me: explorer?kind=down-and-out&barrier=98&expiry=0.0192&quantity=delta
    figures:
      week: 0.2 * sqrt(expiry)
      distance: ln(spot / barrier) / week
      touch: touch_chance()
      out: price()
      vanilla: price(contract=vanilla)
      slope: delta()
      vanilla_slope: delta(contract=vanilla)
      curve: gamma()
      vanilla_curve: gamma(contract=vanilla)
      vol_risk: vega()
      vanilla_vol_risk: vega(contract=vanilla)
      decay: theta()
      vanilla_decay: theta(contract=vanilla)
      edge: delta(spot=98.0001)
      edge_curve: gamma(spot=98.0001)
      vanilla_edge: delta(spot=98, contract=vanilla)
      fall: 5 * slope
      gap_loss: fall - out
      risen: price(spot=105)
      rise_loss: risen - out - 5 * slope
      last_curve: gamma(expiry=1/365)
      daily: price(fixings=5)
      slopes: delta(spot=span(98.01, 110))
      reverse: delta(strike=90, spot=98.0001)
      reverse_late: delta(strike=90, spot=98.0001, expiry=1/365)
      reverse_curve: gamma(strike=90)
      reverse_vega: vega(strike=90)
      reverse_decay: theta(strike=90)
    checks:
      - vanilla_slope < slope
      - near(curve / vanilla_curve, 0.66, 0.04)
      - near(vol_risk / vanilla_vol_risk, 0.66, 0.04)
      - near(decay / vanilla_decay, 0.66, 0.04)
      - abs(edge_curve) < vanilla_curve / 10
      - near(edge, 0.5, 0.02)
      - near(edge / vanilla_edge, 2, 0.05)
      - 0.45 < edge / out < 0.5
      - gap_loss > rise_loss > 0
      - last_curve > 4 * curve
      - out < daily < vanilla
      - 0 < slopes < 1.01
      - reverse_late > reverse > 3
      - max(reverse_curve, reverse_vega) < 0 < reverse_decay

  - id: carr-ellis-and-gupta
    title: "Long answer: the Carr-Ellis-Gupta static hedge"
    level: senior
    topic: Hedging
    question: >-
      Explain Carr, Ellis and Gupta's static hedge for a down-and-out call with strike 100 and
      barrier 90: how it is built, its advantage and its limits. Take zero rates and a smile that is
      flat today. Then answer this: which of these leaves the hedge exact?
    right: The flat vol moves before the touch
    wrong:
      - A skew appears before the touch
      - Spot gaps through the barrier
      - The rate rises before the touch
    answer: |-
      **The idea.** I want vanillas that pay the call if the barrier is never touched, and are worth
      nothing whenever spot is on it. Put-call symmetry supplies them: with the forward at H, a call
      struck at K is worth K/H puts struck at the mirror level H²/K.

      **The trade.** I buy the call at 100 and sell {{count:2}} puts at {{mirror:0}}, with the
      option's own expiry. If spot never touches 90, the puts expire worthless and the call pays the
      client. At a touch I sell the call and buy back the puts, at no net cost. So the price is
      {{call:2}} − {{puts:2}} = {{out:2}} at 20% vol, exactly the formula's.

      **The advantage.** I trade twice at most, so there is no daily rebalancing and no bet on
      realised vol. The quantities do not depend on vol, so it may move, even at random, as long as
      it is independent of spot. Delta, gamma and vega are all matched, and I can find the price
      from the prices of listed options. Derman, Ergener and Kani's strip needs many expiries, and a
      model for its quantities.

      **The limits.** There are three assumptions. The first is zero carry, so that the forward is
      on the barrier when spot is: at a 5% rate the package costs {{carried_cost:2}} and the option
      is worth {{carried:2}}. The second is a symmetric smile on the day of the touch: with a touch
      at three months and an equity skew of two vol points for each 10% of strike, the unwind costs
      {{skew_loss:2}}. The third is that spot does not gap: if spot lands at 85 that day, it costs
      {{gap_loss:2}}.

      **In practice.** The far strike may not trade, and I must still follow spot and trade at
      once. A reverse barrier needs digitals too, made from large amounts of narrow spreads. So it
      fits currency pairs with little carry or skew best. In equities I would use it for most of the
      risk, and hold a reserve for the unwind.
    listen_for:
      - One call minus K/H puts struck at H²/K, all of one expiry.
      - Both cases, with no touch and at a touch.
      - No rebalancing, and no dependence on the level of vol.
      - It needs zero carry.
      - It needs a symmetric smile on the day of the touch.
      - It needs spot not to gap, and the strikes to trade.
    usual_mistake: >-
      Calling it model-free, or describing a strip of maturities, which is Derman, Ergener and
      Kani's hedge.
    follow_up: How do you hedge the down-and-in call?
    follow_up_answer: >-
      With the puts alone, which cost {{puts:2}}. If there is no touch they expire worthless. At a
      touch I sell them, and that buys exactly the call that I now owe.
    show_me: static-hedge?kind=down-and-out&barrier=90&rate=0&hedge=symmetry
    see_also: drills?drill=mirror
    figures:
      count: strike / barrier
      mirror: barrier^2 / strike
      out: price()
      knock_in: price(kind=down-and-in)
      call: price(contract=vanilla)
      put: price(contract=vanilla, right=put, strike=mirror)
      puts: count * put
      doubled: symmetry_leak(time=span(0, 0.99), vol_move=20)
      carried: price(rate=5)
      carried_cost: symmetry_cost(rate=5)
      carried_leak: symmetry_leak(time=0.25, rate=5)
      skewed: symmetry_leak(time=0.25, skew_move=-20)
      skew_loss: -skewed
      gap_call: price(contract=vanilla, spot=85, expiry=0.75)
      gap_put: price(contract=vanilla, spot=85, expiry=0.75, right=put, strike=mirror)
      gap_loss: count * gap_put - gap_call
    checks:
      - out == call - puts
      - knock_in == puts
      - doubled == 0
      - carried_cost > carried + 0.5
      - carried_leak > 1
      - skew_loss > 1
      - gap_loss > 1

  - id: barrier-80-under-skew
    title: "Long answer: a down-and-out call under a skew"
    level: researcher
    topic: Smile
    question: >-
      A one-year down-and-out call has spot and strike 100 and barrier 80, and rates are zero. Vol
      is 20% at the strike, with an equity skew of two vol points for each 10% of strike. What does
      the skew do to its price, and how would you compute the local-vol correction? Then choose the
      size of the effect.
    right: It takes off about 3% of the price
    wrong:
      - It adds about 3% to the price
      - It takes off about 30% of the price
      - It adds about 30% to the price
    answer: |-
      **The sign first.** It is the vanilla minus the down-and-in call. The market fixes the vanilla
      at {{vanilla:2}}, so only the knock-in can move. That needs a fall to 80 and then a rise past
      100, and a skew helps both, since local vol near 80 is about {{barrier_vol:0}}% at six months.
      The chance of a touch goes from {{flat_touch:%0}} to {{local_touch:%0}}, and the knock-in from
      {{flat_in:2}} to {{local_in:2}}. So the knock-out gets cheaper, but not by much.

      **The computation.** I fit a smooth surface that is free of arbitrage, and get local variance
      from Dupire's formula: at zero rates it is 2 ∂C/∂T over K² ∂²C/∂K². I solve the pricing
      equation with that vol, with the edge of the grid on the barrier and the value zero there. I
      solve again at a flat 20% on the same grid, so that its errors mostly cancel, and subtract:
      {{local:3}} − {{flat:3}} = {{correction:3}}, or {{change:%}}.

      **Where it comes from.** The correction is the expected sum of ½S²Γ(σ_loc² − σ²) along
      local-vol paths until the touch or expiry, with Γ the flat-vol gamma. For the vanilla that sum
      is zero, as high vol below the strike offsets low vol above it. This option has less gamma
      near 80, and none after a touch, so it misses some of the high vol.

      **The checks.** The grid must reprice the vanillas, here to {{vanilla_error:5}}, and give the
      formula when the skew is zero. Pricing the static hedge from the smile, a call minus 1.25 puts
      at 64, gives {{package:2}}. It has the right sign, but the correction is too large, because it
      ignores the skew on the day of the touch.

      **A warning.** Local vol is one choice of dynamics. A Heston model fitted to this surface and
      local vol with that Heston's vanillas differ by {{model_gap:2}} here. That is small compared
      with the knock-out, but not compared with the knock-in.
    listen_for:
      - The vanilla is fixed, so the question is about the knock-in.
      - Higher local vol near the barrier makes the knock-out cheaper, by a little.
      - An arbitrage-free surface, then Dupire's formula, then a grid with its edge on the barrier.
      - The correction as gamma times the difference in variance.
      - Repricing the vanillas as a check.
      - Other models with the same smile give other prices.
    usual_mistake: >-
      Putting the barrier's implied vol of {{implied_at_barrier:1}}% into the formula. That gives
      {{naive:2}}, which is more than the vanilla costs.
    follow_up: What does the same skew do to an up-and-out call with barrier 120?
    follow_up_answer: >-
      It is short gamma near 120, where local vol is now low, so it rises, and by far more: from
      {{up_flat:2}} to {{up_local:2}}.
    show_me: smile?view=skew&kind=down-and-out&barrier=80&rate=0
    figures:
      strike_vol: implied_vol(model=smile)
      vanilla: price(contract=vanilla, model=smile)
      on_grid: price(contract=vanilla, model=smile, method=finite-differences)
      vanilla_error: abs(on_grid - vanilla)
      barrier_vol: local_vol(model=smile, strike=80, expiry=0.5)
      flat_touch: touch_chance()
      local_touch: touch_chance(model=smile)
      flat: price(method=finite-differences)
      formula: price()
      no_skew: price(model=smile, skew=0, curvature=0)
      local: price(model=smile)
      flat_in: vanilla - flat
      local_in: vanilla - local
      correction: local - flat
      change: correction / flat
      put: price(contract=vanilla, model=smile, right=put, strike=64)
      package: vanilla - 1.25 * put
      heston: price(model=smile-heston)
      twin: price(model=smile-twin)
      model_gap: abs(heston - twin)
      implied_at_barrier: implied_vol(model=smile, strike=80)
      naive: price(vol=implied_at_barrier)
      low_gammas: gamma(spot=span(80.01, 95))
      vanilla_gammas: gamma(spot=span(80.01, 95), contract=vanilla)
      up_flat: price(kind=up-and-out, barrier=120)
      up_local: price(kind=up-and-out, barrier=120, model=smile)
    checks:
      - strike_vol == 20
      - near(change, -0.03, 0.005)
      - near(no_skew, formula, 0.0001)
      - vanilla_error < 0.0001
      - local_touch > flat_touch
      - package < local
      - 0.1 * local_in < model_gap < 0.01 * local
      - naive > vanilla
      - low_gammas < vanilla_gammas
      - up_local > 1.4 * up_flat
